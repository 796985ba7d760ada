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

/** The name of a function's double form, if it is one of these. */
export function familyOf(name: string): string | undefined {
  const found = FUNCTIONS.find((candidate) => candidate.name === name);
  return found?.isFloat ? name.slice(0, -1) : found?.name;
}
