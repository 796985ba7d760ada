import fc from 'fast-check';
import * as g from 'glibc-random';
import { createEngine } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { OTHER_LIBRARIES } from '../../support/engines.js';
import { bufferOf, draws, GLIBC_LAGS, glibcModel, lcgModel, range, TYPES } from '../../support/models.js';
import { VECTORS } from '../../support/vectors.js';

const { GlibcRandom, locate, locateReport, recoverState, verify } = g;

describe('recoverState', () => {
  test.each([
    [0, 1],
    [1, 80],
    [2, 150],
    [3, 250],
    [4, 600],
  ])('type %i is recovered from %i values', (type, count) => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(500), (seed, skip) => {
        const values = glibcModel(seed, skip + count + 100, type).slice(skip);
        expect(draws(recoverState(values.slice(0, count), { type }), count + 100)).toEqual(values);
      }),
      { numRuns: 40 },
    );
  });

  test('with few values it is right or asks for more, and is never wrong', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), fc.nat(160), (seed, type, count) => {
        const values = glibcModel(seed, 700, type);
        let engine;
        try {
          engine = recoverState(values.slice(0, count), { type });
        } catch (error) {
          return /more values are needed/.test(error.message);
        }
        return String(draws(engine, 700)) === String(values);
      }),
      { numRuns: 300 },
    );
  });

  test.each([1, 2, 3, 4])('a type %i ring of even words is recovered, though it never carries', (type) => {
    const engine = GlibcRandom.fromBytes(
      bufferOf(
        type,
        range(GLIBC_LAGS[type][0]).map((i) => 2 * i * 7919),
      ),
    );
    expect(g.distance(engine, recoverState(draws(engine.clone(), 600), { type }))).toBe(0n);
  });

  test('values that are no such sequence are refused, even by one low bit at the far end', () => {
    expect(() => recoverState(glibcModel(1, 300, 2))).toThrow(/no such sequence/);
    expect(() =>
      recoverState(glibcModel(1, 5000).map((value, i) => (i === 4999 ? value ^ 1 : value))),
    ).toThrow(/no such/);
    expect(() => recoverState([1, -1])).toThrow(/values\[1\]/);
  });
});

describe('locate', () => {
  test.each(TYPES)('finds type %i anywhere in the period', (type) => {
    const start = new GlibcRandom(42, { type });
    for (const position of [0n, 1n, start.period / 3n, start.period - 1n]) {
      expect(locate(draws(start.clone().jump(position), 600), { seed: 42, type })).toBe(position);
    }
  });

  test("gives null for another seed's values and for noise", () => {
    expect(locate(glibcModel(43, 300), { seed: 42 })).toBeNull();
    expect(
      locate(
        range(300).map((i) => i * i),
        { seed: 42 },
      ),
    ).toBeNull();
    expect(() => locate([])).toThrow(/empty/);
  });

  test('scans for too few values, says so, and stops at the limit', () => {
    const { next } = VECTORS.farJumps.cases.find((row) => row.type === 3 && row.stride === '1000000000');
    expect(locateReport(next)).toMatchObject({
      position: null,
      method: 'scan',
      message: expect.stringContaining('1000000000'),
    });
    expect(locateReport(next, { scanLimit: 1e9 + 1 })).toMatchObject({
      position: 1_000_000_000n,
      method: 'scan',
    });
    expect(locate(glibcModel(7, 65_540).slice(65_535), { seed: 7 })).toBe(65_535n);
  });

  test('takes one value as an answer only where chance is unlikely', () => {
    expect(locate([glibcModel(1, 1000)[999]])).toBe(999n);
    expect(locateReport([2147483611])).toMatchObject({ position: null, coincidence: 13_068_230n });
  });
});

