/** The error function and its complement, after Sun's fdlibm as Naohiko Shimizu regrouped it. No step here is fused. */
import { exponentOf, signOf, twoTo } from '../../core/doubles.js';
import { exp } from './exp.js';
import { expf } from './float-exp-log.js';
import { floatHorner, floatStep, upperHalf } from './float-steps.js';
import { byPairs } from './polynomials.js';

/** erf's slope at 0, less 1; and erf(1), cut to a float. */
const SLOPE = 0.1283791670955126;
const AT_ONE = 0.8450629115104675;

/** The numerator and the denominator for each range of arguments. */
const SMALL_ABOVE = [
  0.12837916709551256, -0.3250421072470015, -0.02848174957559851, -0.005770270296489442,
  -2.3763016656650163e-5,
];
const SMALL_BELOW = [
  1, 0.39791722395915535, 0.0650222499887673, 0.005081306281875766, 0.00013249473800432164,
  -3.960228278775368e-6,
];
const ONE_ABOVE = [
  -0.0023621185607526594, 0.41485611868374833, -0.3722078760357013, 0.31834661990116175, -0.11089469428239668,
  0.035478304325618236, -0.002166375594868791,
];
const ONE_BELOW = [
  1, 0.10642088040084423, 0.540397917702171, 0.07182865441419627, 0.12617121980876164, 0.01363708391202905,
  0.011984499846799107,
];
const NEAR_ABOVE = [
  -0.009864944034847148, -0.6938585727071818, -10.558626225323291, -62.375332450326006, -162.39666946257347,
  -184.60509290671104, -81.2874355063066, -9.814329344169145,
];
const NEAR_BELOW = [
  1, 19.651271667439257, 137.65775414351904, 434.56587747522923, 645.3872717332679, 429.00814002756783,
  108.63500554177944, 6.570249770319282, -0.0604244152148581,
];
const FAR_ABOVE = [
  -0.0098649429247001, -0.799283237680523, -17.757954917754752, -160.63638485582192, -637.5664433683896,
  -1025.0951316110772, -483.5191916086514,
];
const FAR_BELOW = [
  1, 30.33806074348246, 325.7925129965739, 1536.729586084437, 3199.8582195085955, 2553.0504064331644,
  474.52854120695537, -22.44095244658582,
];

/** erf(x) - x, for |x| below 0.84375. */
function nearZero(x: number): number {
  return x * (byPairs(SMALL_ABOVE, x * x) / byPairs(SMALL_BELOW, x * x));
}

/** erf(size) - AT_ONE, up to 1.25. */
function nearOne(size: number): number {
  return byPairs(ONE_ABOVE, size - 1) / byPairs(ONE_BELOW, size - 1);
}

/** erfc(size), from 1.25 up to 28. The head of `size` has 21 bits, so its square is exact. */
function tail(size: number, farFrom: number): number {
  const scale = twoTo(20 - exponentOf(size));
  const head = Math.floor(size * scale) / scale;
  const t = 1 / (size * size);
  const ratio =
    size < farFrom
      ? byPairs(NEAR_ABOVE, t) / byPairs(NEAR_BELOW, t)
      : byPairs(FAR_ABOVE, t) / byPairs(FAR_BELOW, t);
  return (exp(-head * head - 0.5625) * exp((head - size) * (head + size) + ratio)) / size;
}

/**
 * The error function.
 *
 * @example
 * erf(0.3); // 0.3286267594591274
 */
export function erf(x: number): number {
  const size = Math.abs(x);
  // Scaling keeps the product from being subnormal.
  if (size < 2.848094538889218e-306) return (16 * x + 16 * SLOPE * x) / 16;
  if (size < 2 ** -28) return x + SLOPE * x;
  if (!(size >= 0.84375)) return x + nearZero(x);
  return (
    Math.sign(x) * (size < 1.25 ? AT_ONE + nearOne(size) : size < 6 ? 1 - tail(size, 2.8571434020996094) : 1)
  );
}

/** 1 - erf(x), which keeps its digits where erf is close to 1. */
export function erfc(x: number): number {
  const size = Math.abs(x);
  if (!(size >= 0.84375)) return x < 0.25 ? 1 - (x + nearZero(x)) : 0.5 - (nearZero(x) + (x - 0.5));
  if (size < 1.25) return x > 0 ? 1 - AT_ONE - nearOne(size) : 1 + (AT_ONE + nearOne(size));
  const rest = x > -6 && x < 28 ? tail(size, 2.8571414947509766) : 0;
  return x > 0 ? rest : 2 - rest;
}

/** The same lists, rounded to float. */
const IN_FLOAT = /* @__PURE__ */ [
  SMALL_ABOVE,
  SMALL_BELOW,
  ONE_ABOVE,
  ONE_BELOW,
  NEAR_ABOVE,
  NEAR_BELOW,
  FAR_ABOVE,
  FAR_BELOW,
].map((list) => list.map(Math.fround));

function floatRatio(range: number, x: number): number {
  return Math.fround(floatHorner(IN_FLOAT[2 * range], x) / floatHorner(IN_FLOAT[2 * range + 1], x));
}

/** The error function, from float to float. Every step rounds to float. */
export function erff(x: number): number {
  const value = Math.fround(x);
  const size = Math.abs(value);
  const slope = Math.fround(SLOPE);
  if (size < 2 ** -119) return Math.fround(floatStep(16 * value, 16 * slope, value) / 16);
  if (size < 2 ** -28) return floatStep(value, slope, value);
  if (!(size >= 0.84375)) return floatStep(value, value, floatRatio(0, Math.fround(size * size)));
  if (size < 1.25) return signOf(value) * Math.fround(AT_ONE + floatRatio(1, Math.fround(size - 1)));
  if (size >= 6) return signOf(value);
  const head = upperHalf(size);
  const t = Math.fround(1 / Math.fround(size * size));
  const ratio = size < 2.857142925262451 ? floatRatio(2, t) : floatRatio(3, t);
  const product = expf(-head * head - 0.5625) * expf(floatStep(ratio, head - size, Math.fround(head + size)));
  return signOf(value) * Math.fround(1 - Math.fround(Math.fround(product) / size));
}
