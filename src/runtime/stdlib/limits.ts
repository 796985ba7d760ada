/** `abs`, and the limits of C's types on x86-64 Linux. Those of a `long` are bigints. */

/** C's `abs`, which takes an `int`: a fraction is cut off first, and the least `int` stays as it is. For reals, call `fabs`. */
export function abs(x: number): number {
  return Math.abs(x | 0) | 0;
}

/** The largest `int`. */
export const INT_MAX = 2147483647;

/** The least `int`. */
export const INT_MIN = -2147483648;

/** The largest `unsigned`. */
export const UINT_MAX = 4294967295;

/** The largest `long`. */
export const LONG_MAX = 9223372036854775807n;

/** The least `long`. */
export const LONG_MIN = -9223372036854775808n;

/** The largest `unsigned long`. */
export const ULONG_MAX = 18446744073709551615n;

/** The largest float. */
export const FLT_MAX = 3.4028234663852886e38;

/** The least positive float that is normal. */
export const FLT_MIN = 1.1754943508222875e-38;

/** The gap from 1 to the next float. */
export const FLT_EPSILON = 1.1920928955078125e-7;

/** The largest double. */
export const DBL_MAX: number = Number.MAX_VALUE;

/** The least positive double that is normal, which `Number.MIN_VALUE` is not. */
export const DBL_MIN = 2.2250738585072014e-308;

/** The gap from 1 to the next double. */
export const DBL_EPSILON: number = Number.EPSILON;

/** The status of a program that has done its work. */
export const EXIT_SUCCESS = 0;

/** The usual status of one that has not. */
export const EXIT_FAILURE = 1;
