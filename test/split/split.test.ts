import fc from 'fast-check';
import * as g from 'glibc-random';
import { createEngine } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { draws, glibcModel, range, take } from '../support/models.js';

const { GlibcRandom } = g;

describe('blocks', () => {
  test('parts are contiguous, cover everything, and the first ones are the longer', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), fc.oneof(fc.nat(100), fc.maxSafeNat()), (p, n) => {
        let next = 0;
        for (const me of range(p)) {
          const count = Number((BigInt(n) + BigInt(p - 1 - me)) / BigInt(p));
          expect(g.partition(me, p, n)).toEqual({ first: next, count });
          next += count;
        }
        expect(next).toBe(n);
      }),
    );
  });

  test('tables join into the serial stream, and leave the global state alone', () => {
    const serial = glibcModel(42, 1005);
    g.srandom(42);
    take(5, g.random);
    expect(range(7).flatMap((me) => [...g.createProcessRandomTable(me, 7, 1000)])).toEqual(serial.slice(5));
    expect(g.random()).toBe(serial[5]);
  });

  test('tables of an engine join into its stream, and leave it and the global one where they are', () => {
    g.srandom(1);
    const engine = new g.GlibcRandom(42, { type: g.TYPE_3 });
    const tables = range(7).map((me) => g.createProcessRandomTable(me, 7, 1000, engine));
    expect([tables[0].constructor, tables.flatMap((table) => [...table])]).toEqual([
      Int32Array,
      glibcModel(42, 1000),
    ]);
    expect([engine.next(), g.random()]).toEqual([71876166, 1804289383]);
    expect([g.TYPE_0, g.TYPE_1, g.TYPE_2, g.TYPE_3, g.TYPE_4]).toEqual(range(5));
    // The C++ standard gives the 10,000th value, which is above 2^31.
    expect(g.createProcessRandomTable(9999, 10_000, 10_000, createEngine('mt19937'))).toEqual(
      Uint32Array.of(4123659995),
    );
    expect(() => g.createProcessRandomTable(0, 1, 1, 42)).toThrow(/engine must be/);
  });

  test('seedParallel and seedParallelTotal place each rank', () => {
    const serial = glibcModel(42, 3003);
    g.seedParallel(42, 3, 1000);
    expect(take(3, g.random)).toEqual(serial.slice(3000));
    const joined = range(7).flatMap((me) =>
      take(3 * g.seedParallelTotal(42, me, 7, 1001, 3).count, g.random),
    );
    expect(joined).toEqual(serial);
    g.seedParallel(42, 2 ** 30, 2 ** 30 + 1);
    expect(g.rankRand()).toBe(2n ** 60n + 2n ** 30n);
  });
});

describe('leapfrog', () => {
  test('works where the multiplier has no inverse, and on an engine of your own', () => {
    const even = g.Rand48.fromShorts(Uint16Array.of(1, 2, 3, 6, 5, 4, 7));
    expect(draws(g.leapfrog(even, 0, 3), 9)).toEqual(draws(even.clone(), 27).filter((_, i) => i % 3 === 0));
    const counter = (at) => ({
      next: () => at++,
      clone: () => counter(at),
      jump(by) {
        at += Number(by);
        return this;
      },
    });
    expect(draws(g.leapfrog(counter(0), 2, 10), 3)).toEqual([2, 12, 22]);
  });

  test('refuses a rank outside the group', () => {
    expect(() => g.leapfrog(new GlibcRandom(), 3, 3)).toThrow(/me must be from 0 to 2/);
    expect(() => g.leapfrog(new GlibcRandom(), 0, 0)).toThrow(/p must be at least 1/);
  });
});
