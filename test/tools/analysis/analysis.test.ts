import fc from 'fast-check';
import { GlibcRandom, leapfrog } from 'glibc-random';
import * as a from 'glibc-random/analysis';
import { createEngine, independentStream, MCG33, Mcg, Xorshift128 } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { ksStatistic, lcgModel, range, take } from '../../support/models.js';

const PRIME = 2n ** 33n - 9n;

describe('the spectral test', () => {
  test.each([
    [26891986, PRIME, 0.756007],
    [8137022074, PRIME, 0.753161],
    [16807, 2 ** 31 - 1, 0.337513],
  ])('%i modulo %i has the published merit', (multiplier, modulus, merit) => {
    const result = a.spectralTest(multiplier, modulus);
    expect(result.merit).toBeCloseTo(merit, 6);
    expect(result.scores).toHaveLength(7);
  });

  // From PARI/GP 2.15's qflll and qfminim.
  test.each([
    [
      6364136223846793005n,
      2n ** 64n,
      [8810664174654508192n, 6398304806574, 4112636266, 45662836, 1846368, 302470, 53256],
    ],
    [25214903917n, 2n ** 48n, [84862060372330, 3489362614, 4788790, 312120, 47650, 15680, 2948]],
    [2n ** 63n + 3n, 2n ** 64n, [40, 14, 14, 14, 14, 14, 14]],
  ])('%i modulo %i has exactly these shortest vectors', (multiplier, modulus, lengths) => {
    expect(a.spectralTest(multiplier, modulus).squaredLengths).toEqual(lengths.map(BigInt));
  });

  test('small moduli agree with a search of every short vector', () => {
    const search = (multiplier, modulus, dimension, sum = 0, squared = 0) => {
      if (dimension === 0) return squared > 0 && sum % modulus === 0 ? squared : Number.POSITIVE_INFINITY;
      const reach = Math.ceil(Math.sqrt(1.2 * modulus));
      return Math.min(
        ...range(2 * reach + 1).map((i) =>
          search(
            multiplier,
            modulus,
            dimension - 1,
            sum * multiplier + i - reach,
            squared + (i - reach) ** 2,
          ),
        ),
      );
    };
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 90 }), fc.nat(), (modulus, pick) => {
        const multiplier = 1 + (pick % (modulus - 1));
        const expected = [2, 3, 4].map((dimension) => BigInt(search(multiplier, modulus, dimension)));
        expect(a.spectralTest(multiplier, modulus, 4).squaredLengths).toEqual(expected);
      }),
      { numRuns: 40 },
    );
  });
});

describe('periods', () => {
  test('orders, roots and Brent agree with stepping, for every small case', () => {
    for (let modulus = 2; modulus < 110; modulus++) {
      const orders = range(modulus).map((base) => lcgModel(base, 0, modulus, 1, modulus).indexOf(1) + 1);
      for (const [base, order] of orders.entries()) {
        if (order === 0) expect(() => a.multiplicativeOrder(base, modulus)).toThrow(/coprime/);
        else
          expect([
            a.multiplicativeOrder(base, modulus),
            a.brentPeriod((x) => (x * base) % modulus, 1),
          ]).toEqual([BigInt(order), order]);
      }
      const roots = range(modulus).filter((base) => orders[base] === modulus - 1);
      if (roots.length === 0) expect(() => a.primitiveRoot(modulus)).toThrow(/must be prime/);
      else {
        expect(Array.from(a.primitiveRoots(modulus), Number).sort((x, y) => x - y)).toEqual(roots);
        expect([a.primitiveRoot(modulus), a.isPrimitiveRoot(0, modulus)]).toEqual([BigInt(roots[0]), false]);
      }
    }
  });

  test('64-bit moduli agree with PARI/GP, and a strong pseudoprime is seen through', () => {
    expect(a.multiplicativeOrder(6364136223846793005n, 2n ** 64n)).toBe(2n ** 62n);
    expect(a.multiplicativeOrder(3, 4294967291n * 4294967279n)).toBe(4611685992657584155n);
    expect(a.primitiveRoot(2n ** 64n - 59n)).toBe(2n);
    expect(() => a.primitiveRoot(3825123056546413051n)).toThrow('149491 * 747451 * 34233211');
  });

  test('8137022074 has the full period, but a product that wraps at 64 bits falls into a cycle of 19739', () => {
    const multiplier = 8137022074n;
    expect(a.multiplicativeOrder(multiplier, PRIME)).toBe(8589934582n);
    expect(a.brentPeriod((x) => BigInt.asUintN(64, multiplier * x) % PRIME, 1n)).toBe(19739);
    const exact = new Mcg({ multiplier, modulus: PRIME });
    expect(a.brentPeriod(() => exact.next(), 1, 1e6)).toBeNull();
  });

  test('brentPeriod gives up after exactly its limit', () => {
    let calls = 0;
    expect([a.brentPeriod(() => ++calls, 0, 1000), calls]).toEqual([null, 1000]);
  });
});

