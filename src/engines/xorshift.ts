/**
 * Marsaglia's xorshift generators. Their step is linear over GF(2), so their outputs obey its characteristic
 * polynomial: they are lagged xor generators with many taps, and jump as those do.
 */
import { BaseEngine } from '../core/base-engine.js';
import { toBigInt, toInteger, toWords } from '../core/checks.js';
import { type Engine, type EngineState, type Integer, type OutputRange, RANGE_32 } from '../core/engine.js';
import { listWords, openState, saveState } from '../core/state.js';
import type { LagRule } from '../kernels/lagged.js';
import { jumpWindow } from '../unrank/lag-jump.js';
import type { Model } from '../unrank/model.js';
import { shortestRecurrence } from '../unrank/shortest-recurrence.js';
import { mixWords } from './mix.js';

const SCALE = 1 / 0x100000000;

/** Up to this stride, stepping is quicker than a polynomial. */
const MAX_STEPS = 4096n;

/** By degree, found on first use. */
const rules: LagRule[] = [];

/** What the xorshift generators share. The state is their last outputs, oldest first. */
export abstract class Xorshift extends BaseEngine {
  /** @internal */
  protected readonly words: Int32Array;

  /** @internal */
  protected constructor(words: Int32Array) {
    super();
    if (words.every((word) => word === 0))
      throw new RangeError('seed must not be zero: a zero state never changes');
    this.words = words;
  }

  abstract clone(): this;

  get range(): OutputRange {
    return RANGE_32;
  }

  /** The new word over 2^32. */
  nextDouble(): number {
    return this.next() * SCALE;
  }

  #rule(): LagRule {
    const degree = 32 * this.words.length;
    // The polynomial is irreducible, so any one bit of any state's outputs reveals all of it.
    rules[degree] ??= {
      op: 'xor',
      lags: shortestRecurrence(this.#upcoming(2 * degree).map((word) => word & 1)),
    };
    return rules[degree];
  }

  #upcoming(count: number): Int32Array {
    return this.clone().fill(new Int32Array(count));
  }

  jump(stride: Integer): this {
    const draws = toBigInt('stride', stride);
    if (draws >= 0n && draws <= MAX_STEPS) {
      for (let left = Number(draws); left > 0; left--) this.next();
      return this;
    }
    const rule = this.#rule();
    const [degree] = rule.lags;
    const { length } = this.words;
    const window = this.#upcoming(degree);
    jumpWindow(rule, window, (draws - BigInt(length)) % ((1n << BigInt(degree)) - 1n));
    this.words.set(window.subarray(0, length));
    return this;
  }

  /** @internal */
  _model(): Model {
    const rule = this.#rule();
    return {
      kind: 'lagged',
      rule,
      upcoming: this.#upcoming(rule.lags[0]),
      unit: 1,
      toDouble: (raw) => raw * SCALE,
    };
  }
}

/**
 * One word, with shifts 13, 17 and 5; period 2^32 - 1. Not for secrets.
 *
 * @example
 * new Xorshift32(1).next(); // 270369
 */
export class Xorshift32 extends Xorshift implements Engine {
  /** @param seed the state, from 1 to 2^32 - 1; Marsaglia's 2463534242 by default */
  constructor(seed: Integer = 2463534242) {
    super(Int32Array.of(toInteger('seed', seed, 0, 0xffffffff)));
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Xorshift32 {
    return new Xorshift32(toWords('state.words', openState(state, 'xorshift32').words, 1)[0] >>> 0);
  }

  override get range(): OutputRange {
    return { min: 1, step: 1, count: 0xffffffff };
  }

  next(): number {
    let word = this.words[0];
    word ^= word << 13;
    word ^= word >>> 17;
    word ^= word << 5;
    this.words[0] = word;
    return word >>> 0;
  }

  clone(): this {
    return new Xorshift32(this.words[0] >>> 0) as this;
  }

  toJSON(): EngineState {
    return saveState('xorshift32', { words: listWords(this.words) });
  }
}

/** Four words, with shifts 11, 8 and 19; period 2^128 - 1. Not for secrets. */
export class Xorshift128 extends Xorshift implements Engine {
  /** @param seed an integer, which is mixed into a state, or the words x, y, z, w; Marsaglia's by default */
  constructor(seed: Integer | ArrayLike<number> = [123456789, 362436069, 521288629, 88675123]) {
    super(typeof seed === 'object' ? toWords('seed', seed, 4) : mixWords([toBigInt('seed', seed)], 4));
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Xorshift128 {
    return new Xorshift128(toWords('state.words', openState(state, 'xorshift128').words, 4));
  }

  next(): number {
    const { words } = this;
    const oldest = words[0] ^ (words[0] << 11);
    const newest = words[3];
    words[0] = words[1];
    words[1] = words[2];
    words[2] = newest;
    words[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    return words[3] >>> 0;
  }

  clone(): this {
    return new Xorshift128(this.words) as this;
  }

  toJSON(): EngineState {
    return saveState('xorshift128', { words: listWords(this.words) });
  }
}
