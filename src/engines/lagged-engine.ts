/** What `LaggedFibonacci` and `IndependentStream` share: everything but how they start and are saved. */

import { checkArray, checkOutput, checkWhole, toWords } from '../core/checks.js';
import { type Integer, type OutputArray, type OutputRange, RANGE_32 } from '../core/engine.js';
import { exposeState } from '../core/inspect.js';
import { engineAt, type GlibcRandom } from '../glibc/glibc-random.js';
import { LAYOUTS, TYPES } from '../glibc/types.js';
import { LagSequence } from '../kernels/lag-sequence.js';
import { type LagOp, type LagRule, WHOLE_WORDS } from '../kernels/lagged.js';
import { additivePeriod, jumpWindow } from '../unrank/lag-jump.js';
import type { Model } from '../unrank/model.js';
import { isPreset } from './lags.js';

const SCALE = 1 / 0x100000000;
const ODD_WORDS: OutputRange = { min: 1, step: 2, count: 0x80000000 };

/** A checked copy of the last words of a generator with this rule. */
export function toWindow(name: string, words: unknown, { lags, op }: LagRule): Int32Array {
  const window = toWords(name, words, lags[0]);
  const even = op === 'mul' ? window.findIndex((word) => (word & 1) === 0) : -1;
  if (even >= 0) throw new RangeError(`${name}[${even}] must be odd for mul, got ${window[even] >>> 0}`);
  if (window.every((word) => word === (op === 'mul' ? 1 : 0))) {
    throw new RangeError(
      `${name} must not be all ${op === 'mul' ? 'ones' : 'zero'}: that state never changes`,
    );
  }
  return window;
}

/** A lagged generator whose outputs are whole words. */
export abstract class LaggedEngine {
  /** Private, since two equal states may have drawn ahead by different amounts, and must still compare equal. */
  readonly #sequence: LagSequence;

  /** @internal */
  protected constructor(rule: LagRule, window: Int32Array) {
    this.#sequence = new LagSequence(rule, window);
    exposeState(this);
  }

  /** @internal */
  protected get sequence(): LagSequence {
    return this.#sequence;
  }

  /** The lags, longest first. */
  get lags(): readonly number[] {
    return this.sequence.rule.lags;
  }

  /** How the lagged words are combined. */
  get op(): LagOp {
    return this.sequence.rule.op;
  }

  get range(): OutputRange {
    return this.op === 'mul' ? ODD_WORDS : RANGE_32;
  }

  /** The whole new word, unsigned. */
  next(): number {
    return this.#sequence.next() >>> 0;
  }

  /** The new word over 2^32. */
  nextDouble(): number {
    return this.next() * SCALE;
  }

  fill<T extends OutputArray>(out: T): T {
    checkOutput(out);
    this.sequence.fill(out, WHOLE_WORDS);
    return out;
  }

  fillDouble(out: Float64Array): Float64Array {
    checkArray('out', out, 'Float64Array');
    this.sequence.fill(out, { shift: 0, scale: SCALE });
    return out;
  }

  jump(stride: Integer): this {
    checkWhole('stride', stride);
    const { sequence } = this;
    if (sequence.step(stride)) return this;
    const window = sequence.window();
    // Under a primitive polynomial, the period of every operation divides the additive one.
    const draws = isPreset(this.lags) ? BigInt(stride) % additivePeriod(sequence.degree, 0) : BigInt(stride);
    jumpWindow(sequence.rule, window, draws);
    sequence.reset(window, 0);
    return this;
  }

  /**
   * The same state as a `GlibcRandom`, whose outputs are these words without their lowest bit, and whose
   * `toBytes()` gives a buffer for C's `setstate`.
   *
   * @throws RangeError unless the rule is one of glibc's four
   */
  toGlibc(): GlibcRandom {
    const type = TYPES.find((candidate) => LAYOUTS[candidate].lags.join() === this.lags.join());
    if (type === undefined || this.op !== 'add') {
      throw new RangeError(
        `glibc adds with lags (7, 3), (15, 1), (31, 3) or (63, 1), got ${this.op} (${this.lags.join(', ')})`,
      );
    }
    return engineAt({ type, rear: 0, window: this.sequence.window() });
  }

  /** @internal */
  _model(): Model {
    const { sequence } = this;
    return {
      kind: 'lagged',
      rule: sequence.rule,
      upcoming: sequence.upcoming(),
      unit: 1,
      toDouble: (raw) => raw * SCALE,
    };
  }
}
