import { createHash } from 'node:crypto';
import { GlibcRandom, Rand48 } from 'glibc-random';
import { findSeed, identify, identifyReport } from 'glibc-random/diagnose';
import { createEngine } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { OTHER_LIBRARIES } from '../../support/engines.js';
import { draws, glibcModel, range, take } from '../../support/models.js';
import { VECTORS } from '../../support/vectors.js';

describe.each(['glibc', 'rand48', ...OTHER_LIBRARIES.filter((name) => name !== 'macos-random')])(
  '%s',
  (engine) => {
    const seeded = (seed) => createEngine(engine, { seed });
    const call = engine === 'rand48' ? 'lrand48()' : engine === 'musl-random' ? 'random()' : 'rand()';

    test('a few raw values give the seed, and the next values', () => {
      const values = draws(seeded(654_321), 11);
      expect(identify(values.slice(0, 6))).toMatchObject({
        engine,
        as: call,
        seed: 654_321,
        skipped: 0,
        next: values.slice(6),
      });
    });

    test.each([
      [100, 0],
      [6, 1],
      [21, -10],
    ])('remainders modulo %i plus %i give the seed and the expression', (n, c) => {
      const as = `${call} % ${n}${c === 0 ? '' : c > 0 ? ` + ${c}` : ` - ${-c}`}`;
      expect(identify(draws(seeded(54_321), 40).map((draw) => (draw % n) + c))).toMatchObject({
        engine,
        as,
        seed: 54_321,
      });
    });

    test('fractions of six digits give the seed', () => {
      const source = seeded(54_321);
      const values = take(12, () =>
        (engine === 'rand48' ? source.nextDouble() : source.next() / source.randMax).toFixed(6),
      );
      expect(identify(values)).toMatchObject({
        engine,
        seed: 54_321,
        as: engine === 'rand48' ? 'drand48()' : `${call} / (double)RAND_MAX`,
      });
    });

    test('a search finds seeds on both sides of 2^31, and at the ends', () => {
      for (const seed of [2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 2 ** 32 - 2, 2 ** 32 - 1]) {
        const values = draws(seeded(seed), 20).map((draw) => draw % 1000);
        const found = findSeed(values, {
          engine,
          as: 'rand() % 1000',
          seeds: [seed - 700, Math.min(seed + 700, 2 ** 32 - 1)],
        });
        expect(found).toBeLessThanOrEqual(seed);
        expect(draws(seeded(found), 50)).toEqual(draws(seeded(seed), 50));
      }
    });

    // Where every state, or every 65,536th, is that of some seed, only a small seed stands out from the others.
    const hasFewSeeds = ['glibc', 'musl', 'newlib', 'musl-random'].includes(engine);
    test.each([
      [42, 5],
      [1_700_000_000, 0],
      ...(hasFewSeeds ? [[3_000_000_000, 1e6]] : engine === 'rand48' ? [[42, 1e6]] : []),
    ])('400 values give seed %i from their state, %i draws on', (seed, skipped) =>
      expect(identify(draws(seeded(seed).jump(skipped), 400))).toMatchObject({ engine, seed, skipped }),
    );

    test('any answer for a late start gives the values', () => {
      const values = draws(seeded(1_700_000_000).jump(1e6), 400);
      const { seed, skipped } = identify(values);
      expect(draws(seeded(seed).jump(skipped), 400)).toEqual(values);
    });
  },
);

test.each(
  VECTORS.platforms['macos-random'].vectors.filter(({ seed }) =>
    [0, 2 ** 31 - 1, 2 ** 31 + 1].includes(seed),
  ),
)("seed $seed tells macOS's random() from glibc's", ({ seed, first5 }) => {
  expect(identify(first5, { seeds: [seed, seed] })).toMatchObject({ engine: 'macos-random', seed });
  expect(identify(draws(createEngine('macos-random', { seed }).jump(9), 400))).toMatchObject({
    engine: 'macos-random',
    seed,
    skipped: 9,
  });
});

