/**
 * C++'s two real types. A distribution is written once, with `round` after each operation, and its type decides
 * whether that rounds to float. One operation in doubles and then that rounding equal the operation in floats.
 */
import { checkObject, show, toChoice } from '../../core/checks.js';
import { exp, expf, log, logf, pow, powf } from '../math/index.js';
import { doubleFraction, floatFraction } from './canonical.js';
import type { Generator } from './generator.js';

/** The template argument of a distribution. */
export interface RealOptions {
  /** 'double' by default. */
  readonly type?: 'double' | 'float' | undefined;
}

/** The operations that differ between the types. */
export interface Real {
  readonly name: 'double' | 'float';
  round(x: number): number;
  log(x: number): number;
  exp(x: number): number;
  pow(x: number, y: number): number;
  /** A uniform value from 0 up to 1. */
  fraction(gen: Generator): number;
}

// Two classes, and not two records of functions, so that V8 can inline both in a program that uses both.

class Doubles implements Real {
  readonly name = 'double';
  round(x: number): number {
    return x;
  }
  log(x: number): number {
    return log(x);
  }
  exp(x: number): number {
    return exp(x);
  }
  pow(x: number, y: number): number {
    return pow(x, y);
  }
  fraction(gen: Generator): number {
    return doubleFraction(gen);
  }
}

class Floats implements Real {
  readonly name = 'float';
  round(x: number): number {
    return Math.fround(x);
  }
  log(x: number): number {
    return logf(x);
  }
  exp(x: number): number {
    return expf(x);
  }
  pow(x: number, y: number): number {
    return powf(x, y);
  }
  fraction(gen: Generator): number {
    return floatFraction(gen);
  }
}

/** The type in which the counting distributions work too. */
export const DOUBLE: Real = /* @__PURE__ */ new Doubles();
const FLOAT: Real = /* @__PURE__ */ new Floats();

/** The type that `options` names. */
export function realOf(options: RealOptions | undefined): Real {
  if (options === undefined) return DOUBLE;
  checkObject('options', options);
  return toChoice('type', options.type ?? 'double', ['double', 'float']) === 'float' ? FLOAT : DOUBLE;
}

/** Throws for a parameter that breaks its precondition. */
export function refuse(name: string, condition: string, value: unknown): never {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, got ${show(value)}`);
  throw new RangeError(`${name} must be ${condition}, got ${value}`);
}

/** A parameter, rounded to its type. */
export function toFinite(name: string, value: number, real: Real): number {
  const rounded = typeof value === 'number' ? real.round(value) : Number.NaN;
  return Number.isFinite(rounded) ? rounded : refuse(name, `a finite ${real.name}`, value);
}

/** A parameter that must be above 0, rounded to its type. */
export function toPositive(name: string, value: number, real: Real): number {
  const rounded = toFinite(name, value, real);
  return rounded > 0 ? rounded : refuse(name, `a positive ${real.name}`, value);
}

/** A probability. */
export function toProbability(name: string, value: number): number {
  return typeof value === 'number' && value >= 0 && value <= 1 ? value : refuse(name, 'from 0 to 1', value);
}

/**
 * C++'s `std::generate_canonical` with all the bits of the type: a uniform value from 0 up to 1.
 *
 * @example
 * generate_canonical(new mt19937(42)); // 0.796542984287846
 */
export function generate_canonical(gen: Generator, options?: RealOptions): number {
  return realOf(options).fraction(gen);
}
