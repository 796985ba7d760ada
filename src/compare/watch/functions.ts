/** The maths functions whose calls are watched in C. */
import * as math from '../../math/index.js';

/** These are exact, so a call of one tells nothing. The compiler may also swap their arguments, or inline them. */
const EXACT = /^(sqrtf?|fabs|floor|ceil|trunc|fma|fmin|fmax|fmod|copysign|ldexp|frexp|sincos)$/;

/** One of glibc's functions, as this library has it. */
export interface MathFunction {
  readonly name: string;
  readonly isFloat: boolean;
  readonly call: (x: number, y: number) => number;
}

/** All of them, in the order of their indices in an event. */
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
