/**
 * Moves of a Mersenne Twister's block. Its values obey a characteristic polynomial f of degree 19937 over GF(2), so
 * with r = z^k modulo f, the block k values on is the xor of the blocks at the exponents of r.
 */
import { AREAS, BLOCK_WORDS, LOW_BITS, type TwisterRule, workspace } from '../kernels/twister.js';
import { mod } from './integers.js';

const DEGREE = 19937;

/** Remainders are taken modulo z^31 f, whose degree is this whole number of words. They are right modulo f too. */
const BITS = 32 * BLOCK_WORDS;

/** The quotient is found this many words at a time. The two highest terms of f lie further apart than that. */
const STRETCH = 8;

/**
 * The exponents of f below its degree. A step shifts a value's bits down by one and adds A, so Horner's rule runs
 * over the bits of A. The low 31 bits come from the second oldest value, and so wait one step less.
 */
export function lowerTerms({ width, middle, twistLow, twistHigh }: TwisterRule): number[] {
  let polynomial = 1n;
  for (let bit = 0; bit < 32 * width; bit++) {
    const waiting = (polynomial << BigInt(BLOCK_WORDS / width)) ^ (polynomial << BigInt(middle / width));
    polynomial =
      (bit < 31 ? waiting >> 1n : waiting) ^ BigInt(((bit < 32 ? twistLow : twistHigh) >> bit) & 1);
  }
  return Array.from(polynomial.toString(2).matchAll(/1/g), ({ index }) => DEGREE - index).slice(1);
}

/** The low 16 bits with a zero after each, which is their square over GF(2). */
function spread(word: number): number {
  let bits = word & 0xffff;
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** Divides by z, after adding f where the constant term needs it. */
function divideByZ(wide: Int32Array, terms: readonly number[]): void {
  if (wide[0] & 1) for (const term of [DEGREE, ...terms]) wide[term >> 5] ^= 1 << term;
  for (let i = 0; i < wide.length - 1; i++) wide[i] = (wide[i] >>> 1) | (wide[i + 1] << 31);
  wide[wide.length - 1] >>>= 1;
}

/** z^exponent, by squaring, as the bits of a block. */
function powerOfZ(rule: TwisterRule, exponent: bigint): Int32Array {
  const { words, addWindows } = workspace();
  const terms = lowerTerms(rule);
  // The quotient has a block of zeros on either side, for the windows that reach past it.
  const quotient = AREAS.quotient + BLOCK_WORDS;
  const power = words.subarray(AREAS.remainder, AREAS.remainder + BLOCK_WORDS).fill(0);
  const wide = new Int32Array(2 * BLOCK_WORDS);
  words.set(
    terms.map((term) => DEGREE - term),
    AREAS.starts,
  );
  power[0] = 1;
  for (const digit of (exponent < 0n ? -exponent : exponent).toString(2)) {
    const timesZ = digit === '1' && exponent > 0n ? 1 : 0;
    for (let i = 0; i < BLOCK_WORDS; i++) {
      wide[2 * i] = spread(power[i]) << timesZ;
      wide[2 * i + 1] = spread(power[i] >>> 16) << timesZ;
    }
    if (digit === '1' && exponent < 0n) divideByZ(wide, terms);
    // Long division from the top: each bit of the quotient falls onto the bits below it, once for each term.
    power.set(wide.subarray(0, BLOCK_WORDS));
    words.set(wide.subarray(BLOCK_WORDS), quotient);
    for (let at = quotient + BLOCK_WORDS - STRETCH; at >= quotient; at -= STRETCH)
      addWindows(at, at + STRETCH, 32 * at, AREAS.starts, terms.length);
    addWindows(
      AREAS.remainder,
      AREAS.remainder + BLOCK_WORDS,
      32 * quotient - BITS,
      AREAS.starts,
      terms.length,
    );
  }
  return power;
}

/** The last power, as the bits at which its terms' blocks start. A leapfrog asks for the same one again and again. */
let last: { rule: TwisterRule; exponent: bigint; starts: Int32Array } | undefined;

function startsOf(rule: TwisterRule, exponent: bigint): Int32Array {
  if (last?.rule === rule && last.exponent === exponent) return last.starts;
  const period = (1n << BigInt(DEGREE)) - 1n;
  const power = powerOfZ(rule, mod(exponent + period / 2n, period) - period / 2n);
  const starts = new Int32Array(BITS);
  let count = 0;
  for (let term = 0; term < BITS; term++) {
    starts[count] = 32 * rule.width * term;
    count += (power[term >> 5] >>> term) & 1;
  }
  last = { rule, exponent, starts: starts.subarray(0, count) };
  return last.starts;
}

/**
 * Moves `block` in place by `stride` + `extra` values, where `extra` is at most a block's length either way. Only the
 * stride needs a power.
 */
export function jumpBlock(rule: TwisterRule, block: Int32Array, stride: bigint, extra: number): void {
  const { words, extend, addWindows } = workspace();
  // Two blocks are stepped, so that no window holds the oldest value, whose low bits obey no rule.
  const lead = 2 * BLOCK_WORDS;
  const starts = startsOf(rule, stride - BigInt(lead / rule.width));
  words.set(block, AREAS.sequence);
  extend(rule, AREAS.sequence + BLOCK_WORDS, AREAS.sequence + BITS * rule.width + 2 * lead);
  words.set(starts, AREAS.starts);
  const sum = words.subarray(AREAS.remainder, AREAS.remainder + BLOCK_WORDS).fill(0);
  const origin = 32 * (AREAS.sequence + lead + extra * rule.width);
  addWindows(AREAS.remainder, AREAS.remainder + BLOCK_WORDS, origin, AREAS.starts, starts.length);
  block.set(sum);
}

/** Solves the rule for y, from the value at `newest` and the one m values after the oldest, and puts y's bits back. */
function untwist(rule: TwisterRule, words: Int32Array, newest: number): void {
  const { width, middle, twistLow, twistHigh } = rule;
  const oldest = newest - BLOCK_WORDS;
  const low = words[newest] ^ words[oldest + middle];
  const high = width === 2 ? words[newest + 1] ^ words[oldest + middle + 1] : 0;
  // Only A can have set the top bit.
  const ifOdd = (width === 2 ? high : low) >> 31;
  const shifted = low ^ (ifOdd & twistLow);
  words[oldest + width] = (words[oldest + width] & ~LOW_BITS) | (((shifted << 1) | -ifOdd) & LOW_BITS);
  words[oldest] = shifted << 1;
  if (width === 2) words[oldest + 1] = ((high ^ (ifOdd & twistHigh)) << 1) | (shifted >>> 31);
}

/**
 * Moves `block` back in place by `count` blocks. No later value depends on the low 31 bits of a block's first word,
 * and seeding leaves them arbitrary; they come out as the rule would have made them, also for a count of 0.
 */
export function stepBlockBack(rule: TwisterRule, block: Int32Array, count: number): void {
  const { words } = workspace();
  const start = AREAS.sequence + BLOCK_WORDS + rule.width;
  words.set(block, start + count * BLOCK_WORDS);
  for (let newest = start + (count + 1) * BLOCK_WORDS; newest >= start + BLOCK_WORDS; newest -= rule.width)
    untwist(rule, words, newest - rule.width);
  block.set(words.subarray(start, start + BLOCK_WORDS));
}

/** The most blocks that {@link stepBlockBack} has room for. */
export const MAX_STEPS_BACK = 64;
