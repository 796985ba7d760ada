// The laws that every Engine obeys. The reference is always the engine's own plain stepping, which other
// files tie to libc or to a model.
import { deepEqual, deepStrictEqual, notDeepEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { leapfrog } from 'glibc-random';
import { engineFromJSON, uniformInt, uniformPermutation } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../support/engines.js';
import { draws, range, take } from '../support/models.js';

const far = fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n });
const few = { numRuns: 6 };

describe.each(ENGINES)('%s', (_name, make) => {
  const serial = draws(make(), 20_000);
  const fits32 = serial.every((value) => value < 2 ** 32);

  test('a jump equals steps', () => {
    for (const stride of [0, 1, 2, 16, 31, 255, 256, 257, 4097, 9000, 19_000]) {
      expect(draws(make().jump(stride), 70)).toEqual(serial.slice(stride, stride + 70));
      const started = make();
      draws(started, 7);
      expect(draws(started.jump(BigInt(stride)), 5)).toEqual(serial.slice(stride + 7, stride + 12));
    }
  });

  test('jumps add up', () => {
    fc.assert(
      fc.property(far, far, (a, b) => {
        expect(make().jump(a).jump(b).toJSON()).toEqual(
          make()
            .jump(a + b)
            .toJSON(),
        );
      }),
      few,
    );
  });

  test('a far jump out and a nearly equal one back equal steps', () => {
    for (const stride of [2n ** 62n + 12345n, 3n ** 100n]) {
      expect(
        draws(
          make()
            .jump(stride)
            .jump(1234n - stride),
          40,
        ),
      ).toEqual(serial.slice(1234, 1274));
    }
  });

  test('a rollback undoes draws', () => {
    for (const count of [1, 2, 17, 100, 5000]) {
      const engine = make();
      draws(engine, count + 3);
      expect(draws(engine.jump(-count), 40)).toEqual(serial.slice(3, 43));
    }
  });

  test('fill equals next, for every array, length and offset', () => {
    for (const Kind of fits32 ? [Int32Array, Uint32Array, Float64Array] : [Float64Array]) {
      const engine = make();
      let done = 0;
      for (const length of [0, 1, 127, 128, 131, 4096, 4097, 9001, 5]) {
        const padded = new Kind(length + 4).fill(77);
        const out = padded.subarray(1 + (length % 3), 1 + (length % 3) + length);
        expect(engine.fill(out)).toBe(out);
        expect(
          Buffer.from(out.slice().buffer).equals(
            Buffer.from(Kind.from(serial.slice(done, done + length)).buffer),
          ),
        ).toBe(true);
        expect([padded[0], padded.at(-1)]).toEqual([77, 77]);
        done += length;
        expect(engine.next()).toBe(serial[done++]);
      }
      expect(engine.toJSON()).toEqual(make().jump(done).toJSON());
    }
  });

  test('fillDouble equals nextDouble, which takes one draw and stays in [0, 1)', () => {
    const [stepped, filled] = [make(), make()];
    const doubles = take(5003, () => stepped.nextDouble());
    expect([...filled.fillDouble(new Float64Array(3)), ...filled.fillDouble(new Float64Array(5000))]).toEqual(
      doubles,
    );
    expect(doubles.every((value) => value >= 0 && value < 1)).toBe(true);
    expect([stepped.next(), filled.next()]).toEqual([serial[5003], serial[5003]]);
  });

  test('values lie in the stated range', () => {
    const { min, step, count } = make().range;
    const indices = serial.map((value) => (value - min) / step);
    expect(indices.every((index) => Number.isInteger(index) && index >= 0 && index < count)).toBe(true);
  });

  test('a saved state and a clone resume, and move on their own', () => {
    const engine = make();
    draws(engine, 45);
    const saved = JSON.parse(JSON.stringify(engine));
    expect(saved.version).toBe(1);
    for (const copy of [
      engine.clone(),
      engineFromJSON(saved),
      engine.constructor.fromJSON(saved, engineFromJSON),
      engine,
    ]) {
      expect(draws(copy, 100)).toEqual(serial.slice(45, 145));
    }
  });

  test('two are deep-equal exactly when their states are, and the state shows', () => {
    const [stepped, jumped, behind] = [make(), make().jump(300), make().jump(299)];
    draws(stepped, 300);
    for (const same of [deepEqual, deepStrictEqual]) same(stepped, jumped);
    for (const different of [notDeepEqual, notDeepStrictEqual]) different(stepped, behind);
    expect(stepped).toEqual(jumped);
    expect(stepped).not.toEqual(behind);
    expect(inspect(stepped)).toMatch(/^[A-Z]\w+ \{\s+\w+: /);
    expect(inspect(stepped)).toBe(inspect(jumped));
    expect(inspect(stepped)).not.toBe(inspect(behind));
  });

  test('leapfrogs interleave into the serial stream, and leave the engine alone', () => {
    const engine = make();
    for (const [me, p] of [
      [0, 1],
      [1, 2],
      [6, 7],
      [3, 64],
      [69, 70],
      [100, 1300],
    ]) {
      const expected = serial.filter((_, i) => i % p === me).slice(0, 600);
      expect(draws(leapfrog(engine, me, p), expected.length)).toEqual(expected);
    }
    expect(engine.next()).toBe(serial[0]);
  });

  test('a leapfrog by a huge p equals jumps', () => {
    for (const p of [10n ** 9n, 2n ** 64n]) {
      const frog = leapfrog(make(), 12, p);
      const doubles = frog.clone().fillDouble(new Float64Array(300));
      const values = draws(frog, 300);
      for (const i of [0, 1, 256, 299]) {
        const there = make().jump(12n + BigInt(i) * p);
        expect([values[i], doubles[i]]).toEqual([there.clone().next(), there.nextDouble()]);
      }
    }
  });

  test('bounded integers and permutations work on it', () => {
    const engine = make();
    expect(new Set(take(200, () => uniformInt(engine, 3)))).toEqual(new Set([0, 1, 2]));
    expect([...uniformPermutation(engine, 50).sort()]).toEqual(range(50));
  });

  test('a refused call changes nothing', () => {
    const engine = make();
    for (const stride of [1.5, Number.NaN, '3', 2 ** 53, undefined])
      expect(() => engine.jump(stride)).toThrow(/stride/);
    for (const out of [[1], new Int16Array(4), null]) expect(() => engine.fill(out)).toThrow(TypeError);
    expect(() => engine.fillDouble(new Int32Array(4))).toThrow(/Float64Array/);
    if (!fits32) expect(() => engine.fill(new Uint32Array(4))).toThrow(/above 32 bits/);
    expect(engine.next()).toBe(serial[0]);
  });

  test('a state with a field missing, or from a later version, is refused', () => {
    const saved = make().toJSON();
    expect(() => engineFromJSON({ ...saved, version: 2 })).toThrow(/newer glibc-random/);
    for (const field of Object.keys(saved)) {
      expect(() => engineFromJSON({ ...saved, [field]: undefined }), field).toThrow(/must be/);
    }
  });
});
