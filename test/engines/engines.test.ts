import fc from 'fast-check';
import { GlibcRandom } from 'glibc-random';
import * as e from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { draws, laggedModel, lcgModel, range, take } from '../support/models.js';

const { LAGS, LaggedFibonacci, Lcg, Mcg, Xorshift32, Xorshift128 } = e;
const OPS = ['add', 'sub', 'mul', 'xor'];

describe('presets', () => {
  // Polynomials over GF(2) as bigints.
  const reduce = (poly, [degree, ...lags]) => {
    let rest = poly;
    for (let top = rest >> BigInt(degree); top > 0n; top = rest >> BigInt(degree)) {
      rest = lags.reduce(
        (sum, lag) => sum ^ (top << BigInt(degree - lag)),
        BigInt.asUintN(degree, rest) ^ top,
      );
    }
    return rest;
  };
  const SPREAD = range(16).map((digit) =>
    Number.parseInt(digit.toString(2), 4).toString(16).padStart(2, '0'),
  );
  const square = (poly) =>
    BigInt(`0x${Array.from(poly.toString(16), (digit) => SPREAD[Number.parseInt(digit, 16)]).join('')}`);
  const powerOfZ = (exponent, lags) =>
    [...exponent.toString(2)].reduce((poly, bit) => reduce(square(poly) << BigInt(bit), lags), 1n);

  function lucasLehmer(p) {
    const mersenne = 2n ** BigInt(p) - 1n;
    const fold = (x) => (x > mersenne ? fold((x & mersenne) + (x >> BigInt(p))) : x);
    return range(p - 2).reduce((s) => fold(s * s + mersenne - 2n), 4n) % mersenne === 0n;
  }

  function primesOfOrder(degree) {
    if (lucasLehmer(degree)) return [2n ** BigInt(degree) - 1n];
    const primes = [];
    for (let rest = 2n ** BigInt(degree) - 1n, d = 3n; rest > 1n; d += 2n) {
      for (; rest % d === 0n; rest /= d) primes.push(d);
    }
    return primes;
  }

  // z has the order 2^l - 1 only in a field, so this also shows irreducibility. A polynomial is primitive
  // when its reciprocal is, and the one whose middle terms are lower reduces faster.
  function isPrimitive([degree, ...rest]) {
    const lags = [degree, ...(rest.at(-1) < degree - rest[0] ? rest.map((lag) => degree - lag) : rest)];
    const order = 2n ** BigInt(degree) - 1n;
    return (
      powerOfZ(order, lags) === 1n &&
      primesOfOrder(degree).every((prime) => powerOfZ(order / prime, lags) !== 1n)
    );
  }

  test.each(Object.entries(LAGS))('%s is primitive', (name, lags) => {
    expect(name).toBe(`lag${lags.join('_')}`);
    expect(isPrimitive(lags)).toBe(true);
  });

  test('the proof rejects a reducible polynomial, and an irreducible one of short order', () => {
    expect(
      [
        [17, 4],
        [1279, 417],
        [6, 3],
      ].map(isPrimitive),
    ).toEqual([false, false, false]);
  });

  test.each(OPS)('the longest preset jumps as it steps under %s', (op) => {
    const engine = new LaggedFibonacci({ lags: LAGS.lag9689_6988_1586_471, op });
    const first = draws(engine, 20_000);
    expect(draws(engine.jump(-19_999), 5)).toEqual(first.slice(1, 6));
  });
});

