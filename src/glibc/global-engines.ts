/** The two global states as Engines, so that jumps, fills, `distance` and `leapfrog` serve the C functions too. */

import {
  type Engine,
  type EngineState,
  type Integer,
  type OutputArray,
  type OutputRange,
  RANGE_31,
} from '../core/engine.js';
import { exposeState } from '../core/inspect.js';
import type { Model } from '../unrank/model.js';
import { engineAt, type GlibcRandom } from './glibc-random.js';
import { globalSnapshot, random, restoreGlobal, startAnew, unrankRand } from './global.js';
import { Rand48 } from './rand48.js';
import { globalData, RAND48_INCREMENT, RAND48_MULTIPLIER } from './rand48-state.js';
import { RAND_MAX } from './types.js';

function copyOfGlobal(): GlibcRandom {
  return engineAt(globalSnapshot());
}

/** Draws from a copy, and then moves the global state to where the copy stands. */
function throughCopy<T>(draw: (copy: GlibcRandom) => T): T {
  const copy = copyOfGlobal();
  const result = draw(copy);
  restoreGlobal(copy._snapshot());
  return result;
}

class GlobalRandom implements Engine {
  constructor() {
    exposeState(this);
  }

  get range(): OutputRange {
    return RANGE_31;
  }

  get randMax(): number {
    return RAND_MAX;
  }

  next(): number {
    return random();
  }

  nextDouble(): number {
    return random() / (RAND_MAX + 1);
  }

  fill<T extends OutputArray>(out: T): T {
    return throughCopy((copy) => copy.fill(out));
  }

  fillDouble(out: Float64Array): Float64Array {
    return throughCopy((copy) => copy.fillDouble(out));
  }

  jump(stride: Integer): this {
    unrankRand(stride);
    return this;
  }

  clone(): this {
    return copyOfGlobal() as Engine as this;
  }

  toJSON(): EngineState {
    return copyOfGlobal().toJSON();
  }

  _model(): Model {
    return copyOfGlobal()._model();
  }

  _startAnew(): () => void {
    const { lcg } = globalData;
    const [restore, { state, multiplier, increment }] = [startAnew(), lcg];
    lcg.set(0, RAND48_MULTIPLIER, RAND48_INCREMENT);
    return () => {
      restore();
      lcg.set(state, multiplier, increment);
    };
  }
}

/**
 * The state of `rand()` and `random()` as an Engine. Its `clone()` is an ordinary `GlibcRandom`.
 *
 * @example
 * srand(42);
 * globalRandom.jump(1);
 * rand(); // 708592740
 */
export const globalRandom: Engine = /* @__PURE__ */ new GlobalRandom();

/** The state of `drand48()` and `lrand48()` as an Engine. Its `clone()` is an ordinary `Rand48`. */
export const globalRand48: Engine = /* @__PURE__ */ new Rand48(undefined, globalData);
