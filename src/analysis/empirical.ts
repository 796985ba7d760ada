/** What the empirical tests share. */
import type { Engine } from '../core/engine.js';
import type { ChiSquare } from './distributions.js';

/** One test of the battery. */
export interface EmpiricalTest {
  readonly name: string;
  readonly family: 'uniformity' | 'permutation' | 'independence' | 'spacings';
  /** Takes `draws` draws from the engine. */
  run(engine: Engine, draws: number): ChiSquare;
}

/** The next `draws` doubles. */
export function sample(engine: Engine, draws: number): Float64Array {
  return engine.fillDouble(new Float64Array(draws));
}

/** Counts by cell, over groups of `size` values that do not overlap. `cell` gets the index of a group's first. */
export function tally(
  draws: number,
  size: number,
  cells: number,
  cell: (first: number) => number,
): Int32Array {
  const counts = new Int32Array(cells);
  for (let first = 0; first + size <= draws; first += size) counts[cell(first)]++;
  return counts;
}

/** n! */
export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** The distribution of a sum of independent counts, from the distribution of each. */
export function distributionOfSum(parts: number[][]): number[] {
  return parts.reduce((sum, part) =>
    Array.from({ length: sum.length + part.length - 1 }, (_, total) =>
      part.reduce((chance, p, value) => chance + p * (sum[total - value] ?? 0), 0),
    ),
  );
}
