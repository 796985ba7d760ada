/** C++'s two minimal standard engines, on the congruential code. */
import { toBigInt, toInteger } from '../core/checks.js';
import type { Engine, EngineState, Integer, OutputRange } from '../core/engine.js';
import { openState, saveState } from '../core/state.js';
import { Congruential, MINSTD } from './congruential.js';
import {
  type CxxOptions,
  gccIn,
  isSequence,
  NEW_FRACTIONS_FROM,
  numbersOfState,
  type Seed,
  toGcc,
  toLongSeed,
} from './cxx.js';

const MODULUS = 0x7fffffff;

/** How many values a draw can have. */
const RADIX = 0x7ffffffe;

const RANGE: OutputRange = { min: 1, step: 1, count: RADIX };

function stateOfSeed(seed: Seed = 1): number {
  if (typeof seed === 'number' && seed === seed >>> 0) return (seed < MODULUS ? seed : seed % MODULUS) || 1;
  return Number(toLongSeed(isSequence(seed) ? seed.generate(4)[3] : seed) % BigInt(MODULUS)) || 1;
}

function stateOfText(engine: string, text: string): number {
  return toInteger('the state text', numbersOfState(engine, text, 1)[0], 1, MODULUS - 1);
}

/** The constructor's arguments for a saved state. */
function savedArguments(state: unknown, engine: string): [number, CxxOptions] {
  const saved = openState(state, engine);
  return [toInteger('state.state', saved.state, 1, MODULUS - 1), { gcc: toGcc('state.gcc', saved.gcc) }];
}

/** What the two share. Every state is also the seed that gives it. */
export abstract class Minstd extends Congruential {
  /** The major release of GCC whose distributions draw from this engine. */
  readonly gcc: number;
  readonly #name: string;

  /** @internal */
  protected constructor(name: string, multiplier: number, seed: Seed | undefined, options: CxxOptions) {
    super({ multiplier, modulus: MODULUS, seed: stateOfSeed(seed) }, 0, false);
    this.gcc = gccIn(options);
    this.#name = name;
  }

  override get range(): OutputRange {
    return RANGE;
  }

  /** Starts again from `seed`, by default 1. */
  seed(seed?: Seed): void {
    this.restart(stateOfSeed(seed));
  }

  min(): number {
    return 1;
  }

  max(): number {
    return MODULUS - 1;
  }

  /** C++'s `gen()`. */
  draw(): number {
    return this.next();
  }

  /** @internal */
  _tryBelow(n: number): number {
    if (n >= RADIX) return -1;
    const value = (((this.next() - 1) | 0) / (((RADIX - 1) / (n | 0)) | 0)) | 0;
    return value < n ? value : -1;
  }

  /** @internal From GCC 16 on it gives 1 with no draw, since a 1 is there replaced by a whole new fraction. */
  _tryFraction(): number {
    return this.gcc < NEW_FRACTIONS_FROM
      ? (this.next() - 1 + (this.next() - 1) * RADIX) / (RADIX * RADIX)
      : 1;
  }

  /** C++'s name for a jump forward. */
  discard(count: Integer): void {
    this.jump(toBigInt('count', count, 0n));
  }

  /** What C++'s `<<` writes: the state. */
  override toString(): string {
    return String(this.options.seed);
  }

  toJSON(): EngineState {
    return saveState(this.#name, { gcc: this.gcc, state: this.options.seed });
  }
}

/**
 * C++'s `std::minstd_rand0`, which is also GNU's `std::default_random_engine`. Not for secrets.
 *
 * @example
 * new minstd_rand0().jump(9999).draw(); // 1043618065
 */
export class MinstdRand0 extends Minstd implements Engine {
  /** @param seed 1 by default */
  constructor(seed?: Seed, options: CxxOptions = {}) {
    super('minstd_rand0', MINSTD.multiplier, seed, options);
  }

  /** Reads what C++'s `<<` or {@link toString} wrote. @throws RangeError, naming the damage, for any other text */
  static fromString(text: string, options?: CxxOptions): MinstdRand0 {
    return new MinstdRand0(stateOfText('minstd_rand0', text), options);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): MinstdRand0 {
    return new MinstdRand0(...savedArguments(state, 'minstd_rand0'));
  }

  clone(): this {
    return new MinstdRand0(this.options.seed, { gcc: this.gcc }) as this;
  }
}

/** C++'s `std::minstd_rand`, whose multiplier is 48271. Not for secrets. */
export class MinstdRand extends Minstd implements Engine {
  /** @param seed 1 by default */
  constructor(seed?: Seed, options: CxxOptions = {}) {
    super('minstd_rand', 48271, seed, options);
  }

  /** Reads what C++'s `<<` or {@link toString} wrote. @throws RangeError, naming the damage, for any other text */
  static fromString(text: string, options?: CxxOptions): MinstdRand {
    return new MinstdRand(stateOfText('minstd_rand', text), options);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): MinstdRand {
    return new MinstdRand(...savedArguments(state, 'minstd_rand'));
  }

  clone(): this {
    return new MinstdRand(this.options.seed, { gcc: this.gcc }) as this;
  }
}
