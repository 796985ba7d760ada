// What the HTML report explains.
import { GlibcRandom } from 'glibc-random';
import { analyze, htmlReport, TEST_NAMES } from 'glibc-random/analysis';
import { createEngine } from 'glibc-random/engines';
import { expect, test } from 'vitest';

const analysis = analyze(new GlibcRandom(), { draws: 2 ** 16 });
const failing = (names) => ({
  ...analysis,
  tests: analysis.tests.map((one) => ({ ...one, verdict: names.includes(one.name) ? 'fail' : 'pass' })),
});

test.each([[TEST_NAMES], [['gaps']], [[]]])(
  'each of the failed tests %j gets a sentence of its own',
  (names) => {
    const items = Array.from(
      htmlReport(new GlibcRandom(), failing(names)).matchAll(/<li><b>(.*?)\.<\/b> (\w[^<]+\.)(?=<)/g),
    );
    expect(items.map(([, name]) => name)).toEqual(names);
    expect(new Set(items.map(([, , sentence]) => sentence)).size).toBe(names.length);
  },
);

const relationOf = (name) =>
  /<h3>The lagged relation.*?<\/figure>/s.exec(htmlReport(createEngine(name), analysis))?.[0];

test.each([
  ['glibc', 'u(n - 31) + u(n - 3)'],
  ['sub-55-24', 'u(n - 55) - u(n - 24)'],
  ['mul-17-5', 'product of draws n - 17 and n - 5'],
  ['xorshift32', 'xor of'],
])('the draws of %s lie on the diagonal of the plot against %s', (name, label) => {
  const plot = relationOf(name);
  // Up is negative in a picture, so on the diagonal x + y is constant.
  const sums = Array.from(plot.matchAll(/M([\d.]+) ([\d.]+)h0/g), ([, x, y]) => Number(x) + Number(y));
  expect([plot.includes(label), sums.length]).toEqual([true, 300]);
  expect(Math.max(...sums) - Math.min(...sums)).toBeLessThan(0.3);
});

test('a congruential generator has no such plot', () => {
  expect(relationOf('minstd')).toBeUndefined();
});
