/**
 * The expressions that C programs write around `rand()`, with C's rounding and C's order of draws. Each throws a
 * RangeError for a draw of the wrong kind, such as a fraction where C has `rand()`.
 */
import { checkList, toInteger } from '../../core/checks.js';
import { RAND_MAX } from '../../glibc/types.js';
import {
  canDrawBlock,
  checkSource,
  drawBlock,
  drawFraction,
  drawRand,
  type IdiomSource,
  randMaxOf,
} from './sources.js';

/** An array or typed array that can be reordered in place. */
export interface Shufflable {
  readonly length: number;
  [index: number]: unknown;
}

/** The usual case first, which V8 folds away where `n` is a constant. */
function toCount(n: number): number {
  return typeof n === 'number' && (n | 0) === n && n > 0 ? n : toInteger('n', n, 1, RAND_MAX) | 0;
}

/** `rand() / (double)RAND_MAX`, in [0, 1]. */
export function unitClosed(engine: IdiomSource): number {
  return drawRand(engine) / randMaxOf(engine);
}

/** `rand() / (RAND_MAX + 1.0)`, in [0, 1). */
export function unitHalfOpen(engine: IdiomSource): number {
  return drawRand(engine) / (randMaxOf(engine) + 1);
}

/** `(float)rand() / RAND_MAX`. Both sides are rounded to float first, so it can be exactly 1. */
export function unitFloat(engine: IdiomSource): number {
  return Math.fround(Math.fround(drawRand(engine)) / Math.fround(randMaxOf(engine)));
}

/** `rand() % n`, for `n` from 1 to 2^31 - 1. It is biased, as in C. */
export function randModulo(engine: IdiomSource, n: number): number {
  const count = toCount(n);
  return drawRand(engine) % count;
}

/** The shifts tell V8 that these are divisions of integers. */
function bucketOf(draw: number, randMax: number, count: number): number {
  return (draw / ((((randMax / count) >>> 0) + 1) >>> 0)) >>> 0;
}

/** `rand() / (RAND_MAX / n + 1)` in integer division, for `n` from 1 to 2^31 - 1. */
export function randBucket(engine: IdiomSource, n: number): number {
  const count = toCount(n);
  const randMax = randMaxOf(engine);
  const draw = drawRand(engine);
  // Where the divisor is a constant, V8 multiplies instead.
  return randMax === RAND_MAX ? bucketOf(draw, RAND_MAX, count) : bucketOf(draw, randMax, count);
}

/** `(int)(drand48() * n)`, for `n` from 1 to 2^31 - 1. */
export function randScaled(engine: IdiomSource, n: number): number {
  const count = toCount(n);
  return (drawFraction(engine) * count) | 0;
}

function swap(items: Shufflable, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

/** The item that a draw picks for item i: one from i up to `end`, or one up to i if `end` is 0. */
function partner(i: number, draw: number, end: number): number {
  return end > 0 ? i + (draw % (end - i)) : draw % (i + 1);
}

function shuffle<T extends Shufflable>(engine: IdiomSource, items: T, isForward: boolean): T {
  checkList('items', items);
  const { length } = items;
  let i = isForward ? 0 : 1;
  while (canDrawBlock(engine, length - i)) {
    const draws = drawBlock(engine, length - i);
    const [first, end] = [i, i + draws.length];
    for (; i < end; i++) swap(items, i, partner(i, draws[i - first], isForward ? length : 0));
  }
  for (; i < length; i++) swap(items, i, partner(i, drawRand(engine), isForward ? length : 0));
  return items;
}

/**
 * libstdc++'s `std::random_shuffle`, in place: one draw for each item but the first.
 *
 * @example
 * randomShuffle(new GlibcRandom(), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]); // [4, 3, 7, 8, 0, 5, 2, 1, 6, 9]
 */
export function randomShuffle<T extends Shufflable>(engine: IdiomSource, items: T): T {
  return shuffle(engine, items, false);
}

/** The loop that swaps item i with item `i + rand() % (n - i)`, in place. It draws for the last item too. */
export function forwardShuffle<T extends Shufflable>(engine: IdiomSource, items: T): T {
  return shuffle(engine, items, true);
}

/** A function with the shape of `Math.random` that draws `engine.nextDouble()`. */
export function asMathRandom(engine: IdiomSource): () => number {
  checkSource(engine);
  return () => drawFraction(engine);
}
