import { distance } from 'glibc-random';
import { engineFromJSON, independentStream, LAGS } from 'glibc-random/engines';
import { expect, test } from 'vitest';
import { draws, ksStatistic, laggedModel, range, take } from '../support/models.js';
import { libc, testWithLibc } from '../support/tools.js';

const bare = (lags, stream, seed = 0) =>
  independentStream({ lags, stream, seed, runUp: false }).toJSON().words;

test.each([
  [[17, 5], 6],
  [[7, 3], 3],
  [[15, 1], 6],
  [[31, 3], 11],
  [[31, 6], 28],
  [[55, 24], 43],
  [[63, 1], 30],
  [[63, 31], 48],
  [[127, 97], 105],
])('the bare state of %j has its one odd word at %i, and the numbered filler', (lags, position) => {
  const names = range(lags[0]).map((i) =>
    i < 2 ? 12 * i : Number((16807n ** BigInt(i - 1) * BigInt((12 ^ 5) + 1)) % 2147483647n),
  );
  expect(bare(lags, 12, 5)).toEqual(names.map((name, i) => 2 * name + (i === position ? 1 : 0)));
});

test.each([
  [[3, 1], 5],
  [[3, 2], 5],
  [[5, 2], 3],
])('listing all cycles of %j on %i bits finds one stream on each', (lags, bits) => {
  const [degree] = lags;
  const low = (words) => words.map((word) => word % 2 ** bits).join();
  const period = (2 ** degree - 1) * 2 ** (bits - 1);
  const cycles = 2 ** ((bits - 1) * (degree - 1));
  const starts = new Map();
  // Numbers whose digits run through the low bits of each word; the full state is mapped onto few bits.
  for (const n of range(cycles)) {
    const stream = range(degree - 1).reduce(
      (sum, i) => sum + (BigInt((n >> ((bits - 1) * i)) % 2 ** (bits - 1)) << BigInt(31 * i)),
      0n,
    );
    starts.set(low(bare(lags, stream)), bare(lags, stream));
  }
  expect(starts.size).toBe(cycles);
  const seen = new Set();
  for (const start of starts.values()) {
    const words = [...start, ...laggedModel({ lags, op: 'add' }, start, period)];
    for (const n of range(period)) seen.add(low(words.slice(n, n + degree)));
    expect(low(words.slice(period))).toBe(low(start));
  }
  // No state was met twice, and together they are all the states that have an odd word.
  expect(seen.size).toBe(cycles * period);
  expect(seen.size).toBe(2 ** (bits * degree) - 2 ** ((bits - 1) * degree));
});

test.each([[[17, 5]], [[63, 31]], [[127, 97]]])(
  'laps of %j flip each bit of the oldest word in turn',
  (lags) => {
    for (let bit = 1; bit <= 31; bit++) {
      const laps = (2n ** BigInt(lags[0]) - 1n) << BigInt(bit - 1);
      const [oldest] = independentStream({ lags, stream: 77, runUp: false }).jump(laps).toJSON().words;
      expect(oldest % 2 ** (bit + 1)).toBe(2 ** bit);
    }
  },
);

test.each([[[17, 5]], [[31, 3]], [[55, 24]], [[127, 97]], [[607, 273]]])(
  'distance is null between streams of %j',
  (lags) => {
    const streams = [0n, 1n, 2n, 2n ** 30n + 1n, 2n ** 31n - 2n, 2n ** 31n - 1n, 2n ** 200n + 1n].map(
      (stream) => independentStream({ lags, stream }),
    );
    streams.push(...streams[1].spawn(2));
    for (const [i, from] of streams.entries()) {
      for (const to of streams.slice(i + 1, lags[0] > 100 ? i + 2 : undefined))
        expect(distance(from, to)).toBeNull();
    }
  },
);

test('the run-up stays on the cycle, and goes far', () => {
  const [before, after] = [false, true].map((runUp) =>
    independentStream({ lags: [55, 24], stream: 3, runUp }),
  );
  expect(distance(before, after)).toBeGreaterThan(2n ** 50n);
});

