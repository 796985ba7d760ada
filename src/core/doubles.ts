/** A double's bits, and exact scaling by powers of two. */
import { LITTLE_ENDIAN } from './byte-order.js';

/**
 * True while the build translates a maths function into its kernel, and false in all JavaScript that runs. It picks
 * between two ways to one result, where the quicker way in WebAssembly is the slower one here.
 */
export const IN_KERNEL: boolean = false;

/** Scratch space. With a buffer of its own, a small array has a fixed address that V8 folds into the code. */
export function doubleCells(count: number): Float64Array {
  return new Float64Array(new ArrayBuffer(8 * count));
}

const cell = /* @__PURE__ */ doubleCells(1);
const cellWords = /* @__PURE__ */ wordsOf(cell);
const HIGH = LITTLE_ENDIAN ? 1 : 0;

function wordsOf(doubles: Float64Array): Int32Array {
  return new Int32Array(doubles.buffer);
}

/** The sign, the exponent and the first 20 bits of the fraction, as a signed word. */
export function highWord(value: number): number {
  cell[0] = value;
  return cellWords[HIGH];
}

/** The last 32 bits of the fraction, as a signed word. */
export function lowWord(value: number): number {
  cell[0] = value;
  return cellWords[1 - HIGH];
}

/** Whether `from` <= `word` < `to`, in one comparison. */
export function isWithin(word: number, from: number, to: number): boolean {
  return (word - from) >>> 0 < to - from;
}

/** 1 or -1, by the sign bit. Unlike a comparison, it needs no branch. */
export function signOf(value: number): number {
  return (highWord(value) >> 31) | 1;
}

/** The least positive double that has all 53 bits. */
export const MIN_NORMAL = 2.2250738585072014e-308;

/** The n with 2^n <= |value| < 2^(n+1), for a finite value other than 0. */
export function exponentOf(value: number): number {
  const field = (highWord(value) >> 20) & 0x7ff;
  return field > 0 ? field - 1023 : ((highWord(value * 2 ** 54) >> 20) & 0x7ff) - 1023 - 54;
}

/** A table, because a double that is put together from two words stalls the load that reads it back. */
export const POWERS_OF_TWO: Float64Array = /* @__PURE__ */ listPowersOfTwo();

function listPowersOfTwo(): Float64Array {
  const powers = new Float64Array(1074 + 1024);
  for (let i = 0, power = Number.MIN_VALUE; i < powers.length; i++, power *= 2) powers[i] = power;
  return powers;
}

/** 2^exponent, for an exponent from -1074 to 1023. */
export function twoTo(exponent: number): number {
  return POWERS_OF_TWO[exponent + 1074];
}

/** `value` 2^exponent, for an exponent from -2148 to 2046. It is exact where the result is a normal double. */
export function scale(value: number, exponent: number): number {
  if (IN_KERNEL && isWithin(exponent, -1022, 1024)) return value * twoTo(exponent);
  const half = exponent >> 1;
  return value * twoTo(half) * twoTo(exponent - half);
}

/** A finite double as `mantissa` 2^`exponent`, with a whole mantissa. */
export function toBinary(value: number): { mantissa: bigint; exponent: number } {
  const exponent = value === 0 ? 0 : exponentOf(value) - 52;
  return { mantissa: BigInt(scale(value, -exponent)), exponent };
}

/** `numerator` / `denominator`, both positive, to the nearest integer; a tie goes to the even one. */
export function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator - quotient * denominator);
  return twiceRest + (quotient & 1n) > denominator ? quotient + 1n : quotient;
}

/** Whether the sign bit is set, as it is for -0. A NaN's sign differs between runtimes, and counts as clear. */
export function isNegative(value: number): boolean {
  return value < 0 || (value === 0 && 1 / value < 0);
}
