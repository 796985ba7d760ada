/** The functions of this folder whose results differ between C libraries, or from JavaScript's, for the tools that watch or replace them. */
import * as math from './index.js';

/** These are exact everywhere, but for `sincos`, which is not from one or two reals to a real. */
const EXACT = /^(sqrtf?|fabs|floor|ceil|trunc|fma|fmin|fmax|fmod|copysign|ldexp|frexp|sincos)$/;

/** One of glibc's functions, as this library has it. */
export interface MathFunction {
  readonly name: string;
  readonly isFloat: boolean;
  readonly call: (x: number, y: number) => number;
}

/** All of them. */
export const FUNCTIONS: readonly MathFunction[] = Object.entries<unknown>(math)
  .filter(([name, value]) => typeof value === 'function' && !EXACT.test(name))
  .map(([name, call]) => ({
    name,
    isFloat: name.endsWith('f') && name.slice(0, -1) in math,
    call: call as MathFunction['call'],
  }));

/** For each of their names, that of the function's double form. */
export const FAMILIES: ReadonlyMap<string, string> = new Map(
  FUNCTIONS.map(({ name, isFloat }) => [name, isFloat ? name.slice(0, -1) : name]),
);
