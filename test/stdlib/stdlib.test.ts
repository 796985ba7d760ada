import fc from 'fast-check';
import { sprintf } from 'glibc-random/stdio';
import { atof, atoi, atol, qsort, strtod, strtof, strtol, strtoul } from 'glibc-random/stdlib';
import { expect, test } from 'vitest';
import { answersTo, hexOf, numberTexts, testWithLibc } from '../support/scanning.js';

testWithLibc('numbers are converted as glibc does it, and end where they do there', () => {
  const cases = fc.sample(fc.tuple(numberTexts, fc.constantFrom(0, 0, 10, 16, 2, 8, 36)), 20_000);
  const answers = answersTo(cases.map(([text, base]) => `c ${hexOf(text)} ${base}`));
  for (const [i, [text, base]] of cases.entries()) {
    const results = [
      strtol(text, base),
      strtoul(text, base),
      strtod(text),
      strtof(text),
      atoi(text),
      atol(text),
      atof(text),
    ];
    const ours = sprintf('%ld %d %lu %d %a %d %a %d %d %ld %a', ...results.flat());
    expect(ours, JSON.stringify([text, base])).toBe(answers[i].replaceAll('-nan', 'nan'));
  }
});

testWithLibc(
  "qsort makes glibc's comparisons in their order, also with a comparator that is not consistent",
  () => {
    const comparators = [
      (a, b) => a > b,
      (a, b) => (a % 7 < b % 7 ? -1 : 1),
      (a, b) => a / 1e9 - b / 1e9,
      (a, b) => a - b,
    ];
    const cases = fc.sample(fc.tuple(fc.nat(3), fc.array(fc.integer(), { maxLength: 60, size: 'max' })), 600);
    const answers = answersTo(cases.map(([kind, items]) => `q ${kind} ${items.length} ${items.join(' ')}`));
    for (const [i, [kind, items]] of cases.entries()) {
      const [calls, sorted] = [[], i % 2 ? items : Int32Array.from(items)];
      qsort(sorted, (a, b) => calls.push([a, b]) && comparators[kind](a, b));
      expect([...calls, ...sorted].join(' ')).toBe(answers[i].trim());
    }
  },
);

test('bad input names its cause, and moves nothing', () => {
  const items = [3, 1, 2];
  expect(() => qsort(items, (a) => (a === 3 ? undefined : 1))).toThrow(/compare must return a number/);
  expect(items).toEqual([3, 1, 2]);
  expect(() => qsort(items)).toThrow(/compare must be a function/);
  expect(() => strtol('1', 1)).toThrow(/base must be/);
  expect(() => atof(1)).toThrow(/text must be a string/);
});
