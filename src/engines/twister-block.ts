/** A Mersenne Twister's block as numbers: from a seed, and to and from the values that C++ writes as text. */
import { toBigInt, toSeed } from '../core/checks.js';
import {
  AREAS,
  BLOCK_WORDS,
  FACTOR_32,
  FACTOR_64,
  firstBlocks,
  LOW_BITS,
  type TwisterRule,
  workspace,
} from '../kernels/twister.js';
import { inverseMod } from '../unrank/integers.js';
import { isSequence, type Seed, toLongSeed } from './cxx.js';

/** Blocks are cut from slabs of this many, since memory of its own would cost a block more than its seeding. */
const BLOCKS_A_SLAB = 16;

let slab: ArrayBuffer | undefined;
let blocksLeft = 0;

/** A block of zeros. */
export function newBlock(): Int32Array {
  if (slab === undefined || blocksLeft === 0)
    [slab, blocksLeft] = [new ArrayBuffer(4 * BLOCK_WORDS * BLOCKS_A_SLAB), BLOCKS_A_SLAB];
  return new Int32Array(slab, 4 * BLOCK_WORDS * --blocksLeft, BLOCK_WORDS);
}

/** The values of a block, unsigned. */
export function valuesOf({ width }: TwisterRule, block: Int32Array): bigint[] {
  const word = (at: number): bigint => BigInt(block[at] >>> 0);
  return Array.from({ length: BLOCK_WORDS / width }, (_, i) =>
    width === 1 ? word(i) : word(2 * i) | (word(2 * i + 1) << 32n),
  );
}

/** The block of these values. @throws RangeError for one that is too large */
export function blockOf({ width }: TwisterRule, values: readonly bigint[]): Int32Array {
  const largest = (1n << BigInt(32 * width)) - 1n;
  const block = new Int32Array(BLOCK_WORDS);
  for (const [i, value] of values.entries()) {
    toBigInt(`number ${i + 1} of the state text`, value, 0n, largest);
    block[width * i] = Number(value & 0xffffffffn);
    if (width === 2) block[2 * i + 1] = Number(value >> 32n);
  }
  return block;
}

/** Whether every value after this block would be 0. */
export function isZero(block: Int32Array): boolean {
  return block.every((word, i) => (i === 0 ? word & ~LOW_BITS : word) === 0);
}

/** Writes the block that `seed` gives. A bad seed changes nothing. */
export function seedBlock({ width }: TwisterRule, seed: Seed, block: Int32Array): void {
  if (isSequence(seed)) {
    block.set(seed.generate(BLOCK_WORDS));
    if (isZero(block)) block.fill(0)[width - 1] = ~LOW_BITS;
  } else if (width === 1) {
    for (let i = 0, value = toSeed(seed) | 0; i < BLOCK_WORDS; ) {
      block[i++] = value;
      value = (Math.imul(FACTOR_32, value ^ (value >>> 30)) + i) | 0;
    }
  } else {
    const isSmall = typeof seed === 'number' && seed === seed >>> 0;
    const long = isSmall ? 0n : toLongSeed(seed);
    workspace().seed64(
      AREAS.sequence,
      isSmall ? seed : Number(long & 0xffffffffn),
      isSmall ? 0 : Number(long >> 32n),
    );
    block.set(firstBlocks()[0]);
  }
}

/**
 * The block as seeding wrote it, if an integer seed gave it; else `block` itself. The first value is the seed, but a
 * rollback cannot bring back its low bits, on which nothing later depends. The second value still tells them.
 */
export function asSeeded(rule: TwisterRule, block: Int32Array): Int32Array {
  const bits = 32 * rule.width;
  const inverse = inverseMod(rule.width === 1 ? BigInt(FACTOR_32) : FACTOR_64, 1n << BigInt(bits)) as bigint;
  const mixed = BigInt.asUintN(bits, (valuesOf(rule, block)[1] - 1n) * inverse);
  const seeded = new Int32Array(BLOCK_WORDS);
  seedBlock(rule, mixed ^ (mixed >> BigInt(bits - 2)), seeded);
  return isZero(seeded.map((word, i) => word ^ block[i])) ? seeded : block;
}
