/** The expressions that C programs write around `rand()`, with C's rounding and C's order of draws. */
import { checkEngine, checkList, toInteger } from '../core/checks.js';
import type { Engine } from '../core/engine.js';
import { RAND_MAX } from '../glibc/types.js';

/** Anything with a `next()`: an Engine, or `{ next: rand }` for the global stream. */
export type Source = Pick<Engine, 'next'>;

/** An array or typed array that can be reordered in place. */
export interface Shufflable {
  readonly length: number;
  [index: number]: unknown;
}

function draw(engine: Source): number {
  checkEngine('engine', engine);
  return engine.next();
}

/** `rand() / (double)RAND_MAX`, in [0, 1]. */
export function unitClosed(engine: Source): number {
  return draw(engine) / RAND_MAX;
}

/** `rand() / (RAND_MAX + 1.0)`, in [0, 1). */
export function unitHalfOpen(engine: Source): number {
  return draw(engine) / (RAND_MAX + 1);
}

/** `(float)rand() / RAND_MAX`. Both sides are rounded to float first, so it can be exactly 1. */
export function unitFloat(engine: Source): number {
  return Math.fround(draw(engine)) / Math.fround(RAND_MAX);
}

/** `rand() % n`, for `n` from 1 to `RAND_MAX`. It is biased, as in C. */
export function randModulo(engine: Source, n: number): number {
  const count = toInteger('n', n, 1, RAND_MAX);
  return draw(engine) % count;
}

/** `rand() / (RAND_MAX / n + 1)` in integer division, for `n` from 1 to `RAND_MAX`. */
export function randBucket(engine: Source, n: number): number {
  const width = Math.floor(RAND_MAX / toInteger('n', n, 1, RAND_MAX)) + 1;
  return Math.floor(draw(engine) / width);
}

/** `(int)(drand48() * n)`, for `n` from 1 to `RAND_MAX`. */
export function randScaled(engine: Pick<Engine, 'nextDouble'>, n: number): number {
  const count = toInteger('n', n, 1, RAND_MAX);
  return Math.trunc(engine.nextDouble() * count);
}

function swap(items: Shufflable, i: number, j: number): void {
  [items[i], items[j]] = [items[j], items[i]];
}

/**
 * libstdc++'s `std::random_shuffle`, in place: one draw for each item but the first.
 *
 * @example
 * randomShuffle(new GlibcRandom(), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]); // [4, 3, 7, 8, 0, 5, 2, 1, 6, 9]
 */
export function randomShuffle<T extends Shufflable>(engine: Source, items: T): T {
  checkList('items', items);
  for (let i = 1; i < items.length; i++) swap(items, i, draw(engine) % (i + 1));
  return items;
}

/** The loop that swaps item i with item `i + rand() % (n - i)`, in place. It draws for the last item too. */
export function forwardShuffle<T extends Shufflable>(engine: Source, items: T): T {
  checkList('items', items);
  for (let i = 0; i < items.length; i++) swap(items, i, i + (draw(engine) % (items.length - i)));
  return items;
}

/** A function with the shape of `Math.random` that draws `engine.nextDouble()`. */
export function asMathRandom(engine: Engine): () => number {
  checkEngine('engine', engine);
  return () => engine.nextDouble();
}
