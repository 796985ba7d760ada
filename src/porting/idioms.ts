/**
 * The expressions that C programs write around `rand()`, with C's rounding and C's order of draws. Each throws a
 * RangeError for a draw of the wrong kind, such as a fraction where C has `rand()`.
 */
import { checkList, toInteger } from '../core/checks.js';
import { RAND_MAX } from '../glibc/types.js';
import { checkSource, drawFraction, drawRand, randMaxOf, type Source } from './sources.js';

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
export function unitClosed(engine: Source): number {
  return drawRand(engine) / randMaxOf(engine);
}

/** `rand() / (RAND_MAX + 1.0)`, in [0, 1). */
export function unitHalfOpen(engine: Source): number {
  return drawRand(engine) / (randMaxOf(engine) + 1);
}

/** `(float)rand() / RAND_MAX`. Both sides are rounded to float first, so it can be exactly 1. */
export function unitFloat(engine: Source): number {
  return Math.fround(Math.fround(drawRand(engine)) / Math.fround(randMaxOf(engine)));
}

/** `rand() % n`, for `n` from 1 to 2^31 - 1. It is biased, as in C. */
export function randModulo(engine: Source, n: number): number {
  const count = toCount(n);
  return drawRand(engine) % count;
}

/** `rand() / (RAND_MAX / n + 1)` in integer division, for `n` from 1 to 2^31 - 1. */
export function randBucket(engine: Source, n: number): number {
  const width = ((randMaxOf(engine) / toCount(n)) | 0) + 1;
  return (drawRand(engine) / width) | 0;
}

/** `(int)(drand48() * n)`, for `n` from 1 to 2^31 - 1. */
export function randScaled(engine: Source, n: number): number {
  const count = toCount(n);
  return (drawFraction(engine) * count) | 0;
}

function swap(items: Shufflable, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

/**
 * libstdc++'s `std::random_shuffle`, in place: one draw for each item but the first.
 *
 * @example
 * randomShuffle(new GlibcRandom(), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]); // [4, 3, 7, 8, 0, 5, 2, 1, 6, 9]
 */
export function randomShuffle<T extends Shufflable>(engine: Source, items: T): T {
  checkList('items', items);
  for (let i = 1; i < items.length; i++) swap(items, i, drawRand(engine) % (i + 1));
  return items;
}

/** The loop that swaps item i with item `i + rand() % (n - i)`, in place. It draws for the last item too. */
export function forwardShuffle<T extends Shufflable>(engine: Source, items: T): T {
  checkList('items', items);
  for (let i = 0; i < items.length; i++) swap(items, i, i + (drawRand(engine) % (items.length - i)));
  return items;
}

/** A function with the shape of `Math.random` that draws `engine.nextDouble()`. */
export function asMathRandom(engine: Source): () => number {
  checkSource(engine);
  return () => drawFraction(engine);
}