describe.each(['glibc', 'rand48', ...OTHER_LIBRARIES])('locate on %s', (engine) => {
  const at = (position, count) => draws(createEngine(engine, { seed: 42 }).jump(position), count);

  test('finds raw values far on, from their state', () => {
    expect(locateReport(at(2e9, 400), { seed: 42, engine })).toMatchObject({
      position: 2_000_000_000n,
      method: 'state',
    });
  });

  test.each([
    ['rand() % 100', (draw) => draw % 100],
    ['(rand() >> 4) % 24 - 3', (draw) => ((draw >> 4) % 24) - 3],
    ['rand() % 1000 / 10', (draw) => Math.floor((draw % 1000) / 10)],
    ['(rand() & 0x5a5) % 50', (draw) => (draw & 0x5a5) % 50],
    ['RAND_MAX - rand()', (draw) => createEngine(engine).randMax - draw],
  ])('finds %s, also across the end of a block', (as, model) => {
    for (const position of [0, 8190, 20_000])
      expect(locate(at(position, 30).map(model), { seed: 42, engine, as })).toBe(BigInt(position));
  });
});

test('locate finds fractions of rand48, and the values of a wide engine', () => {
  const fractions = (position) =>
    Array.from(new g.Rand48(42).jump(position).fillDouble(new Float64Array(12)));
  expect(
    locate(
      fractions(1e14).map((u) => u.toFixed(6)),
      { seed: 42, as: 'drand48()' },
    ),
  ).toBe(10n ** 14n);
  expect(
    locate(
      fractions(9000).map((u) => Math.floor(u * 1e6) % 100),
      { seed: 42, as: '(int)(drand48() * 1e6) % 100' },
    ),
  ).toBe(9000n);
  const engine = createEngine('mcg33');
  expect(locate(draws(engine.clone().jump(9000), 3), { engine })).toBe(9000n);
});