describe('distributions', () => {
  // From PARI/GP 2.15's incgam.
  test.each([
    [0.5, 1, 0.4795001221869535],
    [30, 5, 1.4748581038443052e-5],
    [3, 10, 0.9814240637778593],
    [121, 119, 0.4316824699971275],
    [1100, 1023, 0.04686632821748807],
    [32000, 32767, 0.9987245284191526],
    [34000, 32767, 9.6818238724041e-7],
    [500, 3, 4.771672031912759e-108],
  ])('chi-square %d on %i degrees', (statistic, degrees, tail) => {
    expect(a.chiSquareTail(statistic, degrees) / tail).toBeCloseTo(1, 8);
  });

  test('the normal law has its tabled points', () => {
    for (const [z, tail] of [
      [0, 0.5],
      [1.959964, 0.025],
      [-1, 0.8413447],
      [3.090232, 0.001],
    ])
      expect(a.normalTail(z)).toBeCloseTo(tail, 7);
  });
});

describe('the battery', () => {
  const good = (stream) => independentStream({ lags: [1279, 418], stream });
  const verdict = (engine, name, draws = 2 ** 20) =>
    a.runBattery(engine, { tests: [name], draws })[0].verdict;

  test.each(a.TEST_NAMES)('%s gives uniform p-values on a good source', (name) => {
    const source = good(1);
    const draws = 2 ** 16;
    const pValues = take(200, () => a.runBattery(source.jump(draws), { tests: [name], draws })[0].pValue);
    expect(ksStatistic(pValues)).toBeLessThan(1.95);
  });

  // An engine of a user's own: each draw repeats the last, one time in twenty, and no value reaches 0.99.
  function sticky(source = new Xorshift128(), last = 0) {
    const nextDouble = () => {
      if (source.nextDouble() > 0.05) last = 0.99 * source.nextDouble();
      return last;
    };
    const next = () => Math.floor(nextDouble() * 2 ** 32);
    return {
      next,
      nextDouble,
      fill: (out) => out.map(next),
      fillDouble: (out) => out.map(nextDouble),
      clone: () => sticky(source.clone(), last),
    };
  }

  test.each(a.TEST_NAMES)('%s can fail', (name) => {
    expect(verdict(sticky(), name)).toBe('fail');
  });

  test.each([
    ['serial-triples', createEngine('randu')],
    ['low-bits', new GlibcRandom(1, { type: 0 })],
    ['birthday-spacings', createEngine('add-17-5')],
    ['birthday-spacings', new GlibcRandom()],
  ])('%s catches a known weakness', (name, engine) => {
    expect(verdict(engine, name)).toBe('fail');
  });

  test('a long lag passes the default battery, and does not move', () => {
    const engine = createEngine('add-1279-418');
    const analysis = a.analyze(engine);
    expect(analysis).toMatchObject({ verdict: 'pass', spectral: null, draws: 2 ** 22 });
    expect(analysis.tests.map(({ name }) => name)).toEqual(a.TEST_NAMES);
    expect(engine.next()).toBe(createEngine('add-1279-418').next());
  });

  test('an engine that stands still fails everything, with no NaN', () => {
    const results = a.runBattery(new Mcg({ multiplier: 2, modulus: 16 }).jump(9), { draws: 2 ** 16 });
    expect(results.filter((result) => result.verdict !== 'fail' || Number.isNaN(result.pValue))).toEqual([]);
  });

  test('correlation is uniform between independent streams, and caught between related ones', () => {
    const streams = range(201).map(good);
    expect(
      ksStatistic(range(200).map((n) => a.streamCorrelation(streams[n], streams[n + 1], 2000).pValue)),
    ).toBeLessThan(1.95);
    // Seeds 1 and 2 of an MCG give u and 2u mod 1, whose correlation is 1/2.
    const related = a.streamCorrelation(new Mcg(MCG33), new Mcg({ ...MCG33, seed: 2 }));
    expect(related).toMatchObject({ verdict: 'fail', correlation: expect.closeTo(0.5, 2) });
  });

  test('an even leapfrog freezes the low bit of type 0', () => {
    expect(
      new Set(
        leapfrog(new GlibcRandom(1, { type: 0 }), 0, 2)
          .fill(new Int32Array(100))
          .map((value) => value & 1),
      ).size,
    ).toBe(1);
  });
});

