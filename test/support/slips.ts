// Plants one slip at a time in the example ports, and holds what `compare` says against what was planted.
import { createHash } from 'node:crypto';
import { example, workshop } from './compare.js';

// Each example's C file, its arguments, and how its port draws.
const PROGRAMS = {
  gas: { c: 'gas.c', args: ' 200', draw: 'rand()' },
  ising: { c: 'ising.c', args: '', draw: 'rand()' },
  rotors: { c: 'rotors.c', args: '', draw: 'drand48()' },
  percolation: { c: 'percolation.cc', args: '', draw: 'rng.next()' },
};

const onTurn = (pick) =>
  `(globalThis.turn = (globalThis.turn ?? 0) + 1) === ${Math.ceil(10 ** (pick(4000) / 1000))}`;

// A kind of slip is a pattern, what one match becomes, and the causes that describe it.
export const KINDS = {
  'a Math function': {
    pattern: /\b(log|cos|pow|exp|sin)f?(?=\()/g,
    edit: ([, name]) => `Math.${name}`,
    // Where C has expf, Math.exp may give the right float and leave it unrounded.
    causes: ['math', 'argument'],
  },
  'an extra draw': {
    pattern: /^ +(?=const \w+ = |if \()/gm,
    edit: ([indent], pick, { draw }) => `${indent}if (${onTurn(pick)}) ${draw}; `,
    causes: ['draws'],
  },
  'a missing draw': {
    pattern: /(?<!function )\b(rand\(\)|uniform\(\)|unitFloat\(rng\)|unitClosed\(rand\))/g,
    edit: ([draw], pick) => `(${onTurn(pick)} ? ${draw === 'rand()' ? 12345 : 0.5} : ${draw})`,
    causes: ['draws'],
  },
  'draws in another order': {
    pattern:
      /(const x = rand.*)(\n +)(const y.*)|(cost <= 0)( \|\| )(unit.*TEMPERATURE\))|(log\(uniform\(\)\))(\);\n.*)(uniform\(\))/g,
    edit: (match) => {
      const [first, between, second] = match.slice(1).filter(Boolean);
      return first.startsWith('log')
        ? `log((globalThis.early = uniform(), uniform()))${between}globalThis.early`
        : second + between + first;
    },
    causes: ['draws'],
  },
  // These show at the next maths call, and that is the line which is reported.
  'a float left unrounded': {
    pattern: /(?<!energy.*|weight.*)\bfloat(?=\()/g,
    edit: () => '',
    causes: ['argument'],
    isLineLater: true,
  },
  'a constant that is slightly off': {
    pattern: /(?<=(TEMPERATURE|STEP) = )[\d.]+/g,
    edit: ([number], pick) => `${number} * (1 + ${1 + pick(9)}e-${2 + pick(10)})`,
    causes: ['argument'],
    isLineLater: true,
  },
  'another seed': {
    pattern: /(?<=(srand|srand48|GlibcRandom)\()\d+/g,
    edit: ([seed], pick) => String(Number(seed) + 1 + pick(1000)),
    causes: ['seed'],
  },
  'another format': {
    pattern: /%(\.17g|\.20f|5d|3d)/g,
    edit: ([format], pick) => (format.endsWith('d') ? '%d' : `%.${3 + pick(9)}${'efg'[pick(3)]}`),
    causes: ['format'],
  },
};

// Gives a function that plants one slip of a kind, and says how it went: 'harmless' if the output stayed the same.
export function planter(seed) {
  let count = 0;
  const pick = (below) => createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32LE() % below;
  const shop = workshop();
  const built = {};
  return (kind) => {
    const { pattern, edit, causes, isLineLater } = KINDS[kind];
    const places = Object.keys(PROGRAMS).flatMap((name) =>
      Array.from(example(`${name}.ts`).matchAll(pattern), (match) => ({ name, match })),
    );
    const { name, match } = places[pick(places.length)];
    const program = PROGRAMS[name];
    const [before, planted] = [match.input.slice(0, match.index), edit(match, pick, program)];
    const port = shop.port(`${name}.ts`, before + planted + match.input.slice(match.index + match[0].length));
    built[name] ??= shop.compile(program.c, example(program.c));
    const report = shop.json(built[name] + program.args, port + program.args);
    const place = `${name}.ts:${before.split('\n').length}`;
    const isLocated =
      causes.includes(report.cause) &&
      report.c.length > 0 &&
      (isLineLater ? report.port.length > 0 : report.port.includes(place));
    return { verdict: report.ok ? 'harmless' : isLocated ? 'located' : 'escaped', place, planted, report };
  };
}
