/**
 * What the logarithms share. Each writes x = 2^octaves u with u near 1, and looks up a point near 1 / u, whose
 * logarithm is tabled. What is left is the logarithm of 1 + rest, for the small rest = u point - 1.
 */
import { highWord, IN_KERNEL, isWithin, MIN_NORMAL } from '../../core/doubles.js';
import { productError } from '../../core/rounding-errors.js';
import { fused } from './fma.js';

/** log 2 in two parts, of which the first has exact products with any number of octaves. */
export const LN2_HEAD = 0.6931471805598903;
export const LN2_TAIL = 5.497923018708371e-14;

/** Whether `x` is positive and finite, and has all 53 bits. */
function isNormal(x: number): boolean {
  return isWithin(highWord(x), 0x100000, 0x7ff00000);
}

/**
 * Where a positive `x` stands above an origin, the least u, which is given as its high word. The result holds the
 * octaves from bit 20 up, and the table's cell in the bits just below.
 */
export function placeOf(x: number, origin: number): number {
  return (IN_KERNEL ? isNormal(x) : x >= MIN_NORMAL)
    ? (highWord(x) - origin) | 0
    : (highWord(x * 2 ** 52) - origin - (52 << 20)) | 0;
}

/** `u * point - 1`, rounded once. The product is so near 1 that the subtraction is exact. */
export function restOf(u: number, point: number): number {
  if (IN_KERNEL) return fused(u, point, -1);
  const product = u * point;
  return product - 1 + productError(u, point, product);
}

/** Whether `x` has a finite logarithm. */
export function hasLogarithm(x: number): boolean {
  return (IN_KERNEL && isNormal(x)) || (x > 0 && x <= Number.MAX_VALUE);
}

/** The logarithm, in any base, where it is not finite. */
export function specialLogarithm(x: number): number {
  if (x === 0) return Number.NEGATIVE_INFINITY;
  return x > 0 ? x : Number.NaN;
}
