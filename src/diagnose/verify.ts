/** Conformance testing: holds any implementation's output against the stream that it should be. */
import { checkObject, toSeed } from '../core/checks.js';
import { GlibcRandom } from '../glibc/glibc-random.js';
import { toSeeding } from '../glibc/seeding.js';
import { type Cause, diagnose } from './causes.js';
import type { StreamOptions } from './locate.js';
import { ENOUGH_VALUES, firstDifference, toValues } from './recover.js';

/** Either all `count` values matched, or the one at `index` (from 0) is the first that did not. */
export type Verdict =
  | { readonly ok: true; readonly count: number }
  | {
      readonly ok: false;
      readonly index: number;
      readonly expected: number;
      readonly actual: number;
      readonly cause: Cause;
    };

/** Takes values in blocks, and keeps only what a diagnosis needs. */
export class Verifier {
  private readonly start: GlibcRandom;
  private readonly engine: GlibcRandom;
  private index = 0;
  private readonly rest: number[] = [];

  constructor(private readonly options: StreamOptions) {
    checkObject('options', options);
    this.start = new GlibcRandom(options.seed, options);
    this.engine = this.start.clone();
  }

  /** Takes checked values, and says whether more could change the verdict. */
  push(values: Int32Array): boolean {
    const wrong = this.rest.length > 0 ? 0 : firstDifference(this.engine, values);
    this.index += wrong < 0 ? values.length : wrong;
    if (wrong >= 0) this.rest.push(...values.subarray(wrong, wrong + ENOUGH_VALUES - this.rest.length));
    return this.rest.length < ENOUGH_VALUES;
  }

  verdict(): Verdict {
    const { start, index, rest, options } = this;
    if (index + rest.length === 0) throw new RangeError('values is empty, so there is nothing to verify');
    if (rest.length === 0) return { ok: true, count: index };
    const seed = toSeed(options.seed ?? 1);
    const cause = diagnose({
      seed,
      seeding: toSeeding(options.seeding),
      start,
      index,
      rest: Int32Array.from(rest),
    });
    return { ok: false, index, expected: start.clone().jump(index).next(), actual: rest[0], cause };
  }
}

/**
 * Confirms that `values` are the first outputs of a seed, or gives the first difference and its likely cause.
 *
 * @throws RangeError for no values, or one outside 0 to `RAND_MAX`
 * @example
 * verify([71876166, 708592740], { seed: 42 }); // { ok: true, count: 2 }
 */
export function verify(values: ArrayLike<number>, options: StreamOptions = {}): Verdict {
  const verifier = new Verifier(options);
  verifier.push(toValues(values));
  return verifier.verdict();
}
