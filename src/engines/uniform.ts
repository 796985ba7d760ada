/** Unbiased integers and permutations from any Engine. */
import { checkEngine, toInteger } from '../core/checks.js';
import type { Engine, Integer } from '../core/engine.js';

/** An engine that states no range is trusted for this many equal slices of `nextDouble()`. */
const SLICES = 0x10000;

/** At least half of all tries succeed, so this many failures mean an engine that is stuck. */
const MAX_TRIES = 1000;

const MAX_PERMUTATION = 0x40000000;

/** Equally likely whole numbers below `count`. */
interface Digits {
  readonly count: number;
  draw(): number;
}

/** An engine's draws, numbered from 0 within its range. */
function digitsOf(engine: Engine): Digits {
  checkEngine('engine', engine);
  const { range } = engine;
  if (range === undefined) return { count: SLICES, draw: () => Math.floor(engine.nextDouble() * SLICES) };
  if (range.count < 2) throw new RangeError('engine is stuck: it gives one value only');
  return { count: range.count, draw: () => (engine.next() - range.min) / range.step };
}

function below(digits: Digits, n: number): number {
  const { count } = digits;
  const width = Math.floor(count / n);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    // Equal buckets use a draw's high bits, the better ones; the draws left over are thrown away.
    const value =
      n <= count
        ? Math.floor(digits.draw() / width)
        : below(digits, Math.ceil(n / count)) * count + digits.draw();
    if (value < n) return value;
  }
  throw new RangeError(`engine is stuck: ${MAX_TRIES} draws in a row were rejected`);
}

/**
 * An integer from 0 to `n` - 1, each equally likely. It takes one draw, or more where some must be rejected.
 *
 * @param n from 1 to 2^53 - 1
 * @example
 * const die = 1 + uniformInt(new GlibcRandom(42), 6);
 */
export function uniformInt(engine: Engine, n: Integer): number {
  return below(digitsOf(engine), toInteger('n', n, 1));
}

/**
 * The numbers 0 to `n` - 1 in an order of which each is equally likely (Fisher and Yates).
 *
 * @param n from 0 to 2^30
 */
export function uniformPermutation(engine: Engine, n: Integer): Int32Array {
  const digits = digitsOf(engine);
  const items = new Int32Array(toInteger('n', n, 0, MAX_PERMUTATION));
  for (let i = 1; i < items.length; i++) {
    const j = below(digits, i + 1);
    items[i] = items[j];
    items[j] = i;
  }
  return items;
}
