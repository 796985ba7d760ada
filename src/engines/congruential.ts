/** Congruential generators with any modulus below 2^53. */
import { BaseEngine } from '../core/base-engine.js';
import { checkObject, toBigInt, toInteger } from '../core/checks.js';
import type { Engine, EngineState, Integer, OutputRange } from '../core/engine.js';
import { openState, saveState } from '../core/state.js';
import { RAND_MAX } from '../glibc/types.js';
import { type ModularStep, modularStep } from '../kernels/modular.js';
import { BLOCK } from '../kernels/wasm.js';
import { type AffineMap, applyAffine, jumpAffine } from '../unrank/affine.js';
import { gcd, mod } from '../unrank/integers.js';
import type { Model } from '../unrank/model.js';

/** The constants of x -> `multiplier` x modulo `modulus`, and a seed. */
export interface McgOptions {
  /** From 1 to the modulus - 1. */
  readonly multiplier: Integer;
  /** From 2 to 2^53 - 1. */
  readonly modulus: Integer;
  /** The first state, taken modulo the modulus; 1 by default. */
  readonly seed?: Integer | undefined;
}

/** The constants of x -> `multiplier` x + `increment` modulo `modulus`, and a seed. */
export interface LcgOptions extends McgOptions {
  /** From 0 to the modulus - 1. */
  readonly increment: Integer;
}

/** Park and Miller's minimal standard, C++'s `minstd_rand0`. */
export const MINSTD = { multiplier: 16807, modulus: 2147483647 } as const;

/** A full-period multiplier modulo the prime 2^33 - 9, with a spectral merit of 0.756. */
export const MCG33 = { multiplier: 26891986, modulus: 8589934583 } as const;

/** IBM's RANDU, whose triples lie on 15 planes: a known bad generator to try tests on. */
export const RANDU = { multiplier: 65539, modulus: 2147483648 } as const;

/** About this many draws cost as much as starting a block. */
const SINGLE_DRAWS = 32;

/** What the congruential engines share. `next()` is the new state, and `nextDouble()` that over the modulus. */
export abstract class Congruential extends BaseEngine {
  readonly multiplier: number;
  readonly increment: number;
  readonly modulus: number;
  readonly #step: ModularStep;
  /** The state is the value before the cursor; those from there to the limit are drawn ahead. */
  #states = new Float64Array(1);
  #cursor = 1;
  #limit = 1;
  #singles = SINGLE_DRAWS;
  #range: OutputRange | undefined;

  /** @internal */
  protected constructor(options: McgOptions, increment: unknown, isCopy: boolean) {
    super();
    this.modulus = toInteger('modulus', options.modulus, 2);
    this.multiplier = toInteger('multiplier', options.multiplier, 1, this.modulus - 1);
    this.increment = toInteger('increment', increment, 0, this.modulus - 1);
    this.#step = modularStep(this.multiplier, this.increment, this.modulus);
    const seed = options.seed ?? 1;
    const isState = typeof seed === 'number' && Number.isInteger(seed) && seed > 0 && seed < this.modulus;
    this.#states[0] = isState ? seed : Number(mod(toBigInt('seed', seed), BigInt(this.modulus)));
    // Only a multiplier without an inverse can draw its way into a fixed point, which must still be copied.
    if (this.#step.apply(this.#state) === this.#state && (!isCopy || this.#isInvertible())) {
      const what = this.#state === 0 ? 'a zero state' : `the state ${this.#state}`;
      throw new RangeError(`seed ${options.seed ?? 1} gives ${what}, which this generator never leaves`);
    }
  }

