/** The modulus that the number theory here accepts. */
import { toBigInt } from '../../core/checks.js';

/** A checked modulus, from 2 to 2^64. */
export function toModulus(modulus: unknown): bigint {
  return toBigInt('modulus', modulus, 2n, 1n << 64n);
}
