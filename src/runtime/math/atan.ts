/**
 * `atan` and `atan2` after Gal and Bachelis, and Ziv. Both reduce to a ratio of at most 1, whose arctangent, from
 * a series or a table of polynomials, is added to or taken from a base of 0, 1 or 2 quadrants.
 */
import { isNegative, signOf } from '../../core/doubles.js';
import { productError } from '../../core/rounding-errors.js';
import { QUADRANT, QUADRANT_TAIL } from './angle-reduction.js';
import { fused, fusedInFull, horner, nearestInteger, quickHorner } from './fma.js';
import { arcRoundsSafely } from './margins.js';
import { ATAN_TABLE } from './tables.js';

const TABLE_FROM = 1 / 16;

/** The coefficients of (atan u - u) / u^3 in powers of u^2. */
const SERIES = /* @__PURE__ */ new Float64Array([
  -0.3333333333333333, 0.19999999999998855, -0.14285714283953163, 0.11111109821886427, -0.09090424391727987,
  0.07601836584380736,
]);

function seriesAt(ratio: number): number {
  return horner(SERIES, 0, 5, ratio * ratio);
}

/** The row of the node nearest to `ratio`: the node, its arctangent, and five more coefficients. */
function rowOf(ratio: number): number {
  return 7 * ((nearestInteger(256 * ratio) | 0) - 16);
}

/** `quadrants` pi / 2 + `sign` atan(`ratio` + `tail`), by the series. */
function fromBaseBySeries(quadrants: number, sign: number, ratio: number, tail: number): number {
  const base = quadrants * QUADRANT;
  const head = base + sign * ratio;
  const errors = base - head + sign * ratio + quadrants * QUADRANT_TAIL + sign * tail;
  return head + (errors + sign * (ratio * (ratio * ratio) * seriesAt(ratio)));
}

/** The same by the table, for a ratio `offset` from the node of `row`. */
function fromBaseByTable(quadrants: number, sign: number, row: number, offset: number): number {
  const head = quadrants * QUADRANT + sign * ATAN_TABLE[row + 1];
  const tail = sign * offset * quickHorner(ATAN_TABLE, row + 2, 4, offset) + quadrants * QUADRANT_TAIL;
  return arcRoundsSafely(head, tail) ? head + tail : +fusedFromBase(quadrants, head, sign, row, offset);
}

/** With no base, which only `atan` asks for here, glibc fuses the last sum too. */
function fusedFromBase(quadrants: number, head: number, sign: number, row: number, offset: number): number {
  const slope = horner(ATAN_TABLE, row + 2, 4, offset);
  if (quadrants === 0) return fusedInFull(offset, slope, head);
  return head + fusedInFull(sign * offset, slope, quadrants * QUADRANT_TAIL);
}

/** What is left of `dividend` after its rounded quotient by `divisor`, exactly. */
function remainder(dividend: number, divisor: number, quotient: number): number {
  const product = quotient * divisor;
  return dividend - product - productError(quotient, divisor, product);
}

function atanAboveOne(size: number): number {
  if (size >= 5805361265115136) return QUADRANT;
  const ratio = 1 / size;
  const residual = remainder(1, size, ratio);
  if (!(size < 16)) return fromBaseBySeries(1, -1, ratio, residual * ratio);
  const row = rowOf(ratio);
  return fromBaseByTable(1, -1, row, fused(residual, ratio, ratio - ATAN_TABLE[row]));
}

/** The arctangent. */
export function atan(x: number): number {
  const size = Math.abs(x);
  if (size < TABLE_FROM) return size < 1.2904777690891933e-8 ? x : fused(x * (x * x), seriesAt(x), x);
  const sign = signOf(x);
  if (!(size < 1)) return Number.isNaN(size) ? size : sign * atanAboveOne(size);
  const row = rowOf(size);
  return sign * fromBaseByTable(0, 1, row, size - ATAN_TABLE[row]);
}

/** atan(`ratio` + `tail`) with no base. */
function atanOfRatio(ratio: number, tail: number): number {
  if (ratio < TABLE_FROM) return ratio + fusedInFull(ratio * (ratio * ratio), seriesAt(ratio), tail);
  const row = rowOf(ratio);
  const rough = ratio - ATAN_TABLE[row];
  const offset = rough + tail;
  const upper = offset * offset * horner(ATAN_TABLE, row + 3, 3, offset);
  const slope = ATAN_TABLE[row + 2];
  return ATAN_TABLE[row + 1] + fusedInFull(slope, offset, fused(slope, rough - offset + tail, upper));
}

/** The angle of the point (`x`, `height`), for a height that is not negative. */
function upperAngle(height: number, x: number): number {
  const width = Math.abs(x);
  const isLeft = isNegative(x);
  if (height === 0) return isLeft ? 2 * QUADRANT : 0;
  if (height === Number.POSITIVE_INFINITY && width === height) return (isLeft ? 1.5 : 0.5) * QUADRANT;
  // The sector decides the base, and on which side of it the angle lies.
  const isSteep = isLeft ? height > width : height >= width;
  const quadrants = isSteep ? 1 : 2 * +isLeft;
  const sign = isSteep && isLeft ? 1 : -1;
  const larger = isSteep ? height : width;
  const smaller = isSteep ? width : height;
  const ratio = smaller / larger;
  if (!(ratio >= 2 ** -56)) return quadrants === 0 ? ratio : quadrants * QUADRANT + 0 * ratio;
  const factor = larger > 2 ** 500 ? 2 ** -500 : smaller < 2 ** -500 ? 2 ** 500 : 1;
  const tail = remainder(factor * smaller, factor * larger, ratio) / (factor * larger);
  if (quadrants === 0) return +atanOfRatio(ratio, tail);
  if (ratio < TABLE_FROM) return +fromBaseBySeries(quadrants, sign, ratio, tail);
  const row = rowOf(ratio);
  return +fromBaseByTable(quadrants, sign, row, ratio - ATAN_TABLE[row] + tail);
}

/** The angle of the point (`x`, `y`), from -pi to pi. `atan2(y, 1)` is not always `atan(y)`, in glibc either. */
export function atan2(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  return signOf(y) * upperAngle(Math.abs(y), x);
}
