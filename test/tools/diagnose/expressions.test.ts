import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../../src/tools/diagnose/expression.js';
import { parseExpressions } from '../../../src/tools/diagnose/expression-parser.js';
import { preimageOf } from '../../../src/tools/diagnose/preimage.js';
import { lcgModel } from '../../support/models.js';
import { output, scratch } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const parse = (text, dialect = {}) => parseExpressions(text, { randMax: 2 ** 31 - 1, ...dialect })[0];

const constants = fc.oneof(
  fc.integer({ min: 1, max: 30 }).map(String),
  fc.constantFrom(
    ...'100 255 0xff 017 32767 RAND_MAX 2147483648 0x80000000 4294967295u 10U 7L 3ul 6364136223846793005 0xffffffffffffffff'.split(
      ' ',
    ),
  ),
  fc.constantFrom(
    ...'1.0 .5 2. 1e3 0.1f 100.0F 1e-3 (RAND_MAX+1.0) (double)RAND_MAX (float)RAND_MAX (RAND_MAX/6+1) (-7) (1<<20)'.split(
      ' ',
    ),
  ),
);

// Each layer wraps the text so far, often with no brackets, so that precedence is tested too.
const layers = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(fc.constantFrom(...'+ - * / % % >> &'.split(' ')), constants, fc.nat(3)).map(
      ([op, c, side]) =>
        (x) =>
          side > 0 ? `${x} ${op} ${c}` : `${c} ${op} ${x}`,
    ),
  },
  { weight: 2, arbitrary: fc.constant((x) => `(${x})`) },
  {
    weight: 2,
    arbitrary: fc
      .constantFrom('int', 'unsigned', 'long', 'unsigned long', 'float', 'double')
      .map((type) => (x) => `(${type})(${x})`),
  },
  fc.constantFrom(
    (x) => `- ${x}`,
    (x) => `(double)${x}`,
  ),
);
const texts = fc
  .tuple(
    fc.constantFrom('rand', 'rand', 'random', 'lrand48', 'mrand48', 'drand48'),
    fc.array(layers, { maxLength: 6 }),
  )
  .map(([call, list]) => list.reduce((text, layer) => layer(text), `${call}()`));

function parsed(text) {
  try {
    return [{ text, expression: parse(text) }];
  } catch (error) {
    expect(error).toBeInstanceOf(RangeError);
    return [];
  }
}

const cases = fc.sample(texts, 2500).flatMap(parsed);
const STATES = [0, 2 ** 48 - 1, ...lcgModel(0x5deece66d, 11, 2 ** 48, 42, 6)];
const drawOf = ({ call }, state) =>
  call === 'drand48'
    ? state / 2 ** 48
    : call === 'mrand48'
      ? (state / 2 ** 16) | 0
      : Math.floor(state / 2 ** 17);

