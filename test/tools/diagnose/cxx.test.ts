// C++'s engines and distributions, rand_r and scaled draws. The values come from g++ and glibc, or from plain models.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as main from 'glibc-random';
import { identify, identifyReport, locate, verify } from 'glibc-random/diagnose';
import { createEngine, engineFromJSON } from 'glibc-random/engines';
import { mt19937, seed_seq } from 'glibc-random/std';
import { expect, test } from 'vitest';
import { draws, glibcModel, range } from '../../support/models.js';
import { output, scratch } from '../../support/run.js';
import { libc, testIf, which } from '../../support/tools.js';

const FORMS = [
  'uniform_int_distribution(1, 6)',
  'uniform_int_distribution(-500, 1000)',
  'uniform_real_distribution(0, 1)',
  'uniform_real_distribution(-2.5, 10)',
  'normal_distribution(0, 1)',
  'normal_distribution(170, 7.5)',
];
const OTHERS = [
  'normal_distribution<float>(0, 1)',
  'poisson_distribution(40)',
  'exponential_distribution(2)',
  'discrete_distribution({1, 2, 7})',
];

testIf(libc && which('g++'), 'needs g++ and glibc')(
  'what g++ prints is verified, located and identified',
  () => {
    const cwd = scratch();
    const cases = ['mt19937', 'default_random_engine'].flatMap((engine) =>
      [...FORMS, ...OTHERS].map((as) => ({ engine, as })),
    );
    const blocks = cases.map(
      ({ engine, as }) =>
        `{ ${engine} gen(4321); auto d = ${as.replace(/(uniform_real|normal|exponential|poisson|discrete)_distribution\(/, '$1_distribution<>(')};
           for (int i = 0; i < 60; i++) cout << d(gen) << ' '; cout << endl; }`,
    );
    const reentrant = 'unsigned s = 654321; for (int i = 0; i < 40; i++) cout << rand_r(&s) << " ";';
    writeFileSync(
      join(cwd, 'a.cc'),
      `#include <iostream>\n#include <random>\nusing namespace std;\nint main() { ${blocks.join('\n')} ${reentrant} }`,
    );
    output('g++', ['-std=c++17', 'a.cc'], { cwd });
    const lines = output('./a.out', [], { cwd })
      .split('\n')
      .map((line) => line.trim().split(' '));
    for (const [i, { engine, as }] of cases.entries()) {
      const [values, options] = [lines[i], { engine, as, seed: 4321 }];
      expect(verify(values, options), as).toEqual({ ok: true, count: 60 });
      expect(verify(values.toSpliced(20, 2), options).cause, as).toMatchObject({
        kind: 'skipped',
        draws: 2n,
      });
      const skip = locate(values.slice(20), options);
      expect(verify(values.slice(20), { ...options, skip }).ok, as).toBe(true);
      const found = identify(values.slice(0, 55), {
        seeds: [0, 5000],
        ...(FORMS.includes(as) ? {} : { as }),
      });
      // Scaled to a few integers, default_random_engine gives what rand() gives on macOS.
      if (engine === 'mt19937' || !as.startsWith('uniform_int'))
        expect(found, as).toMatchObject({ engine, as });
      expect(found.seed, as).toBe(4321);
      for (const [k, value] of found.next.entries()) expect(value).toBeCloseTo(Number(values[55 + k]), 2);
    }
    const raw = lines.at(-1).map(Number);
    expect(identify(raw.slice(0, 5))).toMatchObject({
      engine: 'rand_r',
      seed: 654_321,
      next: raw.slice(5, 10),
    });
    expect(identify(raw.map((value) => value % 100))).toMatchObject({
      as: 'rand_r(&seed) % 100',
      seed: 654_321,
    });
    const engine = createEngine('rand_r', { seed: 654_321 });
    const later = engineFromJSON(
      JSON.parse(
        JSON.stringify(
          engine
            .clone()
            .jump(2 ** 40 + 30)
            .jump(-10),
        ),
      ),
    );
    expect([main.distance(engine, later), draws(later, 5)]).toEqual([20n, raw.slice(20, 25)]);
  },
  120_000,
);

