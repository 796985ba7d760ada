/**
 * The loops of the Mersenne Twisters (Matsumoto and Nishimura): the plain twins and the SIMD driver. Both Twisters
 * keep a block of 624 words of 32 bits. A _value_ of the 64-bit one is two of them, low half first.
 */
import { joinWords } from '../core/engine.js';
import { TWISTER } from './binaries.js';
import { type DoubleKernel, layOut, lazyModule } from './wasm.js';

/** The words of a block. */
export const BLOCK_WORDS = 624;

/** A new value takes these bits from the second oldest value, and the others from the oldest. */
export const LOW_BITS = 0x7fffffff;

/** The constants of x[i + n] = x[i + m] xor (y >> 1) xor (A if y is odd), where y joins x[i] and x[i + 1]. */
export interface TwisterRule {
  /** The words of a value. */
  readonly width: 1 | 2;
  /** m, in words. */
  readonly middle: number;
  /** The halves of A. */
  readonly twistLow: number;
  readonly twistHigh: number;
}

/** The rules of `mt19937` and `mt19937_64`. */
export const RULE_32: TwisterRule = { width: 1, middle: 397, twistLow: 0x9908b0df | 0, twistHigh: 0 };
export const RULE_64: TwisterRule = {
  width: 2,
  middle: 312,
  twistLow: 0xa96619e9 | 0,
  twistHigh: 0xb5026f5a | 0,
};

/** The most blocks that are made and tempered in one turn, which then stay in the first cache. */
export const BLOCKS_A_TURN = 6;

/** Where things lie in a {@link Workspace}. A jump reads 32 blocks of values, and four more to reach its place. */
export const AREAS = /* @__PURE__ */ layOut({
  sequence: (2 * 32 + 4) * BLOCK_WORDS,
  outputs: BLOCKS_A_TURN * BLOCK_WORDS,
  doubles: 2 * BLOCKS_A_TURN * BLOCK_WORDS,
  starts: 32 * BLOCK_WORDS,
  remainder: BLOCK_WORDS,
  quotient: 3 * BLOCK_WORDS,
});

/** Scratch memory, and the loops on it. Every stretch is a multiple of eight words. */
export interface Workspace {
  readonly words: Int32Array;
  /** Fills the block at `at` from the halves of a seed of `mt19937_64`. */
  seed64(at: number, low: number, high: number): void;
  /** Makes the words from `from` to `to`, each from the block before it. */
  extend(rule: TwisterRule, from: number, to: number): void;
  /** Writes the outputs of the words from `from` to `to`, from `out` on. */
  temper(rule: TwisterRule, from: number, to: number, out: number): void;
  /** The first `count` outputs of their area as doubles, times a power of two. Of 64 bits, the top 53 are taken. */
  doublesOf(rule: TwisterRule, count: number, scale: number): Float64Array;
  /** Xors `count` windows into those words. Each begins at the bit `origin` plus an entry of the list at `starts`. */
  addWindows(from: number, to: number, origin: number, starts: number, count: number): void;
}

/** Seeding makes x[i] = f (x[i-1] xor its top two bits) + i. These are f. */
export const FACTOR_32 = 1812433253;
export const FACTOR_64 = 6364136223846793005n;

function seedPlain64(words: Int32Array, at: number, low: number, high: number): void {
  let value = joinWords(high, low);
  for (let i = 0; i < BLOCK_WORDS; ) {
    words[at + i++] = Number(value & 0xffffffffn);
    words[at + i++] = Number(value >> 32n);
    value = BigInt.asUintN(64, FACTOR_64 * (value ^ (value >> 62n)) + BigInt(i / 2));
  }
}

function extendPlain(words: Int32Array, rule: TwisterRule, from: number, to: number): void {
  const { width, middle, twistLow, twistHigh } = rule;
  for (let oldest = from - BLOCK_WORDS; oldest < to - BLOCK_WORDS; oldest += width) {
    const low = (words[oldest] & ~LOW_BITS) | (words[oldest + width] & LOW_BITS);
    const high = width === 2 ? words[oldest + 1] : 0;
    words[oldest + BLOCK_WORDS] = words[oldest + middle] ^ twistOf(low, twistLow) ^ (high << 31);
    if (width === 2)
      words[oldest + BLOCK_WORDS + 1] = words[oldest + middle + 1] ^ (high >>> 1) ^ (-(low & 1) & twistHigh);
  }
}

/** What the top bit of one word and the low bits of the next add to a new word. */
export function twistOf(joined: number, twist: number): number {
  return (joined >>> 1) ^ (-(joined & 1) & twist);
}

