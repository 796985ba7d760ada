/** The congruential step modulo 2^48, singly and in blocks: the plain twin and the WebAssembly driver. */
import type { OutputArray } from '../core/engine.js';
import { loadCongruential } from './congruential-module.js';
import { alignedWith, BLOCK, BLOCK_AREAS, blockCopier, MIN_SIMD_LENGTH } from './wasm.js';

/** State and multiplier are each kept as their top 32 bits and low 16, so that a step needs only `imul`. */
export class Lcg48 {
  high = 0;
  low = 0;
  multiplierHigh = 0;
  multiplierLow = 0;
  /** Below 2^16. */
  increment = 0;

  constructor(state: number, multiplier: number, increment: number) {
    this.set(state, multiplier, increment);
  }

  set(state: number, multiplier: number, increment: number): void {
    this.state = state;
    this.multiplierHigh = (multiplier / 0x10000) | 0;
    this.multiplierLow = multiplier & 0xffff;
    this.increment = increment;
  }

  get state(): number {
    return (this.high >>> 0) * 0x10000 + this.low;
  }

  set state(state: number) {
    this.high = (state / 0x10000) | 0;
    this.low = state & 0xffff;
  }

  get multiplier(): number {
    return (this.multiplierHigh >>> 0) * 0x10000 + this.multiplierLow;
  }

  /** Steps, and returns the top 32 bits, signed. */
  nextHigh(): number {
    const { high, low, multiplierHigh, multiplierLow } = this;
    // At most (2^16 - 1)^2 + 2^16 - 1, so it fits 32 bits.
    const lowProduct = (Math.imul(multiplierLow, low) + this.increment) | 0;
    const highProduct = Math.imul((multiplierHigh << 16) | multiplierLow, high);
    this.low = lowProduct & 0xffff;
    this.high = (highProduct + Math.imul(multiplierHigh, low) + (lowProduct >>> 16)) | 0;
    return this.high;
  }

  /** Steps, and returns the state over 2^48. */
  nextFraction(): number {
    this.nextHigh();
    return this.state * 2 ** -48;
  }
}

/** The plain twin of {@link fillLcg48Wasm}. */
export function fillLcg48Plain(lcg: Lcg48, out: OutputArray, asFractions: boolean): void {
  for (let i = 0; i < out.length; i++) out[i] = asFractions ? lcg.nextFraction() : lcg.nextHigh() >>> 1;
}

/** As {@link fillLcg48}, but returns false, with nothing done, without WebAssembly. */
export function fillLcg48Wasm(lcg: Lcg48, out: OutputArray, asFractions: boolean): boolean {
  const module = loadCongruential();
  if (module === null) return false;
  const at = alignedWith(BLOCK_AREAS.outputs, out);
  const copyOut = blockCopier(module, at, out, 1);
  for (let done = 0; done < out.length; done += BLOCK) {
    const count = Math.min(BLOCK, out.length - done);
    lcg.state = module.kernels.fill48(4 * at, count, lcg.state, lcg.multiplier, lcg.increment, asFractions);
    if (asFractions) out.set(module.doubles.subarray(at / 2, at / 2 + count), done);
    else copyOut(count, done);
  }
  return true;
}

/** Fills `out` with the top 31 bits of the next states, or with the states over 2^48. */
export function fillLcg48(lcg: Lcg48, out: OutputArray, asFractions: boolean): void {
  if (out.length < MIN_SIMD_LENGTH || !fillLcg48Wasm(lcg, out, asFractions)) {
    fillLcg48Plain(lcg, out, asFractions);
  }
}

const LOW_24 = 0xffffff;

/** The bits from 24 up of a b + c. */
function carry(a: number, b: number, c: number): number {
  return ((a * b + c) * 2 ** -24) | 0;
}

/**
 * Takes `stride` steps, from 0 to 2^48 - 1: the twin of `jumpAffine` without bigints. Twice x -> a x + c is
 * x -> a^2 x + (a + 1) c. Each number is a high and a low part of 24 bits, whose products are exact in a double.
 */
export function jumpLcg48(lcg: Lcg48, stride: number): void {
  let aHigh = carry(lcg.multiplier, 1, 0);
  let aLow = lcg.multiplier & LOW_24;
  let xHigh = carry(lcg.state, 1, 0);
  let xLow = lcg.state & LOW_24;
  let cHigh = 0;
  let cLow = lcg.increment;
  for (let low = stride & LOW_24, high = carry(stride, 1, 0); (low | high) !== 0; high >>= 1) {
    if (low & 1) {
      xHigh = (Math.imul(aHigh, xLow) + Math.imul(aLow, xHigh) + cHigh + carry(aLow, xLow, cLow)) & LOW_24;
      xLow = (Math.imul(aLow, xLow) + cLow) & LOW_24;
    }
    cHigh = (Math.imul(aHigh, cLow) + Math.imul(aLow, cHigh) + cHigh + carry(aLow, cLow, cLow)) & LOW_24;
    cLow = (Math.imul(aLow, cLow) + cLow) & LOW_24;
    aHigh = (2 * Math.imul(aHigh, aLow) + carry(aLow, aLow, 0)) & LOW_24;
    aLow = Math.imul(aLow, aLow) & LOW_24;
    low = (low >> 1) | ((high & 1) << 23);
  }
  lcg.state = xHigh * 2 ** 24 + xLow;
}
