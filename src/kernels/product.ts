/**
 * The product of two polynomials of equal length over Z/2^32, lowest coefficient first: the plain twin and
 * the SIMD driver. The result is scratch space whose first 2 length - 1 words hold until the next call.
 */
import { PRODUCT } from './binaries.js';
import { lazyModule } from './wasm.js';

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

const load = /* @__PURE__ */ lazyModule<Kernels>(PRODUCT);

/** Word indices, past the longest product. The words just before RIGHT_AT are never written, so they are 0. */
const LEFT_AT = 100_608;
const RIGHT_AT = 151_808;
const PADDING = 16;

/** As {@link multiplyPolynomials}, but null without WebAssembly. */
export function multiplySimd(left: Int32Array, right: Int32Array): Int32Array | null {
  const module = load();
  if (module === null) return null;
  const { kernels, words } = module;
  const { length } = left;
  words.set(left, LEFT_AT);
  words.set(right, RIGHT_AT);
  for (let i = 0; i < PADDING; i++) words[RIGHT_AT + length + i] = 0;
  kernels.multiply(4 * LEFT_AT, 4 * RIGHT_AT, 0, length);
  return words;
}

/** The product, by the fastest way there is. */
export function multiplyPolynomials(left: Int32Array, right: Int32Array): Int32Array {
  return multiplySimd(left, right) ?? multiplyPlain(left, right);
}
