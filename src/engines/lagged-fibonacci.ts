/** Lagged Fibonacci generators with any lags and any of four operations. */
import { toBigInt, toChoice } from '../core/checks.js';
import type { Engine, EngineState, Integer } from '../core/engine.js';
import { listWords, openState, saveState } from '../core/state.js';
import { LAG_OPS, type LagRule } from '../kernels/lagged.js';
import { LaggedEngine, toWindow } from './lagged-engine.js';
import { type LagOptions, toRule } from './lags.js';
import { mixWords } from './mix.js';

/** A rule and a seed. */
export interface LaggedFibonacciOptions extends LagOptions {
  /** Any integer, every bit of which counts; 1 by default. */
  readonly seed?: Integer | undefined;
}

/** Mixed words, with just the bits forced that the full period needs. */
function seededWindow({ lags, op }: LagRule, seed: bigint): Int32Array {
  const window = mixWords([seed], lags[0]);
  // An odd word for add and sub; for mul, odd words and an odd exponent of 3, which is 3 or 5 modulo 8.
  if (op === 'mul') return window.map((word, i) => (i === 0 ? (word & ~7) | 3 : word | 1));
  // Under xor each bit plane is a generator of its own, and none may be zero.
  window[0] |= op === 'xor' ? ~window.reduce((planes, word) => planes | word) : 1;
  return window;
}

/**
 * x[n] = x[n - l] op x[n - k] on 32-bit words. With lags from {@link LAGS}, every seed has the full period.
 * Not for secrets.
 *
 * @example
 * const rng = new LaggedFibonacci({ lags: [1279, 418], op: 'add', seed: 42 });
 */
export class LaggedFibonacci extends LaggedEngine implements Engine {
  /** @throws TypeError or RangeError for lags or an operation that make no generator */
  constructor(options: LaggedFibonacciOptions);
  /** @internal */
  constructor(options: LagOptions, window: Int32Array);
  constructor(options: LaggedFibonacciOptions, window?: Int32Array) {
    const rule = toRule(options);
    super(rule, window ?? seededWindow(rule, toBigInt('seed', options.seed ?? 1)));
  }

  /**
   * The generator whose last words were `words`, oldest first.
   *
   * @throws RangeError for a wrong number of words, an even word under mul, or a state that never changes
   */
  static fromWords(options: LagOptions, words: ArrayLike<number>): LaggedFibonacci {
    return new LaggedFibonacci(options, toWindow('words', words, toRule(options)));
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): LaggedFibonacci {
    const { lags, op, words } = openState(state, 'lagged-fibonacci');
    return LaggedFibonacci.fromWords(
      { lags, op: toChoice('state.op', op, LAG_OPS) } as LagOptions,
      words as number[],
    );
  }

  clone(): this {
    return new LaggedFibonacci(this, this.sequence.window()) as this;
  }

  toJSON(): EngineState {
    return saveState('lagged-fibonacci', {
      lags: [...this.lags],
      op: this.op,
      words: listWords(this.sequence.window()),
    });
  }
}
