/** The functions of this folder, for the tools that watch, check or replace them. */
import * as math from './index.js';

/** The C types of those functions that are not from reals to a real. */
const ODD_SIGNATURES: Readonly<Record<string, string>> = {
  ldexp: 'double(double, int)',
  frexp: 'double(double, int *)',
  modf: 'double(double, double *)',
  lround: 'long(double)',
  lrint: 'long(double)',
  sincos: 'void(double, double *, double *)',
};

const ALL: readonly MathFunction[] = Object.entries<unknown>(math)
  .filter(([, value]) => typeof value === 'function')
  .map(([name, call]) => ({
    name,
    isFloat: name.endsWith('f') && name.slice(0, -1) in math && !(name in ODD_SIGNATURES),
    call: call as MathFunction['call'],
  }));

/** The C type of every function. */
export const SIGNATURES: ReadonlyMap<string, string> = new Map(
  ALL.map(({ name, isFloat, call }) => {
    const real = isFloat ? 'float' : 'double';
    return [name, ODD_SIGNATURES[name] ?? `${real}(${Array(call.length).fill(real).join(', ')})`];
  }),
);

/** These are exact everywhere. */
const EXACT = /^(sqrtf?|fabsf?|floor|ceil|trunc|fma|fmin|fmax|fmod|copysign)$/;

/** One of glibc's functions, as this library has it. */
export interface MathFunction {
  readonly name: string;
  readonly isFloat: boolean;
  readonly call: (x: number, y: number) => number;
}

/** Those from one or two reals to a real whose results differ between C libraries, or from JavaScript's. */
export const FUNCTIONS: readonly MathFunction[] = ALL.filter(
  ({ name }) => !EXACT.test(name) && !(name in ODD_SIGNATURES),
);

/** For each of their names, that of the function's double form. */
export const FAMILIES: ReadonlyMap<string, string> = new Map(
  FUNCTIONS.map(({ name, isFloat }) => [name, isFloat ? name.slice(0, -1) : name]),
);
