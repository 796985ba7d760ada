// Each WebAssembly kernel and its plain twin, on the same input, against a model.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillLaggedPlain, fillLaggedSimd, skipLagged } from '../../src/kernels/lagged.js';
import { fillLcg31Plain, fillLcg31Simd } from '../../src/kernels/lcg31.js';
import { fillLcg48Plain, fillLcg48Wasm, jumpLcg48, Lcg48 } from '../../src/kernels/lcg48.js';
import { modularStep } from '../../src/kernels/modular.js';
import { multiplyPlain, multiplySimd } from '../../src/kernels/product.js';
import { MAX_DEGREE } from '../../src/kernels/wasm.js';
import { jumpAffine } from '../../src/unrank/affine.js';
import { GLIBC_LAGS, laggedModel, lcgModel, range } from '../support/models.js';

const words = (length) =>
  Int32Array.from(lcgModel(69069, 1, 2 ** 32, length, length), (word) => word ^ (word >>> 15));

// An output array of any kind and length, at any place in a page.
const target = fc
  .tuple(
    fc.constantFrom(Int32Array, Uint32Array, Float64Array),
    fc.oneof(fc.nat(40), fc.nat(9000)),
    fc.nat(1100),
  )
  .map(
    ([Kind, length, offset]) =>
      () =>
        new Kind(length + offset).subarray(offset),
  );

const WIDE_LAGS = [
  [5, 4],
  [17, 5],
  [1279, 418],
  [30, 20, 7],
  [9689, 6988, 1586, 471],
  [MAX_DEGREE, 9],
];
const RULES = [
  ...GLIBC_LAGS.slice(1).flatMap((lags) => [
    [lags, 'add', 1],
    [lags, 'add', 0],
  ]),
  ...WIDE_LAGS.flatMap((lags) => ['add', 'sub', 'mul', 'xor'].map((op) => [lags, op, 0])),
];

test.each(RULES)('lags %j, %s, shift %i', (lags, op, shift) => {
  const start = words(lags[0]).map((word) => (op === 'mul' ? word | 1 : word));
  const model = [...start, ...laggedModel({ lags, op }, start, 9000)];
  fc.assert(
    fc.property(target, (make) => {
      for (const fill of [fillLaggedSimd, fillLaggedPlain]) {
        const [window, out] = [start.slice(), make()];
        const scale = out instanceof Float64Array ? 2 ** -32 : 1;
        expect(fill({ lags, op }, window, out, { shift, scale })).not.toBe(false);
        expect(out.join()).toBe(out.map((_, i) => (model[lags[0] + i] >>> shift) * scale).join());
        expect(window.every((word, i) => word === (model[out.length + i] | 0))).toBe(true);
      }
    }),
    { numRuns: 10 },
  );
});

test('skipping gives the same words before and after it turns to SIMD', () => {
  // The first round passes the 100,000 words after which it turns.
  for (const _round of [1, 2]) {
    for (const lags of GLIBC_LAGS.slice(1)) {
      const window = words(lags[0]);
      const model = [...window, ...laggedModel({ lags, op: 'add' }, window, 33_000)];
      let done = 0;
      for (const count of [1, 5, 310, 8192, 8191, 8190, 8000]) {
        skipLagged({ lags, op: 'add' }, window, count);
        done += count;
        expect(window).toEqual(Int32Array.from(model.slice(done, done + lags[0])));
      }
    }
  }
});

test('the 31-bit congruential fill', () => {
  fc.assert(
    fc.property(fc.nat(), target, (seed, make) => {
      const model = lcgModel(1103515245, 12345, 2 ** 31, seed, make().length);
      for (const fill of [fillLcg31Simd, fillLcg31Plain]) {
        const out = make();
        expect([fill(seed, out, 1), out.join()]).toEqual([model.at(-1) ?? seed, model.join()]);
      }
    }),
  );
});

test('the 48-bit congruential fill', () => {
  const bits48 = fc.integer({ min: 0, max: 2 ** 48 - 1 });
  fc.assert(
    fc.property(bits48, bits48, fc.nat(0xffff), fc.boolean(), target, (seed, a, c, wantsFractions, make) => {
      const model = lcgModel(a, c, 2 ** 48, seed, make().length);
      for (const fill of [fillLcg48Wasm, fillLcg48Plain]) {
        const [lcg, out] = [new Lcg48(seed, a, c), make()];
        const asFractions = wantsFractions && out instanceof Float64Array;
        fill(lcg, out, asFractions);
        expect(out.join()).toBe(
          model.map((x) => (asFractions ? x / 2 ** 48 : Math.floor(x / 2 ** 17))).join(),
        );
        expect(lcg.state).toBe(model.at(-1) ?? seed);
      }
    }),
  );
});

test('the 48-bit jump equals the model, and its twin on bigints far beyond', () => {
  const bits48 = fc.oneof(fc.integer({ min: 0, max: 2 ** 48 - 1 }), fc.constantFrom(2 ** 24, 2 ** 48 - 1));
  fc.assert(
    fc.property(bits48, bits48, fc.nat(0xffff), fc.nat(300), bits48, (seed, a, c, near, far) => {
      const lcg = new Lcg48(seed, a, c);
      const reached = lcgModel(a, c, 2 ** 48, seed, near).at(-1) ?? seed;
      jumpLcg48(lcg, near);
      expect(lcg.state).toBe(reached);
      jumpLcg48(lcg, far);
      const map = { multiplier: BigInt(a), increment: BigInt(c), modulus: 2n ** 48n };
      expect(lcg.state).toBe(jumpAffine(map, reached, BigInt(far)));
    }),
    { numRuns: 1000 },
  );
});

test.each([MAX_DEGREE, 1279, 63, 33, 32, 31, 17, 16, 15, 7, 2])(
  'the product of polynomials of length %i',
  (length) => {
    const [left, right] = [words(length), words(length + 1).subarray(1)];
    const places =
      length < 100 ? range(2 * length - 1) : [0, 1, length - 1, length, 2 * length - 3, 2 * length - 2];
    const expected = places.map((k) =>
      Number(
        BigInt.asIntN(
          32,
          left.reduce((sum, word, i) => sum + BigInt(word) * BigInt(right[k - i] ?? 0), 0n),
        ),
      ),
    );
    for (const multiply of length === MAX_DEGREE ? [multiplySimd] : [multiplySimd, multiplyPlain]) {
      const product = multiply(left, right);
      expect(places.map((k) => product[k])).toEqual(expected);
    }
  },
);

test('the modular step is exact for every size of modulus, at the edges too', () => {
  const nearPower = fc.tuple(fc.integer({ min: 2, max: 53 }), fc.oneof(fc.nat(20), fc.nat(70_000)));
  const modulus = fc.oneof(
    nearPower.map(([q, c]) => Math.min(2 ** 53 - 1, Math.max(2, 2 ** q - c))),
    fc.integer({ min: 2, max: 2 ** 53 - 1 }),
  );
  const inputs = modulus.chain((m) => {
    const below = fc.oneof(
      fc.integer({ min: 0, max: m - 1 }),
      fc.nat(3).map((gap) => Math.max(0, m - 1 - gap)),
    );
    return fc.tuple(below, below, fc.constant(m), below);
  });
  fc.assert(
    fc.property(inputs, ([a, c, m, seed]) => {
      const step = modularStep(a, c, m);
      const states = [seed, ...lcgModel(a, c, m, seed, 30)];
      return states.slice(1).every((state, i) => Object.is(step.apply(states[i]), state));
    }),
    { numRuns: 20_000 },
  );
});
