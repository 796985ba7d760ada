// Each function that a compiled program gets from this package, against the real glibc.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as generators from 'glibc-random';
import * as math from 'glibc-random/math';
import { expect, test } from 'vitest';
import { CASES, seededInputs, specialInputs } from '../../../src/tools/conform/cases/math-inputs.js';
import { buildBoth, expectSame, testWithEmcc } from '../../support/emscripten.js';
import { run, scratch } from '../../support/run.js';
import { nodeOf } from '../../support/tools.js';

const programAt = (name) => join(import.meta.dirname, 'programs', name);

test("the mix of calls has each of C's generator calls that the package exports", () => {
  const names = Object.keys(generators).filter((name) => /^(s?rand(om)?|[a-z]+(state|48))(_r)?$/.test(name));
  expect(names.length).toBeGreaterThan(25);
  expect(
    names.filter(
      (name) =>
        !readFileSync(programAt('calls.c'), 'utf8').includes(` ${name}(`) &&
        !readFileSync(programAt('calls.c'), 'utf8').includes(`(${name}(`),
    ),
  ).toEqual([]);
});

testWithEmcc('seeded mixes of the generator calls and qsort leave the same values and bytes', () =>
  expectSame(
    programAt('calls.c'),
    ['-O2'],
    [1, 2, 3, 4].map((seed) => [String(seed), '4000']),
  ),
);

// For each shape of function in math-js, the C that calls one on x, y and z.
const CALLS = {
  sincos0: () => '(sincos(x, &y, &z), y)',
  sincos1: () => '(sincos(x, &y, &z), z)',
  modf0: () => 'modf(x, &y)',
  modf1: () => '(modf(x, &y), y)',
  lround: () => 'lround(x)',
  lrint: () => 'lrint(x)',
  frexp0: () => 'frexp(x, &exponent)',
  frexp1: () => '(frexp(x, &exponent), isfinite(x) ? exponent : 0)',
};

testWithEmcc('every maths function of the package gives the same bits, on kernels and without', () => {
  const names = Object.keys(CASES);
  const exported = Object.keys(math).filter((name) => typeof math[name] === 'function');
  expect(exported.filter((name) => !(name in CASES || `${name}0` in CASES))).toEqual([]);
  const callOf = (name) => CALLS[name]?.() ?? `${name}(${[...'xyz'.slice(0, CASES[name].shape.length)]})`;
  const source = join(scratch(), 'maths.c');
  writeFileSync(
    source,
    `#define _GNU_SOURCE
    #include <math.h>
    #include <stdio.h>
    int main(void) {
      int exponent;
      for (double row[4]; fread(row, 8, 4, stdin);) {
        double x = row[1], y = row[2], z = row[3], value;
        switch ((int)row[0]) { ${names.map((name, i) => `case ${i}: value = ${callOf(name)}; break;`).join('\n')} }
        fwrite(&value, 8, 1, stdout);
      }
    }`,
  );
  const rows = names.flatMap((name, i) =>
    [specialInputs(name), seededInputs(name, 3000, 5)].flatMap(([x, y, z]) =>
      Array.from(x, (_, row) => [i, x[row], y?.[row] ?? 0, z?.[row] ?? 0]),
    ),
  );
  const input = Float64Array.from(rows.flat());
  // gcc may swap the arguments of these two, which decides between 0 and -0.
  const { native, compiled, warnings } = buildBoth(source, ['-O2', '-fno-builtin-fmin', '-fno-builtin-fmax']);
  const resultsOf = (...command) =>
    new Float64Array(Uint8Array.from(run(command[0], command.slice(1), { input }).bytes).buffer);
  const expected = resultsOf(native);
  expect([expected.length, warnings]).toEqual([rows.length, []]);
  const noKernels = join(scratch(), 'no-kernels.cjs');
  writeFileSync(noKernels, 'delete WebAssembly.Instance');
  for (const node of [
    [process.execPath],
    [process.execPath, '-r', noKernels],
    [nodeOf(24) ?? process.execPath],
  ]) {
    const found = resultsOf(...node, compiled);
    const wrong = rows.filter((_, i) => !Object.is(found[i], expected[i]));
    expect([...new Map(wrong.map(([i, ...args]) => [names[i], args]))]).toEqual([]);
  }
});

for (const [name, ...flags] of [
  ['powers.c', '-O0'],
  ['powers.c', '-O2', '-ansi', '-pedantic', '-Wall', '-Werror'],
  ['powers.c', '-O2', '-fno-builtin'],
  ['powers.cc', '-O0'],
  ['powers.cc', '-O2'],
]) {
  testWithEmcc(`pow is rewritten as gcc does it: ${name} ${flags.join(' ')}`, () => {
    const source = join(scratch(), name);
    cpSync(programAt('powers.c'), source);
    expectSame(source, flags);
  });
}
