/** The functions that are exact in C, and missing or different in JavaScript. */
import { exponentOf, isNegative, scale, signOf, twoTo } from '../../core/doubles.js';

/** The size of `x` with the sign of `y`. A NaN counts as positive. */
export function copysign(x: number, y: number): number {
  return isNegative(y) ? -Math.abs(x) : Math.abs(x);
}

/** The nearest integer; a half goes away from zero, where `Math.round` sends it up. */
export function round(x: number): number {
  // With just under a half added, the sum rounds up to the next integer only from a half on.
  return Math.trunc(x + signOf(x) * (0.5 - 2 ** -54));
}

/** The nearest integer; a half goes to the even one. */
export function rint(x: number): number {
  const size = Math.abs(x);
  return size < 2 ** 52 ? Math.sign(x) * (size + 2 ** 52 - 2 ** 52) : x;
}

/** A whole number as x86-64 turns it into a `long`: one that does not fit, and a NaN, give the least. */
function asLong(whole: number): number {
  return Math.abs(whole) < 2 ** 63 ? whole + 0 : -(2 ** 63);
}

/** {@link round} to a `long`, which is a number here, since a double holds it exactly. */
export function lround(x: number): number {
  return asLong(round(x));
}

/** {@link rint} to a `long`, as {@link lround} gives one. */
export function lrint(x: number): number {
  return asLong(rint(x));
}

/** `[fraction, whole]`, both with the sign of `x`. */
export function modf(x: number): [fraction: number, whole: number] {
  const whole = Math.trunc(x);
  return [copysign(x === whole ? 0 : x - whole, x), whole];
}

/** The remainder of `x / y`, with the sign of `x`. */
export function fmod(x: number, y: number): number {
  return x % y;
}

/** The smaller value. Unlike `Math.min` it ignores a NaN, and of 0 and -0 it gives the second. */
export function fmin(x: number, y: number): number {
  return x < y || Number.isNaN(y) ? x : y;
}

/** The larger value. Unlike `Math.max` it ignores a NaN, and of 0 and -0 it gives the second. */
export function fmax(x: number, y: number): number {
  return x > y || Number.isNaN(y) ? x : y;
}

/** `[fraction, exponent]` with `x` = fraction 2^exponent and a fraction from 1/2 up to 1; `[x, 0]` if there is none. */
export function frexp(x: number): [fraction: number, exponent: number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  const exponent = exponentOf(x) + 1;
  return [scale(x, -exponent), exponent];
}

/** `x` 2^`exponent`, rounded once. As in C, a fraction in the exponent is cut off. */
export function ldexp(x: number, exponent: number): number {
  const shift = Math.trunc(exponent);
  if (shift >= -1074 && shift <= 1023) return x * twoTo(shift | 0);
  if (Number.isNaN(shift)) return shift;
  const [fraction, own] = frexp(x);
  // From a fraction near 1, only the second of the two products in `scale` can round.
  return scale(fraction, Math.max(-1100, Math.min(own + shift, 1100)));
}

/** The square root. */
export function sqrt(x: number): number {
  return Math.sqrt(x);
}

/** The square root of a float, as a float. */
export function sqrtf(x: number): number {
  return Math.fround(Math.sqrt(Math.fround(x)));
}

/** The absolute value. */
export function fabs(x: number): number {
  return Math.abs(x);
}

/** The absolute value of a float. */
export function fabsf(x: number): number {
  return Math.abs(Math.fround(x));
}

/** The integer at or below `x`. */
export function floor(x: number): number {
  return Math.floor(x);
}

/** The integer at or above `x`. */
export function ceil(x: number): number {
  return Math.ceil(x);
}

/** `x` without its fraction. */
export function trunc(x: number): number {
  return Math.trunc(x);
}
