import fc from 'fast-check';
import * as g from 'glibc-random';
import { describe, expect, test } from 'vitest';
import { bufferOf, draws, GLIBC_LAGS, glibcModel, range, TYPES, take } from '../support/models.js';
import { script } from '../support/run.js';

const { GlibcRandom } = g;

describe('cases from real porting failures', () => {
  test('srand and random share a state', () => {
    g.srand(42);
    expect(g.random()).toBe(71876166);
  });

  test('type 0 multiplies exactly', () => {
    const previous = g.initstate(1, new Uint8Array(8), 8);
    expect(take(2, g.random)).toEqual([1103527590, 377401575]);
    g.setstate(previous);
  });

  test('(float)rand() / RAND_MAX is first exactly 1 at draw 13,068,231', () => {
    const engine = new GlibcRandom();
    let count = 1;
    while (g.unitFloat(engine) < 1) count++;
    expect([count, engine.jump(-1).next()]).toEqual([13_068_231, 2147483611]);
  });

  test('drand48 after srand48(42)', () => {
    g.srand48(42);
    expect(g.drand48().toPrecision(17)).toBe('0.74452500006100664');
  });

  test('a seed from 2^31 up is read as signed', () => {
    expect(new GlibcRandom(2147483648).next()).toBe(1336741213);
  });
});

describe('seeding', () => {
  test('both rules equal the model', () => {
    const inputs = [
      fc.integer({ min: 0, max: 2 ** 32 - 1 }),
      fc.constantFrom(...TYPES),
      fc.constantFrom('glibc', 'bsd'),
    ];
    fc.assert(
      fc.property(...inputs, (seed, type, seeding) => {
        expect(draws(new GlibcRandom(seed, { type, seeding }), 20)).toEqual(
          glibcModel(seed, 20, type, seeding),
        );
      }),
    );
  });

  test.each([
    [42.9, 42],
    [-1.5, 2 ** 32 - 1],
    [-0.5, 1],
    [2n ** 64n + 42n, 42],
    [-1n, 2 ** 32 - 1],
    [2 ** 32, 1],
  ])('seed %s acts as %s', (seed, unsigned) => {
    g.srandom(seed);
    expect(g.random()).toBe(glibcModel(unsigned, 1)[0]);
  });
});

describe('periods', () => {
  test('the five types have the documented periods', () => {
    const periods = TYPES.map((type) => new GlibcRandom(1, { type }).period);
    expect(periods).toEqual([1n, 127n, 32767n, 2n ** 31n - 1n, 2n ** 63n - 1n].map((odd) => odd << 31n));
  });

  test.each([
    [1, 114],
    [1, 128],
    [1, 294],
    [2, 8294],
    [2, 9154],
  ])('type %i, seed %i has a shorter cycle', (type, seed) => {
    const engine = new GlibcRandom(seed, { type });
    const start = draws(engine.clone(), 40);
    expect(engine.period).toBeLessThan(new GlibcRandom(1, { type }).period);
    expect(draws(engine.clone().jump(engine.period), 40)).toEqual(start);
    expect(draws(engine.clone().jump(engine.period / 2n), 40)).not.toEqual(start);
  });

  test('short cycles have the length found by stepping', () => {
    for (const ring of [
      [0, 0, 0, 0, 0, 0, 0],
      [2 ** 31, 0, 0, 0, 0, 0, 0],
      [0, 3 * 2 ** 27, 2 ** 28, 0, 0, 0, 0],
    ]) {
      const engine = GlibcRandom.fromBytes(bufferOf(1, ring));
      const words = () => String(engine.toJSON().words);
      const [start, { period }] = [words(), engine];
      let steps = 0n;
      do {
        engine.next();
        steps++;
      } while (words() !== start);
      expect(period).toBe(steps);
    }
  });
});

describe('the lag-block matrix', () => {
  test.each([1, 2, 3, 4])('maps a type %i ring one turn on', (type) => {
    const ringOf = (engine) => [...new Uint32Array(engine.toBytes().buffer, 4)];
    const engine = new GlibcRandom(9, { type });
    const ring = ringOf(engine);
    const mapped = g
      .lagBlockMatrix(type)
      .map((row) => ring.reduce((sum, word, i) => sum + BigInt(row[i]) * BigInt(word), 0n));
    draws(engine, GLIBC_LAGS[type][0]);
    expect(mapped.map((word) => Number(word % 2n ** 32n))).toEqual(ringOf(engine));
  });

  test('its powers equal the polynomial jump, to the byte', () => {
    const stride = fc.bigInt({ min: -(2n ** 100n), max: 2n ** 100n });
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(...TYPES), fc.nat(100), stride, (seed, type, start, by) => {
        const engine = new GlibcRandom(seed, { type }).jump(start);
        expect(g.unrankByMatrix(engine.clone(), by).toBytes()).toEqual(engine.jump(by).toBytes());
      }),
      { numRuns: 25 },
    );
  });
});

