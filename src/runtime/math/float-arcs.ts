/** `atanf`, `atan2f`, `asinf` and `acosf`, after Sun's fdlibm and Stephen Moshier. Every step rounds to float, and none is fused. */
import { isNegative, signOf } from '../../core/doubles.js';
import { floatStep as step, upperHalf } from './float-steps.js';

const float = Math.fround;

/** pi / 2 in two parts, with the first rounded up, and with it rounded down. */
const QUADRANT_UP = 1.5707963705062866;
const BELOW_UP = -4.371138828673793e-8;
const QUADRANT_DOWN = 1.570796251296997;
const ABOVE_DOWN = 7.549789415861596e-8;

/** u - atan(u), from the terms of odd and of even order apart. */
function tangentExcess(u: number): number {
  const z = float(u * u);
  const w = float(z * z);
  const upper = step(0.06661073118448257, w, step(0.049768779426813126, w, 0.016285819932818413));
  const even = step(0.3333333432674408, w, step(0.1428571492433548, w, step(0.09090887010097504, w, upper)));
  const later = step(-0.07691875845193863, w, step(-0.05833570286631584, w, -0.03653157129883766));
  const odd = step(-0.20000000298023224, w, step(-0.1111111044883728, w, later));
  return float(u * step(float(z * even), w, odd));
}

function aboutPoint(u: number, head: number, tail: number): number {
  return float(head - float(float(tangentExcess(u) - tail) - u));
}

/** The arctangent of a positive float, about the nearest of 0, 1/2, 1, 3/2 and infinity. */
function positiveAtanf(x: number): number {
  if (x < 2 ** -29) return x;
  if (x >= 2 ** 25) return QUADRANT_UP;
  let u = x;
  let head = 0;
  let tail = 0;
  if (x >= 2.4375) {
    u = float(-1 / x);
    head = QUADRANT_DOWN;
    tail = ABOVE_DOWN;
  } else if (x >= 1.1875) {
    u = float((x - 1.5) / step(1, 1.5, x));
    head = 0.9827936887741089;
    tail = 3.447321716976148e-8;
  } else if (x >= 0.6875) {
    u = float((x - 1) / float(x + 1));
    head = 0.7853981256484985;
    tail = 3.774894707930798e-8;
  } else if (x >= 0.4375) {
    u = float((2 * x - 1) / float(2 + x));
    head = 0.46364760398864746;
    tail = 5.01215824399992e-9;
  }
  return aboutPoint(float(u), float(head), float(tail));
}

/** The arctangent, from float to float. */
export function atanf(x: number): number {
  const value = float(x);
  return value === 0 ? value : signOf(value) * positiveAtanf(Math.abs(value));
}

/** The angle of the point (x, y), from floats to float. */
export function atan2f(y: number, x: number): number {
  const up = float(y);
  const across = float(x);
  const height = Math.abs(up);
  const width = Math.abs(across);
  if (Number.isNaN(height + width)) return Number.NaN;
  const sign = isNegative(up) ? -1 : 1;
  if (height > 0 && (width === 0 || (height === Number.POSITIVE_INFINITY && width < height)))
    return sign * QUADRANT_UP;
  const angle =
    height === 0
      ? 0
      : height === Number.POSITIVE_INFINITY
        ? QUADRANT_UP / 2
        : positiveAtanf(float(height / width));
  return sign * (isNegative(across) ? float(2 * QUADRANT_UP - float(angle - 2 * BELOW_UP)) : angle);
}

/** asin(s) / s - 1 for a square of s, as `asinf` has it. */
function sineExcess(t: number): number {
  const upper = step(0.04547037556767464, t, step(0.02417951449751854, t, 0.04216630756855011));
  return float(t * step(0.16666752099990845, t, step(0.07495297491550446, t, upper)));
}

/** What the upper half of `root` lacks of the true root of `square`. */
function restOfRoot(square: number, root: number, head: number): number {
  return float(float(square - head * head) / float(root + head));
}

/** The arcsine, from float to float. */
export function asinf(x: number): number {
  const value = float(x);
  const size = Math.abs(value);
  if (size < 2 ** -27) return value;
  if (!(size <= 1)) return Number.NaN;
  if (size < 0.5) return step(value, value, sineExcess(float(value * value)));
  const square = float(float(1 - size) / 2);
  const root = float(Math.sqrt(square));
  const excess = sineExcess(square);
  if (size >= 0.9750000238418579)
    return signOf(value) * float(QUADRANT_UP - float(2 * step(root, root, excess) - BELOW_UP));
  const head = upperHalf(root);
  const small = float(float(2 * root * excess) - float(BELOW_UP - 2 * restOfRoot(square, root, head)));
  return signOf(value) * float(QUADRANT_UP / 2 - float(small - float(QUADRANT_UP / 2 - 2 * head)));
}

/** The same excess, as `acosf` has it. */
function sineRatio(t: number): number {
  const upper = step(-0.0400555357336998, t, step(0.0007915350142866373, t, 3.479330916889012e-5));
  const above = step(
    0.1666666716337204,
    t,
    step(-0.32556581497192383, t, step(0.20121252536773682, t, upper)),
  );
  const below = step(2.0209457874298096, t, step(-0.6882839798927307, t, 0.07703815400600433));
  return float(float(t * above) / step(1, t, step(-2.403394937515259, t, below)));
}

/** The arccosine, from float to float. */
export function acosf(x: number): number {
  const value = float(x);
  const size = Math.abs(value);
  if (value === 1) return 0;
  if (!(size <= 1)) return Number.NaN;
  if (size < 0.5)
    return float(QUADRANT_DOWN - float(value - step(ABOVE_DOWN, -value, sineRatio(float(value * value)))));
  const square = float(float(1 - size) / 2);
  const root = float(Math.sqrt(square));
  const ratio = sineRatio(square);
  if (value < 0) return float(2 * QUADRANT_DOWN - 2 * float(root + step(-ABOVE_DOWN, ratio, root)));
  const head = upperHalf(root);
  return 2 * float(head + step(restOfRoot(square, root, head), ratio, root));
}
