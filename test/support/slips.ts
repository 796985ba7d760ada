// Plants one slip at a time in a port, and holds what `compare` says against what was planted.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from '@babel/parser';
import { cflags, workshop } from './compare.js';
import { ROOT } from './run.js';

// Each original, its port, how the port draws, and their arguments.
const pair = (folder, c, port, draw, args = '') => ({
  c: join(ROOT, folder, c),
  port: join(ROOT, folder, port),
  draw,
  args,
});
const PAIRS = 'test/tools/compare/pairs';

// The judging was tuned on these.
export const TUNED = {
  gas: pair('examples', 'gas.c', 'gas.ts', 'rand()', ' 200'),
  ising: pair('examples', 'ising.c', 'ising.ts', 'rand()'),
  rotors: pair('examples', 'rotors.c', 'rotors.ts', 'drand48()'),
  percolation: pair('examples', 'percolation.cc', 'percolation.ts', 'rng.next()'),
  epidemic: pair('examples', 'epidemic.cc', 'epidemic.ts', 'gen.draw()'),
  genetic: pair('examples', 'genetic.cc', 'genetic.ts', 'gen.draw()'),
  flock: pair(PAIRS, 'flock.c', 'flock.ts', 'rand()'),
  sketch: pair(PAIRS, 'sketch.c', 'sketch.cjs', 'rand()'),
  market: pair(PAIRS, 'market.cc', 'market.mjs', 'engine.draw()'),
};

// It was not tuned on these. Whoever tunes on them must write new ones.
export const UNSEEN = {
  photons: pair(PAIRS, 'photons.c', 'photons.ts', 'drand48()'),
  dam: pair(PAIRS, 'dam.c', 'dam.mjs', 'source.next()'),
};

const DRAW = /^(rand|drand48|uniform|chance|between01|unit\w+|rand[A-Z]\w+|\w+\.(next|draw))$/;
const isBinary = (node, operators) => node.type === 'BinaryExpression' && operators.test(node.operator);

// Each kind gives, for a node of the port, the text that replaces it; or nothing, if it has no slip there.
// `text` gives a node's source, `callee` is what a call calls, and `sometimes` is a condition that holds once.
export const KINDS = {
  'a float left unrounded': (node, { text, callee }) =>
    /^(f32|float|Math.fround)$/.test(callee) && `(${text(node.arguments[0])})`,
  'a division not cut': (node, { text, callee }) =>
    /^Math.(trunc|floor)$/.test(callee) && `(${text(node.arguments[0])})`,
  'a product in doubles': (node, { text, callee }) =>
    callee === 'Math.imul' && `((${node.arguments.map(text).join(') * (')}) | 0)`,
  'a signed shift': (node, { text }) =>
    isBinary(node, /^>>>$/) && `(${text(node.left)}) >> (${text(node.right)})`,
  'another constant': (node, { pick }) =>
    node.type === 'NumericLiteral' &&
    node.value > 2 - 2 * !Number.isInteger(node.value) &&
    String(
      Number.isInteger(node.value)
        ? node.value + [-1, 1][pick(2)]
        : Number((node.value * (1 + 10 ** -(1 + pick(5)))).toPrecision(9)),
    ),
  'another operator': (node, { text }) =>
    isBinary(node, /^[-+*/]$/) &&
    `(${text(node.left)}) ${{ '+': '-', '-': '+', '*': '/', '/': '*' }[node.operator]} (${text(node.right)})`,
  'other brackets': (node, { text }) =>
    isBinary(node, /^[-+*/]$/) &&
    isBinary(node.left, /[-+]/.test(node.operator) ? /^\+$/ : /^\*$/) &&
    `(${text(node.left.left)}) ${node.left.operator} ((${text(node.left.right)}) ${node.operator} (${text(node.right)}))`,
  'another bound': (node, { text }) =>
    isBinary(node, /^[<>]=?$/) &&
    `(${text(node.left)}) ${node.operator.length === 1 ? `${node.operator}=` : node.operator[0]} (${text(node.right)})`,
  'a Math function': (node, { text, callee }) =>
    /^(log|cos|pow|exp|sin|tanh|cbrt)f?$/.test(callee) &&
    `Math.${callee.replace(/f$/, '')}(${node.arguments.map(text)})`,
  'an extra draw': (node, { text, sometimes, draw, isInBlock }) =>
    /^(Variable|If|Expression)/.test(node.type) &&
    node.type !== 'VariableDeclarator' &&
    isInBlock &&
    `if (${sometimes}) ${draw}; ${text(node)}`,
  'a missing draw': (node, { text, callee, sometimes }) =>
    DRAW.test(callee) && `(${sometimes} ? ${/^(rand\w*|.*next)$/.test(callee) ? 3 : 0.5} : ${text(node)})`,
  'draws in another order': (node, { text, next, draws }) =>
    node.type === 'VariableDeclaration' &&
    next?.type === node.type &&
    draws(node) &&
    draws(next) && { end: next.end, text: `${text(next)}\n${text(node)}` },
  'another seed': (node, { text, callee, pick }) =>
    /^(srand|srand48|GlibcRandom|std.mt19937)$/.test(callee) &&
    text(node).replace(/\d+\)$/, (seed) => `${Number.parseInt(seed, 10) + 1 + pick(99)})`),
  'another format': (node, { text, callee, pick }) =>
    callee === 'printf' &&
    /%\d*\.\d+/.test(text(node)) &&
    text(node).replace(/(%\d*\.)(\d+)/, (_, start, digits) => start + (digits - 1 - pick(2))),
};

