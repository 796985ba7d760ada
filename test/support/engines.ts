// One of every kind of Engine, for the tests that must hold for all.
import { GlibcRandom, leapfrog, Rand48 } from 'glibc-random';
import * as engines from 'glibc-random/engines';
import { bufferOf, TYPES } from './models.js';

const { independentStream, LaggedFibonacci, Lcg } = engines;

const lagged = ['add', 'sub', 'mul', 'xor'].flatMap((op) =>
  [
    [17, 5],
    [5, 2],
    [127, 97],
    [61, 20, 9, 4],
    [20, 11, 1],
  ].map((lags) => [`${op} (${lags})`, () => new LaggedFibonacci({ lags, op, seed: 5 })]),
);

export const OTHER_LIBRARIES = [
  'windows',
  'macos',
  'musl',
  'newlib',
  'c-sample',
  'musl-random',
  'macos-random',
];

export const ENGINES = Object.entries({
  ...Object.fromEntries(TYPES.map((type) => [`glibc type ${type}`, () => new GlibcRandom(42, { type })])),
  'glibc, bsd': () => new GlibcRandom(3000000000, { seeding: 'bsd' }),
  'glibc, even ring': () => new GlibcRandom(114, { type: 1 }),
  'glibc, mid-turn': () => GlibcRandom.fromBytes(bufferOf(1, [8, 16, -24, 8, 0, 40, 56], 5)),
  lcong48: () => Rand48.fromShorts(Uint16Array.of(1, 2, 3, 0xffff, 0xfffe, 0xfffd, 0xffff)),
  ...Object.fromEntries(lagged),
  'add (1279,418)': () => new LaggedFibonacci({ lags: [1279, 418], seed: 5 }),
  'add (31,3)': () => new LaggedFibonacci({ lags: [31, 3], seed: 5 }),
  stream: () => independentStream({ lags: [17, 5], stream: 9, seed: 3 }),
  'lcg near 2^53': () =>
    new Lcg({ multiplier: 6364136223846793, increment: 1442695040888963, modulus: 2 ** 53 - 111 }),
  // Every engine that has a name of its own.
  ...Object.fromEntries(
    engines
      .engineNames()
      .filter((name) => !/[A-Z]/.test(name))
      .map((name) => [name, () => engines.createEngine(name, { seed: 42 })]),
  ),
  'leapfrog of mt19937_64': () => leapfrog(engines.createEngine('mt19937_64'), 2, 7),
  'macos, from its stray zero': () => engines.createEngine('macos', { seed: 2 ** 31 - 1 }),
  'leapfrog of windows': () => leapfrog(engines.createEngine('windows'), 2, 7),
  'leapfrog of glibc': () => leapfrog(new GlibcRandom(42), 5, 1e9),
  'leapfrog of glibc by 3': () => leapfrog(new GlibcRandom(42), 1, 3),
  'leapfrog of rand48': () => leapfrog(new Rand48(42), 2, 7),
  'leapfrog of mul': () => leapfrog(new LaggedFibonacci({ lags: [17, 5], op: 'mul' }), 2, 1000),
});