  get #state(): number {
    return this.#states[this.#cursor - 1];
  }

  #isInvertible(): boolean {
    return gcd(BigInt(this.modulus), BigInt(this.multiplier)) === 1n;
  }

  /** @internal */
  protected get options(): LcgOptions & { seed: number } {
    return {
      multiplier: this.multiplier,
      increment: this.increment,
      modulus: this.modulus,
      seed: this.#state,
    };
  }

  get range(): OutputRange {
    this.#range ??= this.#findRange();
    return this.#range;
  }

  /** C's usual 2^31 - 1 for a modulus within 1 of it, as with minstd and RANDU; for a smaller one, its last state. */
  get randMax(): number | undefined {
    if (this.modulus > RAND_MAX + 1) return undefined;
    return this.modulus < RAND_MAX ? this.modulus - 1 : RAND_MAX;
  }

  /** The states that agree with this one modulo the common factor of the modulus and a step. */
  #findRange(): OutputRange {
    const map = this.#map();
    const state = BigInt(this.#state);
    const step = Number(gcd(map.modulus, mod(applyAffine(map, state) - state, map.modulus)));
    const skipsZero = this.increment === 0 && this.#state % step === 0 && this.#isInvertible();
    const count = this.modulus / step;
    return skipsZero ? { min: step, step, count: count - 1 } : { min: this.#state % step, step, count };
  }

  next(): number {
    if (this.#cursor === this.#limit) this.#drawAhead();
    return this.#states[this.#cursor++];
  }

  /** After every jump the first draws are made singly, and blocks then double, so that a few draws never pay for many. */
  #drawAhead(): void {
    const state = this.#state;
    if (this.#singles > 0) {
      this.#singles--;
      this.#states[0] = this.#step.apply(state);
      this.#cursor = 0;
      return;
    }
    const length = Math.min(Math.max(2 * this.#limit, SINGLE_DRAWS), BLOCK / 2);
    if (this.#states.length < length) this.#states = new Float64Array(length);
    this.#step.fill(state, this.#states.subarray(0, length));
    this.#cursor = 0;
    this.#limit = length;
  }

  nextDouble(): number {
    return this.next() / this.modulus;
  }

  /** @throws RangeError for a negative stride when the multiplier has no inverse */
  jump(stride: Integer): this {
    this.restart(jumpAffine(this.#map(), this.#state, toBigInt('stride', stride)));
    return this;
  }

  /** @internal Goes on from another state of the same range. */
  protected restart(state: number): void {
    this.#states[0] = state;
    this.#cursor = this.#limit = 1;
    this.#singles = SINGLE_DRAWS;
  }

  #map(): AffineMap {
    return {
      multiplier: BigInt(this.multiplier),
      increment: BigInt(this.increment),
      modulus: BigInt(this.modulus),
    };
  }

  /** @internal */
  _model(): Model {
    return {
      kind: 'affine',
      map: this.#map(),
      state: BigInt(this.#state),
      unit: 1,
      toDouble: (raw) => raw / this.modulus,
    };
  }
}

/** The options that a saved state stands for. */
function savedOptions(state: unknown, engine: string): LcgOptions {
  const { multiplier, increment, modulus, state: seed } = openState(state, engine);
  return { multiplier, increment, modulus, seed: toInteger('state.state', seed, 0) } as LcgOptions;
}

/**
 * A multiplicative congruential generator, exact for any modulus below 2^53. Not for secrets.
 *
 * @example
 * new Mcg({ ...MINSTD, seed: 1 }).jump(9999).next(); // 1043618065
 */
export class Mcg extends Congruential implements Engine {
  /** @throws RangeError for constants out of range, or a seed whose state never changes, such as 0 */
  constructor(options: McgOptions);
  /** @internal */
  constructor(options: McgOptions, isCopy: true);
  constructor(options: McgOptions, isCopy = false) {
    checkObject('options', options);
    super(options, 0, isCopy);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Mcg {
    return new Mcg(savedOptions(state, 'mcg'), true);
  }

  clone(): this {
    return new Mcg(this.options, true) as this;
  }

  toJSON(): EngineState {
    const { multiplier, modulus, seed } = this.options;
    return saveState('mcg', { multiplier, modulus, state: seed });
  }
}

/** A linear congruential generator, exact for any modulus below 2^53. Not for secrets. */
export class Lcg extends Congruential implements Engine {
  /** @throws RangeError for constants out of range, or a seed whose state never changes */
  constructor(options: LcgOptions);
  /** @internal */
  constructor(options: LcgOptions, isCopy: true);
  constructor(options: LcgOptions, isCopy = false) {
    checkObject('options', options);
    super(options, options.increment, isCopy);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Lcg {
    return new Lcg(savedOptions(state, 'lcg'), true);
  }

  clone(): this {
    return new Lcg(this.options, true) as this;
  }

  toJSON(): EngineState {
    const { seed, ...constants } = this.options;
    return saveState('lcg', { ...constants, state: seed });
  }
}