test.each([0, 1, 2, 4])(
  "glibc's type %i is found from a small seed, from its state, and in a search of its own",
  (type) => {
    expect(identify(glibcModel(77, 4, type))).toMatchObject({ engine: 'glibc', type, seed: 77 });
    expect(identify(glibcModel(1_700_000_000, 700, type))).toMatchObject({
      engine: 'glibc',
      type,
      seed: 1_700_000_000,
      skipped: 0,
    });
    expect(
      findSeed(
        glibcModel(5_000_000, 12, type).map((draw) => draw % 99),
        { type, as: 'random() % 99', seeds: [4e6, 6e6] },
      ),
    ).toBe(5_000_000);
  },
);

test('a clock seed comes with its date', () => {
  const values = glibcModel(1_327_000_000, 12).map((draw) => draw % 255);
  expect(values.slice(0, 4)).toEqual([66, 213, 69, 112]);
  expect(identify(values, { seeds: [1_326_900_000, 1_327_100_000] })).toMatchObject({
    as: 'rand() % 255',
    seed: 1_327_000_000,
    date: '2012-01-19T19:06:40Z',
  });
});

test('small seeds go first, then recent clock seeds', () => {
  const seed = Math.floor(Date.now() / 1000) - 86_400 * 700;
  const tried = [];
  expect(findSeed(glibcModel(seed, 3), { onProgress: (done) => tried.push(done) })).toBe(seed);
  expect(tried.at(-1)).toBeLessThan(2e7);
});

test('an unseeded program, signed values and a known skip are named', () => {
  const [unseeded, signed] = [new Rand48(), new Rand48(42)];
  expect(identify([83, 86, 77, 15, 93])).toMatchObject({
    engine: 'glibc',
    as: 'rand() % 100',
    seed: 1,
    next: [35, 86, 92, 49, 21],
  });
  expect(identify(take(5, () => unseeded.nextDouble()))).toMatchObject({
    engine: 'rand48',
    seed: null,
    skipped: 0,
  });
  expect(identify(take(5, () => signed.nextSigned()))).toMatchObject({ as: 'mrand48()', seed: 42 });
  expect(
    identify(
      glibcModel(9, 12)
        .slice(2)
        .map((draw) => draw % 100),
      { skip: 2 },
    ),
  ).toMatchObject({ seed: 9, skipped: 2 });
});

test('numbers from no generator get no answer, however few or many', () => {
  const noise = (trial, count) =>
    range(count).map((i) => createHash('sha256').update(`${trial} ${i}`).digest().readUInt32LE() >>> 1);
  const forms = [
    (word) => word,
    (word) => word & 0x7fff,
    (word) => word % 100,
    (word) => 1 + (word % 6),
    (word) => (word / 2 ** 31).toFixed(3),
  ];
  for (const [trial, count] of [1, 2, 3, 4, 5, 6, 8, 12, 400].flatMap((one) => [one, one, one]).entries()) {
    for (const form of forms)
      expect(identify(noise(trial, count).map(form), { seeds: [0, 20_000] }), `${count}, ${form}`).toBeNull();
  }
  for (const count of [1, 400]) expect(identify(noise(0, count))).toBeNull();
  expect(identify([1804289383])).toMatchObject({ type: 3, seed: 1 });
});

test('it says why there is no answer', () => {
  const few = glibcModel(1_327_000_000, 20).map((draw) => draw % 255);
  const options = { as: 'rand() % 255', seeds: [1_326_000_000, 1_328_000_000] };
  const [, needed] = /with 3 values.* (\d+) values would do/.exec(
    identifyReport(few.slice(0, 3), options).message,
  );
  expect([
    identify(few.slice(0, needed - 1), options),
    identify(few.slice(0, needed), options)?.seed,
  ]).toEqual([null, 1_327_000_000]);
  expect(identifyReport(glibcModel(5, 30).with(25, 7)).message).toMatch(
    /first 25 values are rand\(\) of glibc, seed 5, but value 26/,
  );
  expect(identifyReport(draws(new GlibcRandom(5).jump(1e15), 400)).message).toMatch(
    /values of glibc, but no seed gives them within/,
  );
  expect(() => identify([])).toThrow(/empty/);
  expect(() => identify([1], { engine: 'minstd' })).toThrow(/engine must be one of/);
  expect(() => identify([1], { seeds: [5, 2] })).toThrow(/the last of seeds must be from 5/);
});
