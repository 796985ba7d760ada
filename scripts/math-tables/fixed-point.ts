/** Real numbers as bigints with 320 bits after the point, and the elementary functions on them. */

/** A real number times 2^320. */
export type Real = bigint;

const BITS = 320n;
const SCALE = Number(1n << BITS);

export const ONE: Real = 1n << BITS;

export const times = (a: Real, b: Real): Real => (a * b) >> BITS;
export const over = (a: Real, b: Real): Real => (a << BITS) / b;

/** Exact for every double that the tables use. */
export const real = (value: number): Real => BigInt(value * SCALE);

/** The nearest double. */
export const double = (value: Real): number => Number(value) / SCALE;

/** The nearest integer. No rule meets a tie. */
export const nearest = (value: Real): bigint => (value + ONE / 2n) >> BITS;

/** The nearest multiple of 1 / `parts`. */
export const onGrid = (value: Real, parts: bigint): Real => (nearest(value * parts) << BITS) / parts;

/** The sum of a series, from its first term and the rule that gives term n from the one before. */
function series(first: bigint, next: (term: bigint, n: bigint) => bigint): bigint {
  let sum = 0n;
  for (let term = first, n = 1n; term > 1n || term < -1n; term = next(term, n++)) sum += term;
  return sum;
}

export function sqrt(x: Real): Real {
  let root = real(Math.sqrt(double(x)));
  for (let step = 0; step < 4; step++) root = (root + over(x, root)) / 2n;
  return root;
}

export const exp = (x: Real): Real => series(ONE, (term, n) => times(term, x) / n);

export const sin = (x: Real): Real =>
  series(x, (term, n) => -times(times(term, x), x) / (2n * n * (2n * n + 1n)));

export const cos = (x: Real): Real =>
  series(ONE, (term, n) => -times(times(term, x), x) / (2n * n * (2n * n - 1n)));

/** Twice the inverse hyperbolic tangent of (x - 1) / (x + 1). */
export function log(x: Real): Real {
  const z = over(x - ONE, x + ONE);
  return 2n * series(z, (term, n) => (times(times(term, z), z) * (2n * n - 1n)) / (2n * n + 1n));
}

/** Euler's series, with `one` as the unit, so that it also serves where 320 bits are too few. */
export function atan(x: bigint, one = ONE): bigint {
  const divisor = one * one + x * x;
  return series((x * one * one) / divisor, (term, n) => (term * x * x * 2n * n) / (divisor * (2n * n + 1n)));
}

export const asin = (x: Real): Real => 2n * atan(over(x, ONE + sqrt(ONE - times(x, x))));
