/** `lgamma`, after Sun's fdlibm. No step here is fused. */
import { log } from './log.js';
import { horner } from './polynomials.js';
import { cos, sin } from './sin-cos.js';

/** Where the gamma function is least, and its logarithm there in two parts. */
const LEAST_AT = 1.4616321449683622;
const LEAST_HEAD = -0.12148629053584961;
const LEAST_TAIL = -3.638676997039505e-18;

/** The odd and the even terms just below 1 and 2. */
const BELOW_ODD = [
  0.07721566490153287, 0.06735230105312927, 0.007385550860814029, 0.0011927076318336207,
  0.00022086279071390839, 2.5214456545125733e-5,
];
const BELOW_EVEN = [
  0.3224670334241136, 0.020580808432516733, 0.0028905138367341563, 0.0005100697921535113,
  0.00010801156724758394, 4.4864094961891516e-5,
];

/** The terms around the least value, dealt into three lists from the square on. */
const LEAST_2 = [
  0.48383612272381005, -0.032788541075985965, 0.006100538702462913, -0.0014034646998923284,
  0.00031563207090362595,
];
const LEAST_3 = [
  -0.1475877229945939, 0.01797067508118204, -0.0036845201678113826, 0.000881081882437654,
  -0.00031275416837512086,
];
const LEAST_4 = [
  0.06462494023913339, -0.010314224129834144, 0.0022596478090061247, -0.0005385953053567405,
  0.0003355291926355191,
];

/** The quotients just above 1, and from 2 to 3. */
const ABOVE_ONE_TOP = [
  -0.07721566490153287, 0.6328270640250934, 1.4549225013723477, 0.9777175279633727, 0.22896372806469245,
  0.013381091853678766,
];
const ABOVE_ONE_BOTTOM = [
  1, 2.4559779371304113, 2.128489763798934, 0.7692851504566728, 0.10422264559336913, 0.003217092422824239,
];
const ABOVE_TWO_TOP = [
  -0.07721566490153287, 0.21498241596060885, 0.325778796408931, 0.14635047265246445, 0.02664227030336386,
  0.0018402845140733772, 3.194753265841009e-5,
];
const ABOVE_TWO_BOTTOM = [
  1, 1.3920053346762105, 0.7219355475671381, 0.17193386563280308, 0.01864591917156529, 0.0007779424963818936,
  7.326684307446256e-6,
];

/** Stirling's series: its constant, log(2 pi) / 2 - 1/2, and the terms in odd powers of 1 / x. */
const STIRLING_0 = 0.4189385332046727;
const STIRLING = [
  0.08333333333333297, -0.0027777777772877554, 0.0007936505586430196, -0.00059518755745034,
  0.0008363399189962821, -0.0016309293409657527,
];

/** lgamma(2 - gap). */
function belowTwo(gap: number): number {
  const square = gap * gap;
  return gap * horner(BELOW_ODD, square) + square * horner(BELOW_EVEN, square) - gap / 2;
}

/** lgamma(LEAST_AT + rest). */
function nearLeast(rest: number): number {
  const square = rest * rest;
  const cube = square * rest;
  const higher = cube * (horner(LEAST_3, cube) + rest * horner(LEAST_4, cube));
  return LEAST_HEAD + (square * horner(LEAST_2, cube) - (LEAST_TAIL - higher));
}

/** lgamma(1 + rest). */
function aboveOne(rest: number): number {
  return (rest * horner(ABOVE_ONE_TOP, rest)) / horner(ABOVE_ONE_BOTTOM, rest) - rest / 2;
}

/** From 2 to 8, by gamma(x + 1) = x gamma(x). */
function aboveTwo(x: number): number {
  const whole = Math.floor(x);
  const rest = x - whole;
  let product = 1;
  for (let factor = whole - 1; factor >= 2; factor--) product *= rest + factor;
  return rest / 2 + (rest * horner(ABOVE_TWO_TOP, rest)) / horner(ABOVE_TWO_BOTTOM, rest) + log(product);
}

function positiveLgamma(x: number): number {
  if (x >= 2 ** 58) return x * (log(x) - 1);
  if (x >= 8) {
    const inverse = 1 / x;
    return (x - 0.5) * (log(x) - 1) + (STIRLING_0 + inverse * horner(STIRLING, inverse * inverse));
  }
  if (x === 1 || x === 2) return 0;
  if (x > 2) return aboveTwo(x);
  if (x >= 1.7316312789916992) return belowTwo(2 - x);
  if (x >= 1.2316322326660156) return nearLeast(x - LEAST_AT);
  if (x >= 0.9000000953674316) return aboveOne(x - 1);
  // Lower down, lgamma(x) is lgamma(x + 1) - log x.
  if (x >= 0.7315998077392578) return belowTwo(1 - x) - log(x);
  return (x >= 0.23163998126983643 ? nearLeast(x - (LEAST_AT - 1)) : aboveOne(x)) - log(x);
}

/** sin(pi fraction), for a fraction from 0 to 1. */
function sinOfHalfTurns(fraction: number): number {
  if (fraction < 0.25) return sin(Math.PI * fraction);
  return fraction < 0.75 ? cos(Math.PI * (0.5 - fraction)) : sin(Math.PI * (1 - fraction));
}

/**
 * The logarithm of the size of the gamma function. **Between -28 and -2 it is not exact**: glibc has another method
 * there, and about half of the results differ from it, by up to 3e-14.
 *
 * @example
 * lgamma(6.5); // 5.662562059857141
 */
export function lgamma(x: number): number {
  const size = Math.abs(x);
  if (!Number.isFinite(x)) return size;
  if (size < 2 ** -70) return -log(size);
  if (x > 0) return positiveLgamma(x);
  // Euler's reflection, which is infinite at the integers.
  if (Number.isInteger(x)) return Number.POSITIVE_INFINITY;
  return log(Math.PI / (sinOfHalfTurns(size - Math.floor(size)) * size)) - positiveLgamma(size);
}