testWithGcc('generated expressions have the type and the values that gcc gives them', () => {
  const cwd = scratch();
  // The sanitiser marks a case whose result C leaves undefined. Signed overflow wraps, as it does in practice.
  const program = `#include <setjmp.h>\n#include <signal.h>\n#include <stdio.h>\n#include <stdlib.h>
    volatile long state; long states[] = {${STATES}}; sigjmp_buf skip;
    #define rand() ((int)(state >> 17))\n#define random() (state >> 17)\n#define lrand48() (state >> 17)
    #define mrand48() ((long)(int)(state >> 16))\n#define drand48() (state / 0x1p48)
    #define SHOW(x) if (sigsetjmp(skip, 1)) puts("undefined"); else printf(_Generic((x), int: "int %d\\n", unsigned: "unsigned %u\\n", \\
      long: "long %ld\\n", unsigned long: "unsigned_long %lu\\n", float: "float %.17g\\n", double: "double %.17g\\n"), x);
    void trapped(int signal) { siglongjmp(skip, 1); }
    ${cases.map(({ text }, i) => `void case${i}(void) { SHOW(${text}) }`).join('\n')}
    int main(void) { signal(SIGILL, trapped), signal(SIGFPE, trapped);
      for (int i = 0; i < ${STATES.length}; i++) { state = states[i]; ${cases.map((_, i) => `case${i}();`).join('')} } }`;
  writeFileSync(join(cwd, 'e.c'), program);
  output(
    'gcc',
    [
      '-w',
      '-fwrapv',
      '-fsanitize=shift-exponent,integer-divide-by-zero,float-cast-overflow',
      '-fsanitize-undefined-trap-on-error',
      'e.c',
    ],
    { cwd },
  );
  const lines = output('./a.out', [], { cwd }).trim().split('\n');
  const rows = STATES.flatMap((state) => cases.map((one) => ({ ...one, state }))).map((row, i) => ({
    ...row,
    line: lines[i],
  }));
  const defined = rows.filter(({ line }) => line !== 'undefined' && !/nan|inf/.test(line));
  const wrong = defined.filter(({ expression, state, line }) => {
    const [type, printed] = line.split(' ');
    const value = evaluate(expression.steps, drawOf(expression, state));
    return (
      expression.type.name !== type.replace('_', ' ') ||
      (expression.type.bits > 0 ? String(value) !== printed : value !== Number(printed))
    );
  });
  expect(wrong.slice(0, 5).map(({ text, state, line }) => [text, state, line])).toEqual([]);
  expect(defined.length).toBeGreaterThan(10_000);
});

test('the quick tests that are derived from a value never refuse the draw that gave it', () => {
  for (const { text, expression } of cases.slice(0, 700)) {
    for (const state of STATES.slice(0, 4)) {
      const value = Number(evaluate(expression.steps, drawOf(expression, state)));
      if (!Number.isFinite(value)) continue;
      const { chance, accepts } = preimageOf(
        expression,
        { values: [value], margins: [expression.type.bits > 0 ? 0.5 : 0] },
        0,
      );
      expect([chance > 0, accepts(Math.floor(state / 2 ** 17))], `${text} at ${state}`).toEqual([true, true]);
    }
  }
});

test('any text is parsed, or refused with a RangeError', () => {
  const tokens = fc.constantFrom(
    ...'rand() rand ( ) ( ) int unsigned long float 0 1 08 1.5 1e 0x + - * / % >> & | , RAND_MAX 99999999999999999999 é'.split(
      ' ',
    ),
  );
  const outcomes = fc
    .sample(
      fc.oneof(
        fc.array(tokens).map((list) => list.join(' ')),
        fc.string(),
      ),
      20_000,
    )
    .flatMap(parsed);
  expect(outcomes.length).toBeGreaterThan(20);
  expect(parsed(`${'('.repeat(490)}rand()${')'.repeat(490)}`)).toHaveLength(1);
});

test('on Windows, RAND_MAX and long are small', () => {
  const windows = { randMax: 32767, hasShortLong: true };
  expect(
    ['rand() * 10 / (RAND_MAX + 1)', '(long)rand() * 131072', 'double(rand()) / RAND_MAX'].map((text) =>
      evaluate(parse(text, windows).steps, 32767),
    ),
  ).toEqual([9, -131072, 1]);
});

test.each([
  ['rand() % N', /"N" is not known/],
  ['rand() - rand()', /only one call/],
  ['1 + 2', /needs one call/],
  ['drand48() % 5', /% takes integers, not a double/],
  ['rand() % (3 - 3)', /divides by zero/],
  ['rand() >> 32', /cannot be shifted by 32/],
  ['(rand()', /expected "\)", got its end/],
  ['rand() > 5', /">" is not expected/],
  ['(long double)rand()', /"long double" is not supported/],
  ['process.exit(1)', /"process" is not known/],
  [`rand()${' + 1'.repeat(300)}`, /at most 1000 characters/],
])('%s is refused', (text, message) => expect(() => parse(text)).toThrow(message));
