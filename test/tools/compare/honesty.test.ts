// A report says what is known, and no more.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cflags, workshop } from '../../support/compare.js';
import { testWithLibm } from '../../support/reference.js';
import { ROOT } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const shop = workshop();
const source = (name) => readFileSync(join(ROOT, 'test/tools/compare/pairs/misleading', name), 'utf8');

for (const [name, cause, sure, line, message, flags = []] of [
  ['distribution-bound', 'call', true, 5, /\(0, 59\), and the port uniform_int_distribution\(0, 60\)$/],
  ['seed-blamed', 'draws', false, 7, /^both gave the seed 1, but C after 2 draws, and the port after 4$/],
  ['found-seed', 'seed', false, 5, /may be the effect of an earlier slip$/],
  ['extra-line', 'unknown', false, 6, /^the port prints one more line than the C program/],
  ['extra-trunc', 'arithmetic', false, 6, /Math.trunc\(32.142857142857146\) made 32/],
  ['folded-cbrt', 'math', false, 4, /cbrt.*not seen to make that call, but has 5.227579585747102$/],
  ['hang', null, false, '[4-6]', /time ran out.*the port was then at hang.mjs:/, ['--timeout', '4']],
])
  testWithLibm(`the pair ${name} is told as it is`, () => {
    const c = shop.compile(`${name}.cc`, source(`${name}.cc`), ['-O2', ...cflags()]);
    const report = shop.json(c, shop.port(`${name}.mjs`, source(`${name}.mjs`)), flags);
    expect(report).toMatchObject({ cause, sure, message: expect.stringMatching(message) });
    expect(report.port[0]).toMatch(new RegExp(`^${name}.mjs:${line}$`));
    const others = report.suspects.slice(Number(!sure));
    expect(others.filter((other) => other.cause !== 'draws' || other.message === report.message)).toEqual([]);
    if (cause === 'unknown') expect(report.suspects).toEqual([]);
  });

const inC = (body, name = 'small.c') =>
  shop.compile(
    name,
    `${['math', 'stdio', 'stdlib', 'time'].map((header) => `#include <${header}.h>\n`).join('')}#line 1\nint main() {\n${body}\n}`,
  );
const inJs = (body, name = 'small.js') =>
  shop.port(
    name,
    `import { drand48, rand, srand } from 'glibc-random'; import { printf } from 'glibc-random/stdio';\n${body}`,
  );

test('lines that one side lacks are counted, also in a file', () => {
  expect(shop.json('seq 9', 'seq 9 | grep -v "[37]"').message).toMatch(/^the C program prints 2 more lines/);
  expect(shop.json('seq 8 > out', 'seq 9 > out').message).toMatch(/^the port prints one more line/);
  expect(shop.json('seq 9', 'seq 2 11').message).not.toContain('more line');
});

test('lines with no number are no matter of format', () => {
  expect(shop.json('echo a b', 'echo ab')).toMatchObject({ cause: 'unknown', sure: false });
});

testWithLibm('a call with three arguments is not held against one with two', () => {
  const c = inC(
    'double x = drand48() + 1, y = drand48() + 1;\nprintf("%.6f\\n", hypot(hypot(x, y), 2));\nprintf("%f\\n", x / 3);',
  );
  const port = inJs(
    'const x = drand48() + 1, y = drand48() + 1;\nprintf("%.6f\\n", Math.hypot(x, y, 2));\nprintf("%f\\n", x * 3);',
  );
  const report = shop.json(c, port);
  expect([report.sure, report.cause]).toEqual([false, 'arithmetic']);
});

describe('stderr', () => {
  const [c, port] = ['echo a; echo 1.5 >&2', 'echo a; echo 2.5 >&2'];

  test('that differs gets a note, and is a difference under --stderr', () => {
    expect(shop.json(c, port)).toMatchObject({
      status: 0,
      notes: [expect.stringMatching(/^stderr differs at line 1.*"1.5".*"2.5"/)],
    });
    expect(shop.json(c, port, ['--stderr'])).toMatchObject({ status: 1, file: '/dev/stderr', outputLine: 1 });
  });

  test('that is equal, or ignored, gets none', () => {
    expect(shop.json(c, port, ['--stderr', '--ignore', '\\.5'])).toMatchObject({ status: 0, notes: [] });
    expect(shop.json('echo a >&2', 'echo a >&2', ['--stderr'])).toMatchObject({ status: 0, notes: [] });
  });
});

testWithGcc('under --strict, --seed does not hide that two seeds are made of the clock in other ways', () => {
  const c = inC('srand(time(NULL));\nprintf("%d\\n", rand());');
  const compared = (seed, ...flags) =>
    shop.json(c, inJs(`srand(${seed});\nprintf('%d\\n', rand());`), ['--seed', '3', ...flags]);
  expect(compared('Date.now() / 1000 | 0', '--strict')).toMatchObject({ status: 0, notes: [] });
  for (const seed of ['Date.now()', 'Date.now() / 1000 + 500 | 0'])
    expect(compared(seed, '--strict')).toMatchObject({ status: 1, cause: 'seed', sure: true });
  expect(compared('Date.now()').status).toBe(0);
});

test('a port that crashes shows its message and its line', () => {
  for (const name of ['deep.js', 'deep.ts']) {
    const port = inJs(
      'const down = (n) => (n ? down(n - 1) : null.field);\nError.stackTraceLimit = 50;\ndown(40);',
      name,
    );
    expect(shop.text('echo a', port).err).toMatch(
      /TypeError: Cannot read properties of null.*\n +at down .*deep..s:2/,
    );
  }
});

test('the line at which a TypeScript port spins is that of its source', () => {
  const port = inJs(
    'type Count = number;\n\nfor (let left: Count = rand(); left !== 0.5; ) left++;',
    'spins.ts',
  );
  expect(shop.json('echo a', port, ['--timeout', '6']).port).toEqual(['spins.ts:4']);
});
