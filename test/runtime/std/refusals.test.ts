// Bad input names its cause, before any draw is taken or any item is moved.
import { createEngine } from 'glibc-random/engines';
import * as std from 'glibc-random/std';
import { expect, test } from 'vitest';
import { range } from '../../support/models.js';

const FLOAT = { type: 'float' };

test.each([
  ['uniform_int', [2, 1], 'a must be at most b'],
  ['uniform_int', [0, 1.5], 'b must be an integer'],
  ['uniform_int', [0, 2 ** 53], 'pass a bigint'],
  ['uniform_int', [-1n, 2n ** 63n], 'b must be from'],
  ['uniform_real', [1, 0], 'a must be at most b'],
  ['uniform_real', [0, Number.NaN], 'b must be a finite double'],
  ['uniform_real', [0, 1e39, FLOAT], 'b must be a finite float'],
  ['uniform_real', [0, 1, { type: 'long double' }], 'type must be one of'],
  ['uniform_real', [FLOAT], 'a must be a number'],
  ['bernoulli', [1.1], 'p must be from 0 to 1'],
  ['geometric', [1], 'below 1'],
  ['geometric', [1e-20], 'above 2^-54'],
  ['poisson', [0], 'mean must be positive'],
  ['poisson', [3e9], 'the largest int'],
  ['binomial', [-1, 0.5], 't must be from 0'],
  ['binomial', [5, '0.5'], 'p must be a number'],
  ['negative_binomial', [0, 0.5], 'k must be from 1'],
  ['negative_binomial', [1, 0], 'p must be above 0'],
  ['negative_binomial', [1, 1e-12], 'the largest int'],
  ['exponential', [0], 'lambda must be a positive double'],
  ['exponential', [1e-60, FLOAT], 'lambda must be a positive float'],
  ['weibull', [0, 1], 'a must be a positive'],
  ['extreme_value', [0, -1], 'b must be a positive'],
  ['normal', [0, 0], 'stddev must be a positive'],
  ['lognormal', [0, -1], 's must be a positive'],
  ['gamma', [1, 0], 'beta must be a positive'],
  ['chi_squared', [0], 'n must be a positive'],
  ['fisher_f', [0, 1], 'm must be a positive'],
  ['student_t', [-1], 'n must be a positive'],
  ['discrete', [[1, -1]], 'weights[1] must be'],
  ['discrete', [[0, 0]], 'the sum of the weights'],
  ['discrete', [3], 'weights must be an array'],
  [
    'piecewise_constant',
    [
      [0, 1, 1],
      [1, 1],
    ],
    'boundaries[2] must be above',
  ],
  ['piecewise_constant', [[0, 1, 2], [1]], 'for each interval, which is 2'],
  [
    'piecewise_linear',
    [
      [0, 1, 2],
      [1, 1],
    ],
    'for each boundary, which is 3',
  ],
])('%s%o', (kind, parameters, message) => {
  expect(() => new std[`${kind}_distribution`](...parameters)).toThrow(message);
});

const DISTRIBUTIONS = Object.keys(std).filter((name) => name.endsWith('_distribution'));

test('each of the twenty refuses what is no fit engine, and the parameters of another class', () => {
  expect(DISTRIBUTIONS).toHaveLength(20);
  const gen = new std.mt19937();
  const odd = createEngine('mul-17-5');
  for (const [i, name] of DISTRIBUTIONS.entries()) {
    const distribution = new std[name]();
    expect(() => distribution.draw()).toThrow('gen must be an Engine');
    expect(() => distribution.draw({ next: Math.random })).toThrow('gen must state its range');
    expect(() => distribution.draw(odd)).toThrow('consecutive integers');
    expect(() => distribution.draw(gen, new std[DISTRIBUTIONS.at(i - 1)]())).toThrow(
      `other must be a ${name} too`,
    );
  }
  expect(() => new std.normal_distribution().draw(gen, new std.normal_distribution(0, 1, FLOAT))).toThrow(
    'on float',
  );
  expect([gen, odd]).toEqual([new std.mt19937(), createEngine('mul-17-5')]);
});

