/**
 * The gamma function, by Stirling's series and Euler's reflection as Joseph Myers and Paul Zimmermann arranged them,
 * on Dekker's pairs of doubles. No step here is fused.
 */
import { exponentOf, twoTo } from '../../core/doubles.js';
import { productError, sumError } from '../../core/rounding-errors.js';
import { ldexp, round } from './basic.js';
import { exp, exp2 } from './exp.js';
import { nearestInteger } from './fma.js';
import { lgamma } from './lgamma.js';
import { log } from './log.js';
import { expm1 } from './near-zero.js';
import { pow } from './pow.js';
import { cos, sin } from './sin-cos.js';

/** A number in two doubles, the second of which is far smaller. */
type Pair = readonly [head: number, tail: number];

const PI_TAIL = 1.2246467991473532e-16;

function times(a: number, b: number): Pair {
  return [a * b, productError(a, b, a * b)];
}

/** For a `b` that is no larger than `a`. */
function plus(a: number, b: number): Pair {
  return [a + b, b - (a + b - a)];
}

function over(above: Pair, below: Pair): Pair {
  const quotient = above[0] / below[0];
  const back = times(quotient, below[0]);
  const lost = (above[0] - back[0] - back[1]) / below[0];
  const sum = plus(quotient, (above[1] * below[0] - above[0] * below[1]) / (below[0] * below[0]));
  return plus(sum[0], lost + sum[1]);
}

/**
 * y (y + 1) … for `count` factors, with each product rounded to the 64 bits of x86's long double. The tail that is
 * rounded is exact wherever it lies on a tie, since the factors are then short.
 *
 * @returns the nearest double, and its relative error
 */
function risingProduct(y: number, count: number): Pair {
  let head = 1;
  let tail = 0;
  for (let i = 0; i < count; i++) {
    const factor = y + i;
    const product = head * factor;
    const rest = productError(head, factor, product) + tail * factor + (head + tail) * sumError(y, i, factor);
    const octave = exponentOf(product);
    const lastPlace = twoTo(octave - (rest < 0 && product === twoTo(octave) ? 64 : 63));
    const kept = nearestInteger(rest / lastPlace) * lastPlace;
    head = product + kept;
    tail = kept - (head - product);
  }
  return [head, tail / head];
}

/** From 6.5 up. The argument is first raised to 12 or more. */
function byStirling(x: number): readonly [value: number, octaves: number] {
  const count = x < 12 ? Math.ceil(12 - x) : 0;
  const z = x + count;
  const product = risingProduct(x, count);
  const octaves = exponentOf(z) + +(z * twoTo(0 - exponentOf(z)) >= Math.SQRT2);
  const whole = round(z);
  const power = times(pow(z * twoTo(0 - octaves), z), exp2(octaves * (z - whole)));
  const root = times(exp(-z), Math.sqrt((2 * Math.PI) / z));
  const both = times(power[0], root[0]);
  const sum = plus(both[0], power[0] * root[1] + root[0] * power[1]);
  // The algebra has a plus here, and glibc a minus.
  const value = over([sum[0], both[1] - sum[1]], [product[0], product[0] * product[1]]);
  const square = z * z;
  const upper = -1 / 1680 + (1 / 1188 + -691 / 360360 / square) / square;
  const series = 1 / 12 + (-1 / 360 + (1 / 1260 + upper / square) / square) / square;
  const correction = expm1((x - (z - count)) * log(z) + series / z);
  return [value[0] + (value[1] + value[0] * correction), octaves * whole];
}

/** Gamma of a positive `x`, as a value times 2^`octaves`. */
function scaledGamma(x: number): readonly [value: number, octaves: number] {
  if (x >= 6.5) return byStirling(x);
  if (x < 0.5) return [exp(lgamma(x + 1)) / x, 0];
  const count = Math.max(0, Math.ceil(x - 1.5));
  const product = risingProduct(x - count, count);
  return [exp(lgamma(x - count)) * product[0] * (1 + product[1]), 0];
}

/** The size of gamma at minus `size`. */
function reflected(size: number): number {
  const gamma = scaledGamma(size);
  const distance = Math.abs(size - round(size));
  const sine = times(distance <= 0.25 ? sin(Math.PI * distance) : cos(Math.PI * (0.5 - distance)), gamma[0]);
  const below = times(sine[0], size);
  return ldexp(over([Math.PI, PI_TAIL], [below[0], below[1] + sine[1] * size])[0], -gamma[1]);
}

/**
 * The gamma function.
 *
 * @example
 * tgamma(4.7); // 15.431411600047435
 */
export function tgamma(x: number): number {
  if (!(x < 172)) return x + Number.POSITIVE_INFINITY;
  if (x > 0) {
    const gamma = scaledGamma(x);
    return ldexp(gamma[0], gamma[1]);
  }
  if (x >= -(2 ** -54)) return 1 / x;
  if (x === Math.floor(x)) return Number.NaN;
  return (Math.floor(-x) % 2 === 0 ? -1 : 1) * (x <= -184 ? 0 : reflected(-x));
}
