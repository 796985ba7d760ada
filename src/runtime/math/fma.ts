/** The fused multiply-add: a b + c with one rounding, which JavaScript lacks. */
import { divideToEven, exponentOf, IN_KERNEL, lowWord, scale, toBinary, twoTo } from '../../core/doubles.js';
import { productError, sumError } from '../../core/rounding-errors.js';

/**
 * `fma` for a product far from overflow and underflow, as all in this folder are. The exact product lies between
 * the neighbours of the rounded one, and rounding is monotonic, so if both give one sum, that is the answer.
 *
 * Here and elsewhere, a `+` before a rarely made call tells V8 that the result is a number. Without it, the
 * common path allocates its result too.
 */
export function fused(a: number, b: number, c: number): number {
  const product = a * b;
  const sum = c + product * (1 + 2 ** -52);
  return sum === c + product * (1 - 2 ** -52) ? sum : +fusedInFull(a, b, c);
}

/** {@link fused} without its short cut, for where the product is not small beside `c` and that seldom works. */
export function fusedInFull(a: number, b: number, c: number): number {
  const product = a * b;
  const sum = product + c;
  const productRest = productError(a, b, product);
  const sumRest = sumError(product, c, sum);
  const rest = productRest + sumRest;
  const result = sum + rest * (1 + 2 ** -52);
  return result === sum + rest * (1 - 2 ** -52) ? result : sum + addToOdd(productRest, sumRest);
}

/** {@link fused} for a product that is exact, so that it needs no fusing. A kernel saves an instruction by it. */
export function fusedExactly(a: number, b: number, c: number): number {
  return a * b + c;
}

/** a + b, rounded to the neighbour whose last bit is 1, so that a later rounding sees no false tie (Boldo and Melquiond). */
function addToOdd(a: number, b: number): number {
  const sum = a + b;
  const lost = sumError(a, b, sum);
  if (lost === 0 || (lowWord(sum) & 1) === 1) return sum;
  // The gap below a power of two is half the gap above it.
  const gap = twoTo(exponentOf(lost < 0 === sum < 0 ? sum : sum * (1 - 2 ** -53)) - 52);
  return lost < 0 ? sum - gap : sum + gap;
}

/** For finite arguments of any size. */
function fusedInIntegers(a: number, b: number, c: number): number {
  const [left, right, addend] = [a, b, c].map(toBinary);
  const productExponent = left.exponent + right.exponent;
  const unit = Math.min(productExponent, addend.exponent);
  const sum =
    ((left.mantissa * right.mantissa) << BigInt(productExponent - unit)) +
    (addend.mantissa << BigInt(addend.exponent - unit));
  const size = sum < 0n ? -sum : sum;
  const dropped = Math.max(0, size.toString(2).length - 53, -1074 - unit);
  const result = scale(Number(divideToEven(size, 1n << BigInt(dropped))), Math.min(unit + dropped, 1024));
  return sum < 0n ? -result : result;
}

function isModerate(value: number): boolean {
  return Math.abs(value) > 2 ** -400 && Math.abs(value) < 2 ** 400;
}

/**
 * `a * b + c`, rounded once.
 *
 * @example
 * fma(0.1, 10, -1); // 5.551115123125783e-17
 */
export function fma(a: number, b: number, c: number): number {
  if (IN_KERNEL) return fused(a, b, c);
  if (isModerate(a) && isModerate(b) && (c === 0 || isModerate(c))) return fusedInFull(a, b, c);
  if (a === 0 || b === 0 || !Number.isFinite(a) || !Number.isFinite(b)) return a * b + c;
  return Number.isFinite(c) ? fusedInIntegers(a, b, c) : c;
}

/** Added to a double below 2^51, this leaves no bits after the point. */
export const INTEGER_SHIFT = 1.5 * 2 ** 52;

/** The nearest integer to a value below 2^51; a tie goes to the even one. */
export function nearestInteger(value: number): number {
  return value + INTEGER_SHIFT - INTEGER_SHIFT;
}

/** {@link nearestInteger} of a product that is not rounded first. */
export function nearestToProduct(a: number, b: number): number {
  return fused(a, b, INTEGER_SHIFT) - INTEGER_SHIFT;
}

/** Horner's rule with every step fused, for a polynomial whose constant term is at `first`. */
export function horner(coefficients: Float64Array, first: number, degree: number, x: number): number {
  let sum = coefficients[first + degree];
  for (let i = degree - 1; i >= 0; i--) sum = fused(x, sum, coefficients[first + i]);
  return sum;
}

/** {@link horner} with nothing fused. Only quick paths call it, so a kernel need not unroll it. */
export function quickHorner(coefficients: Float64Array, first: number, degree: number, x: number): number {
  if (IN_KERNEL) return Number.NaN;
  const last = (first + degree) | 0;
  let sum = coefficients[last];
  for (let i = last - 1; i >= first; i--) sum = x * sum + coefficients[i];
  return sum;
}
