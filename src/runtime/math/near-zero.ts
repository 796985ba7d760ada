/** `expm1` and `log1p`, which stay accurate near 0, after K. C. Ng's methods for fdlibm. */
import { highWord, IN_KERNEL, scale, signOf, twoTo } from '../../core/doubles.js';
import { fused, fusedInFull } from './fma.js';
import { hasLogarithm, specialLogarithm } from './log-reduction.js';

/** log 2 in two parts. */
const OCTAVE_HEAD = 0.6931471803691238;
const OCTAVE_TAIL = 1.9082149292705877e-10;

/** Just above half of log 2: below it, an exponential needs no reduction. */
export const HALF_OCTAVE = 0.3465735912322998;

/** The coefficients of the rational form of e^r, in powers of r^2 / 2. */
const EXPM1_1 = -0.03333333333333313;
const EXPM1_2 = 0.0015873015872548146;
const EXPM1_3 = -7.93650757867488e-5;
const EXPM1_4 = 4.008217827329362e-6;
const EXPM1_5 = -2.0109921818362437e-7;

/** 2^octaves (1 + rest - error) - 1, in the order that loses least for this many octaves. */
function rebuildExpm1(octaves: number, rest: number, error: number): number {
  if (octaves === 0) return rest - error;
  if (octaves === -1) return (rest - error) / 2 - 0.5;
  if (octaves === 1) return rest < -0.25 ? 2 * (rest + 0.5 - error) : 1 + 2 * (rest - error);
  if (octaves < 0 || octaves > 56) return scale(1 + (rest - error), octaves) - 1;
  const unit = twoTo(0 - octaves);
  return (octaves < 20 ? 1 - unit + (rest - error) : rest - (error + unit) + 1) * twoTo(octaves);
}

/** `expm1` with glibc's own steps, for x = `octaves` log 2 + `rest` + `lost`. */
function fusedExpm1(octaves: number, rest: number, lost: number): number {
  const half = rest / 2;
  const second = rest * half;
  const fourth = second * second;
  const lower = fused(fourth, fused(second, EXPM1_3, EXPM1_2), fused(second, EXPM1_1, 1));
  const series = fused(fourth * fourth, fused(second, EXPM1_5, EXPM1_4), lower);
  const inner = fusedInFull(-series, half, 3);
  const ratio = second * ((series - inner) / fusedInFull(-rest, inner, 6));
  if (octaves === 0) return rest - fused(rest, ratio, -second);
  return rebuildExpm1(octaves, rest, fusedInFull(rest, ratio - lost, -lost) - second);
}

/** e^x - 1. */
export function expm1(x: number): number {
  if (Math.abs(x) < 2 ** -54) return x;
  if (!(x > -38.81622314453125 && x <= 709.782712893384)) return x < 0 ? -1 : x * Number.POSITIVE_INFINITY;
  // Reduce.
  const octaves = Math.abs(x) < HALF_OCTAVE ? 0 : (x * Math.LOG2E + 0.5 * signOf(x)) | 0;
  const rough = x - octaves * OCTAVE_HEAD;
  const rest = rough - octaves * OCTAVE_TAIL;
  const lost = rough - rest - octaves * OCTAVE_TAIL;
  if (IN_KERNEL) return fusedExpm1(octaves, rest, lost);
  // Evaluate, unfused.
  const half = rest * 0.5;
  const second = rest * half;
  const fourth = second * second;
  const series =
    fourth * fourth * (second * EXPM1_5 + EXPM1_4) +
    (fourth * (second * EXPM1_3 + EXPM1_2) + (second * EXPM1_1 + 1));
  const inner = 3 - series * half;
  const product = rest * (second * ((series - inner) / (6 - rest * inner)) - lost);
  // Rebuild from both ends of a margin. The fused product differs by under 19 roundings, and later steps are monotonic.
  const margin = 2 ** -48 * (Math.abs(product) + Math.abs(lost));
  const result = rebuildExpm1(octaves, rest, product - lost + margin - second);
  return result === rebuildExpm1(octaves, rest, product - lost - margin - second)
    ? result
    : +fusedExpm1(octaves, rest, lost);
}

/** The coefficients of log((1 + s) / (1 - s)) / s - 2, in powers of s^2. */
const LOG1P_1 = 0.6666666666666735;
const LOG1P_2 = 0.3999999999940942;
const LOG1P_3 = 0.2857142874366239;
const LOG1P_4 = 0.22222198432149784;
const LOG1P_5 = 0.1818357216161805;
const LOG1P_6 = 0.15313837699209373;
const LOG1P_7 = 0.14798198605116586;

/** The high word of the least reduced 1 + x, which is near 1 / sqrt(2). */
const ORIGIN = 0x3fe6a09e;

/** log(1 + rest) - rest + rest^2 / 2. */
function beyondSecondTerm(rest: number, second: number): number {
  const ratio = rest / (2 + rest);
  const square = ratio * ratio;
  const fourth = square * square;
  const eighth = fourth * fourth;
  const lower = fusedInFull(square, LOG1P_1, fourth * fused(square, LOG1P_3, LOG1P_2));
  const middle = fused(eighth, fused(square, LOG1P_5, LOG1P_4), lower);
  return ratio * (second + fused(fourth * eighth, fused(square, LOG1P_7, LOG1P_6), middle));
}

/** log(1 + x). */
export function log1p(x: number): number {
  if (Math.abs(x) < 2 ** -29) return x - (x * x) / 2;
  const sum = x < 2 ** 53 ? 1 + x : x;
  if (!hasLogarithm(sum)) return +specialLogarithm(sum);
  // Reduce.
  const isSmall = x > -0.2928934097290039 && x < 0.4142136573791504;
  const octaves = isSmall ? 0 : (highWord(sum) - ORIGIN) >> 20;
  const rest = isSmall ? x : sum * twoTo(0 - octaves) - 1;
  const second = (rest / 2) * rest;
  const isTiny = octaves !== 0 && rest >= -3 * 2 ** -21 && rest < 2 ** -20;
  const beyond = isTiny ? 0 : +beyondSecondTerm(rest, second);
  if (octaves === 0) return rest - (second - beyond);
  // Rebuild, making up for the rounding of 1 + x.
  const lost = x < 2 ** 53 ? (sum >= 2 ? 1 - (sum - x) : x - (sum - 1)) / sum : 0;
  const tail = fusedInFull(octaves, OCTAVE_TAIL, lost);
  const small = isTiny ? second * fused(-rest, 2 / 3, 1) - tail : second - (beyond + tail);
  return octaves * OCTAVE_HEAD - (small - rest);
}
