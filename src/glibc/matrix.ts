/** Jumps by the lag-block matrix: the textbook route, kept beside the default one to check it. */
import { show, toBigInt, toChoice } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { mod } from '../unrank/integers.js';
import { applyMatrixPower, blockMatrix } from '../unrank/lag-matrix.js';
import { GlibcRandom } from './glibc-random.js';
import { LAYOUTS } from './types.js';

/**
 * The matrix A, as rows over Z/2^32, that maps a buffer's ring with its rear index at 0, as after seeding,
 * to the ring one whole turn of draws later.
 *
 * @throws RangeError for type 0, which has no ring
 */
export function lagBlockMatrix(type: 1 | 2 | 3 | 4): Uint32Array[] {
  const { degree, separation } = LAYOUTS[toChoice('type', type, [1, 2, 3, 4])];
  return blockMatrix(degree, separation, 1);
}

/**
 * Moves `rng` as `rng.jump(stride)` does, by single steps and one power of the lag-block matrix or of its
 * inverse. Type 0 has no matrix, and takes its usual jump.
 *
 * @returns `rng`
 */
export function unrankByMatrix(rng: GlibcRandom, stride: Integer): GlibcRandom {
  if (!(rng instanceof GlibcRandom)) throw new TypeError(`rng must be a GlibcRandom, got ${show(rng)}`);
  const draws = toBigInt('stride', stride);
  if (rng.type === 0) return rng.jump(draws);
  const { degree, separation } = LAYOUTS[rng.type];
  const steps = mod(draws, BigInt(degree));
  for (let i = 0n; i < steps; i++) rng.next();
  const turns = ((draws - steps) / BigInt(degree)) % rng.period;
  const { type, rear, window } = rng._snapshot();
  const ring = window.map((_, i) => window[(i - separation + degree) % degree]);
  const matrix = blockMatrix(degree, separation, turns < 0n ? -1 : 1);
  const moved = applyMatrixPower(matrix, turns < 0n ? -turns : turns, ring);
  rng._restore({ type, rear, window: moved.map((_, i) => moved[(i + separation) % degree]) });
  return rng;
}
