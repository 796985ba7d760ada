/** glibc's `random()` as an object with a state of its own. */

import {
  checkArray,
  checkObject,
  checkOutput,
  checkWhole,
  toInteger,
  toSeed,
  toWords,
} from '../core/checks.js';
import {
  type Engine,
  type EngineState,
  type Integer,
  type OutputArray,
  type OutputRange,
  RANGE_31,
} from '../core/engine.js';
import { exposeState } from '../core/inspect.js';
import { listWords, openState, saveState } from '../core/state.js';
import { LagSequence } from '../kernels/lag-sequence.js';
import { fillLcg31, stepLcg31 } from '../kernels/lcg31.js';
import type { Model } from '../unrank/model.js';
import { snapshotFromBytes, snapshotToBytes } from './buffer.js';
import { jumpSnapshot, periodOf, TYPE_0_MAP } from './jump.js';
import { type Seeding, seededSnapshot, toSeeding } from './seeding.js';
import { type GlibcType, LAYOUTS, RAND_MAX, type Snapshot, spareWindow, toType } from './types.js';

/** Which of glibc's generators to run, and how to seed it. */
export interface GlibcOptions {
  /** 3 by default, as in a C program that never calls `initstate`. */
  readonly type?: GlibcType | undefined;
  /** 'glibc' by default. */
  readonly seeding?: Seeding | undefined;
}

const SCALE = 1 / 0x80000000;

/**
 * The stream of `srandom(seed)` and `random()`, for any of the five types. Not for secrets.
 *
 * @example
 * const rng = new GlibcRandom(42);
 * rng.next(); // 71876166
 * rng.jump(10n ** 18n).jump(-(10n ** 18n)).next(); // 708592740
 */
export class GlibcRandom implements Engine {
  #type: GlibcType = 0;
  /** The state of type 0. */
  #word = 0;
  /** The state of the other types. */
  #sequence: LagSequence | null = null;

  /**
   * @param seed taken as C's `unsigned`: cut toward zero, then modulo 2^32; 0 acts as 1
   * @throws TypeError or RangeError for a seed that is no number, or an unknown type or seeding
   */
  constructor(seed: Integer = 1, options: GlibcOptions = {}) {
    checkObject('options', options);
    const type = toType(options.type);
    this._restore(seededSnapshot(type, toSeed(seed), toSeeding(options.seeding)));
    exposeState(this);
  }

  /** Copies the state out of a buffer that C's `setstate` or {@link toBytes} wrote. */
  static fromBytes(bytes: Uint8Array): GlibcRandom {
    return engineAt(snapshotFromBytes('bytes', bytes));
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): GlibcRandom {
    const saved = openState(state, 'glibc');
    const type = toInteger('state.type', saved.type, 0, 4) as GlibcType;
    const { degree } = LAYOUTS[type];
    const rear = toInteger('state.rear', saved.rear, 0, degree - 1);
    return engineAt({ type, rear, window: toWords('state.words', saved.words, degree) });
  }

  /** Which of the five generators this is. */
  get type(): GlibcType {
    return this.#type;
  }

  get range(): OutputRange {
    return RANGE_31;
  }

  get randMax(): number {
    return RAND_MAX;
  }

  /** The length of this state's own cycle, which is shorter for a ring of even words. */
  get period(): bigint {
    return periodOf(this._snapshot());
  }

  /** What `random()` returns: 0 to 2^31 - 1. */
  next(): number {
    if (this.#sequence !== null) return this.#sequence.next() >>> 1;
    this.#word = stepLcg31(this.#word);
    return this.#word;
  }

  /** `random() / (RAND_MAX + 1.0)`. */
  nextDouble(): number {
    return this.next() * SCALE;
  }

  fill<T extends OutputArray>(out: T): T {
    checkOutput(out);
    return this.#fill(out, 1);
  }

  fillDouble(out: Float64Array): Float64Array {
    checkArray('out', out, 'Float64Array');
    return this.#fill(out, SCALE);
  }

  #fill<T extends OutputArray>(out: T, scale: number): T {
    if (this.#sequence === null) this.#word = fillLcg31(this.#word, out, scale);
    else this.#sequence.fill(out, { shift: 1, scale });
    return out;
  }

  jump(stride: Integer): this {
    checkWhole('stride', stride);
    if (!this.#sequence?.step(stride))
      this._restore(jumpSnapshot(this._snapshot(spareWindow(this.#type)), BigInt(stride)));
    return this;
  }

  clone(): this {
    return engineAt(this._snapshot(spareWindow(this.#type))) as this;
  }

  /** A new buffer that C's `setstate` accepts. */
  toBytes(): Uint8Array {
    return snapshotToBytes(this._snapshot());
  }

  toJSON(): EngineState {
    const { type, rear, window } = this._snapshot();
    return saveState('glibc', { type, rear, words: listWords(window) });
  }

  /** @internal */
  _snapshot(into?: Int32Array): Snapshot {
    const sequence = this.#sequence;
    return {
      type: this.#type,
      rear: sequence?.phase ?? 0,
      window: sequence?.window(into) ?? Int32Array.of(this.#word),
    };
  }

  /** @internal */
  _restore({ type, rear, window }: Snapshot): void {
    if (type === 0) this.#word = window[0];
    if (type === this.#type) this.#sequence?.reset(window, rear);
    else this.#sequence = type === 0 ? null : new LagSequence(LAYOUTS[type], window, rear);
    this.#type = type;
  }

  /** @internal */
  _model(): Model {
    const sequence = this.#sequence;
    if (sequence === null) {
      const state = BigInt(this.#word & 0x7fffffff);
      return { kind: 'affine', map: TYPE_0_MAP, state, unit: 1, toDouble: (raw) => raw * SCALE };
    }
    const { rule } = sequence;
    return {
      kind: 'lagged',
      rule,
      upcoming: sequence.upcoming(),
      unit: 2,
      toDouble: (raw) => (raw >>> 1) * SCALE,
    };
  }
}

/** An engine in the given state. */
export function engineAt(snapshot: Snapshot): GlibcRandom {
  // Type 0 is the one that costs nothing to seed.
  const engine = new GlibcRandom(1, { type: 0 });
  engine._restore(snapshot);
  return engine;
}
