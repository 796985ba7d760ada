import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as math from 'glibc-random/math';
import { describe, expect, test } from 'vitest';
import {
  CASES,
  seededInputs,
  specialInputs,
  toColumns,
} from '../../../src/tools/conform/cases/math-inputs.js';
import { differences, libmResults, whyNoReference } from '../../support/libm.js';
import { PATHS } from '../../support/math-paths.js';
import { range } from '../../support/models.js';
import { nearMargins, QUICK_PATHS, withMargins } from '../../support/near-margins.js';
import { output, ROOT, scratch } from '../../support/run.js';
import { testIf, testWithGcc } from '../../support/tools.js';

function live(name, problem = null) {
  const reason = problem ?? whyNoReference(name);
  return testIf(reason === null, reason);
}

describe.each(PATHS)('on the $path path', ({ library, has, problem }) => {
  describe.each(Object.keys(CASES).filter(has))('%s', (name) => {
    const testLive = live(name, problem);

    testLive('equals libm on special values, ordinary ranges, random bits and every threshold', () => {
      expect(differences(name, specialInputs(name), library)).toEqual([]);
      expect(differences(name, seededInputs(name, 60_000, 2), library)).toEqual([]);
    });

    if (QUICK_PATHS.includes(name)) {
      testLive('equals libm where the quick path only just holds', () => {
        const columns = nearMargins(name, 60_000, 3);
        expect(columns[0].length).toBeGreaterThan(10);
        expect(differences(name, columns, library)).toEqual([]);
      });
    }
  });
});

live('sin')('the margins are needed: without them, results differ from libm', async () => {
  const careless = await withMargins(0);
  for (const name of ['exp', 'log', 'pow', 'sin', 'cos']) {
    expect(differences(name, seededInputs(name, 100_000, 4, 2), careless), name).not.toEqual([]);
  }
});

// powf has the quick path of expf, and no input of its own is known to need the margin.
test.each(QUICK_PATHS.filter((name) => name !== 'powf'))(
  '%s is right on the recorded inputs that need the most of its margin',
  async (name) => {
    const { cases } = JSON.parse(readFileSync(join(ROOT, 'test/vectors/margins.json'), 'utf8'));
    for (const { share, inputs, result } of cases[name]) {
      for (const { library } of PATHS) expect(library[name](...inputs)).toBe(result);
      expect((await withMargins(share))[name](...inputs)).not.toBe(result);
    }
    expect(cases[name]).not.toEqual([]);
  },
);

live('sin')('sin and cos equal libm wherever a reduced angle lies between two nodes or two quadrants', () => {
  const betweenNodes = range(5).flatMap((turns) =>
    range(441).map((i) => (turns * Math.PI) / 2 + (i - 220) / 256),
  );
  const betweenQuadrants = range(4000).map((i) => ((2 * i + 1) * Math.PI) / 4);
  const rows = [...betweenNodes, ...betweenQuadrants].flatMap((x) =>
    range(9).map((i) => [x * (1 + (i - 4) * 2 ** -53)]),
  );
  for (const name of ['sin', 'cos', 'sincos0', 'tan'])
    for (const { library } of PATHS) expect(differences(name, toColumns(name, rows), library)).toEqual([]);
});

live('pow')('pow equals libm where the power first differs from 1', () => {
  const rows = range(3000).flatMap((i) => {
    const x = 0.01 + i / 97;
    const edges = [-(2 ** -54), 2 ** -54, 2 ** -53].map((logarithm) => logarithm / Math.log(x));
    return edges.flatMap((y) => range(9).map((places) => [x, y * (1 + (places - 4) * 2 ** -53)]));
  });
  for (const { library } of PATHS) expect(differences('pow', toColumns('pow', rows), library)).toEqual([]);
});

live('lgamma')('between -28 and -2, where lgamma is not exact, it is within 5e-14 of libm', () => {
  const inputs = Float64Array.from(range(26_000), (i) => -2.0004 - i / 1000);
  const errors = libmResults('lgamma', [inputs]).map((value, i) => Math.abs(value - math.lgamma(inputs[i])));
  expect(Math.max(...errors)).toBeLessThan(5e-14);
});

test('every exported function is held against libm', () => {
  const tested = new Set(Object.keys(CASES).map((name) => name.replace(/(?<=sincos|frexp|modf)[01]/, '')));
  expect(tested).toEqual(new Set(Object.keys(math).filter((name) => !name.startsWith('M_'))));
});

testWithGcc('the constants are those of math.h', () => {
  const macros = output('gcc', ['-dM', '-E', '-include', 'math.h', '-'], { input: '' }).matchAll(
    /#define (M_\w+) (.*)/g,
  );
  const constants = Object.entries(math).filter(([name]) => name.startsWith('M_'));
  expect(Object.fromEntries(constants)).toEqual(
    Object.fromEntries(Array.from(macros, ([, name, value]) => [name, Number(value)])),
  );
});

test('no result rests on a function of Math that differs between runtimes', () => {
  const used = new Set(readFileSync('dist/math.js', 'utf8').match(/(?<=Math\.)[a-z]\w*(?=\()/g));
  expect([...used].sort()).toEqual(['abs', 'ceil', 'floor', 'fround', 'max', 'min', 'sign', 'sqrt', 'trunc']);
});

test('the tables are what their script computes, with the published digests', () => {
  const file = join(scratch(), 'tables.ts');
  output('npm', ['run', 'tables', '--', file]);
  expect(readFileSync(file, 'utf8') === readFileSync('src/runtime/math/tables.ts', 'utf8')).toBe(true);
});
