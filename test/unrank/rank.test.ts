import fc from 'fast-check';
import {
  distance,
  GlibcRandom,
  initstate,
  leapfrog,
  Rand48,
  random,
  rankRand,
  srandom,
  unrankRand,
} from 'glibc-random';
import { LaggedFibonacci, Lcg, Mcg, MINSTD, Xorshift32 } from 'glibc-random/engines';
import { expect, test } from 'vitest';
import { bufferOf, GLIBC_LAGS, laggedModel, lcgModel, range, TYPES, take } from '../support/models.js';
import { VECTORS } from '../support/vectors.js';

const stride = fc.bigInt({ min: -(2n ** 100n), max: 2n ** 100n });
const mod = (value, modulus) => ((value % modulus) + modulus) % modulus;

test.each(TYPES)('distance undoes any jump of type %i', (type) => {
  fc.assert(
    fc.property(fc.integer(), stride, (seed, by) => {
      const start = new GlibcRandom(seed, { type });
      expect(distance(start, start.clone().jump(by))).toBe(mod(by, start.period));
    }),
    { numRuns: 40 },
  );
});

test('distance works on rings of even words, whatever the lowest plane', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 1, max: 31 }),
      stride,
      (type, plane, by) => {
        const [degree] = GLIBC_LAGS[type];
        const start = GlibcRandom.fromBytes(
          bufferOf(
            type,
            range(degree).map((i) => (i * 7919 + 1) << plane),
          ),
        );
        const period = (2n ** BigInt(degree) - 1n) << BigInt(31 - plane);
        expect(distance(start, start.clone().jump(by))).toBe(mod(by, period));
      },
    ),
  );
});

test('distance agrees with a listing of a short cycle, and is null off it', () => {
  const rule = { lags: [7, 3], op: 'add' };
  const start = [2 ** 29, 0, 0, 0, 0, 0, 0];
  const words = [...start, ...laggedModel(rule, start, 127 * 4)];
  const places = new Map(range(127 * 4).map((n) => [String(words.slice(n, n + 7)), BigInt(n)]));
  const engineOf = (window) =>
    GlibcRandom.fromJSON({ version: 1, engine: 'glibc', type: 1, rear: 0, words: window });
  const others = lcgModel(69069, 1, 2 ** 21, 1, 1000).map((x) =>
    range(7).map((i) => ((x >> (3 * i)) & 7) * 2 ** 29),
  );
  for (const window of [...range(127 * 4).map((n) => words.slice(n, n + 7)), ...others]) {
    expect(distance(engineOf(start), engineOf(window))).toBe(places.get(String(window)) ?? null);
  }
});

test('different seeds, types, engines and planes are different cycles', () => {
  const zero = GlibcRandom.fromBytes(bufferOf(3, new Array(31).fill(0)));
  const same31 = new LaggedFibonacci({ lags: [31, 3] });
  for (const [from, to] of [
    [new GlibcRandom(1), new GlibcRandom(2)],
    [new GlibcRandom(1, { type: 4 }), new GlibcRandom(2, { type: 4 })],
    [new GlibcRandom(1), new GlibcRandom(1, { type: 2 })],
    [new GlibcRandom(1, { type: 0 }), new Rand48(1)],
    [new GlibcRandom(1), zero],
    [same31, same31.toGlibc()],
  ]) {
    expect(distance(from, to)).toBeNull();
  }
  expect(distance(zero, zero.clone().jump(5))).toBe(0n);
});

test('distance covers the whole period of rand48', () => {
  fc.assert(
    fc.property(
      fc.integer(),
      stride,
      (seed, by) => distance(new Rand48(seed), new Rand48(seed).jump(by)) === mod(by, 2n ** 48n),
    ),
  );
});

test('distance agrees with stepping for any constants modulo 2^8', () => {
  const byte = fc.nat(255);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 255 }), byte, byte, byte, (multiplier, increment, from, to) => {
      fc.pre([from, to].every((x) => (multiplier * x + increment) % 256 !== x));
      const steps = [from, ...lcgModel(multiplier, increment, 256, from, 256)].indexOf(to);
      const [a, b] = [from, to].map((seed) => new Lcg({ multiplier, increment, modulus: 256, seed }));
      expect(distance(a, b)).toBe(steps < 0 ? null : BigInt(steps));
    }),
    { numRuns: 2000 },
  );
});

test('distance serves other additive lags, and says what is out of reach', () => {
  for (const op of ['add', 'sub']) {
    const start = new LaggedFibonacci({ lags: [55, 24], op });
    expect(distance(start, start.clone().jump(3n ** 50n))).toBe(3n ** 50n);
  }
  const long = new LaggedFibonacci({ lags: [127, 97] });
  expect(() => distance(long, long.clone().jump(12345))).toThrow(/out of reach/);
  const reducible = new LaggedFibonacci({ lags: [8, 2] });
  expect(() => distance(reducible, reducible.clone().jump(5))).toThrow(/primitive/);
  const large = new Mcg({ ...MINSTD, modulus: 2 ** 53 - 111 });
  expect(() => distance(large, large)).toThrow(/power of two/);
  for (const other of [new Xorshift32(), leapfrog(new Rand48(), 0, 2), 5])
    expect(() => distance(other, other)).toThrow(TypeError);
});

test('rankRand counts from the last seed, or from the one given', () => {
  take(77, random);
  expect(rankRand()).toBe(77n);
  srandom(42);
  unrankRand(10n ** 18n);
  expect([rankRand(), rankRand(42), rankRand(43)]).toEqual([10n ** 18n, 10n ** 18n, null]);
  const { seed, next } = VECTORS.farJumps.cases.find(
    (row) => row.type === 4 && row.stride === '9007199254740993',
  );
  initstate(seed, new Uint8Array(256));
  unrankRand(9007199254740993n);
  expect([take(3, random), rankRand()]).toEqual([next, 9007199254740996n]);
});
