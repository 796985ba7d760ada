/** Jumps of every lagged generator, by powers of z in its {@link LagRing}. */
import { extendWords, type LagRule } from '../kernels/lagged.js';
import { type LagRing, type Polynomial, ringOf } from './lag-ring.js';
import { logarithms, oddWord } from './odd-words.js';

function dot(power: Polynomial, words: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < power.length; i++) sum = (sum + Math.imul(power[i], words[i])) | 0;
  return sum;
}

function xorDot(power: Polynomial, words: Int32Array, first: number): number {
  let sum = 0;
  for (let i = 0; i < power.length; i++) sum ^= -(power[i] & 1) & words[first + i];
  return sum;
}

/** A function that takes z^n and gives the word n places after `window[0]`, in time linear in the degree. */
export function wordReader({ op }: LagRule, window: Int32Array): (power: Polynomial) => number {
  if (op === 'xor') return (power) => xorDot(power, window, 0);
  if (op !== 'mul') return (power) => dot(power, window);
  const { exponents, signs } = logarithms(window);
  return (power) => oddWord(dot(power, exponents), dot(power, signs));
}

/** Moves `window` in place by `power`, a power of z in the rule's ring. */
export function advanceWindow(rule: LagRule, window: Int32Array, power: Polynomial): void {
  const ring = ringOf(rule);
  if (rule.op === 'xor') {
    const words = new Int32Array(2 * ring.degree - 1);
    words.set(window);
    extendWords(rule, words, ring.degree, words.length);
    for (let i = 0; i < ring.degree; i++) window[i] = xorDot(power, words, i);
  } else if (rule.op === 'mul') {
    const { exponents, signs } = logarithms(window);
    advanceSums(ring, exponents, power);
    advanceSums(ring, signs, power);
    for (let i = 0; i < ring.degree; i++) window[i] = oddWord(exponents[i], signs[i]);
  } else {
    advanceSums(ring, window, power);
  }
}

function advanceSums(ring: LagRing, window: Int32Array, power: Polynomial): void {
  const element = ring.fromWindow(window);
  ring.toWindow(ring.multiply(element, power, element), window);
}

/** Moves `window`, the last words oldest first, in place by `stride` words either way. */
export function jumpWindow(rule: LagRule, window: Int32Array, stride: bigint): void {
  const ring = ringOf(rule);
  if (rule.op === 'xor' || rule.op === 'mul') advanceWindow(rule, window, ring.power(stride));
  // A window of sums is itself an element, so the power of z need not be made first.
  else ring.toWindow(ring.shift(ring.fromWindow(window, ring.spare), stride), window);
}

/** The lowest bit that is set in any word, or 32 if there is none. Sums never reach the bits below it. */
export function lowestPlane(words: Int32Array): number {
  const all = words.reduce((bits, word) => bits | word, 0);
  return all === 0 ? 32 : 31 - Math.clz32(all & -all);
}

/** The period of an additive rule with a primitive polynomial, from a window whose lowest plane is `plane`. */
export function additivePeriod(degree: number, plane: number): bigint {
  return plane === 32 ? 1n : ((1n << BigInt(degree)) - 1n) << BigInt(31 - plane);
}
