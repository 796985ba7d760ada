/** Steps in float. One operation in doubles and then a rounding to float equal that operation in floats. */
import { exponentOf, twoTo } from '../../core/doubles.js';

/** `sum` + `x` `factor`: one step of Horner's rule, with both operations rounded. */
export function floatStep(sum: number, x: number, factor: number): number {
  return Math.fround(sum + Math.fround(x * factor));
}

/** A polynomial by Horner's rule. The coefficients are floats, and start with the constant term. */
export function floatHorner(coefficients: readonly number[], x: number): number {
  let sum = coefficients[coefficients.length - 1];
  for (let i = coefficients.length - 2; i >= 0; i--) sum = floatStep(coefficients[i], x, sum);
  return sum;
}

/** The first 12 of a float's 24 bits, whose square is exact. */
export function upperHalf(x: number): number {
  const octave = exponentOf(x);
  return Math.trunc(x * twoTo(11 - octave)) * twoTo(octave - 11);
}
