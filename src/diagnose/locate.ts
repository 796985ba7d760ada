/** Finds where in a seed's stream some outputs stand. */
import { toInteger } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import { distance } from '../glibc/distance.js';
import { GlibcRandom } from '../glibc/glibc-random.js';
import type { Cause } from './cause.js';
import { otherSource } from './other-source.js';
import { chanceOf, MAX_CHANCE, preimagesOf } from './preimage.js';
import { ENOUGH_VALUES, tryRecover } from './recover.js';
import { scan } from './scan.js';
import { checkRaw, type Stream, type StreamOptions, toObserved, toStream, type Values } from './stream.js';

/** The stream to look in, and how far to scan it. */
export interface LocateOptions extends StreamOptions {
  /** How many draws to scan when the values do not give the state; 10^9 by default. */
  readonly scanLimit?: Integer | undefined;
}

/** What {@link locateReport} found, and how. */
export interface Location {
  /** The number of draws before the first value, or null. */
  readonly position: bigint | null;
  /** 'state' covers the whole period; 'scan' only the first `scanLimit` draws. */
  readonly method: 'state' | 'scan';
  /** A match too likely to be chance to count as the position. */
  readonly coincidence?: bigint;
  /** Another generator, expression or seed that gives the values, where there is no position. */
  readonly cause?: Cause;
  /** The same in a sentence. */
  readonly message: string;
}

function locateByScan(stream: Stream, numbers: Numbers, limit: number): Location {
  const found = scan(stream, numbers, limit);
  const why = stream.isRaw
    ? `too few values (${numbers.values.length}) to recover the state`
    : 'the values do not give the state';
  const how = `${why}, so the first ${limit} draws were scanned`;
  if (found < 0)
    return {
      position: null,
      method: 'scan',
      message: `${how}: no match${stream.isRaw ? '; more values would reach further' : ''}`,
    };
  if ((found + 1) * chanceOf(preimagesOf(stream.expression, numbers)) <= MAX_CHANCE) {
    return { position: BigInt(found), method: 'scan', message: `${how}: found after ${found} draws` };
  }
  const message = `${how}: a match after ${found} draws could well be a coincidence; give more values`;
  return { position: null, method: 'scan', coincidence: BigInt(found), message };
}

/** Where the numbers stand in the stream, by its state if they give that, and else by a scan. */
export function findPosition(stream: Stream, numbers: Numbers, limit: number): Location {
  const { start, name } = stream;
  const engine = tryRecover(stream, numbers);
  if (engine === 'many') return locateByScan(stream, numbers, limit);
  const kind = start instanceof GlibcRandom ? `type ${start.type}` : name;
  if (engine === 'none')
    return { position: null, method: 'state', message: `the values are not consecutive outputs of ${kind}` };
  const position = distance(start, engine);
  const message =
    position === null
      ? `the values are a ${kind} sequence, but on another cycle than this seed's`
      : `found after ${position} draws`;
  return { position, method: 'state', message };
}

/** As {@link locateReport}, on checked numbers. */
export function locateNumbers(stream: Stream, numbers: Numbers, options: LocateOptions): Location {
  const limit = toInteger('scanLimit', options.scanLimit ?? 1e9, 0);
  if (numbers.values.length === 0) throw new RangeError('values is empty');
  const location = findPosition(stream, numbers, limit);
  const isLost = location.position === null && location.coincidence === undefined;
  const cause = isLost ? otherSource(stream, options, sliceOf(numbers, 0, ENOUGH_VALUES)) : undefined;
  return cause === undefined
    ? location
    : { ...location, cause, message: `not in this stream: ${cause.message}` };
}

/** As {@link locate}, but also says whether it recovered the state or scanned, and why there is no answer. */
export function locateReport(values: Values, options: LocateOptions = {}): Location {
  const [stream, numbers] = [toStream(options), toObserved(values)];
  const location = locateNumbers(stream, numbers, options);
  if (location.position === null && location.cause === undefined) checkRaw(stream, numbers);
  return location;
}

/**
 * The number of draws made before the first of these consecutive values, or null. If they give the state, it searches
 * the whole period. Otherwise it scans `scanLimit` draws, and gives null for a match that chance would explain.
 *
 * @throws RangeError for no values; or, without `as`, for one that is no raw output and that no expression explains
 * @example
 * locate([708592740, 1483128881], { seed: 42 }); // 1n
 */
export function locate(values: Values, options: LocateOptions = {}): bigint | null {
  return locateReport(values, options).position;
}
