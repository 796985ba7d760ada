/** The C functions of the rand48 family. The `_r` forms write to `result[0]` and return 0. */
import { checkArray, checkDoubleResult, checkIntegerResult, checkShorts, show } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { Lcg48 } from '../kernels/lcg48.js';
import { joinShorts, seededState48, splitShorts } from './rand48.js';
import { Drand48Data, globalData, RAND48_INCREMENT, RAND48_MULTIPLIER } from './rand48-state.js';

const previousState = /* @__PURE__ */ new Uint16Array(3);
const borrowed = /* @__PURE__ */ new Lcg48(0, 0, 0);

function lcgOf(data: Drand48Data): Lcg48 {
  if (!(data instanceof Drand48Data)) throw new TypeError(`data must be a Drand48Data, got ${show(data)}`);
  return data.lcg;
}

/** Steps the caller's state with the constants of another generator, and gives a generator that holds the new state. */
function stepShorts(xsubi: Uint16Array, constants: Lcg48): Lcg48 {
  checkShorts('xsubi', xsubi);
  borrowed.multiplierHigh = constants.multiplierHigh;
  borrowed.multiplierLow = constants.multiplierLow;
  borrowed.increment = constants.increment;
  borrowed.low = xsubi[0];
  borrowed.high = xsubi[1] | (xsubi[2] << 16);
  borrowed.nextHigh();
  splitShorts(borrowed, xsubi);
  return borrowed;
}

/**
 * The next double in [0, 1) of the global 48-bit stream. Unseeded, the state is 0. Not for secrets.
 *
 * @example
 * srand48(42);
 * drand48(); // 0.7445250000610066
 */
export function drand48(): number {
  return globalData.lcg.nextFraction();
}

/** The next integer from 0 to 2^31 - 1 of the global 48-bit stream. */
export function lrand48(): number {
  return globalData.lcg.nextHigh() >>> 1;
}

/** The next integer from -2^31 to 2^31 - 1 of the global 48-bit stream. */
export function mrand48(): number {
  return globalData.lcg.nextHigh();
}

/** `drand48` on the caller's three shorts. */
export function erand48(xsubi: Uint16Array): number {
  return stepShorts(xsubi, globalData.lcg).state * 2 ** -48;
}

/** `lrand48` on the caller's three shorts. */
export function nrand48(xsubi: Uint16Array): number {
  return stepShorts(xsubi, globalData.lcg).high >>> 1;
}

/** `mrand48` on the caller's three shorts. */
export function jrand48(xsubi: Uint16Array): number {
  return stepShorts(xsubi, globalData.lcg).high;
}

/** Seeds the global 48-bit stream from the low 32 bits of `seed`, and restores POSIX's constants. */
export function srand48(seed: Integer): void {
  srand48_r(seed, globalData);
}

/**
 * Sets all 48 bits of the global state, and restores POSIX's constants.
 *
 * @returns the previous state. As in C it is always the same array, which the next call overwrites before it
 * reads its argument: copy it to keep it.
 */
export function seed48(seed16v: Uint16Array): Uint16Array {
  checkShorts('seed16v', seed16v);
  splitShorts(globalData.lcg, previousState);
  seed48_r(seed16v, globalData);
  return previousState;
}

/** Sets the state (shorts 0 to 2), multiplier (3 to 5) and increment (6), for `erand48` and its kin too. */
export function lcong48(param: Uint16Array): void {
  lcong48_r(param, globalData);
}

/** `drand48` on `data`. */
export function drand48_r(data: Drand48Data, result: Float64Array): 0 {
  checkDoubleResult(result);
  result[0] = lcgOf(data).nextFraction();
  return 0;
}

/** `lrand48` on `data`. */
export function lrand48_r(data: Drand48Data, result: Int32Array): 0 {
  checkIntegerResult(result);
  result[0] = lcgOf(data).nextHigh() >>> 1;
  return 0;
}

/** `mrand48` on `data`. */
export function mrand48_r(data: Drand48Data, result: Int32Array): 0 {
  checkIntegerResult(result);
  result[0] = lcgOf(data).nextHigh();
  return 0;
}

/** `erand48` with the constants of `data`. */
export function erand48_r(xsubi: Uint16Array, data: Drand48Data, result: Float64Array): 0 {
  checkDoubleResult(result);
  result[0] = stepShorts(xsubi, lcgOf(data)).state * 2 ** -48;
  return 0;
}

/** `nrand48` with the constants of `data`. */
export function nrand48_r(xsubi: Uint16Array, data: Drand48Data, result: Int32Array): 0 {
  checkIntegerResult(result);
  result[0] = stepShorts(xsubi, lcgOf(data)).high >>> 1;
  return 0;
}

/** `jrand48` with the constants of `data`. */
export function jrand48_r(xsubi: Uint16Array, data: Drand48Data, result: Int32Array): 0 {
  checkIntegerResult(result);
  result[0] = stepShorts(xsubi, lcgOf(data)).high;
  return 0;
}

/** `srand48` on `data`. */
export function srand48_r(seed: Integer, data: Drand48Data): 0 {
  lcgOf(data).set(seededState48(seed), RAND48_MULTIPLIER, RAND48_INCREMENT);
  return 0;
}

/** `seed48` on `data`. */
export function seed48_r(seed16v: Uint16Array, data: Drand48Data): 0 {
  checkShorts('seed16v', seed16v);
  lcgOf(data).set(joinShorts(seed16v), RAND48_MULTIPLIER, RAND48_INCREMENT);
  return 0;
}

/** `lcong48` on `data`. */
export function lcong48_r(param: Uint16Array, data: Drand48Data): 0 {
  checkArray('param', param, 'Uint16Array', 7);
  lcgOf(data).set(joinShorts(param), joinShorts(param, 3), param[6]);
  return 0;
}
