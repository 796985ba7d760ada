/**
 * `exp` and `exp2`, by Tang's table scheme as Szabolcs Nagy designed it. The argument is reduced to whole steps of
 * 1/128 octave and a small rest; the table gives 2 to the steps, and a polynomial in the rest corrects that.
 */
import { highWord, IN_KERNEL, MIN_NORMAL, scale, twoTo } from '../../core/doubles.js';
import { fused, fusedExactly, nearestInteger, nearestToProduct } from './fma.js';
import { roundsSafely } from './margins.js';
import { EXP_TABLE } from './tables.js';

/** 128 / log 2, and its reciprocal in two parts, of which the first has exact products with any number of steps. */
const STEPS_PER_UNIT = 184.6649652337873;
const STEP_HEAD = 0.005415212348111709;
const STEP_TAIL = 1.2864023111638346e-14;

/** The coefficients of e^s - 1 - s, by power. */
const EXP_2 = 0.49999999999996786;
const EXP_3 = 0.16666666666665886;
const EXP_4 = 0.0416666808410674;
const EXP_5 = 0.008333335853059549;

/** The coefficients of 2^s - 1, by power. */
const EXP2_1 = Math.LN2;
const EXP2_2 = 0.24022650695909065;
const EXP2_3 = 0.0555041086686087;
const EXP2_4 = 0.009618131975721055;
const EXP2_5 = 0.0013332074570119598;

/** Rebuilds a result that may be subnormal. Adding 1 makes it round once, at the place where it will be cut. */
function rebuildTiny(power: number, correction: number, octaves: number): number {
  const scaled = power * twoTo(octaves + 1022);
  const product = scaled * correction;
  const sum = scaled + product;
  if (sum >= 1) return sum * MIN_NORMAL;
  const lifted = 1 + sum;
  return (1 - lifted + sum + (scaled - sum + product) + lifted - 1) * MIN_NORMAL;
}

/** The high word of 512. From there on, 2 to the steps may overflow or be subnormal. */
const FAR_FROM = 0x40800000;

/** e^(`x` + `tail`) with glibc's own steps, for any `x`. A tail of -0, unlike 0, costs a kernel no addition. */
export function fusedExp(x: number, tail: number): number {
  if ((highWord(x) & 0x7fffffff) >= FAR_FROM) {
    if (Math.abs(x) < 1024) return +expBySteps(x, tail, true);
    return x < 0 ? 0 : x * Number.POSITIVE_INFINITY;
  }
  return +expBySteps(x, tail, false);
}

function expBySteps(x: number, tail: number, isFar: boolean): number {
  // Reduce.
  const steps = nearestToProduct(x, STEPS_PER_UNIT);
  const rest = fused(steps, -STEP_TAIL, fusedExactly(steps, -STEP_HEAD, x)) + tail;
  // Look up.
  const row = 2 * (steps & 127);
  const power = EXP_TABLE[row];
  // Evaluate.
  const square = rest * rest;
  const lower = fused(square, fused(rest, EXP_3, EXP_2), rest + EXP_TABLE[row + 1]);
  const correction = fused(square * square, fused(rest, EXP_5, EXP_4), lower);
  // Rebuild.
  if (isFar && x < 0) return +rebuildTiny(power, correction, steps >> 7);
  if (isFar) return scale(fused(power, correction, power), steps >> 7);
  const scaled = power * twoTo(steps >> 7);
  return fused(scaled, correction, scaled);
}

/**
 * The same steps unfused, for |x| < 500, or 0 if the result is in doubt. Either way comes within 6.4 * 2^-62 of the
 * true value, relatively, and the test itself adds 2.8 * 2^-62, so a margin of 2^-58 covers the gap.
 *
 * @param doubt how far the argument may be from the one that glibc has
 */
export function quickExp(x: number, tail: number, doubt: number): number {
  const steps = nearestInteger(x * STEPS_PER_UNIT);
  const rest = x - steps * STEP_HEAD - steps * STEP_TAIL + tail;
  const row = 2 * (steps & 127);
  const power = EXP_TABLE[row];
  const square = rest * rest;
  const lower = square * (rest * EXP_3 + EXP_2) + (rest + EXP_TABLE[row + 1]);
  const product = power * (square * square * (rest * EXP_5 + EXP_4) + lower);
  return roundsSafely(power, product, (2 ** -58 + doubt) * power) ? (power + product) * twoTo(steps >> 7) : 0;
}

/**
 * e^x.
 *
 * @example
 * exp(1); // 2.718281828459045
 */
export function exp(x: number): number {
  const quick = !IN_KERNEL && Math.abs(x) < 500 ? quickExp(x, 0, 0) : 0;
  return quick > 0 ? quick : +fusedExp(x, -0);
}

/** 2^x. */
export function exp2(x: number): number {
  if (Math.abs(x) < 2 ** -54) return 1;
  if (!(x > -1075 && x < 1024)) return x < 0 ? 0 : x * Number.POSITIVE_INFINITY;
  const steps = nearestInteger(128 * x);
  const rest = x - steps / 128;
  const row = 2 * (steps & 127);
  const power = EXP_TABLE[row];
  const square = rest * rest;
  const lower = EXP_TABLE[row + 1] + rest * EXP2_1 + square * (EXP2_2 + rest * EXP2_3);
  const correction = lower + square * square * (EXP2_4 + rest * EXP2_5);
  if (x < -928) return +rebuildTiny(power, correction, steps >> 7);
  return scale(power + power * correction, steps >> 7);
}
