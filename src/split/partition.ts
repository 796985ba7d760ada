/** Block splitting: each rank gets one stretch of the serial stream. */
import { checkEngine, largestOutput, toBigInt, toInteger } from '../core/checks.js';
import type { Engine, Integer, OutputArray } from '../core/engine.js';
import { engineAt } from '../glibc/glibc-random.js';
import { globalSnapshot, srandom, unrankRand } from '../glibc/global.js';

/** A stretch of items: `count` of them, from number `first` on. */
export interface Part {
  readonly first: number;
  readonly count: number;
}

/** The most values that one call returns in a new array: 4 GiB of them. */
export const MAX_TABLE_LENGTH = 0x40000000;

/**
 * The share of `n` items that rank `me` of `p` gets. The first `n mod p` ranks get one more than the rest.
 *
 * @throws RangeError unless 0 <= me < p and 0 <= n < 2^53
 * @example
 * partition(3, 15, 123); // { first: 27, count: 8 }
 */
export function partition(me: Integer, p: Integer, n: Integer): Part {
  const size = toInteger('p', p, 1);
  const rank = toInteger('me', me, 0, size - 1);
  const total = toInteger('n', n, 0);
  const extra = total % size;
  const share = (total - extra) / size;
  return { first: rank * share + Math.min(rank, extra), count: share + (rank < extra ? 1 : 0) };
}

/**
 * Rank `me`'s part of the next `n` values of a stream. The stream stays where it is, so the tables of ranks 0 to
 * `p` - 1 join into the serial sequence, and a second call gives the same table: jump by `n` to go on.
 *
 * @param engine by default this thread's global stream, which on a new worker is unseeded, whatever the main thread did
 * @returns an Int32Array, or for an engine whose values do not fit one, a Uint32Array or a Float64Array
 * @throws RangeError as {@link partition} does, or if the part has more than 2^30 values
 */
export function createProcessRandomTable(me: Integer, p: Integer, n: Integer): Int32Array;
/** The same, from any Engine. */
export function createProcessRandomTable(
  me: Integer,
  p: Integer,
  n: Integer,
  engine: Engine | undefined,
): OutputArray;
export function createProcessRandomTable(me: Integer, p: Integer, n: Integer, engine?: Engine): OutputArray {
  const { first, count } = partition(me, p, n);
  const length = toInteger("a rank's part of n", count, 0, MAX_TABLE_LENGTH);
  if (engine !== undefined) checkEngine('engine', engine);
  const own = engine?.clone() ?? engineAt(globalSnapshot());
  const largest =
    own.range === undefined || own.range.min < 0 ? Number.POSITIVE_INFINITY : largestOutput(own.range);
  const Table = largest < 2 ** 31 ? Int32Array : largest < 2 ** 32 ? Uint32Array : Float64Array;
  return own.jump(first).fill(new Table(length));
}

/** Seeds the global stream and jumps to draw `me * numsPerProc`. */
export function seedParallel(seed: Integer, me: Integer, numsPerProc: Integer): void {
  const stride = toBigInt('me', me, 0n) * toBigInt('numsPerProc', numsPerProc, 0n);
  srandom(seed);
  unrankRand(stride);
}

/**
 * Seeds the global stream and jumps to the first of this rank's share of `iterations`.
 *
 * @param grain the draws that one iteration takes
 * @returns the rank's share, in iterations
 */
export function seedParallelTotal(
  seed: Integer,
  me: Integer,
  p: Integer,
  iterations: Integer,
  grain: Integer = 1,
): Part {
  const part = partition(me, p, toInteger('iterations', iterations, 0));
  seedParallel(seed, part.first, toBigInt('grain', grain, 1n));
  return part;
}
