/** `cbrt`, by one step of Halley's method, and `hypot`, with Borges's correction. Neither fuses a step. */
import { exponentOf, scale, signOf, twoTo } from '../../core/doubles.js';
import { horner } from './polynomials.js';

/** The coefficients of a first guess at the cube root, between 1/2 and 1. */
const GUESS = [
  0.35489576504391984, 1.508191937815849, -2.114994941673713, 2.4469312256353444, -1.8346927748361308,
  0.7849323449766392, -0.14526389938548637,
];

/** 2^(i / 3) for i from -2 to 2. The first two are the rounded reciprocals of the last two. */
const THIRDS = /* @__PURE__ */ new Float64Array([
  0.6299605249474365, 0.7937005259840997, 1, 1.2599210498948732, 1.5874010519681996,
]);

/** The cube root. */
export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  // Reduce.
  const exponent = exponentOf(x) + 1;
  const fraction = scale(Math.abs(x), 0 - exponent);
  const octaves = (exponent / 3) | 0;
  // Guess, and refine.
  const guess = horner(GUESS, fraction);
  const cube = guess * guess * guess;
  const root = (guess * (cube + 2 * fraction)) / (2 * cube + fraction);
  // Rebuild.
  return signOf(x) * root * THIRDS[exponent - 3 * octaves + 2] * twoTo(octaves);
}

/** sqrt(x^2 + y^2), without overflow on the way. */
export function hypot(x: number, y: number): number {
  const width = Math.abs(x);
  const height = Math.abs(y);
  if (width === Number.POSITIVE_INFINITY || height === Number.POSITIVE_INFINITY)
    return Number.POSITIVE_INFINITY;
  const larger = Math.max(width, height);
  const smaller = Math.min(width, height);
  if (2 ** 54 * smaller <= larger) return larger;
  const factor = larger > 2 ** 511 ? 2 ** -600 : smaller < 2 ** -459 ? 2 ** 600 : 1;
  const long = factor * larger;
  const short = factor * smaller;
  const root = Math.sqrt(long * long + short * short);
  // The residual root^2 - long^2 - short^2, arranged so that its large terms cancel exactly.
  const isSquarish = root <= 2 * short;
  const excess = root - (isSquarish ? short : long);
  const residual = isSquarish
    ? long * (2 * excess - long) + (excess - 2 * (long - short)) * excess
    : 2 * excess * (long - 2 * short) + ((4 * excess - short) * short + excess * excess);
  return (root - residual / (2 * root)) / factor;
}

/** The length of (x, y), from floats to float. */
export function hypotf(x: number, y: number): number {
  const across = Math.abs(Math.fround(x));
  const up = Math.abs(Math.fround(y));
  if (across === Number.POSITIVE_INFINITY || up === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  return Math.fround(Math.sqrt(across * across + up * up));
}
