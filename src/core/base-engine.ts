/** The fills of an engine that has no faster way than to draw one value at a time. */

import { checkArray, checkOutput } from './checks.js';
import type { OutputArray, OutputRange } from './engine.js';
import { exposeState } from './inspect.js';

/** Gives `fill` and `fillDouble` to a class that has `next` and `nextDouble`. */
export abstract class BaseEngine {
  constructor() {
    exposeState(this);
  }

  /** What `next()` can return. */
  abstract get range(): OutputRange | undefined;
  /** One draw, as the generator's own integer output. */
  abstract next(): number;
  /** One draw, as a double in [0, 1). */
  abstract nextDouble(): number;

  /** @throws RangeError if `out` has 32-bit elements and the values need more */
  fill<T extends OutputArray>(out: T): T {
    checkOutput(out, this.range);
    for (let i = 0; i < out.length; i++) out[i] = this.next();
    return out;
  }

  fillDouble(out: Float64Array): Float64Array {
    checkArray('out', out, 'Float64Array');
    for (let i = 0; i < out.length; i++) out[i] = this.nextDouble();
    return out;
  }
}
