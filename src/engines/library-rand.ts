/** The `rand()` of other C libraries. All are congruential, and give the top bits of their state. */
import { BaseEngine } from '../core/base-engine.js';
import { toBigInt, toChoice, toSeed } from '../core/checks.js';
import { type Engine, type EngineState, type Integer, joinWords, type OutputRange } from '../core/engine.js';
import { openState, savedBigInt, saveState } from '../core/state.js';
import { stepMinstd } from '../glibc/seeding.js';
import { LCG_INCREMENT, LCG_MULTIPLIER } from '../kernels/lcg31.js';
import { type AffineMap, affinePower, applyAffine } from '../unrank/affine.js';
import type { Model } from '../unrank/model.js';

/** The C libraries whose `rand()` is here; 'c-sample' is the example in the C standard. */
export type Platform = 'windows' | 'macos' | 'musl' | 'newlib' | 'c-sample';

/** Every {@link Platform}. */
export const PLATFORMS: readonly Platform[] = ['windows', 'macos', 'musl', 'newlib', 'c-sample'];

/** Knuth's multiplier modulo 2^64, which musl and newlib use. */
export const WIDE_MULTIPLIER = 6364136223846793005n;

/** macOS takes this in place of a state of 0. */
export const MACOS_RESTART = 123459876;

/** A generator's step, without any top bit that no output depends on, and how many low bits it hides. */
interface Rule {
  readonly map: AffineMap;
  readonly hiddenBits: number;
}

function ruleOf(platform: Platform): Rule {
  const rule = (multiplier: Integer, increment: number, modulus: bigint, hiddenBits: number): Rule => ({
    map: { multiplier: BigInt(multiplier), increment: BigInt(increment), modulus },
    hiddenBits,
  });
  if (platform === 'windows') return rule(214013, 2531011, 1n << 31n, 16);
  if (platform === 'c-sample') return rule(LCG_MULTIPLIER, LCG_INCREMENT, 1n << 31n, 16);
  if (platform === 'macos') return rule(16807, 0, (1n << 31n) - 1n, 0);
  return platform === 'musl'
    ? rule(WIDE_MULTIPLIER, 1, 1n << 64n, 33)
    : rule(WIDE_MULTIPLIER, 1, 1n << 63n, 32);
}

/**
 * The stream of `srand(seed)` and `rand()` in another C library. Not for secrets.
 *
 * @example
 * new PlatformRand('windows', 1).next(); // 41
 */
export class PlatformRand extends BaseEngine implements Engine {
  readonly platform: Platform;
  /** That library's `RAND_MAX`. */
  readonly randMax: number;
  readonly #rule: Rule;
  /** The high and the low word of the state, and of the multiplier; and the increment. */
  readonly #words = new Int32Array(5);
  /** Two seeds of macOS start with a 0 that is on no cycle. This counts the draws up to it, and past it. */
  #zeroIn: bigint | null = null;

  /** @param seed taken as C's `unsigned`; without one, as in an unseeded program */
  constructor(platform: Platform, seed: Integer = 1) {
    super();
    this.platform = toChoice('platform', platform, PLATFORMS);
    this.#rule = ruleOf(platform);
    const { map, hiddenBits } = this.#rule;
    this.randMax = hiddenBits === 16 ? 0x7fff : 0x7fffffff;
    this.#words.set([map.multiplier >> 32n, map.multiplier & 0xffffffffn, map.increment].map(Number), 2);
    const word = toSeed(seed);
    this.#state = BigInt(platform === 'musl' ? (word - 1) >>> 0 : word) % map.modulus;
    if (platform === 'macos' && this.#state === 0n) {
      this.#state = BigInt(MACOS_RESTART);
      if (word !== 0) this.jump(-1).#zeroIn = 0n;
    }
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): PlatformRand {
    const saved = openState(state, 'platform-rand');
    const engine = new PlatformRand(toChoice('state.platform', saved.platform, PLATFORMS));
    const isMacos = engine.platform === 'macos';
    engine.#state = toBigInt(
      'state.state',
      savedBigInt(saved, 'state'),
      BigInt(isMacos),
      engine.#rule.map.modulus - 1n,
    );
    engine.#zeroIn = isMacos && saved.zeroIn !== null ? savedBigInt(saved, 'zeroIn') : null;
    return engine;
  }

  get #state(): bigint {
    return joinWords(this.#words[0], this.#words[1]) % this.#rule.map.modulus;
  }

  set #state(state: bigint) {
    this.#words[0] = Number(state >> 32n);
    this.#words[1] = Number(state & 0xffffffffn);
  }

  get range(): OutputRange {
    return { min: 0, step: 1, count: this.randMax + 1 };
  }

  /** What `rand()` returns: 0 to `randMax`. */
  next(): number {
    const words = this.#words;
    const { hiddenBits } = this.#rule;
    const low = words[1];
    if (hiddenBits === 0) {
      words[1] = stepMinstd(low);
      return this.#zeroIn !== null && this.#zeroIn-- === 0n ? 0 : words[1];
    }
    words[1] = Math.imul(low, words[3]) + words[4];
    if (hiddenBits === 16) return (words[1] >>> 16) & 0x7fff;
    // The rounded product is off by under 2^11, and its exact low word is known, so rounding gives its high word.
    const carry = Math.round(((low >>> 0) * (words[3] >>> 0) - (words[1] >>> 0)) * 2 ** -32);
    words[0] = Math.imul(words[0], words[3]) + Math.imul(low, words[2]) + carry;
    return (words[0] >>> (hiddenBits - 32)) & 0x7fffffff;
  }

  /** `rand() / (RAND_MAX + 1.0)`. */
  nextDouble(): number {
    return this.next() / (this.randMax + 1);
  }

  jump(stride: Integer): this {
    const draws = toBigInt('stride', stride);
    const { map } = this.#rule;
    const period = map.increment === 0n ? map.modulus - 1n : map.modulus;
    this.#state = applyAffine(affinePower(map, draws % period), this.#state);
    if (this.#zeroIn !== null) this.#zeroIn -= draws;
    return this;
  }

  clone(): this {
    const copy = new PlatformRand(this.platform);
    copy.#words.set(this.#words);
    copy.#zeroIn = this.#zeroIn;
    return copy as this;
  }

  toJSON(): EngineState {
    const zero = this.platform === 'macos' ? { zeroIn: this.#zeroIn?.toString() ?? null } : {};
    return saveState('platform-rand', { platform: this.platform, state: String(this.#state), ...zero });
  }

  /** @internal */
  _model(): Model {
    const { map, hiddenBits } = this.#rule;
    const unit = 2 ** hiddenBits;
    const isOffCycle = this.#zeroIn !== null && this.#zeroIn >= 0n;
    return {
      kind: 'affine',
      map,
      state: this.#state,
      isOffCycle,
      unit,
      toDouble: (raw) => Math.floor(raw / unit) / (this.randMax + 1),
    };
  }
}
