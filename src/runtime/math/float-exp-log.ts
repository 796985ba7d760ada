/** The exponentials, logarithms and power of floats, after Szabolcs Nagy. All but `log10f` work in doubles, and round to float once. */
import { exponentOf, highWord, IN_KERNEL, lowWord, twoTo } from '../../core/doubles.js';
import { floatStep } from './float-steps.js';
import { fused, fusedInFull, INTEGER_SHIFT, nearestInteger, nearestToProduct } from './fma.js';
import { hasLogarithm, restOf, specialLogarithm } from './log-reduction.js';
import { roundsSafelyToFloat } from './margins.js';
import { powerByCases } from './pow-cases.js';
import { EXP_TABLE, FLOAT_LOG_TABLE } from './tables.js';

/** The high word of the least reduced argument of a logarithm, which is near 0.6992. */
const ORIGIN = 0x3fe66000;

/** The coefficients by power: of 2^s - 1, of log(1 + s) - s, and of log2(1 + s). */
const EXP2_1 = 0.6931471806916203;
const EXP2_2 = 0.2402284522445722;
const EXP2_3 = 0.05550361559341535;
const LOG_2 = -0.4999997485802103;
const LOG_3 = 0.333456765744066;
const LOG_4 = -0.25089342214237154;
const LOG2_1 = 1.4426950408774342;
const LOG2_2 = -0.7213474675006291;
const LOG2_3 = 0.480898481472577;
const LOG2_4 = -0.36092606229713164;
const LOG2_5 = 0.288457581109214;

/** 2^(steps / 32), from every fourth row of the table of `exp`. */
function powerAt(steps: number): number {
  return EXP_TABLE[8 * (steps & 31)] * twoTo(steps >> 5);
}

/** 2^(steps / 32 + rest) as a float, with glibc's own steps. */
function fusedFloatPower(steps: number, rest: number): number {
  return Math.fround(
    fused(rest * rest, fused(rest, EXP2_3, EXP2_2), fused(rest, EXP2_1, 1)) * powerAt(steps),
  );
}

function unfusedPower(exponent: number): number {
  const steps = nearestInteger(32 * exponent);
  const rest = exponent - steps * (1 / 32);
  return (rest * rest * (rest * EXP2_3 + EXP2_2) + (rest * EXP2_1 + 1)) * powerAt(steps);
}

/**
 * 2^exponent as a float with nothing fused, or 0 if it is in doubt. The polynomial is good to 2^-33.2, so the
 * margin holds even where glibc's exponent, which differs by under 2^-39, falls into the next step.
 */
function quickFloatPower(exponent: number): number {
  if (IN_KERNEL || !(Math.abs(exponent) < 126)) return 0;
  const power = unfusedPower(exponent);
  return roundsSafelyToFloat(power, power * 2 ** -32) ? Math.fround(power) : 0;
}

/** 2^x, from float to float. glibc fuses its steps, but that changes no result. */
export function exp2f(x: number): number {
  const float = Math.fround(x);
  if (!(float > -150 && float < 128)) return float < 0 ? 0 : float + Number.POSITIVE_INFINITY;
  return Math.fround(unfusedPower(float));
}

function fusedExpf(x: number): number {
  if (!(x >= -103.97207641601562 && x <= 88.72283172607422)) return x < 0 ? 0 : x * Number.POSITIVE_INFINITY;
  const steps = nearestToProduct(x, 32 * Math.LOG2E);
  return fusedFloatPower(steps, fusedInFull(x, Math.LOG2E, -steps / 32));
}

/** e^x, from float to float. */
export function expf(x: number): number {
  const float = Math.fround(x);
  const quick = quickFloatPower(float * Math.LOG2E);
  return quick > 0 ? quick : +fusedExpf(float);
}

/** The natural logarithm, from float to float. glibc fuses its steps, but that changes no result. */
export function logf(x: number): number {
  const float = Math.fround(x);
  if (!hasLogarithm(float)) return +specialLogarithm(float);
  const place = highWord(float) - ORIGIN;
  const octaves = place >> 20;
  const row = 3 * ((place >> 16) & 15);
  const rest = float * twoTo(0 - octaves) * FLOAT_LOG_TABLE[row] - 1;
  const square = rest * rest;
  const head = rest + (octaves * Math.LN2 + FLOAT_LOG_TABLE[row + 1]);
  return Math.fround(square * (square * LOG_4 + (rest * LOG_3 + LOG_2)) + head);
}

/** The logarithm to base 2, from float to float. glibc fuses its steps, but that changes no result. */
export function log2f(x: number): number {
  const float = Math.fround(x);
  if (!hasLogarithm(float)) return +specialLogarithm(float);
  const place = highWord(float) - ORIGIN;
  const row = 3 * ((place >> 16) & 15);
  const rest = float * twoTo(0 - (place >> 20)) * FLOAT_LOG_TABLE[row] - 1;
  const square = rest * rest;
  const upper = square * -0.36051725506874704 + (rest * 0.4811247078767291 + -0.7213476299867769);
  return Math.fround(
    square * upper + (rest * 1.4426950186867042 + ((place >> 20) + FLOAT_LOG_TABLE[row + 2])),
  );
}

/** The logarithm to base 10, from float to float, after Sun's fdlibm. Every step rounds to float. */
export function log10f(x: number): number {
  const float = Math.fround(x);
  if (!hasLogarithm(float)) return +specialLogarithm(float);
  const octaves = exponentOf(float) + +(float < 1);
  const small = floatStep(
    Math.fround(octaves * 7.903415166765626e-7),
    0.4342944920063019,
    logf(float * twoTo(0 - octaves)),
  );
  return floatStep(small, octaves, 0.3010292053222656);
}

/** The end of `powf` with glibc's own steps, for a base whose log2 is `base` + log2(1 + `rest`). */
function fusedPowf(base: number, rest: number, y: number): number {
  const square = rest * rest;
  const lower = fused(square, fused(rest, LOG2_3, LOG2_2), fused(rest, LOG2_1, base));
  const exponent = y * fused(square * square, fused(rest, LOG2_5, LOG2_4), lower);
  if (exponent > 127.99999995700433) return Number.POSITIVE_INFINITY;
  if (exponent < -149) return exponent > -150 ? twoTo(-149) : 0;
  // This sum rounds the exponent to whole steps, and has their number in its low word.
  const shifted = exponent + INTEGER_SHIFT / 32;
  return fusedFloatPower(lowWord(shifted), exponent - (shifted - INTEGER_SHIFT / 32));
}

function positivePowf(x: number, y: number): number {
  const place = highWord(x) - ORIGIN;
  const octaves = place >> 20;
  const row = 3 * ((place >> 16) & 15);
  const reduced = x * twoTo(0 - octaves);
  const base = octaves + FLOAT_LOG_TABLE[row + 2];
  const rest = reduced * FLOAT_LOG_TABLE[row] - 1;
  const square = rest * rest;
  const lower = square * (rest * LOG2_3 + LOG2_2) + (rest * LOG2_1 + base);
  const quick = quickFloatPower(y * (square * square * (rest * LOG2_5 + LOG2_4) + lower));
  return quick > 0 ? quick : +fusedPowf(base, restOf(reduced, FLOAT_LOG_TABLE[row]), y);
}

/** x^y, from floats to float, with the special cases of `pow`. */
export function powf(x: number, y: number): number {
  const base = Math.fround(x);
  const exponent = Math.fround(y);
  if (hasLogarithm(base) && Number.isFinite(exponent)) return +positivePowf(base, exponent);
  return +powerByCases(base, exponent, positivePowf);
}
