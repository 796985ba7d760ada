// The part scanf and the part qsort of conform hold these functions against the real libc.
import { atof, qsort, strtod, strtol } from 'glibc-random/stdlib';
import { expect, test } from 'vitest';
import { chooser, listOf } from '../../../src/tools/conform/cases/choose.js';
import { Hash } from '../../../src/tools/conform/cases/words.js';
import { script } from '../../support/run.js';

test('bad input names its cause, and moves nothing', () => {
  const items = [3, 1, 2];
  expect(() => qsort(items, (a) => (a === 3 ? undefined : 1))).toThrow(/compare must return a number/);
  expect(items).toEqual([3, 1, 2]);
  expect(() => qsort(items)).toThrow(/compare must be a function/);
  expect(() => strtol('1', 1)).toThrow(/base must be/);
  expect(() => atof(1)).toThrow(/text must be a string/);
});

test('a long typed array is sorted with the comparisons of a plain one, and stays as it was after an error', () => {
  const { whole } = chooser(1);
  const plain = listOf(150_001, () => whole(0, 255));
  const results = [[...plain], Buffer.from(plain)].map((items) => {
    const calls = new Hash();
    qsort(items, (a, b) => calls.add(a - b) && (a >> 4) - (b >> 4));
    return [calls.sum, items.join()];
  });
  expect(results[1]).toEqual([results[0][0], plain.toSorted((a, b) => (a >> 4) - (b >> 4)).join()]);
  let left = 2_300_000;
  const items = Buffer.from(plain);
  expect(() => qsort(items, (a, b) => (left-- > 0 ? a - b : undefined))).toThrow(/must return a number/);
  expect(items.equals(Buffer.from(plain))).toBe(true);
});

test.each(['qsort(items, (a, b) => a - b)', 'nth_element(items, 5)', 'stable_sort(items)'])(
  '%s takes about the size of a typed array again',
  (call) => {
    const code = `import { qsort } from 'glibc-random/stdlib'; import { nth_element, stable_sort } from 'glibc-random/std';
    const items = new Uint8Array(12e6).map((_, i) => i >> 16), before = process.resourceUsage().maxRSS;
    ${call}; console.log(process.resourceUsage().maxRSS - before);`;
    // A plain copy would take 96 MB. The rest is room for V8's young objects.
    expect(Number(script(code))).toBeLessThan(70_000);
  },
);

test('numbers that touch are read one by one, however long each is', () => {
  const [long, text] = [`0.${'3'.repeat(400)}`, '-1.5E+00-2.5E+01'];
  expect([strtod(long + text), strtod(text), strtod(text.slice(8))]).toEqual([
    [1 / 3, 402],
    [-1.5, 8],
    [-25, 8],
  ]);
});