describe('LaggedFibonacci', () => {
  test('any rule equals the model', () => {
    const lagSets = fc.uniqueArray(fc.integer({ min: 1, max: 70 }), { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(lagSets, fc.constantFrom(...OPS), fc.nat(), (set, op, seed) => {
        const rule = { lags: set.toSorted((a, b) => b - a), op };
        const start = lcgModel(69069, 1, 2 ** 32, seed, rule.lags[0]).map((word) =>
          op === 'mul' ? (word | 1) >>> 0 : word,
        );
        const model = laggedModel(rule, start, 7010);
        const engine = LaggedFibonacci.fromWords(rule, start);
        expect(draws(engine.clone(), 2500).join()).toBe(model.slice(0, 2500).join());
        expect(draws(engine.jump(7000), 10)).toEqual(model.slice(7000));
      }),
    );
  });

  test.each([
    ['add', 31n],
    ['sub', 31n],
    ['mul', 29n],
    ['xor', 0n],
  ])('every seed has the full period under %s', (op, twos) => {
    // Not a preset, so that no stride is reduced by a period that is taken on trust.
    const period = 7n << twos;
    for (const seed of range(300)) {
      const engine = new LaggedFibonacci({ lags: [3, 1], op, seed });
      const after = (stride) => engine.clone().jump(stride).toJSON().words;
      expect(after(period)).toEqual(after(0));
      for (const prime of op === 'xor' ? [7n] : [2n, 7n]) expect(after(period / prime)).not.toEqual(after(0));
      if (op === 'xor') expect(after(0).reduce((planes, word) => planes | word)).toBe(-1);
    }
  });

  test('one bit of the seed changes half the bits of the first draws', () => {
    const first = (seed) => draws(new LaggedFibonacci({ lags: [1279, 418], seed }), 200);
    const base = first(0n);
    for (const seed of [1n, 2n ** 31n, 2n ** 32n, 2n ** 100n, -1n]) {
      const changed = first(seed)
        .map((word, i) => ((word ^ base[i]) >>> 0).toString(2))
        .join('')
        .replaceAll('0', '').length;
      expect(Math.abs(changed - 3200)).toBeLessThan(200);
    }
  });
});

describe('congruential and xorshift', () => {
  test.each([
    [16807, 0, 2 ** 31 - 1],
    [26891986, 0, 2 ** 33 - 9],
    [8137022074, 0, 2 ** 33 - 9],
    [25214903917, 11, 2 ** 48],
    [2 ** 53 - 2000, 2 ** 53 - 112, 2 ** 53 - 111],
    [123456789, 1, 10 ** 15 + 37],
  ])('%i x + %i modulo %i is exact', (multiplier, increment, modulus) => {
    const engine = new (increment === 0 ? Mcg : Lcg)({ multiplier, increment, modulus, seed: -5 });
    expect(draws(engine, 20_000).join()).toBe(
      lcgModel(multiplier, increment, modulus, modulus - 5, 20_000).join(),
    );
  });

  test('published values come out', () => {
    // The 10,000th values that the C++ standard requires of minstd_rand0 and minstd_rand.
    expect(draws(new Mcg(e.MINSTD), 10_000).at(-1)).toBe(1043618065);
    expect(new Mcg({ multiplier: 48271, modulus: 2 ** 31 - 1 }).jump(9999).next()).toBe(399268537);
    expect([new Xorshift32().next(), new Xorshift32(1).next()]).toEqual([723471715, 270369]);
    expect(draws(new Xorshift128(), 3)).toEqual([3701687786, 458299110, 2500872618]);
  });

  test('a generator that has drawn its way to a standstill still copies', () => {
    const engine = new Mcg({ multiplier: 2, modulus: 16 }).jump(9);
    expect(e.engineFromJSON(engine.clone().toJSON()).next()).toBe(0);
  });
});

describe('uniformInt and uniformPermutation', () => {
  test('over a whole period, every value comes equally often', () => {
    for (const n of [1, 3, 7, 51, 100]) {
      const engine = new Mcg({ multiplier: 2, modulus: 101 });
      const each = Math.floor(100 / n);
      const values = take(n * each, () => e.uniformInt(engine, n));
      expect(range(n).map((value) => values.filter((drawn) => drawn === value).length)).toEqual(
        new Array(n).fill(each),
      );
    }
  });

  test.each([
    ['a bound that modulo would bias', new GlibcRandom(), 3 * 2 ** 29],
    ['a bound above the range', new GlibcRandom(), 3 * 2 ** 51],
    ['odd words', new LaggedFibonacci({ lags: [55, 24], op: 'mul' }), 3 * 2 ** 31],
    [
      'an engine with no stated range',
      ((rng) => ({ next: () => 0, nextDouble: () => rng.nextDouble() }))(new Xorshift128()),
      3 * 2 ** 20,
    ],
  ])('%s is even in its thirds and its lowest bit', (_name, engine, n) => {
    const values = take(30_000, () => e.uniformInt(engine, n));
    expect(values.every((value) => Number.isInteger(value) && value >= 0 && value < n)).toBe(true);
    expect(Math.abs(values.filter((value) => value < n / 3).length - 10_000)).toBeLessThan(330);
    expect(Math.abs(values.filter((value) => value % 2).length - 15_000)).toBeLessThan(350);
  });

  test('all 24 orders of four come equally often', () => {
    const engine = new Xorshift128();
    const counts = new Map();
    for (const order of take(24_000, () => e.uniformPermutation(engine, 4).join()))
      counts.set(order, (counts.get(order) ?? 0) + 1);
    expect(counts.size).toBe(24);
    // The 0.1% point of chi-square with 23 degrees of freedom.
    expect([...counts.values()].reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(
      49.73,
    );
  });
});

test.each([
  [() => new LaggedFibonacci({ lags: [17] }), /2 to 4 lags/],
  [() => new LaggedFibonacci({ lags: [9, 7, 5, 3, 1] }), /2 to 4 lags/],
  [() => new LaggedFibonacci({ lags: [5, 17] }), /longest first/],
  [() => new LaggedFibonacci({ lags: [5, 5] }), /distinct/],
  [() => new LaggedFibonacci({ lags: [5, 0] }), /lags\[1\]/],
  [() => new LaggedFibonacci({ lags: [1e9, 5] }), /lags\[0\] must be from 1 to 50000/],
  [() => new LaggedFibonacci({ lags: [5, 2], op: 'div' }), /op must be one of/],
  [() => new LaggedFibonacci(), /options/],
  [() => LaggedFibonacci.fromWords({ lags: [3, 1], op: 'mul' }, [1, 4, 3]), /words\[1\] must be odd/],
  [() => LaggedFibonacci.fromWords({ lags: [3, 1] }, [0, 0, 0]), /all zero/],
  [() => LaggedFibonacci.fromWords({ lags: [3, 1] }, [1, 2]), /3 words, got 2/],
  [() => new LaggedFibonacci({ lags: [17, 5] }).toGlibc(), /glibc adds with lags/],
  [() => new Mcg({ ...e.MINSTD, seed: 2147483647 }), /zero state/],
  [() => Mcg.fromJSON({ ...new Mcg(e.MINSTD).toJSON(), state: 0 }), /zero state/],
  [() => new Mcg({ multiplier: 3, modulus: 2n ** 53n }), /modulus/],
  [() => new Mcg({ multiplier: 0, modulus: 7 }), /multiplier/],
  [
    () => new Lcg({ multiplier: 6, increment: 1, modulus: 100 }).jump(-1),
    /multiplier 6 has no inverse modulo 100/,
  ],
  [() => new Xorshift32(0), /zero/],
  [() => new Xorshift128([0, 0, 0, 0]), /zero/],
  [() => e.uniformInt(new GlibcRandom(), 0), /n must be from 1/],
  [() => e.uniformInt({ next: () => 0, nextDouble: () => 0.999999 }, 3), /stuck/],
  [() => e.createEngine('ranlux24'), /engine must be one of/],
  [() => e.createEngine('minstd', { type: 1 }), /belong to the glibc engine/],
  [() => e.engineFromJSON({ version: 1, engine: 'toString' }), /state.engine/],
])('%s is refused', (action, message) => {
  expect(action).toThrow(message);
});