describe('verify', () => {
  const good = glibcModel(42, 3000);
  const far = (position, count) => [
    ...good.slice(0, 10),
    ...draws(new GlibcRandom(42).jump(position), count),
  ];

  test('confirms the right values, and refuses none at all', () => {
    expect(verify(good, { seed: 42 })).toEqual({ ok: true, count: 3000 });
    expect(() => verify([], { seed: 42 })).toThrow(/empty/);
  });

  test.each([
    ['a skipped draw', good.toSpliced(100, 1), 100, { kind: 'skipped', draws: 1n }],
    ['skipped draws at the start', good.slice(310), 0, { kind: 'skipped', draws: 310n }],
    ['a skip before the last value', good.slice(0, 12).toSpliced(8, 3), 8, { kind: 'skipped', draws: 3n }],
    ['every other draw', good.filter((_, i) => i % 2 === 0), 1, { kind: 'skipped', draws: 1n }],
    ['a far skip', far(10n ** 15n + 10n, 300), 10, { kind: 'skipped', draws: 10n ** 15n }],
    ['a far skip and few values', far(5_000_010, 3), 10, { kind: 'skipped', draws: 5_000_000n }],
    ['repeated draws', good.toSpliced(50, 0, ...good.slice(47, 50)), 50, { kind: 'repeated', draws: 3n }],
    ['seeding again', [...good.slice(0, 20), ...good], 20, { kind: 'repeated', draws: 20n }],
    ['swapped neighbours', good.toSpliced(6, 2, good[7], good[6]), 6, { kind: 'swapped', values: 2 }],
    ['every pair swapped', good.map((_, i) => good[i ^ 1]), 0, { kind: 'swapped', values: 2 }],
    ['three arguments', good.toSpliced(6, 3, good[8], good[7], good[6]), 6, { kind: 'swapped', values: 3 }],
    ['an altered value', good.with(9, 5), 9, { kind: 'altered' }],
    ['an inserted value', good.toSpliced(9, 0, 5), 9, { kind: 'inserted' }],
    ...[0, 1, 2, 4].map((type) => [`type ${type}`, glibcModel(42, 5, type), 0, { kind: 'type', type }]),
    ['BSD seeding', glibcModel(42, 5, 3, 'bsd'), 0, { kind: 'seeding', type: 3 }],
    ['another seed', glibcModel(3000000000, 300), 0, { kind: 'seed', seed: 3000000000 }],
    [
      'lrand48',
      lcgModel(0x5deece66d, 11, 2 ** 48, 0x2a330e, 3).map((x) => Math.floor(x / 2 ** 17)),
      0,
      { kind: 'generator' },
    ],
    [
      'scaled values',
      good.map((value) => value % 100),
      0,
      { kind: 'expression', source: { as: 'rand() % 100' } },
    ],
  ])('recognises %s', (_name, values, index, cause) => {
    expect(verify(values, { seed: 42 })).toMatchObject({
      ok: false,
      index,
      expected: good[index],
      actual: values[index],
      cause,
    });
  });

  test.each([
    [
      [83, 86, 77, 15, 93],
      42,
      /rand\(\) % 100, unseeded or with seed 1; give --as 'rand\(\) % 100' --seed 1$/,
    ],
    [[83, 86, 77, 15, 93], undefined, /give --as 'rand\(\) % 100'$/],
    [[41, 18467, 6334], undefined, /on Windows.*give --engine windows$/],
    [[16807, 282475249], 1, /on macOS.*give --engine macos$/],
    [glibcModel(2, 10), 1, /with seed 2; give --seed 2$/],
    [
      glibcModel(987_654, 30).map((value) => 1 + (value % 6)),
      1,
      /give --as 'rand\(\) % 6 \+ 1' --seed 987654$/,
    ],
    [glibcModel(7, 405).slice(5), 1, /with seed 7, after 5 draws; give --seed 7$/],
  ])('explains other source %# and gives the flags', (values, seed, message) => {
    expect(verify(values, { seed }).cause.message).toMatch(message);
    expect(locateReport(values, { seed, scanLimit: 10 }).message).toMatch(message);
  });

  test('finds slips behind an expression too', () => {
    const dice = good.map((value) => 1 + (value % 6));
    const cause = (values) => verify(values, { seed: 42, as: '1 + rand() % 6' }).cause;
    expect(
      [dice, dice.toSpliced(50, 2), dice.with(50, 9), dice.toSpliced(50, 0, 9)].map(cause),
    ).toMatchObject([undefined, { kind: 'skipped', draws: 2n }, { kind: 'altered' }, { kind: 'inserted' }]);
  });

  test('a fraction matches if the exact value rounds to the digits shown', () => {
    const isOk = (value) => verify([value], { seed: 42, as: 'drand48()' }).ok;
    expect(['0.74452500006100664', 0.744525, '0.745', '7.4e-01', '0x1.7d32617ca2p-1'].map(isOk)).toEqual([
      true,
      true,
      true,
      true,
      true,
    ]);
    expect(['0.744', '0.7450', 0.744526, '0.74452500006100764'].map(isOk)).toEqual([
      false,
      false,
      false,
      false,
    ]);
  });

  test('takes a skip, a named generator or any Engine, and refuses what cannot be', () => {
    expect(verify(good.slice(7), { seed: 42, skip: 7 }).ok).toBe(true);
    expect(verify([41, 67, 34], { engine: 'windows', as: 'rand() % 100' }).ok).toBe(true);
    expect(verify([270369], { engine: createEngine('xorshift32', { seed: 1 }) }).ok).toBe(true);
    expect(() => verify([71876166, -1], { seed: 42 })).toThrow(/values\[1\] must be from 0/);
    expect(() => verify([1], { engine: 'minstd' })).toThrow(/unless it is an Engine from createEngine/);
    expect(() => verify([1], { engine: 'windows', as: 'drand48()' })).toThrow(/engine rand48/);
  });

  test('recognises a seed read as unsigned', () => {
    const values = glibcModel(2 ** 31, 4, 3, 'unsigned');
    expect(values[0]).toBe(722473798);
    expect(verify(values, { seed: 2 ** 31 })).toMatchObject({
      expected: 1336741213,
      cause: { kind: 'unsigned-seed' },
    });
  });

  test('does not explain noise as a far skip of type 0', () => {
    expect(verify([5, 6, 7], { seed: 42, type: 0 }).cause.kind).toBe('unknown');
  });
});
