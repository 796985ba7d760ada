import * as main from 'glibc-random';
import * as analysis from 'glibc-random/analysis';
import * as diagnose from 'glibc-random/diagnose';
import * as engines from 'glibc-random/engines';
import * as math from 'glibc-random/math';
import * as std from 'glibc-random/std';
import * as stdio from 'glibc-random/stdio';
import { expect, test } from 'vitest';
import { checkVectors } from '../support/check-vectors.js';
import { draws, lcgModel } from '../support/models.js';
import { VECTORS } from '../support/vectors.js';

test('the recorded vectors, the far jumps, the 123-value table and the frozen engines come out', () => {
  const { checks, failures } = checkVectors({ main, engines, analysis, diagnose, math, stdio, std }, VECTORS);
  expect(failures).toEqual([]);
  expect(checks).toBeGreaterThan(300);
});

test('the matrix gives the far jumps too', () => {
  for (const { type, seed, stride, next } of VECTORS.farJumps.cases) {
    expect(draws(main.unrankByMatrix(new main.GlibcRandom(seed, { type }), BigInt(stride)), 3)).toEqual(next);
  }
});

test('version 1 states of glibc, rand48 and leapfrog open', () => {
  // Words oldest first: the next draw adds the oldest, 10, to the one 3 back, 50.
  const glibc = { version: 1, engine: 'glibc', type: 1, rear: 2, words: [10, 20, 30, 40, 50, 60, 70] };
  expect(draws(engines.engineFromJSON(glibc), 4)).toEqual([30, 40, 50, 50]);
  expect([...new Int32Array(main.GlibcRandom.fromJSON(glibc).toBytes().buffer)]).toEqual([
    11, 30, 40, 50, 60, 70, 10, 20,
  ]);
  const rand48 = { version: 1, engine: 'rand48', state: 99, multiplier: 25214903917, increment: 11 };
  expect(engines.engineFromJSON(rand48).nextDouble()).toBe(
    lcgModel(25214903917, 11, 2 ** 48, 99, 1)[0] / 2 ** 48,
  );
  expect(
    draws(main.Leapfrog.fromJSON({ version: 1, engine: 'leapfrog', stride: '2', source: glibc }), 2),
  ).toEqual([30, 50]);
});
