/** Modular arithmetic on bigints. */

/** The remainder from 0 to `modulus` - 1. */
export function mod(value: bigint, modulus: bigint): bigint {
  const remainder = value % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

/** The greatest common divisor of two numbers that are not negative. */
export function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

/** The x with `value` x = 1 modulo `modulus`, or null if they share a factor. */
export function inverseMod(value: bigint, modulus: bigint): bigint | null {
  let [remainder, nextRemainder] = [modulus, mod(value, modulus)];
  let [factor, nextFactor] = [0n, 1n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return remainder === 1n ? mod(factor, modulus) : null;
}

/** `base` to a power that is not negative, by squaring, under any associative `multiply` with the unit `one`. */
export function raise<T>(base: T, exponent: bigint, one: T, multiply: (a: T, b: T) => T): T {
  let result = one;
  for (const bit of exponent.toString(2)) {
    result = multiply(result, result);
    if (bit === '1') result = multiply(result, base);
  }
  return result;
}

/** `base` to the power `exponent`, modulo `modulus`. */
export function powerMod(base: bigint, exponent: bigint, modulus: bigint): bigint {
  return raise(base, exponent, 1n, (a, b) => (a * b) % modulus);
}
