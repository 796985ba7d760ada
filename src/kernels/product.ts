/**
 * The product of two polynomials of equal length over Z/2^32, lowest coefficient first: the plain twin and
 * the SIMD driver. The result is scratch space whose first 2 length - 1 words hold until the next call.
 */
import { PRODUCT } from './binaries.js';
import { layOut, lazyModule, MAX_DEGREE } from './wasm.js';

/** The plain twin of {@link multiplySimd}. */
export function multiplyPlain(left: Int32Array, right: Int32Array): Int32Array {
  const { length } = left;
  const product = new Int32Array(2 * length - 1);
  for (let i = 0; i < length; i++) {
    const factor = left[i];
    if (factor === 0) continue;
    for (let j = 0; j < length; j++) product[i + j] += Math.imul(factor, right[j]);
  }
  return product;
}

interface Kernels {
  multiply(left: number, right: number, out: number, length: number): void;
}

const PADDING = 16;

/** The spare words just before `right` are never written, so they are 0. */
const AREAS = /* @__PURE__ */ layOut({
  product: 2 * MAX_DEGREE,
  left: MAX_DEGREE,
  right: MAX_DEGREE + PADDING,
});

const load = /* @__PURE__ */ lazyModule<Kernels>(PRODUCT, AREAS);

/** The length of the last `right`, after which the words are still 0. */
let paddedAt = 0;

/** As {@link multiplyPolynomials}, but null without WebAssembly. */
export function multiplySimd(left: Int32Array, right: Int32Array): Int32Array | null {
  const module = load();
  if (module === null) return null;
  const { kernels, words } = module;
  const { length } = left;
  words.set(left, AREAS.left);
  words.set(right, AREAS.right);
  if (length !== paddedAt) words.fill(0, AREAS.right + length, AREAS.right + length + PADDING);
  paddedAt = length;
  kernels.multiply(4 * AREAS.left, 4 * AREAS.right, 0, length);
  return words;
}

/** The product, by the fastest way there is. */
export function multiplyPolynomials(left: Int32Array, right: Int32Array): Int32Array {
  return multiplySimd(left, right) ?? multiplyPlain(left, right);
}
