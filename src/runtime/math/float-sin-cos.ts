/**
 * `sinf` and `cosf` after Wilco Dijkstra and Szabolcs Nagy. They work in doubles, and round to float once. glibc
 * fuses its steps, but these unfused ones give its result for every float.
 */
import { exponentOf, twoTo } from '../../core/doubles.js';
import { PER_QUADRANT, QUADRANT, reduced } from './angle-reduction.js';
import { TWO_OVER_PI_WINDOWS } from './tables.js';

/** pi / 2 in two parts. */
const QUADRANT_HEAD = 1.570796325802803;
const QUADRANT_REST = 9.920935184482005e-10;

/** The coefficients by power. */
const SINE_3 = -0.16666654943701084;
const SINE_5 = 0.008332178146138854;
const SINE_7 = -0.00019517298981385725;
const COSINE_2 = -0.49999999725108224;
const COSINE_4 = 0.041666623324344516;
const COSINE_6 = -0.001388676379437604;
const COSINE_8 = 2.4390450703564542e-5;

/** From 120 up: multiplies by 96 bits of 2 / pi, and keeps 64 bits of the product, two of them whole quadrants. */
export function reduceLargeFloat(x: number): number {
  const window = (exponentOf(x) - 1) >> 3;
  const whole = Math.abs(x) * twoTo(22 - 8 * window);
  let low = 0;
  let high = 0;
  let carry = 0;
  for (let digit = 0; digit < 6; digit++) {
    const sum = whole * TWO_OVER_PI_WINDOWS[6 * window + digit] + carry;
    carry = Math.floor(sum * 2 ** -16);
    const own = (sum - carry * 2 ** 16) * ((digit & 1) === 0 ? 1 : 2 ** 16);
    if (digit >= 4) high += own;
    else if (digit >= 2) low += own;
  }
  const quadrants = Math.floor(high * 2 ** -30 + 0.5);
  const sign = Math.sign(x);
  reduced[0] = sign * ((high - quadrants * 2 ** 30) * 2 ** 32 + low) * (2 ** -62 * QUADRANT);
  return (sign * quadrants) & 3;
}

/** The number of quadrants nearest to a float below 120. */
export function nearestQuadrant(x: number): number {
  return (((x * (2 ** 24 * PER_QUADRANT)) | 0) + 0x800000) >> 24;
}

/** The sine of the float `x`, turned on by `turn` quadrants. */
function circularFloat(x: number, turn: number): number {
  let quadrant = 0;
  let angle = 0;
  if (Math.abs(x) < 120) {
    quadrant = nearestQuadrant(x);
    angle = x - quadrant * QUADRANT_HEAD - quadrant * QUADRANT_REST;
  } else {
    if (!Number.isFinite(x)) return Number.NaN;
    quadrant = reduceLargeFloat(x) | 0;
    angle = reduced[0];
  }
  quadrant += turn;
  const square = angle * angle;
  const cube = angle * square;
  const fourth = square * square;
  const sine = angle + cube * SINE_3 + cube * square * (SINE_5 + square * SINE_7);
  const cosine = 1 + square * COSINE_2 + fourth * COSINE_4 + fourth * square * (COSINE_6 + square * COSINE_8);
  // Products with 0 and 1 choose between the two, since a branch here could not be predicted.
  const odd = quadrant & 1;
  return Math.fround((1 - (quadrant & 2)) * (sine * (1 - odd) + cosine * odd));
}

/** The sine, from float to float. */
export function sinf(x: number): number {
  const float = Math.fround(x);
  return Math.abs(float) < 2 ** -12 ? float : +circularFloat(float, 0);
}

/** The cosine, from float to float. */
export function cosf(x: number): number {
  const float = Math.fround(x);
  return Math.abs(float) < 2 ** -12 ? 1 : +circularFloat(float, 1);
}
