// The part scanf and the part qsort of conform hold these functions against the real libc.
import { atof, qsort, strtol } from 'glibc-random/stdlib';
import { expect, test } from 'vitest';

test('bad input names its cause, and moves nothing', () => {
  const items = [3, 1, 2];
  expect(() => qsort(items, (a) => (a === 3 ? undefined : 1))).toThrow(/compare must return a number/);
  expect(items).toEqual([3, 1, 2]);
  expect(() => qsort(items)).toThrow(/compare must be a function/);
  expect(() => strtol('1', 1)).toThrow(/base must be/);
  expect(() => atof(1)).toThrow(/text must be a string/);
});
