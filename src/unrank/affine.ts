/** Jumps of every congruential generator: powers of x -> a x + c modulo m. */
import { inverseMod, mod } from './integers.js';

/** The map x -> `multiplier` x + `increment` modulo `modulus`. */
export interface AffineMap {
  readonly multiplier: bigint;
  readonly increment: bigint;
  readonly modulus: bigint;
}

/** The image of `state`. */
export function applyAffine({ multiplier, increment, modulus }: AffineMap, state: bigint): bigint {
  return (multiplier * state + increment) % modulus;
}

function invert({ multiplier, increment, modulus }: AffineMap): AffineMap {
  const inverse = inverseMod(multiplier, modulus);
  if (inverse === null) {
    throw new RangeError(`cannot roll back: multiplier ${multiplier} has no inverse modulo ${modulus}`);
  }
  return { multiplier: inverse, increment: mod(-inverse * increment, modulus), modulus };
}

/**
 * The map applied `stride` times: a^k x + c (a^(k-1) + ... + 1). The geometric sum is built by halving, as
 * S(2k) = S(k) (a^k + 1), because a - 1 seldom has an inverse to divide by.
 *
 * @throws RangeError for a negative stride when the multiplier has no inverse
 */
export function affinePower(map: AffineMap, stride: bigint): AffineMap {
  if (stride < 0n) return affinePower(invert(map), -stride);
  const { multiplier, increment, modulus } = map;
  let power = 1n;
  let sum = 0n;
  for (const bit of stride.toString(2)) {
    sum = (sum * (power + 1n)) % modulus;
    power = (power * power) % modulus;
    if (bit === '1') {
      sum = (sum + power) % modulus;
      power = (power * multiplier) % modulus;
    }
  }
  return { multiplier: power, increment: (increment * sum) % modulus, modulus };
}

/** The state `stride` steps after `state`. */
export function jumpAffine(map: AffineMap, state: number, stride: bigint): number {
  return Number(applyAffine(affinePower(map, stride), BigInt(state)));
}
