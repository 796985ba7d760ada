/** `log2` after Szabolcs Nagy, on Gal's accurate tables. */
import { scale } from '../../core/doubles.js';
import { productError } from '../../core/rounding-errors.js';
import { fused, fusedInFull } from './fma.js';
import { hasLogarithm, placeOf, restOf, specialLogarithm } from './log-reduction.js';
import { roundsSafely } from './margins.js';
import { LOG2_TABLE } from './tables.js';

/** The high word of 0.6875. */
const ORIGIN = 0x3fe60000;

/** 1 / log 2 in two parts. */
const SLOPE_HEAD = 1.4426950407214463;
const SLOPE_TAIL = 1.6751713164886512e-10;

/** The coefficients of log2(1 + s) from the second power on: beside the table, and near 1. */
const SERIES = /* @__PURE__ */ new Float64Array([
  -0.7213475204444882, 0.4808983469629985, -0.36067375954075914, 0.2885390073180969, -0.2404693555628422,
  0.2061202382173603,
]);
const NEAR_ONE = /* @__PURE__ */ new Float64Array([
  -0.7213475204444817, 0.48089834696298744, -0.360673760222145, 0.2885390081805197, -0.24044917405728863,
  0.2060992861022954, -0.18033596705327856, 0.1603032746063156, -0.14483316576701266, 0.13046826811283835,
]);

/** Two neighbouring terms, divided by the power of the first. */
function pair(coefficients: Float64Array, first: number, rest: number): number {
  return fused(rest, coefficients[first + 1], coefficients[first]);
}

/** What `linear`, the rounded product of the rest and the slope's head, lacks of rest / log 2. */
function linearError(rest: number, linear: number): number {
  return fusedInFull(rest, SLOPE_TAIL, productError(rest, SLOPE_HEAD, linear));
}

function log2NearOne(rest: number): number {
  const linear = rest * SLOPE_HEAD;
  const square = rest * rest;
  const fourth = square * square;
  const second = pair(NEAR_ONE, 0, rest);
  const head = fused(square, second, linear);
  const lower = fusedInFull(square, second, linear - head) + linearError(rest, linear);
  const middle = fused(square, pair(NEAR_ONE, 4, rest), pair(NEAR_ONE, 2, rest));
  const upper = fused(square, pair(NEAR_ONE, 8, rest), pair(NEAR_ONE, 6, rest));
  return head + fusedInFull(fourth, fused(fourth, upper, middle), lower);
}

/** What follows the head with glibc's own steps; `lost` is what the head's sum rounded away. */
function fusedLog2Tail(rest: number, lost: number): number {
  const square = rest * rest;
  const lower = fused(square, pair(SERIES, 2, rest), pair(SERIES, 0, rest));
  const series = fused(square * square, pair(SERIES, 4, rest), lower);
  return fusedInFull(square, series, lost + linearError(rest, rest * SLOPE_HEAD));
}

/** The logarithm to base 2. */
export function log2(x: number): number {
  if (x >= 0.9576029777526855 && x < 1.0442743301391602) return +log2NearOne(x - 1);
  if (!hasLogarithm(x)) return +specialLogarithm(x);
  // Reduce, and look up.
  const place = placeOf(x, ORIGIN);
  const octaves = place >> 20;
  const row = 2 * ((place >> 14) & 63);
  const rest = restOf(scale(x, 0 - octaves), LOG2_TABLE[row]);
  // Add the large parts, and keep what that loses.
  const linear = rest * SLOPE_HEAD;
  const base = octaves + LOG2_TABLE[row + 1];
  const head = base + linear;
  const lost = base - head + linear;
  // Evaluate. The tail is below 2^-14, and the fused one differs by under eight roundings of 2^-68.
  const square = rest * rest;
  const lower = square * (rest * SERIES[3] + SERIES[2]) + (rest * SERIES[1] + SERIES[0]);
  const series = square * square * (rest * SERIES[5] + SERIES[4]) + lower;
  const tail = square * series + (lost + (rest * SLOPE_TAIL + productError(rest, SLOPE_HEAD, linear)));
  return head + (roundsSafely(head, tail, 2 ** -64) ? tail : +fusedLog2Tail(rest, lost));
}
