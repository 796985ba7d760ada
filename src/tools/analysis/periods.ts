/** Periods: from the constants by number theory, and from the code by running it. */
import { checkFunction, toBigInt, toInteger } from '../../core/checks.js';
import type { Integer } from '../../core/engine.js';
import { gcd, mod, powerMod } from '../../unrank/integers.js';
import { isPrime, primeFactors } from '../../unrank/primes.js';
import { toModulus } from './limits.js';

/**
 * The least n > 0 with a^n = 1 modulo m: the period of a multiplicative generator.
 *
 * @throws RangeError unless 2 <= m <= 2^64 and `a` is coprime to it
 * @example
 * multiplicativeOrder(16807, 2147483647); // 2147483646n
 */
export function multiplicativeOrder(a: Integer, m: Integer): bigint {
  const modulus = toModulus(m);
  const base = mod(toBigInt('a', a), modulus);
  if (gcd(modulus, base) !== 1n)
    throw new RangeError(`a must be coprime to the modulus ${modulus}, got ${a}`);
  const totient = [...new Set(primeFactors(modulus))].reduce(
    (rest, prime) => (rest / prime) * (prime - 1n),
    modulus,
  );
  return primeFactors(totient).reduce(
    (order, prime) => (powerMod(base, order / prime, modulus) === 1n ? order / prime : order),
    totient,
  );
}

/** A checked prime modulus. */
export function toPrime(modulus: unknown): bigint {
  const prime = toModulus(modulus);
  if (!isPrime(prime))
    throw new RangeError(`modulus must be prime, got ${prime} = ${primeFactors(prime).join(' * ')}`);
  return prime;
}

/** Whether `a` has the full period m - 1 modulo the prime `m`. @throws RangeError if `m` is not prime */
export function isPrimitiveRoot(a: Integer, m: Integer): boolean {
  const prime = toPrime(m);
  return toBigInt('a', a) % prime !== 0n && multiplicativeOrder(a, prime) === prime - 1n;
}

/** The least primitive root of the prime `m`. @throws RangeError if `m` is not prime */
export function primitiveRoot(m: Integer): bigint {
  let root = 1n;
  while (!isPrimitiveRoot(root, m)) root++;
  return root;
}

/** Every primitive root of the prime `m`, lazily: the least one to each power that is coprime to m - 1. */
export function primitiveRoots(m: Integer): Generator<bigint> {
  const prime = toPrime(m);
  const root = primitiveRoot(prime);
  return (function* powers(): Generator<bigint> {
    for (let exponent = 1n, power = root; exponent < prime; exponent++, power = (power * root) % prime) {
      if (gcd(prime - 1n, exponent) === 1n) yield power;
    }
  })();
}

/**
 * The length of the cycle that `step` falls into from `start`, by Brent's method, in constant memory. States
 * are compared with `===`.
 *
 * @param limit the most calls of `step`; it needs up to three times the longer of the cycle and the way there
 * @returns the exact period, or null if none showed within the limit
 */
export function brentPeriod<State extends number | bigint | string>(
  step: (state: State) => State,
  start: State,
  limit: Integer = 1e8,
): number | null {
  checkFunction('step', step);
  const calls = toInteger('limit', limit, 1);
  let marker = start;
  let state = start;
  for (let made = 0, sinceMarker = 0, span = 1; made < calls; made++) {
    state = step(state);
    sinceMarker++;
    if (state === marker) return sinceMarker;
    if (sinceMarker === span) [marker, sinceMarker, span] = [state, 0, 2 * span];
  }
  return null;
}
