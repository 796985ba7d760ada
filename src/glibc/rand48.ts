/** POSIX's 48-bit generator as an object with a state of its own. */

import { checkArray, checkOutput, toBigInt, toInteger, toSeed } from '../core/checks.js';
import {
  type Engine,
  type EngineState,
  type Integer,
  type OutputArray,
  type OutputRange,
  RANGE_31,
} from '../core/engine.js';
import { exposeState } from '../core/inspect.js';
import { openState, saveState } from '../core/state.js';
import { fillLcg48, jumpLcg48, Lcg48 } from '../kernels/lcg48.js';
import { type AffineMap, jumpAffine } from '../unrank/affine.js';
import type { Model } from '../unrank/model.js';
import { Drand48Data, RAND48_INCREMENT, RAND48_MULTIPLIER } from './rand48-state.js';
import { RAND_MAX } from './types.js';

const MODULUS = 0x1000000000000;

/** The state after `srand48(seed)`. */
export function seededState48(seed: unknown): number {
  return toSeed(seed) * 0x10000 + 0x330e;
}

/** The number in three of C's `unsigned short`s from `first` on, lowest first. */
export function joinShorts(shorts: Uint16Array, first = 0): number {
  return (shorts[first + 2] * 0x10000 + shorts[first + 1]) * 0x10000 + shorts[first];
}

/** Writes the state as three shorts, lowest first. */
export function splitShorts({ high, low }: Lcg48, shorts: Uint16Array): Uint16Array {
  shorts[0] = low;
  shorts[1] = high;
  shorts[2] = high >>> 16;
  return shorts;
}

/**
 * The stream of `srand48(seed)`: `next()` is `lrand48()` and `nextDouble()` is `drand48()`. Not for secrets.
 *
 * @example
 * new Rand48(42).nextDouble(); // 0.7445250000610066
 */
export class Rand48 implements Engine {
  readonly #lcg: Lcg48;

  /** @param seed as for `srand48`; without one the state is 0, as in an unseeded glibc program */
  constructor(seed?: Integer);
  /** @internal */
  constructor(seed: undefined, shared: Drand48Data);
  constructor(seed?: Integer, shared?: unknown) {
    this.#lcg =
      shared instanceof Drand48Data
        ? shared.lcg
        : new Lcg48(seed === undefined ? 0 : seededState48(seed), RAND48_MULTIPLIER, RAND48_INCREMENT);
    exposeState(this);
  }

  static #from(state: number, multiplier: number, increment: number): Rand48 {
    const engine = new Rand48();
    engine.#lcg.set(state, multiplier, increment);
    return engine;
  }

  /** The generator after `seed48` with three shorts, or after `lcong48` with seven. */
  static fromShorts(shorts: Uint16Array): Rand48 {
    checkArray('shorts', shorts, 'Uint16Array');
    if (shorts.length === 3) return Rand48.#from(joinShorts(shorts), RAND48_MULTIPLIER, RAND48_INCREMENT);
    if (shorts.length === 7) return Rand48.#from(joinShorts(shorts), joinShorts(shorts, 3), shorts[6]);
    throw new RangeError(`shorts needs a length of 3 or 7, got ${shorts.length}`);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Rand48 {
    const saved = openState(state, 'rand48');
    return Rand48.#from(
      toInteger('state.state', saved.state, 0, MODULUS - 1),
      toInteger('state.multiplier', saved.multiplier, 0, MODULUS - 1),
      toInteger('state.increment', saved.increment, 0, 0xffff),
    );
  }

  get range(): OutputRange {
    return RANGE_31;
  }

  get randMax(): number {
    return RAND_MAX;
  }

  /** `lrand48()`: the top 31 bits of the new state. */
  next(): number {
    return this.#lcg.nextHigh() >>> 1;
  }

  /** `mrand48()`: the top 32 bits of the new state, signed. */
  nextSigned(): number {
    return this.#lcg.nextHigh();
  }

  /** `drand48()`: the new state over 2^48. */
  nextDouble(): number {
    return this.#lcg.nextFraction();
  }

  fill<T extends OutputArray>(out: T): T {
    checkOutput(out);
    fillLcg48(this.#lcg, out, false);
    return out;
  }

  fillDouble(out: Float64Array): Float64Array {
    checkArray('out', out, 'Float64Array');
    fillLcg48(this.#lcg, out, true);
    return out;
  }

  /** @throws RangeError for a negative stride when the multiplier is even, since draws then lose bits */
  jump(stride: Integer): this {
    const draws = toBigInt('stride', stride);
    // Under an odd multiplier, every cycle's length divides the modulus.
    if (this.#lcg.multiplierLow & 1) jumpLcg48(this.#lcg, Number(BigInt.asUintN(48, draws)));
    else this.#lcg.state = jumpAffine(this.#map(), this.#lcg.state, draws);
    return this;
  }

  #map(): AffineMap {
    const { multiplier, increment } = this.#lcg;
    return { multiplier: BigInt(multiplier), increment: BigInt(increment), modulus: BigInt(MODULUS) };
  }

  clone(): this {
    const { state, multiplier, increment } = this.#lcg;
    return Rand48.#from(state, multiplier, increment) as this;
  }

  /** The state as the three shorts that `seed48` and `erand48` take. */
  toShorts(): Uint16Array {
    return splitShorts(this.#lcg, new Uint16Array(3));
  }

  toJSON(): EngineState {
    const { state, multiplier, increment } = this.#lcg;
    return saveState('rand48', { state, multiplier, increment });
  }

  /** @internal */
  _model(): Model {
    const state = BigInt(this.#lcg.state);
    return { kind: 'affine', map: this.#map(), state, unit: 2 ** 17, toDouble: (raw) => raw / MODULUS };
  }
}
