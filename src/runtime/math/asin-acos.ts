/** `asin` and `acos` after Gal and Bachelis, and Ziv: a series near 0, a table of polynomials, and a root near 1. */
import { highWord, IN_KERNEL, signOf, twoTo } from '../../core/doubles.js';
import { QUADRANT, QUADRANT_TAIL } from './angle-reduction.js';
import { fusedInFull, horner, quickHorner } from './fma.js';
import { arcRoundsSafely } from './margins.js';
import { ASIN_TABLE, ROOT_TABLE } from './tables.js';

const TABLE_FROM = 1 / 8;
const TABLE_TO = 31 / 32;

/** The coefficients of (asin x - x) / x^3 in powers of x^2, and of 1 / sqrt(1 - r) in powers of r. */
const SERIES = /* @__PURE__ */ new Float64Array([
  0.1666666666666641, 0.07500000000261227, 0.044642856142105974, 0.03038212685821193, 0.022355121102652562,
  0.018138290340456505,
]);
const ROOT_SERIES = /* @__PURE__ */ new Float64Array([
  0.9999999998599908, 0.4999999994959554, 0.3750175008673452, 0.31252362655451865,
]);

/** `quadrants` pi / 2 + `sign` asin(`size`), by the table. A row holds a degree, a head, and the coefficients. */
function arcByTable(quadrants: number, sign: number, size: number): number {
  const cell = (256 * size) | 0;
  const at = 13 * (cell - 32) + 1;
  // A row ends with zeros, so a kernel can take the highest degree for all.
  const degree = IN_KERNEL ? 8 : (ASIN_TABLE[at - 1] - 2) | 0;
  const offset = size - (cell + 0.5) * (1 / 256);
  const head = quadrants * QUADRANT + sign * ASIN_TABLE[at];
  const upper = offset * offset * quickHorner(ASIN_TABLE, at + 3, degree, offset) + ASIN_TABLE[at + 1];
  const tail = quadrants * QUADRANT_TAIL + sign * (ASIN_TABLE[at + 2] * offset + upper);
  if (arcRoundsSafely(head, tail)) return head + tail;
  return head + (quadrants * QUADRANT_TAIL + sign * fusedBeyondHead(at, degree, offset));
}

function fusedBeyondHead(at: number, degree: number, offset: number): number {
  const upper = fusedInFull(offset * offset, horner(ASIN_TABLE, at + 3, degree, offset), ASIN_TABLE[at + 1]);
  return fusedInFull(ASIN_TABLE[at + 2], offset, upper);
}

/** `head` + `error` + asin x - x, by the series. For `asin` itself, the head is x and the error 0. */
function arcBySeries(head: number, error: number, x: number): number {
  const square = x * x;
  const tail = x * square * quickHorner(SERIES, 0, 5, square) + error;
  if (arcRoundsSafely(head, tail)) return head + tail;
  const series = horner(SERIES, 0, 5, square);
  return head === x ? +fusedInFull(x * square, series, x) : head + fusedInFull(x * square, series, error);
}

/** Near 1 and -1, by acos |x| = 2 asin sqrt((1 - |x|) / 2). For `asin`, x is positive. */
function nearOne(x: number, isAsin: boolean): number {
  const size = Math.abs(x);
  if (!(size < 1)) return size !== 1 ? Number.NaN : isAsin ? QUADRANT : QUADRANT - x * QUADRANT;
  const square = (1 - size) / 2;
  // Look up the reciprocal root, by the exponent's parity and six bits of the fraction, and refine it.
  const word = highWord(square);
  const guess = ROOT_TABLE[(word >> 14) & 127] * twoTo(511 - (word >> 21));
  const inverse = guess * horner(ROOT_SERIES, 0, 3, fusedInFull(-(guess * guess), square, 1));
  const root = inverse * square;
  const factor = fusedInFull(-(inverse / 2), root, 1.5);
  // Hold the root as a head that is short enough to square exactly, and a tail.
  const head = isAsin ? root + 2 ** 24 - 2 ** 24 : 2 ** 27 * root + root - 2 ** 27 * root;
  const tail = (square - head * head) / fusedInFull(factor, root, head);
  const series = square * horner(SERIES, 0, 5, square);
  const whole = head + tail;
  if (isAsin) return QUADRANT - 2 * head + fusedInFull(-(2 * whole), series, QUADRANT_TAIL - 2 * tail);
  return (
    2 * (x > 0 ? head + (tail + whole * series) : QUADRANT - head + (QUADRANT_TAIL - tail - whole * series))
  );
}

/** The arcsine. */
export function asin(x: number): number {
  const size = Math.abs(x);
  if (size < TABLE_FROM) return size < 2 ** -26 ? x : +arcBySeries(x, 0, x);
  const sign = signOf(x);
  return size < TABLE_TO ? +arcByTable(0, sign, size) : sign * nearOne(size, true);
}

/** The arccosine. */
export function acos(x: number): number {
  const size = Math.abs(x);
  if (size < TABLE_FROM) {
    const head = QUADRANT - x;
    return size < 2 ** -55 ? QUADRANT : +arcBySeries(head, QUADRANT - head - x + QUADRANT_TAIL, -x);
  }
  return size < TABLE_TO ? +arcByTable(1, -signOf(x), size) : +nearOne(x, false);
}