/** The output of `mt19937` for one word. */
export function temper32(word: number): number {
  let mixed = word ^ (word >>> 11);
  mixed ^= (mixed << 7) & 0x9d2c5680;
  mixed ^= (mixed << 15) & 0xefc60000;
  return mixed ^ (mixed >>> 18);
}

function temperPlain32(words: Int32Array, from: number, to: number, out: number): void {
  for (let at = from; at < to; at++) words[out + at - from] = temper32(words[at]);
}

/** Shifts by 29 to the right, 17 and 37 to the left, and 43 to the right, each across the two halves. */
function temperPlain64(words: Int32Array, from: number, to: number, out: number): void {
  for (let at = from; at < to; at += 2) {
    let low = words[at];
    let high = words[at + 1];
    low ^= ((low >>> 29) | (high << 3)) & 0x55555555;
    high ^= (high >>> 29) & 0x55555555;
    high ^= ((high << 17) | (low >>> 15)) & 0x71d67fff;
    low ^= (low << 17) & 0xeda60000;
    high ^= (low << 5) & 0xfff7eee0;
    words[out + at - from] = low ^ (high >>> 11);
    words[out + at - from + 1] = high;
  }
}

/** The top 53 bits of the 64-bit output at `at`. */
export function top53(outputs: Int32Array, at: number): number {
  return (outputs[at + 1] >>> 0) * 0x200000 + (outputs[at] >>> 11);
}

/** The plain twin of {@link simdWorkspace}. */
export function plainWorkspace(): Workspace {
  const words = new Int32Array(AREAS.end);
  return {
    words,
    seed64: (at, low, high) => seedPlain64(words, at, low, high),
    extend: (rule, from, to) => extendPlain(words, rule, from, to),
    temper: ({ width }, from, to, out) => (width === 1 ? temperPlain32 : temperPlain64)(words, from, to, out),
    doublesOf({ width }, count, scale) {
      const doubles = new Float64Array(words.buffer, 4 * AREAS.doubles, count);
      for (let i = 0, at = AREAS.outputs; i < count; i++, at += width)
        doubles[i] = (width === 1 ? words[at] >>> 0 : top53(words, at)) * scale;
      return doubles;
    },
    addWindows(from, to, origin, starts, count) {
      for (let entry = starts; entry < starts + count; entry++) {
        const bit = origin + words[entry];
        const shift = bit & 31;
        for (let out = from, at = bit >> 5; out < to; out++, at++)
          words[out] ^= (words[at] >>> shift) | ((words[at + 1] << (31 - shift)) << 1);
      }
    },
  };
}

interface Kernels extends Pick<Workspace, 'addWindows' | 'seed64'>, DoubleKernel {
  topToDoubles: DoubleKernel['toDoubles'];
  extend32(from: number, to: number, middle: number, twist: number): void;
  extend64(from: number, to: number, middle: number, twistLow: number, twistHigh: number): void;
  temper32(from: number, to: number, out: number): void;
  temper64(from: number, to: number, out: number): void;
}

const load = /* @__PURE__ */ lazyModule<Kernels>(TWISTER, AREAS);

/** The workspace in WebAssembly, or null without it. */
export function simdWorkspace(): Workspace | null {
  const module = load();
  if (module === null) return null;
  const { extend32, extend64, temper32, temper64, toDoubles, topToDoubles, addWindows, seed64 } =
    module.kernels;
  return {
    words: module.words,
    extend: ({ width, middle, twistLow, twistHigh }, from, to) =>
      width === 1 ? extend32(from, to, middle, twistLow) : extend64(from, to, middle, twistLow, twistHigh),
    temper: ({ width }, from, to, out) => (width === 1 ? temper32(from, to, out) : temper64(from, to, out)),
    doublesOf({ width }, count, scale) {
      const convert = width === 1 ? toDoubles : topToDoubles;
      convert(4 * AREAS.outputs, 4 * (AREAS.outputs + width * count), 4 * AREAS.doubles, scale);
      return module.doubles.subarray(AREAS.doubles / 2, AREAS.doubles / 2 + count);
    },
    addWindows,
    seed64,
  };
}

let fastest: Workspace | undefined;

let views: readonly Int32Array[] | undefined;

/** The first two blocks of the {@link workspace}'s sequence, and the first of its outputs. Making such a view costs as much as a twist. */
export function firstBlocks(): readonly Int32Array[] {
  views ??= [AREAS.sequence, AREAS.sequence + BLOCK_WORDS, AREAS.outputs].map((at) =>
    workspace().words.subarray(at, at + BLOCK_WORDS),
  );
  return views;
}

/** The one workspace that all Twisters use, the fastest there is. Nothing in it lasts beyond a call. */
export function workspace(): Workspace {
  fastest ??= simdWorkspace() ?? plainWorkspace();
  return fastest;
}
