/** Lemire's method, which scales a draw of 32 or 64 bits to an integer below n, for n below 2^32. */
import { joinHalves } from '../core/engine.js';

/** From this GCC on, it takes the place of a division. */
export const LEMIRE_FROM = 11;

export const WORD = 0x100000000;

/** The upper word of a product of two words, by long multiplication in halves of 16 bits. */
function upperWord(a: number, b: number): number {
  const low = a & 0xffff;
  const high = a >>> 16;
  const byLowHalf = (Math.imul(high, b & 0xffff) + (Math.imul(low, b & 0xffff) >>> 16)) | 0;
  if (b <= 0xffff) return byLowHalf >>> 16;
  const carry = (Math.imul(low, b >>> 16) + (byLowHalf & 0xffff)) >>> 16;
  return (Math.imul(high, b >>> 16) + (byLowHalf >>> 16) + carry) >>> 0;
}

/** On one word. It gives -1 if the word is rejected. */
export function scaleWord(word: number, n: number): number {
  const lower = Math.imul(word, n) >>> 0;
  return lower >= n >>> 0 || lower >= WORD % n ? upperWord(word, n) : -1;
}

/** The same on the two words at `at`. The lower one adds less than n to the product's second word, and seldom carries. */
export function scaleLong(words: Int32Array, at: number, n: number): number {
  const high = words[at + 1] >>> 0;
  const second = Math.imul(high, n) >>> 0;
  return second > 0 && second + n <= WORD ? upperWord(high, n) : scaleLongWithCarry(words, at, n);
}

/** Only a product whose second word is 0 can be rejected. */
function scaleLongWithCarry(words: Int32Array, at: number, n: number): number {
  const high = words[at + 1] >>> 0;
  const second = upperWord(words[at] >>> 0, n) + (Math.imul(high, n) >>> 0);
  if (second >>> 0 === 0 && BigInt.asUintN(64, joinHalves(words, at) * BigInt(n)) < 2n ** 64n % BigInt(n))
    return -1;
  return upperWord(high, n) + (second >= WORD ? 1 : 0);
}
