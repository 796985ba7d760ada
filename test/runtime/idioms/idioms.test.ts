import * as g from 'glibc-random';
import { createEngine } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../support/engines.js';
import { draws, glibcModel, lcgModel, range, take } from '../../support/models.js';
import { libc, testWithLibc } from '../../support/tools.js';

const { GlibcRandom } = g;

describe('on glibc', () => {
  for (const name of ['unitClosed', 'unitHalfOpen', 'unitFloat', 'randModulo', 'randBucket', 'randScaled']) {
    testWithLibc(`${name} equals the compiled expression`, () => {
      const engine = name === 'randScaled' ? new g.Rand48(42) : new GlibcRandom(42);
      libc.srand(42);
      libc.srand48(42);
      for (const n of [2, 6, 1000, 2 ** 30, 2 ** 31 - 1]) {
        expect(take(3000, () => g[name](engine, n))).toEqual(take(3000, () => libc[name](n)));
      }
    });
  }

  for (const name of ['randomShuffle', 'forwardShuffle']) {
    testWithLibc(`${name} equals the compiled one, and takes as many draws`, () => {
      const engine = new GlibcRandom(42);
      libc.srand(42);
      for (const length of [0, 1, 2, 52, 1000]) {
        const theirs = Int32Array.from(range(length));
        libc[name](theirs);
        expect([g[name](engine, range(length)), engine.next()]).toEqual([[...theirs], libc.rand()]);
      }
    });
  }

  test('the unseeded shuffles are the known ones', () => {
    expect(g.randomShuffle(new GlibcRandom(), range(10)).join(' ')).toBe('4 3 7 8 0 5 2 1 6 9');
    expect(g.forwardShuffle(new GlibcRandom(), range(10)).join(' ')).toBe('3 8 0 1 9 5 2 7 4 6');
  });

  test('asMathRandom draws doubles, and a bad n takes no draw', () => {
    const engine = new GlibcRandom(42);
    expect(() => g.randModulo(engine, 0)).toThrow(/n must be from 1/);
    expect(take(2, g.asMathRandom(engine))).toEqual([71876166 / 2 ** 31, 708592740 / 2 ** 31]);
  });
});

describe.each([...ENGINES, ['a 16-bit lcg', () => createEngine('lcg-25173-13849-65536')]])(
  'on %s',
  (_name, make) => {
    test.each([
      ['unitClosed', 1],
      ['unitHalfOpen', 1],
      ['unitFloat', 1],
      ['randBucket', 100],
      ['randScaled', 100],
    ])('%s follows the fraction of the same draw', (idiom, n) => {
      const [engine, twin] = [make(), make()];
      const errors = take(2000, () => Math.abs(g[idiom](engine, n) / n - twin.nextDouble()));
      expect(Math.max(...errors)).toBeLessThan(n === 1 ? 1e-4 : 1.1 / n);
      expect(engine.next()).toBe(twin.next());
    });

    test('randModulo and the shuffles take the value, or the top 31 bits of a wide one', () => {
      const [engine, twin] = [make(), make()];
      const isWide = draws(make(), 100).some((value) => value >= 2 ** 31);
      const rand = () => (isWide ? Math.floor(twin.nextDouble() * 2 ** 31) : twin.next());
      expect(take(50, () => g.randModulo(engine, 1000))).toEqual(take(50, () => rand() % 1000));
      expect(g.randomShuffle(engine, range(30))).toEqual(g.randomShuffle(rand, range(30)));
      expect(g.forwardShuffle(engine, range(30))).toEqual(g.forwardShuffle(rand, range(30)));
    });
  },
);

test.each(['add-1279-418', 'mul-1279-418', 'xorshift128', 'mcg33'])(
  '%s gives pi, and a fair coin',
  (name) => {
    const engine = createEngine(name);
    const share = (event) => take(40_000, event).filter(Boolean).length / 40_000;
    expect(4 * share(() => g.unitHalfOpen(engine) ** 2 + g.unitHalfOpen(engine) ** 2 < 1)).toBeCloseTo(
      Math.PI,
      1,
    );
    expect(share(() => g.randModulo(engine, 2))).toBeCloseTo(0.5, 1);
  },
);

test.each([
  ['minstd', 16807, 2 ** 31 - 1],
  ['randu', 65539, 2 ** 31],
])('%s is divided by 2^31 - 1', (name, multiplier, modulus) => {
  const engine = createEngine(name);
  expect(take(5, () => g.unitClosed(engine))).toEqual(
    lcgModel(multiplier, 0, modulus, 1, 5).map((x) => x / 2147483647),
  );
});

test('a bare function, an object and the global engine all serve', () => {
  g.srand(42);
  expect([g.rand, { next: g.rand }, g.globalRandom].map(g.unitClosed)).toEqual(
    glibcModel(42, 3).map((x) => x / 2147483647),
  );
  g.srand48(42);
  expect(
    [g.drand48, { nextDouble: g.drand48 }, g.globalRand48].map((source) => g.randScaled(source, 100)),
  ).toEqual([74, 34, 11]);
  expect(g.unitClosed({ next: () => 32767, randMax: 32767 })).toBe(1);
});

test.each([
  [() => g.unitClosed({ next: g.drand48 }), /stands for rand\(\).*use randScaled/],
  [() => g.randModulo(g.drand48, 6), /stands for rand\(\)/],
  [() => g.unitHalfOpen(() => -5), /drew -5; pass rand or lrand48/],
  [() => g.randomShuffle(Math.random, [1, 2]), /stands for rand\(\)/],
  [() => g.randScaled({ next: g.rand }, 10), /stands for drand48\(\).*globalRandom/],
  [() => g.asMathRandom(g.rand)(), /stands for drand48/],
  [() => g.randBucket(undefined, 3), /engine must be an Engine, or a function/],
  [() => g.asMathRandom({}), /engine must be an Engine, or a function/],
])('%s throws, and names the fix', (action, message) => expect(action).toThrow(message));

describe.each([
  ['randomShuffle', 1, (i, draw) => draw % (i + 1)],
  ['forwardShuffle', 0, (i, draw, length) => i + (draw % (length - i))],
])('a long %s', (name, first, partner) => {
  test.each([512, 513, 4097, 4700, 10_000])(
    'of %i items equals the plain loop, and takes as many draws',
    (length) => {
      const [expected, values, engine] = [range(length), glibcModel(3, length + 1), new GlibcRandom(3)];
      for (let i = first; i < length; i++) {
        const j = partner(i, values[i - first], length);
        [expected[i], expected[j]] = [expected[j], expected[i]];
      }
      expect(g[name](engine, range(length))).toEqual(expected);
      expect(engine.next()).toBe(values[length - first]);
    },
  );

  test("calls a subclass's own next for every draw", () => {
    let count = 0;
    class Counting extends GlibcRandom {
      next() {
        count++;
        return super.next();
      }
    }
    g[name](new Counting(), range(5000));
    expect(count).toBe(5000 - first);
  });
});