describe('the multiplier search', () => {
  test('gives distinct full-period multipliers, best first, the same for the same seed', () => {
    const stages = new Set();
    const options = { modulus: PRIME, count: 3, candidates: 60, seed: 5 };
    const found = a.searchMultipliers({
      ...options,
      onProgress: (_done, _total, stage) => stages.add(stage),
    });
    expect([...stages]).toEqual(['spectral', 'checks']);
    expect(new Set(found.map(({ multiplier }) => multiplier)).size).toBe(3);
    expect(found.map(({ merit }) => merit)).toEqual(found.map(({ merit }) => merit).sort((x, y) => y - x));
    for (const { multiplier, merit, battery } of found) {
      expect([a.multiplicativeOrder(multiplier, PRIME), merit > 0.5, battery.length]).toEqual([
        PRIME - 1n,
        true,
        14,
      ]);
    }
    expect(a.searchMultipliers(options)).toEqual(found);
    expect(a.searchMultipliers({ ...options, seed: 6 })).not.toEqual(found);
  });

  test("finds L'Ecuyer's best merit for 1021, and says when there are too few", () => {
    expect(a.searchMultipliers({ modulus: 1021 })[0].merit).toBeCloseTo(0.69069, 5);
    expect(() => a.searchMultipliers({ modulus: 7, count: 2 })).toThrow(/only 1 of 1/);
  });
});

test('srandom leaves related seeds related, and independentStream does not', () => {
  const reports = Object.fromEntries(
    a.compareSeeders(10_000).map(({ seeder, ...report }) => [seeder, report]),
  );
  // Type 0's first draws differ by the multiplier for every n and n + 1.
  expect(reports['srandom, type 0'].successor.repeatedShare).toBe(1 - 1 / 5000);
  expect(reports['srandom, type 3'].successor.verdict).toBe('fail');
  const evenRings = range(10_000).filter((n) =>
    [n + 1, ...lcgModel(16807, 0, 2 ** 31 - 1, n + 1, 6)].every((word) => word % 2 === 0),
  );
  expect(reports['srandom, type 1'].shortCycleShare).toBe(evenRings.length / 10_000);
  expect(reports['independentStream (31, 3)']).toMatchObject({
    successor: { verdict: 'pass' },
    double: { verdict: 'pass' },
    shortCycleShare: 0,
  });
});

test('the report is self-contained, and keeps a title as text', () => {
  const engine = createEngine('randu');
  const page = a.htmlReport(engine, a.analyze(engine, { draws: 2 ** 16 }), '<script>"&');
  expect(page).not.toMatch(/<script|src=|href=|url\(|NaN|undefined/);
  expect(page).toContain('&#60;script&#62;&#34;&#38;');
  expect(page.match(/<svg/g)).toHaveLength(6);
});

test.each([
  [() => a.spectralTest(5, 2n ** 64n + 1n), /modulus must be from 2/],
  [() => a.spectralTest(0, 7), /multiplier/],
  [() => a.spectralTest(3, 7, 9), /maxDimension/],
  [() => a.runBattery(new GlibcRandom(), { tests: ['dice'] }), /test must be one of/],
  [() => a.runBattery(new GlibcRandom(), { draws: 10 }), /draws must be from/],
  [() => a.searchMultipliers({ modulus: 2 ** 32 }), /must be prime/],
  [() => a.chiSquareTail(1, 0), /degrees/],
])('%s is refused', (action, message) => {
  expect(action).toThrow(message);
});
