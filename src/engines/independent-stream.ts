/** One full cycle of an additive generator for each stream, after Pryor, Cuccaro, Mascagni and Robinson (1994). */
import { checkObject, toBigInt, toChoice, toInteger } from '../core/checks.js';
import { type Engine, type EngineState, type Integer, joinWords } from '../core/engine.js';
import { listWords, openState, savedBigInt, saveState } from '../core/state.js';
import { stepMinstd } from '../glibc/seeding.js';
import type { LagRule } from '../kernels/lagged.js';
import { oddPosition } from '../unrank/lag-cycles.js';
import { jumpWindow } from '../unrank/lag-jump.js';
import { ringOf } from '../unrank/lag-ring.js';
import { LaggedEngine, toWindow } from './lagged-engine.js';
import { toRule } from './lags.js';
import { mixWords } from './mix.js';

/** A family of streams, and one of them. */
export interface IndependentStreamOptions {
  /** Lags with a primitive polynomial, such as those in `LAGS`. */
  readonly lags: readonly number[];
  /** From 0 to 2^(31 (l - 1)) - 1; 0 by default. */
  readonly stream?: Integer | undefined;
  /** Picks the family; 0 by default. Only streams of one seed are sure to differ. */
  readonly seed?: Integer | undefined;
  /** Whether to start far along the cycle, which hides how alike neighbours begin; true by default. */
  readonly runUp?: boolean | undefined;
}

/** Everything about a stream but its words. */
interface Identity {
  readonly rule: LagRule;
  readonly stream: bigint;
  readonly seed: bigint;
  readonly runUp: boolean;
}

const PRIME = 0x7fffffffn;
const MAX_SPAWN = 0x100000;

/** Several odd positions can serve. The first is taken, except where the usual choice is a later one. */
const USUAL_POSITIONS: Readonly<Record<string, number>> = { '17,5': 6, '63,31': 48, '127,97': 105 };

function toIdentity(options: IndependentStreamOptions): Identity {
  checkObject('options', options);
  const rule = toRule({ lags: options.lags });
  const stream = toBigInt('stream', options.stream ?? 0, 0n);
  checkFits('stream', stream, rule);
  const runUp = toChoice('runUp', options.runUp ?? true, [true, false]);
  return { rule, stream, seed: toBigInt('seed', options.seed ?? 0), runUp };
}

function checkFits(name: string, stream: bigint, { lags }: LagRule): void {
  const bits = 31 * (lags[0] - 1);
  if (stream >> BigInt(bits) !== 0n) {
    throw new RangeError(
      `${name} must be below 2^${bits} for lags ${lags.join(', ')}; longer lags have more cycles`,
    );
  }
}

/**
 * The one state of the stream's cycle whose oldest word is 0 and whose only odd word is at the odd position.
 * Word 1 holds the number's low 31 bits. Each later word is a filler that the words before it fix, xored with
 * the next 31 bits: the number can be read back, so no two numbers share a state.
 */
function canonicalWindow({ rule, stream, seed }: Identity): Int32Array {
  const position = USUAL_POSITIONS[rule.lags.join()] ?? oddPosition(ringOf(rule));
  if (position === null) {
    throw new RangeError(
      `lags ${rule.lags.join(', ')} have no numbered cycles; take a primitive set from LAGS`,
    );
  }
  const window = new Int32Array(rule.lags[0]);
  const low = stream & PRIME;
  window[1] = Number(low) << 1;
  // A filler of 0 would stay 0, and start the stream with a flat spot.
  let filler = Number((BigInt.asUintN(64, low ^ seed) + 1n) % PRIME || PRIME - 1n);
  for (let i = 2, digits = stream >> 31n; i < window.length; i++, digits >>= 31n) {
    filler = stepMinstd(filler) ^ Number(digits & PRIME);
    window[i] = filler << 1;
  }
  window[position] |= 1;
  return window;
}

function startWindow(identity: Identity): Int32Array {
  const window = canonicalWindow(identity);
  if (identity.runUp) {
    const [low, high] = mixWords([identity.seed, identity.stream], 2);
    jumpWindow(identity.rule, window, joinWords(high, low));
  }
  return window;
}

/**
 * The number of a stream's child `k`, from 1. Its low 31 bits name the root of the family, and the rest a node
 * of a binary tree, reached from the parent's node by k's Elias gamma code. No such code begins another, so
 * every line of descent ends on a node of its own.
 */
function childNumber(parent: bigint, k: number): bigint {
  const codeLength = 2 * k.toString(2).length - 1;
  const node = (((parent >> 31n) + 1n) << BigInt(codeLength)) + BigInt(k);
  return ((node - 1n) << 31n) | (parent & PRIME);
}

/** An additive generator on a cycle of its own, which can spawn more. {@link independentStream} makes one. */
export class IndependentStream extends LaggedEngine implements Engine {
  readonly #identity: Identity;
  #spawned: number;

  /** @internal */
  constructor(identity: Identity, spawned: number, window = startWindow(identity)) {
    super(identity.rule, window);
    this.#identity = identity;
    this.#spawned = spawned;
  }

  /** Revives what {@link toJSON} saved, with its place in the tree of spawned streams. */
  static fromJSON(state: unknown): IndependentStream {
    const saved = openState(state, 'independent-stream');
    const [stream, seed] = ['stream', 'seed'].map((field) => savedBigInt(saved, field));
    const identity = toIdentity({
      lags: saved.lags,
      stream,
      seed,
      runUp: toChoice('state.runUp', saved.runUp, [true, false]),
    } as IndependentStreamOptions);
    const window = toWindow('state.words', saved.words, identity.rule);
    return new IndependentStream(identity, toInteger('state.spawned', saved.spawned, 0), window);
  }

  /** The number of this stream, which names its cycle. */
  get stream(): bigint {
    return this.#identity.stream;
  }

  /**
   * New streams on cycles of their own. Among streams numbered below 2^31 and all their descendants, no two
   * share a cycle, whatever the order of spawning. Children do not depend on how far this stream has drawn.
   *
   * @param count from 0 to 2^20
   * @throws RangeError when the tree is too deep for the lags' stream numbers
   */
  spawn(count: Integer): IndependentStream[] {
    const wanted = toInteger('count', count, 0, MAX_SPAWN);
    const identity = this.#identity;
    const numbers = Array.from({ length: wanted }, (_, i) =>
      childNumber(identity.stream, this.#spawned + i + 1),
    );
    checkFits('the number of a spawned stream', numbers.at(-1) ?? 0n, identity.rule);
    this.#spawned += wanted;
    return numbers.map((stream) => new IndependentStream({ ...identity, stream }, 0));
  }

  /** A copy, which also spawns the same children. */
  clone(): this {
    return new IndependentStream(this.#identity, this.#spawned, this.sequence.window()) as this;
  }

  toJSON(): EngineState {
    const { stream, seed, runUp } = this.#identity;
    const numbers = { stream: String(stream), seed: String(seed), spawned: this.#spawned };
    return saveState('independent-stream', {
      lags: [...this.lags],
      ...numbers,
      runUp,
      words: listWords(this.sequence.window()),
    });
  }
}

/**
 * Stream number `stream` of a family in which no two streams share a cycle, so that they can never overlap.
 * Not for secrets.
 *
 * @throws RangeError for lags without numbered cycles, or a number too large for them
 * @example
 * const [left, right] = independentStream({ lags: [1279, 418], seed: 42 }).spawn(2);
 */
export function independentStream(options: IndependentStreamOptions): IndependentStream {
  return new IndependentStream(toIdentity(options), 0);
}
