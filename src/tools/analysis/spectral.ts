/** The spectral test: how evenly a congruential generator's tuples fill space. */
import { toBigInt, toInteger } from '../../core/checks.js';
import type { Integer } from '../../core/engine.js';
import { powerMod } from '../../unrank/integers.js';
import { shortestSquared, type Vector } from '../../unrank/lattice.js';
import { toModulus } from './limits.js';

/** What {@link spectralTest} gives. Both lists start at dimension 2. */
export interface SpectralResult {
  /** The lowest score. Above 0.7 is excellent, and below 0.3 poor. */
  readonly merit: number;
  /** The shortest dual vector's length over the best that any lattice allows, from 0 to 1. */
  readonly scores: number[];
  /** That vector's squared length. Tuples lie on hyperplanes one over its length apart. */
  readonly squaredLengths: bigint[];
}

/** Hermite's constant to the power t, for t from 2 to 8: the dimensions in which it is known. */
const HERMITE_POWERS = [4 / 3, 2, 4, 8, 64 / 3, 64, 256];

/**
 * The exact spectral test of x -> `multiplier` x + c modulo `modulus`, in dimensions 2 to `maxDimension`.
 * For a generator with no increment modulo 2^k, pass 2^(k-2) as the modulus and the multiplier modulo that.
 *
 * @throws RangeError unless 1 <= multiplier < modulus <= 2^64 and 2 <= maxDimension <= 8
 * @example
 * spectralTest(16807, 2147483647).merit; // 0.3375...
 */
export function spectralTest(
  multiplier: Integer,
  modulus: Integer,
  maxDimension: Integer = 8,
): SpectralResult {
  const m = toModulus(modulus);
  const a = toBigInt('multiplier', multiplier, 1n, m - 1n);
  const last = toInteger('maxDimension', maxDimension, 2, 8);
  // The dual lattice holds the h with h[0] + h[1] a + ... = 0 modulo m. Each dimension adds a vector to the
  // reduced basis of the one before, which leaves little to reduce.
  const basis: Vector[] = [[m]];
  const squaredLengths: bigint[] = [];
  for (let t = 2; t <= last; t++) {
    for (const vector of basis) vector.push(0n);
    basis.push([-powerMod(a, BigInt(t - 1), m), ...new Array<bigint>(t - 2).fill(0n), 1n]);
    squaredLengths.push(shortestSquared(basis));
  }
  const scores = squaredLengths.map(
    (squared, i) => Math.sqrt(Number(squared)) / (Math.sqrt(HERMITE_POWERS[i]) * Number(m)) ** (1 / (i + 2)),
  );
  return { merit: Math.min(...scores), scores, squaredLengths };
}

/** The modulus of the lattice that a generator's tuples lie on. With no increment modulo 2^k, only a quarter of the states are reached. */
export function latticeModulus(multiplier: bigint, modulus: bigint, hasIncrement: boolean): bigint {
  const isPowerOfTwo = (modulus & (modulus - 1n)) === 0n;
  return !hasIncrement && isPowerOfTwo && modulus >= 8n && multiplier % 2n === 1n ? modulus / 4n : modulus;
}
