/** What the empirical tests share. */
import type { Engine } from '../../core/engine.js';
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

/** Some draws, a block at a time, so that memory stays flat. A block holds until the next is taken. */
export interface Draws {
  readonly count: number;
  readonly blocks: Iterable<Float64Array>;
}

/** A multiple of the size of every test's groups, so that no group lies across two blocks. */
const BLOCK_LENGTH = 45 * 1024;

function* blocksOf(count: number, fill: (block: Float64Array) => Float64Array): Generator<Float64Array> {
  const block = new Float64Array(Math.min(count, BLOCK_LENGTH));
  for (let left = count; left > 0; left -= BLOCK_LENGTH)
    yield fill(block.subarray(0, Math.min(left, BLOCK_LENGTH)));
}

/** The next `count` draws, as doubles in [0, 1) or as the engine's integers. */
export function streamOf(engine: Engine, count: number, fill: 'fillDouble' | 'fill' = 'fillDouble'): Draws {
  return { count, blocks: blocksOf(count, (block) => engine[fill](block)) };
}

/** Counts by cell, over groups of `size` values that do not overlap. `cell` gets the index of a group's first. */
export function tally(
  { blocks }: Draws,
  size: number,
  cells: number,
  cell: (values: Float64Array, first: number) => number,
): Int32Array {
  const counts = new Int32Array(cells);
  for (const values of blocks) {
    for (let first = 0; first + size <= values.length; first += size) counts[cell(values, first)]++;
  }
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