test.each(Object.entries(LAGS))('%s has numbered streams', (_name, lags) => {
  const words = bare(lags, 1);
  expect([words[0], words.filter((word) => word % 2 === 1).length]).toEqual([0, 1]);
});

test('no two descendants of any low-numbered streams share a number', () => {
  let generation = range(4).map((stream) => independentStream({ lags: [17, 5], stream, runUp: false }));
  const all = [...generation];
  for (const count of [9, 3, 2, 4, 2]) {
    generation = generation.flatMap((parent) => [...parent.spawn(count - 1), ...parent.spawn(1)]);
    all.push(...generation);
  }
  expect(new Set(all.map(({ stream }) => stream)).size).toBe(all.length);
  expect(new Set(all.map((stream) => String(stream.toJSON().words))).size).toBe(all.length);
});

test("children depend only on their order of birth, also across a save and the parent's draws", () => {
  const [a, b] = take(2, () => independentStream({ lags: [17, 5], seed: 4 }));
  const oneByOne = take(2000, () => b.jump(5).spawn(1)[0]);
  const saved = engineFromJSON(JSON.parse(JSON.stringify(b)));
  expect([...oneByOne, ...saved.spawn(1)].map((child) => child.next())).toEqual(
    a.spawn(2001).map((child) => child.next()),
  );
});

const NEIGHBOURS = [
  ['n and n + 1', (n) => [2 * n, 2 * n + 1]],
  ['n and 2n', (n) => [2 * n + 1, 4 * n + 2]],
  ['n and n + 2^30', (n) => [n, n + 2 ** 30]],
  ['n and n + 2^400', (n) => [n, BigInt(n) + 2n ** 400n]],
];

test.each(NEIGHBOURS)(
  'streams %s have no flat spot and no correlation, from the first draw',
  (_name, pairOf) => {
    const pairs = range(2000).map((n) =>
      pairOf(n).map((stream) =>
        independentStream({ lags: [17, 5], stream }).fillDouble(new Float64Array(20)),
      ),
    );
    for (const draw of range(20)) {
      const [a, b] = [0, 1].map((side) => pairs.map((pair) => pair[side][draw]));
      // Of 400 statistics in all, one passes 2.5 with a chance of 0.3%.
      const mixes = [
        [1, 0],
        [0, 1],
        [1, 1],
        [-1, 1],
        [-2, 1],
      ].map(([x, y]) => a.map((value, i) => (x * value + y * b[i] + 2) % 1));
      expect(Math.max(...mixes.map(ksStatistic))).toBeLessThan(2.5);
    }
  },
);

test('without the run-up, streams n and 2n + 1 are related, as the test above would notice', () => {
  const first = (stream) => independentStream({ lags: [17, 5], stream, runUp: false }).nextDouble();
  expect(ksStatistic(range(2000).map((n) => (first(2 * n + 1) - 2 * first(n) + 2) % 1))).toBeGreaterThan(10);
});

test('a filler that would be zero is replaced', () => {
  expect(bare([17, 5], 2 ** 31 - 2).filter((word) => word < 2)).toEqual([0]);
});

testWithLibc("a stream with glibc's lags gives a buffer that the real setstate accepts", () => {
  for (const [i, lags] of [
    [7, 3],
    [15, 1],
    [31, 3],
    [63, 1],
  ].entries()) {
    const stream = independentStream({ lags, stream: 5 });
    libc.arena.set(stream.toGlibc().toBytes(), 300 * i);
    libc.setstate(300 * i);
    expect(take(200, libc.random)).toEqual(draws(stream, 200).map((word) => word >>> 1));
  }
});

test('what has no numbered cycle is refused', () => {
  expect(() => independentStream({ lags: [8, 2] })).toThrow(/no numbered cycles/);
  expect(() => independentStream({ lags: [7, 3], stream: 2n ** 186n })).toThrow(/below 2\^186/);
  expect(() => independentStream({ lags: [7, 3], stream: -1 })).toThrow(/stream must be at least 0/);
  const deepest = independentStream({ lags: [7, 3], stream: 2n ** 185n });
  expect(() => deepest.spawn(1)).toThrow(/longer lags/);
  expect(deepest.toJSON().spawned).toBe(0);
});