function nodesOf(node, parent?, next?) {
  const children = Object.values(node).flatMap((value) =>
    [value]
      .flat()
      .flatMap((child, i, list) =>
        typeof child?.type === 'string' && !/Comment/.test(child.type)
          ? nodesOf(child, node, list[i + 1])
          : [],
      ),
  );
  return [{ node, parent, next }, ...children];
}

// Every slip of a kind that a port has room for.
function slipsIn({ port, draw }, kind, pick) {
  const source = readFileSync(port, 'utf8');
  const text = ({ start, end }) => source.slice(start, end);
  const calleeOf = (node) => (/^(Call|New)Expression/.test(node.type) ? text(node.callee) : '');
  const draws = (tree) => nodesOf(tree).some(({ node }) => DRAW.test(calleeOf(node)));
  return nodesOf(parse(source, { sourceType: 'unambiguous', plugins: ['typescript'] }).program).flatMap(
    ({ node, parent, next }) => {
      const sometimes =
        pick(3) === 0
          ? 'true'
          : `(globalThis.turn = (globalThis.turn ?? 0) + 1) === ${Math.ceil(10 ** (pick(3500) / 1000))}`;
      const edit = KINDS[kind](node, {
        text,
        callee: calleeOf(node),
        next,
        draws,
        pick,
        draw,
        sometimes,
        isInBlock: parent?.type === 'BlockStatement',
      });
      const planted = edit?.text ?? edit;
      return edit
        ? [
            {
              line: node.loc.start.line,
              planted,
              source: source.slice(0, node.start) + planted + source.slice(edit.end ?? node.end),
            },
          ]
        : [];
    },
  );
}

// Gives the commands of a pair, with this source for its port.
export function stage() {
  const shop = workshop();
  const built = {};
  return {
    shop,
    commandsOf({ c, port, args }, source = readFileSync(port, 'utf8')) {
      built[c] ??= shop.compile(basename(c), readFileSync(c, 'utf8'), [
        '-O2',
        ...(c.endsWith('.cc') ? cflags() : ['-g']),
      ]);
      return [built[c] + args, shop.port(basename(port), source) + args];
    },
  };
}

// Gives a function that picks a slip of a kind in one of the pairs; undefined if they have room for none.
export function picker(seed, pairs) {
  let count = 0;
  const pick = (below) => createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32LE() % below;
  return (kind) => {
    const slips = Object.values(pairs).flatMap((one) =>
      slipsIn(one, kind, pick).map((slip) => ({ ...slip, pair: one })),
    );
    return slips[pick(slips.length)];
  };
}

// A slip is located if the first place is within three lines of it.
export function verdictOn({ pair: { port }, line }, report) {
  const isNear = ({ port: [first = ''] }) =>
    first.startsWith(`${basename(port)}:`) && Math.abs(first.split(':')[1] - line) <= 3;
  if (report.status !== 1) return report.ok ? 'harmless' : 'failed';
  return isNear(report) ? 'located' : report.suspects.some(isNear) ? 'suspected' : 'escaped';
}