test('a distribution picks mt19937, and is read as C++ declares it', () => {
  const as = 'std::uniform_int_distribution<int> die{1, 6};';
  expect(verify([3, 5, 6], { seed: 42, as }).ok).toBe(true);
  expect(() => verify([3], { as: 'uniform_distribution(1, 6)' })).toThrow(
    /must be one of .*uniform_int_distribution/,
  );
  expect(() => verify([3], { as: 'uniform_int_distribution(6, 1)' })).toThrow(/a must be at most b/);
  expect(() => verify([3], { as: 'poisson_distribution(1, 2)' })).toThrow(/takes one parameter/);
  expect(() => verify([3], { as: 'rand(), drand48()' })).toThrow(/one generator/);
  expect(() => main.verify([3], { as })).toThrow(/import from glibc-random\/diagnose/);
});

test("the standard's first outputs name mt19937 and its default seed", () => {
  expect(identify([3499211612, 581869302, 3890346734])).toMatchObject({
    engine: 'mt19937',
    as: 'gen()',
    seed: 5489,
  });
});

test('a large seed of mt19937 is found where it is named', () => {
  const values = draws(new mt19937(4_000_000_001), 4);
  expect(identify(values, { seeds: [4e9 - 9, 4e9 + 9] })).toMatchObject({
    engine: 'mt19937',
    seed: 4_000_000_001,
  });
});

test.each([0, 1, 300, 313, 623, 624, 100_001])('624 raw values give the seed, %i draws on', (skipped) => {
  const values = draws(new mt19937(3_000_000_000).jump(skipped), 629);
  expect(identify(values.slice(0, 624))).toMatchObject({
    seed: 3_000_000_000,
    skipped,
    next: values.slice(624),
  });
});

test('without an integer seed they give the state and the next values, and 624 others give nothing', () => {
  const values = draws(new mt19937(new seed_seq([1, 2, 3])).jump(77), 629);
  const { seed, state, next } = identify(values.slice(0, 624));
  expect([seed, next, draws(mt19937.fromString(state), 629)]).toEqual([null, values.slice(624), values]);
  const noise = range(624).map((i) => createHash('sha256').update(`${i}`).digest().readUInt32LE());
  expect(identify(noise, { seeds: [0, 9999] })).toBeNull();
  expect(identify(noise, { engine: 'mt19937' })).toBeNull();
});

test.each([
  ['-5 + 12.5 * rand() / RAND_MAX', (draw) => (-5 + (12.5 * draw) / 2147483647).toFixed(6)],
  ['6.283185307179586 * rand() / RAND_MAX', (draw) => ((2 * Math.PI * draw) / 2147483647).toFixed(9)],
  ['(int)(6.0 * rand() / (RAND_MAX + 1.0)) + 1', (draw) => Math.floor((6 * draw) / 2 ** 31) + 1],
  ['(int)(1000.0 * rand() / (RAND_MAX + 1.0))', (draw) => Math.floor((1000 * draw) / 2 ** 31)],
])('%s is identified', (as, model) => {
  expect(identify(glibcModel(77_777, 40).map(model))).toMatchObject({ engine: 'glibc', as, seed: 77_777 });
});

test('it says if only the start fits a seed', () => {
  const values = glibcModel(54_321, 14).map((draw) => draw % 100);
  expect(identifyReport([...values, 500, 7, 7, 7], { seeds: [0, 99_999] })).toEqual({
    identity: null,
    message: expect.stringMatching(/first 14 values are rand\(\) % 100 of glibc, seed 54321/),
  });
});

test('several expressions take turns, from any draw on', () => {
  const as = "rand() % 640, 'a' + rand() % 26, rand() / (RAND_MAX + 1.0)";
  const made = (skip) =>
    glibcModel(42, skip + 30)
      .slice(skip)
      .map((draw, i) => [draw % 640, 97 + (draw % 26), draw / 2 ** 31][i % 3]);
  expect(verify(made(7), { seed: 42, as, skip: 7 })).toEqual({ ok: true, count: 30 });
  expect(verify(made(0).with(13, 97), { seed: 42, as })).toMatchObject({
    index: 13,
    expected: made(0)[13],
    cause: { kind: 'altered' },
  });
  expect(locate(made(9001), { seed: 42, as })).toBe(9001n);
  expect(identify(made(0), { as })).toMatchObject({ seed: 42 });
});

test('integers that a double cannot hold are refused', () => {
  const values = glibcModel(42, 3).map((draw) => String(BigInt(draw) * 4294967311n + 3n));
  expect(() => verify(values, { seed: 42, as: 'random() * 4294967311L' })).toThrow(/beyond 2\^53/);
});
