/** Primality and factoring, for numbers up to 2^64. */
import { gcd, powerMod } from './integers.js';

/** As Miller-Rabin bases, the first twelve primes let no composite up to 2^64 through. */
const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

/** Whether `n` is prime. */
export function isPrime(n: bigint): boolean {
  if (n < 2n) return false;
  if (SMALL_PRIMES.some((prime) => n % prime === 0n)) return SMALL_PRIMES.includes(n);
  return SMALL_PRIMES.every((base) => {
    // Modulo a prime, halving the exponent n - 1 gives 1 for as long as it has not given -1.
    for (let exponent = n - 1n; ; exponent /= 2n) {
      const power = powerMod(base, exponent, n);
      if (power !== 1n) return power === n - 1n && exponent !== n - 1n;
      if (exponent % 2n === 1n) return true;
    }
  });
}

/** A proper divisor of a composite, by Pollard's rho. */
function findDivisor(n: bigint): bigint {
  const small = SMALL_PRIMES.find((prime) => n % prime === 0n);
  if (small !== undefined) return small;
  for (let offset = 1n; ; offset++) {
    const step = (x: bigint): bigint => (x * x + offset) % n;
    let [slow, fast, divisor] = [2n, 2n, 1n];
    while (divisor === 1n) {
      slow = step(slow);
      fast = step(step(fast));
      divisor = gcd(n, slow > fast ? slow - fast : fast - slow);
    }
    if (divisor !== n) return divisor;
  }
}

/** The prime factors of a positive `n`, rising, each as often as it divides. */
export function primeFactors(n: bigint): bigint[] {
  if (n === 1n) return [];
  if (isPrime(n)) return [n];
  const divisor = findDivisor(n);
  return [...primeFactors(divisor), ...primeFactors(n / divisor)].sort((a, b) => (a < b ? -1 : 1));
}
