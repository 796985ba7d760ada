/** Holds a program's output against the stream that it should be. */
import { checkObject, toBigInt, toInteger } from '../../core/checks.js';
import type { Engine, Integer } from '../../core/engine.js';
import { joined, type Numbers, sliceOf, toNumbers } from '../dumps/numbers.js';
import type { Cause } from './cause.js';
import { diagnose } from './causes.js';
import { type Catalog, cCatalog } from './families.js';
import { ENOUGH_VALUES } from './recover.js';
import {
  checkRaw,
  firstDifference,
  longsOf,
  type Stream,
  type StreamOptions,
  streamFrom,
  streamOn,
  toObserved,
  toStream,
  turned,
  type Values,
  valuesOf,
} from './stream.js';

/** The stream to hold values against, and where in it they start. */
export interface VerifyOptions extends StreamOptions {
  /** How many draws came before the first value; 0 by default. */
  readonly skip?: Integer | undefined;
  /** How many values there must be. */
  readonly count?: Integer | undefined;
}

/** Either all `count` values matched, or the one at `index` (from 0) is the first that did not. One that is missing, or not due, is NaN. */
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
  stream: Stream;
  /** The first wrong value and the right one, in full, where they have 64 bits. */
  longs: { expected: bigint; actual: bigint | undefined } | undefined;
  private readonly count: number | undefined;
  private readonly engine: Engine;
  private index = 0;
  private head = toNumbers([]);
  private rest = toNumbers([]);

  constructor(
    catalog: Catalog,
    private readonly options: VerifyOptions,
  ) {
    checkObject('options', options);
    this.stream = toStream(catalog, options, toBigInt('skip', options.skip ?? 0));
    this.engine = this.stream.start.clone();
    this.count = options.count === undefined ? undefined : toInteger('count', options.count, 1);
  }

  /** Takes values, and says whether more could change the verdict. */
  push(numbers: Numbers): boolean {
    const { isRaw, start, catalog, family } = this.stream;
    // The engine's `next()` has 53 bits, so larger values can only be those of C++.
    if (isRaw && start._nextHalves && this.head.values.length === 0 && numbers.longs?.length)
      this.stream = streamOn(catalog, start, 'gen()', family);
    const isFirst = this.rest.values.length === 0;
    const due = sliceOf(numbers, 0, (this.count ?? Number.POSITIVE_INFINITY) - this.index);
    let wrong = isFirst ? firstDifference(turned(this.stream, this.index), this.engine, due) : 0;
    if (wrong < 0 && due.values.length < numbers.values.length) wrong = due.values.length;
    this.index += wrong < 0 ? numbers.values.length : wrong;
    if (isFirst && wrong >= 0 && this.stream.isLong)
      this.longs = {
        expected: longsOf(start.clone().jump(this.index), 1)[0],
        actual: numbers.longs?.[wrong],
      };
    this.head = joined(this.head, numbers, ENOUGH_VALUES);
    if (wrong >= 0) this.rest = joined(this.rest, sliceOf(numbers, wrong), ENOUGH_VALUES);
    return this.rest.values.length < ENOUGH_VALUES;
  }

  verdict(): Verdict {
    const { stream, options, index, head, rest, count = index } = this;
    if (head.values.length === 0) throw new RangeError('values is empty, so there is nothing to verify');
    const [actual = Number.NaN] = rest.values;
    if (rest.values.length === 0 && index === count) return { ok: true, count };
    if (index === this.count)
      return {
        ok: false,
        index,
        expected: Number.NaN,
        actual,
        cause: { kind: 'count', message: `there are more than ${count} values` },
      };
    const there = streamFrom(stream, index);
    const [expected] = valuesOf(there, there.start, 1);
    const cause: Cause =
      rest.values.length === 0
        ? { kind: 'count', message: `only ${index} of the ${count} values were read` }
        : diagnose({ stream, options, index, head, rest });
    return { ok: false, index, expected, actual, cause };
  }
}

/**
 * Confirms that `values` are the first values of a seed, or gives the first difference and its likely cause. A
 * fraction matches if the exact value rounds to the digits that it shows.
 *
 * @throws RangeError for no values; or, without `as`, for one that is no raw output and that no expression explains
 * @example
 * verify([71876166, 708592740], { seed: 42 }); // { ok: true, count: 2 }
 * verify([66, 40, 81], { seed: 42, as: 'rand() % 100' }); // { ok: true, count: 3 }
 */
export function verify(values: Values, options: VerifyOptions = {}): Verdict {
  return verifyIn(cCatalog(), values, options);
}

/** As {@link verify}, with the generators of this catalog. */
export function verifyIn(catalog: Catalog, values: Values, options: VerifyOptions): Verdict {
  const verifier = new Verifier(catalog, options);
  const numbers = toObserved(values);
  verifier.push(numbers);
  const verdict = verifier.verdict();
  if (!verdict.ok && verdict.cause.source === undefined) checkRaw(verifier.stream, numbers);
  return verdict;
}
