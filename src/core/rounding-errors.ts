/** The exact rounding errors of a product (Dekker, Veltkamp) and a sum, far from overflow and underflow. */

/** The leading 26 bits of `value`. What is left also fits in 26 bits, so products of such parts are exact. */
export function leadingBits(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** What rounding took from `product`, the double nearest to a b. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = leadingBits(a);
  const bHigh = leadingBits(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** What rounding took from `sum`, the double nearest to a + b, whatever their sizes (Knuth's two-sum). */
export function sumError(a: number, b: number, sum: number): number {
  const bKept = sum - a;
  return a - (sum - bKept) + (b - bKept);
}
