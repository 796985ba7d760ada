/** Equally likely integers below n, drawn as libstdc++ draws them. Even n = 1 takes a draw. */

import { joinHalves } from '../../core/engine.js';
import { Mt19937 } from '../../engines/twister.js';
import { bigDigit, digit, type Generator, gccOf, LONG_RADIX, longDigit, radixOf } from './generator.js';

const WORD = 2 ** 32;

/** From GCC 11 on, Lemire's multiplication takes the place of division where a digit is a whole word. */
function multiplies(gen: Generator, radix: number): boolean {
  return (radix === WORD || radix === LONG_RADIX) && gccOf(gen) >= 11;
}

/** For n up to 2^64. This is the plain twin of {@link below}. */
export function belowBig(gen: Generator, n: bigint): bigint {
  const radix = radixOf(gen);
  const size = BigInt(radix);
  if (n === size) return bigDigit(gen, radix);
  for (;;) {
    if (n > size) {
      const value = size * belowBig(gen, (n - 1n) / size + 1n) + bigDigit(gen, radix);
      if (value < n) return value;
    } else if (multiplies(gen, radix)) {
      const product = bigDigit(gen, radix) * n;
      if (product % size >= size % n) return product / size;
    } else {
      const value = bigDigit(gen, radix) / ((size - 1n) / n);
      if (value < n) return value;
    }
  }
}

/** The upper word of a product of two words. The double is off by far less than the half that is added. */
function upperWord(a: number, b: number): number {
  return Math.floor((a * b - (Math.imul(a, b) >>> 0)) * 2 ** -32 + 0.5);
}

/** Lemire's method on one word, for n below 2^32, or -1 if the word is rejected. */
function scaleWord(word: number, n: number): number {
  const lower = Math.imul(word, n) >>> 0;
  return lower >= n || lower >= WORD % n ? upperWord(word, n) : -1;
}

/** The same on two words. Only a product whose second word is 0 can be rejected. */
function scaleLong(halves: Int32Array, n: number): number {
  const high = halves[1] >>> 0;
  const second = upperWord(halves[0] >>> 0, n) + (Math.imul(high, n) >>> 0);
  if (second >>> 0 === 0 && BigInt.asUintN(64, joinHalves(halves) * BigInt(n)) < 2n ** 64n % BigInt(n))
    return -1;
  return upperWord(high, n) + (second >= WORD ? 1 : 0);
}

function belowOnAny(gen: Generator, n: number): number {
  const radix = radixOf(gen);
  const isLemire = multiplies(gen, radix);
  if (n >= Math.min(radix, WORD) || (radix === LONG_RADIX && !isLemire))
    return Number(belowBig(gen, BigInt(n)));
  const bucket = Math.floor((radix - 1) / n);
  for (;;) {
    let value: number;
    if (!isLemire) value = Math.floor(digit(gen) / bucket);
    else value = radix === WORD ? scaleWord(digit(gen), n) : scaleLong(longDigit(gen), n);
    if (value >= 0 && value < n) return value;
  }
}

/** For n up to 2^53. */
export function below(gen: Generator, n: number): number {
  const value = gen instanceof Mt19937 && gen.gcc >= 11 && n < WORD ? scaleWord(gen.next(), n) : -1;
  return value >= 0 ? value : belowOnAny(gen, n);
}
