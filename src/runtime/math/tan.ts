/** `tan` after Gal and Bachelis, and Ziv: a series for a small reduced angle, and else the nearest node of a table. */
import { signOf } from '../../core/doubles.js';
import { productError } from '../../core/rounding-errors.js';
import { reduced, reduceHuge, reduceModerate, reduceSmall } from './angle-reduction.js';
import { fused, fusedInFull, horner } from './fma.js';
import { TAN_TABLE } from './tables.js';

const SERIES_FROM = 1.2589993048095494e-8;
const TABLE_FROM = 0.060799986124038696;
const REDUCE_FROM = 0.7869997024536133;

/** The coefficients of (tan a - a) / a^3 in powers of a^2, and the two that serve beside a node. */
const SERIES = /* @__PURE__ */ new Float64Array([
  0.3333333333333333, 0.1333333333332673, 0.05396825411095433, 0.021869380598167253, 0.008896546349534924,
]);
const TAN_3 = 0.3333333333332254;
const TAN_5 = 0.13333354920669913;

function reduceForTan(size: number): number {
  if (size <= REDUCE_FROM) {
    reduced[0] = size;
    reduced[1] = 0;
    return 0;
  }
  if (size <= 25) return reduceSmall(size);
  if (size > 1e8) return reduceHuge(size);
  const quadrants = reduceModerate(size);
  const head = reduced[0] + reduced[1];
  reduced[1] = reduced[0] - head + reduced[1];
  reduced[0] = head;
  return quadrants;
}

/** The tangent of a small angle, or in an odd quadrant minus its cotangent. */
function tanBySeries(head: number, tail: number, isOdd: boolean): number {
  const square = head * head;
  const rest = fusedInFull(head * square, horner(SERIES, 0, 4, square), tail);
  const tangent = head + rest;
  if (!isOdd) return tangent;
  // One step of Newton's method makes up for the division's rounding, and for the sum's.
  const inverse = 1 / tangent;
  const product = inverse * tangent;
  const residual = 1 - product - productError(inverse, tangent, product);
  return -(inverse + fusedInFull(-inverse, head - tangent + rest, residual) / tangent);
}

/** The tangent. */
export function tan(x: number): number {
  const size = Math.abs(x);
  if (size <= SERIES_FROM) return x;
  if (size <= TABLE_FROM) return fused(x * (x * x), horner(SERIES, 0, 4, x * x), x);
  if (!Number.isFinite(x)) return Number.NaN;
  const odd = reduceForTan(size) & 1;
  const sign = signOf(x);
  const head = Math.abs(reduced[0]);
  if (head <= TABLE_FROM) return sign * tanBySeries(reduced[0], reduced[1], odd === 1);
  // Look up, for the size of the reduced angle.
  const side = signOf(reduced[0]);
  const row = 3 * (((256 * head + 0.5) | 0) - 16);
  const offset = head - TAN_TABLE[row] + side * reduced[1];
  // Evaluate the offset's tangent, and use the addition formula. An odd quadrant swaps tangent and cotangent.
  const square = offset * offset;
  const step = (1 - 2 * odd) * fused(offset * square, fused(square, TAN_5, TAN_3), offset);
  const value = TAN_TABLE[row + 1 + odd];
  const reciprocal = TAN_TABLE[row + 2 - odd];
  return sign * side * (1 - 2 * odd) * (value + ((value + reciprocal) * step) / (reciprocal - step));
}