describe('refusals', () => {
  const data = new g.RandomData();
  test.each([
    [() => g.srandom(Number.NaN), RangeError, /seed.*NaN/],
    [() => g.srandom(Number.POSITIVE_INFINITY), RangeError, /seed.*Infinity/],
    [() => g.srandom('42'), TypeError, /seed.*"42"/],
    [() => g.srandom(), TypeError, /seed.*undefined/],
    [() => g.unrankRand(1.5), RangeError, /stride must be an integer, got 1.5/],
    [() => g.unrankRand(1e18), RangeError, /pass a bigint above 2\^53/],
    [() => g.initstate(1, [0, 0]), TypeError, /buf must be of type Uint8Array/],
    [
      () => g.initstate(1, new Uint8Array(64), 128),
      RangeError,
      /n = 128 picks type 3, which needs 128 bytes, but buf has 64/,
    ],
    [() => g.initstate('x', new Uint8Array(64)), TypeError, /seed/],
    [() => g.setstate(bufferOf(1, range(7), 7)), RangeError, /rear index 7 is outside/],
    [() => g.setstate(bufferOf(3, range(30))), RangeError, /needs 128 bytes, got 124/],
    [() => g.setstate(new Uint8Array(3)), RangeError, /too short/],
    [() => g.setstate('state'), TypeError, /buf/],
    [() => g.random_r(data, new Int32Array(1)), TypeError, /initstate_r/],
    [() => g.random_r({}, new Int32Array(1)), TypeError, /RandomData/],
    [() => g.rand_r(new Uint32Array(0)), RangeError, /cell/],
    [() => g.erand48(new Uint16Array(2)), RangeError, /xsubi/],
    [() => g.lcong48(new Uint16Array(3)), RangeError, /param/],
    [() => g.seed48([1, 2, 3]), TypeError, /seed16v/],
    [() => g.srand48(Number.NaN), RangeError, /seed/],
    [() => g.drand48_r({}, new Float64Array(1)), TypeError, /Drand48Data/],
    [() => new GlibcRandom(1, { type: 5 }), RangeError, /type.*5/],
    [() => new GlibcRandom(1, { seeding: 'gsl' }), RangeError, /seeding.*gsl/],
    [() => GlibcRandom.fromBytes(bufferOf(-1, [1])), RangeError, /names no type/],
    [() => GlibcRandom.fromJSON(new g.Rand48().toJSON()), RangeError, /"glibc", got "rand48"/],
    [() => g.Rand48.fromShorts(Uint16Array.of(1, 2, 3, 4, 0, 0, 1)).jump(-1), RangeError, /no inverse/],
    [() => g.lagBlockMatrix(0), RangeError, /type/],
    [() => g.seedParallel(7, -1, 10), RangeError, /me/],
    [() => g.seedParallelTotal(7, 0, 2, 10, 0), RangeError, /grain/],
    [() => g.createProcessRandomTable(2, 2, 10), RangeError, /me must be from 0 to 1/],
    [() => g.createProcessRandomTable(0, 1, 1e12), RangeError, /part of n/],
  ])('%s throws and changes nothing', (action, kind, message) => {
    const buffer = new Uint8Array(128);
    g.initstate(42, buffer);
    g.srand48(42);
    g.random();
    const before = buffer.slice();
    expect(action).toThrow(kind);
    expect(action).toThrow(message);
    expect(buffer).toEqual(before);
    expect([g.random(), g.drand48()]).toEqual([708592740, 0.7445250000610066]);
  });

  test('what C refuses gives null or -1', () => {
    g.srandom(42);
    expect([g.initstate(1, new Uint8Array(7)), g.setstate(null), g.setstate(bufferOf(-1, [1]))]).toEqual([
      null,
      null,
      null,
    ]);
    expect(g.random()).toBe(71876166);
    const results = [
      g.random_r(null, null),
      g.srandom_r(1, null),
      g.setstate_r(null, data),
      g.initstate_r(1, new Uint8Array(8), 7, data),
    ];
    expect(results).toEqual([-1, -1, -1, -1]);
  });
});

test('n may pass the end of the buffer, where the bytes that its type needs are there', () => {
  const [data, result] = [new g.RandomData(), new Int32Array(1)];
  g.initstate(42, new Uint8Array(131), 132);
  expect([
    g.random(),
    g.initstate_r(42, new Uint8Array(256), 1e6, data),
    g.random_r(data, result),
    result[0],
  ]).toEqual([71876166, 0, 0, glibcModel(42, 1, 4)[0]]);
});

test.each([
  [128, 0],
  [128, 1],
  [8, 0],
])(
  'after a buffer of %i bytes at offset %i is transferred, draws say so and another buffer serves',
  (size, offset) => {
    const [data, result] = [new g.RandomData(), new Int32Array(1)];
    const lose = () => {
      const buffer = new Uint8Array(size + offset).subarray(offset);
      g.initstate(1, buffer);
      g.initstate_r(1, buffer, size, data);
      structuredClone(buffer.buffer, { transfer: [buffer.buffer] });
      return buffer;
    };
    const lost = lose();
    for (const call of [
      g.random,
      () => g.srandom(1),
      () => g.unrankRand(1),
      () => g.random_r(data, result),
    ]) {
      expect(call).toThrow(/transferred or shrunk; give initstate or setstate another/);
    }
    expect(() => g.setstate(lost)).toThrow(/too short for a header/);
    g.initstate(42, new Uint8Array(128));
    g.initstate_r(42, new Uint8Array(128), 128, data);
    expect([g.random(), g.random_r(data, result), result[0]]).toEqual([71876166, 0, 71876166]);
    lose();
    g.setstate(new GlibcRandom(42).toBytes());
    expect(g.random()).toBe(71876166);
  },
);

test('WebAssembly starts only when a block or a jump needs it', () => {
  const counts = script(`
    let started = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (started++, new Module(...args)) });
    const g = await import('glibc-random');
    g.srand(1); for (let i = 0; i < 500; i++) g.rand(); g.drand48(); new g.GlibcRandom(5).next();
    const counts = [started];
    new g.GlibcRandom().fill(new Int32Array(1000)); counts.push(started);
    g.unrankRand(10n ** 18n); counts.push(started);
    new g.GlibcRandom(1, { type: 0 }).fill(new Int32Array(1000)); counts.push(started);
    console.log(String(counts));`);
  expect(counts.trim()).toBe('0,1,2,3');
});
