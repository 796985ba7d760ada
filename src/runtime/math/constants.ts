/** The constants of `<math.h>`. */

/** e */
export const M_E: number = Math.E;
/** log2(e) */
export const M_LOG2E: number = Math.LOG2E;
/** log10(e) */
export const M_LOG10E: number = Math.LOG10E;
/** log(2) */
export const M_LN2: number = Math.LN2;
/** log(10) */
export const M_LN10: number = Math.LN10;
/** pi */
export const M_PI: number = Math.PI;
/** pi / 2 */
export const M_PI_2: number = 1.5707963267948966;
/** pi / 4 */
export const M_PI_4: number = 0.7853981633974483;
/** 1 / pi */
export const M_1_PI: number = 0.3183098861837907;
/** 2 / pi */
export const M_2_PI: number = 0.6366197723675814;
/** 2 / sqrt(pi) */
export const M_2_SQRTPI: number = 1.1283791670955126;
/** sqrt(2) */
export const M_SQRT2: number = Math.SQRT2;
/** 1 / sqrt(2) */
export const M_SQRT1_2: number = Math.SQRT1_2;
