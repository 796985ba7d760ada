/** Finds where in a seed's stream some outputs stand. */
import { toInteger } from '../../core/checks.js';
import type { Engine, Integer } from '../../core/engine.js';
import { distance } from '../../glibc/distance.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import type { Cause } from './cause.js';
import { type Catalog, cCatalog } from './families.js';
import { otherSource } from './other-source.js';
import { chanceOf, MAX_CHANCE, preimagesOf } from './preimage.js';
import { ENOUGH_VALUES, tryRecover } from './recover.js';
import { scan } from './scan.js';
import {
  checkRaw,
  hasVariates,
  type Stream,
  type StreamOptions,
  toObserved,
  toStream,
  type Values,
} from './stream.js';

/** The stream to look in, and how far to scan it. */
export interface LocateOptions extends StreamOptions {
  /** How many draws to scan when the values do not give the state; 10^9 by default, or 10^7 under a distribution. */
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

/** What it means that a scan found the numbers after so many draws, or with -1 nowhere. */
function scanned(stream: Stream, numbers: Numbers, limit: number, found: number): Location {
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
  if ((found + 1) * chanceOf(preimagesOf(stream, numbers)) <= MAX_CHANCE) {
    return { position: BigInt(found), method: 'scan', message: `${how}: found after ${found} draws` };
  }
  const message = `${how}: a match after ${found} draws could well be a coincidence; give more values`;
  return { position: null, method: 'scan', coincidence: BigInt(found), message };
}

/** Where the numbers stand in the stream, by its state if they give that, and else by a scan. */
function findPosition(stream: Stream, numbers: Numbers, limit: number): Location {
  const { start, family } = stream;
  const engine = tryRecover(stream, numbers);
  if (engine === 'many') return scanned(stream, numbers, limit, scan(stream, numbers, limit));
  const kind = start instanceof GlibcRandom ? `type ${start.type}` : family?.engine;
  if (engine === 'none')
    return { position: null, method: 'state', message: `the values are not consecutive outputs of ${kind}` };
  const position = distance(start, engine);
  const message =
    position === null
      ? `the values are a ${kind} sequence, but on another cycle than this seed's`
      : `found after ${position} draws`;
  return { position, method: 'state', message };
}

/** A distribution's values take up to this many draws for each attempt, so they may be out of step with the seed. */
const MAX_STRIDE = 4;

/** Where the numbers stand, in draws, and the stream from there on. A distribution's values are scanned, and cannot jump. */
export function findStream(
  stream: Stream,
  numbers: Numbers,
  options: LocateOptions,
  limit: number,
): [Location, Stream | undefined] {
  if (!hasVariates(stream)) {
    const location = findPosition(stream, numbers, limit);
    return [
      location,
      location.position === null
        ? undefined
        : { ...stream, start: stream.start.clone().jump(location.position) },
    ];
  }
  for (const reach of new Set([Math.min(limit, 1e5), limit])) {
    for (let skip = 0; skip < MAX_STRIDE; skip++) {
      const shifted = toStream(stream.catalog, options, skip);
      const found = scan(shifted, numbers, reach);
      if (found < 0) continue;
      const start = shifted.start.jump(found) as Engine & { readonly draws: number };
      const location = scanned(stream, numbers, limit, skip + start.draws);
      return [location, location.position === null ? undefined : { ...shifted, start }];
    }
  }
  return [scanned(stream, numbers, limit, -1), undefined];
}

/** As {@link locateReport}, on checked numbers, with the stream from their place on. */
export function locateNumbers(
  stream: Stream,
  numbers: Numbers,
  options: LocateOptions,
): [Location, Stream | undefined] {
  const limit = toInteger('scanLimit', options.scanLimit ?? (hasVariates(stream) ? 1e7 : 1e9), 0);
  if (numbers.values.length === 0) throw new RangeError('values is empty');
  if (stream.isLong)
    throw new RangeError('values of 64 bits cannot be located; give their top 53 bits, with no expression');
  const [location, from] = findStream(stream, numbers, options, limit);
  const isLost = location.position === null && location.coincidence === undefined;
  const cause = isLost ? otherSource(stream, options, sliceOf(numbers, 0, ENOUGH_VALUES)) : undefined;
  return [
    cause === undefined ? location : { ...location, cause, message: `not in this stream: ${cause.message}` },
    from,
  ];
}

/** As {@link locate}, but also says whether it recovered the state or scanned, and why there is no answer. */
export function locateReport(values: Values, options: LocateOptions = {}): Location {
  return locateIn(cCatalog(), values, options);
}

/** As {@link locateReport}, with the generators of this catalog. */
export function locateIn(catalog: Catalog, values: Values, options: LocateOptions): Location {
  const [stream, numbers] = [toStream(catalog, options), toObserved(values)];
  const [location] = locateNumbers(stream, numbers, options);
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
