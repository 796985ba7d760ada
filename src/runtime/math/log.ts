/** `log` after Szabolcs Nagy, on Gal's accurate tables, and `log10` after Sun's fdlibm. */
import { exponentOf, highWord, IN_KERNEL, isWithin, scale, twoTo } from '../../core/doubles.js';
import { fused, fusedExactly } from './fma.js';
import { hasLogarithm, LN2_HEAD, LN2_TAIL, placeOf, restOf, specialLogarithm } from './log-reduction.js';
import { roundsSafely } from './margins.js';
import { LOG_TABLE } from './tables.js';

/** The high word of 0.6875. */
const ORIGIN = 0x3fe60000;

/** The high words of 0.9375 and 1.0647. Between them the table would cancel too many bits, and one polynomial serves. */
const NEAR_ONE_FROM = 0x3fee0000;
const NEAR_ONE_TO = 0x3ff10900;

/** The coefficients of log(1 + s) - s, by power: beside the table, and near 1. */
const LOG_2 = -0.5000000000000001;
const LOG_3 = 0.33333333331825593;
const LOG_4 = -0.2499999999622955;
const LOG_5 = 0.20000304511814496;
const LOG_6 = -0.16667054827627667;
const NEAR_3 = 0.3333333333333352;
const NEAR_4 = -0.24999999999998432;
const NEAR_5 = 0.19999999999320328;
const NEAR_6 = -0.16666666669929706;
const NEAR_7 = 0.14285715076560868;
const NEAR_8 = -0.12499997863982555;
const NEAR_9 = 0.11110712032936046;
const NEAR_10 = -0.10000486757818193;
const NEAR_11 = 0.09181994006195467;
const NEAR_12 = -0.08328363062289341;

/** The terms of log(1 + `rest`) from the third power on, divided by that power, with glibc's own steps. */
function fusedNearOneSeries(rest: number, square: number, cube: number): number {
  const upper = fused(cube, NEAR_12, fused(square, NEAR_11, fused(rest, NEAR_10, NEAR_9)));
  const middle = fused(cube, upper, fused(square, NEAR_8, fused(rest, NEAR_7, NEAR_6)));
  return fused(cube, middle, fused(square, NEAR_5, fused(rest, NEAR_4, NEAR_3)));
}

function logNearOne(rest: number): number {
  // The first two terms as head + error, from a part of the rest that is short enough to square exactly.
  const short = rest + 2 ** 27 * rest - 2 ** 27 * rest;
  const halfSquare = (short * short) / 2;
  const head = rest - halfSquare;
  const error = rest - head - halfSquare;
  const square = rest * rest;
  const cube = rest * square;
  const upper = cube * NEAR_12 + (square * NEAR_11 + (rest * NEAR_10 + NEAR_9));
  const middle = cube * upper + (square * NEAR_8 + (rest * NEAR_7 + NEAR_6));
  const series = cube * middle + (square * NEAR_5 + (rest * NEAR_4 + NEAR_3));
  const tail = cube * series + (((short - rest) / 2) * (rest + short) + error);
  // The fused tail differs by some six roundings of a third of the cube, and by those of the error.
  if (roundsSafely(head, tail, 2 ** -51 * Math.abs(cube) + 2 ** -75 * Math.abs(rest))) return head + tail;
  const fusedError = fused((short - rest) / 2, rest + short, error);
  return head + fused(cube, fusedNearOneSeries(rest, square, cube), fusedError);
}

/** log(`x` / 2^`shift`) with glibc's own steps, where that is finite and not near 0. */
function logByTable(x: number, shift: number): number {
  // Reduce, and look up.
  const place = placeOf(x, ORIGIN);
  const octaves = (place >> 20) - shift;
  const row = 2 * ((place >> 13) & 127);
  const rest = restOf(scale(x, 0 - (place >> 20)), LOG_TABLE[row]);
  // Add the large parts, and keep what that loses.
  const base = fusedExactly(octaves, LN2_HEAD, LOG_TABLE[row + 1]);
  const head = base + rest;
  // Evaluate.
  const square = rest * rest;
  const lower = fused(square, LOG_2, fused(octaves, LN2_TAIL, base - head + rest));
  const upper = fused(square, fused(rest, LOG_6, LOG_5), fused(rest, LOG_4, LOG_3));
  return head + fused(rest * square, upper, lower);
}

function isNearOne(x: number): boolean {
  return isWithin(highWord(x), NEAR_ONE_FROM, NEAR_ONE_TO);
}

/** The logarithm with glibc's own steps, for any `x`. */
function fusedLog(x: number): number {
  if (isNearOne(x)) return logNearOne(x - 1);
  return hasLogarithm(x) ? logByTable(x, 0) : specialLogarithm(x);
}

/**
 * The natural logarithm.
 *
 * @example
 * log(10); // 2.302585092994046
 */
export function log(x: number): number {
  const word = highWord(x);
  // The steps of fusedLog unfused, for a positive normal x whose high word is not one of those near 1.
  if (
    !IN_KERNEL &&
    (word - 0x100000) >>> 0 < 0x7fe00000 &&
    (word - NEAR_ONE_FROM) >>> 0 >= NEAR_ONE_TO - NEAR_ONE_FROM
  ) {
    const place = word - ORIGIN;
    const octaves = place >> 20;
    const row = (place >> 12) & 254;
    const rest = restOf(x * twoTo(-octaves | 0), LOG_TABLE[row]);
    const base = octaves * LN2_HEAD + LOG_TABLE[row + 1];
    const head = base + rest;
    const square = rest * rest;
    const lower = square * LOG_2 + (octaves * LN2_TAIL + (base - head + rest));
    const tail = rest * square * (square * (rest * LOG_6 + LOG_5) + (rest * LOG_4 + LOG_3)) + lower;
    // The tail is below 2^-17, and the fused one differs by some six roundings of 2^-71.
    if (roundsSafely(head, tail, 2 ** -68)) return head + tail;
  }
  return +fusedLog(x);
}

/** log10(2) in two parts. */
const LOG10_2_HEAD = 0.30102999566361177;
const LOG10_2_TAIL = 3.694239077158931e-13;

/** The logarithm to base 10. */
export function log10(x: number): number {
  if (!hasLogarithm(x)) return +specialLogarithm(x);
  const octaves = exponentOf(x) + +(x < 1);
  const reduced = scale(x, 0 - octaves);
  // A kernel is quicker if the table's row need not wait for the reduced value.
  const logarithm = IN_KERNEL && !isNearOne(reduced) ? logByTable(x, octaves) : log(reduced);
  return Math.LOG10E * logarithm + octaves * LOG10_2_TAIL + octaves * LOG10_2_HEAD;
}