test('the smallest mean stands in for 0: one fraction is drawn, and the count is 0', () => {
  const gen = new std.mt19937();
  expect([new std.poisson_distribution(Number.MIN_VALUE).draw(gen), gen]).toEqual([
    0,
    new std.mt19937().jump(2),
  ]);
});

test('a distribution tells its parameters, as its type has them', () => {
  const normal = new std.normal_distribution(0.1, 2, FLOAT);
  const fisher = new std.fisher_f_distribution(3, 5);
  const die = new std.uniform_int_distribution();
  expect([normal.mean(), normal.stddev(), fisher.m(), fisher.n(), die.a(), die.b()]).toEqual([
    Math.fround(0.1),
    2,
    3,
    5,
    0,
    2 ** 31 - 1,
  ]);
  expect(new std.discrete_distribution([1, 3]).probabilities()).toEqual([0.25, 0.75]);
  expect(new std.piecewise_constant_distribution([0, 1, 3], [1, 1]).densities()).toEqual([0.5, 0.25]);
});

const keys = range(60).map((i) => (i * i) % 17);

test.each([
  ['sort', []],
  ['stable_sort', []],
  ['nth_element', [20]],
  ['partial_sort', [20]],
  ['make_heap', []],
  ['push_heap', []],
  ['pop_heap', []],
  ['sort_heap', []],
])('%s moves nothing if its comparator returns a number or throws, however late', (name, place) => {
  const items = [...keys];
  expect(() => std[name](items, ...place, (a, b) => a - b)).toThrow(
    /must return a boolean, got -?\d+; write a < b/,
  );
  let calls = 0;
  std[name]([...keys], ...place, (a, b) => ++calls > 0 && a < b);
  expect(() => std[name](items, ...place, (a, b) => (--calls === 0 ? undefined : a < b))).toThrow(
    'got undefined',
  );
  expect(() => std[name](items, ...place, { last: 61 })).toThrow('last must be from 0 to 60');
  expect(() => std[name](items, ...place, 5)).toThrow('less must be a function');
  expect(items).toEqual(keys);
  expect(() =>
    std[name](
      keys.map((key) => [key]),
      ...place,
    ),
  ).toThrow('need a comparator');
});

test('the default comparator is <, and a range may come without one', () => {
  const items = Float64Array.of(9, 10, 2, 1, 0);
  std.sort(items, { last: 4 });
  expect([...items]).toEqual([1, 2, 9, 10, 0]);
  expect(new std.priority_queue(std.greater, items).pop()).toBe(0);
});

test('a place outside the range, an empty queue and a bad count are refused', () => {
  const gen = new std.mt19937();
  expect(() => std.nth_element([1, 2, 3], 0, std.less, { first: 1 })).toThrow('nth must be from 1 to 3');
  expect(() => new std.priority_queue().top()).toThrow('top needs an item');
  expect(() => new std.priority_queue().pop()).toThrow('pop needs an item');
  expect(() => std.sample([1], -1, gen)).toThrow('count must be');
  expect(() => std.shuffle('abc', gen)).toThrow('items must be an array');
  expect(gen).toEqual(new std.mt19937());
});

test('a stream refuses a bad item, with nothing written and no style changed', () => {
  const out = new std.ostringstream();
  for (const item of [null, undefined, {}, [1], std.setw, 2n ** 64n])
    expect(() => out.print(std.fixed, 'a', item)).toThrow(/each item must/);
  expect(out.print(0.5).str()).toBe('0.5');
  expect(() => std.int(1.5)).toThrow('must be an integer');
  expect(() => std.setfill('ab')).toThrow('one ASCII character');
  expect(() => std.setw(1e9)).toThrow('width must be from');
  expect(() => new std.ifstream('/no/such/file')).toThrow('cannot open "/no/such/file": no such file');
  expect(() => new std.ofstream('file', 'r')).toThrow('mode must be one of');
});
