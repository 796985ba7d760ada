/** Finds where in a seed's stream some outputs stand. */
import { checkObject, toInteger } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { distance } from '../glibc/distance.js';
import { type GlibcOptions, GlibcRandom } from '../glibc/glibc-random.js';
import { firstDifference, toValues, tryRecover } from './recover.js';

/** The stream of one seed. */
export interface StreamOptions extends GlibcOptions {
  /** 1 by default, as in an unseeded program. */
  readonly seed?: Integer | undefined;
}

/** The stream to look in, and how far to scan it. */
export interface LocateOptions extends StreamOptions {
  /** How many draws to scan when the values are too few to recover a state; 10^9 by default. */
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
  /** The same in a sentence. */
  readonly message: string;
}

/** A match counts only if unrelated values would match that early less often than this. */
const MAX_CHANCE = 1e-3;

const SCAN_BLOCK = 0x10000;

/** Where `values` first stand within `limit` draws of `start`, or -1. */
export function scan(start: GlibcRandom, values: Int32Array, limit: number): number {
  const engine = start.clone();
  const block = new Int32Array(SCAN_BLOCK);
  const first = values[0];
  for (let passed = 0; passed < limit; passed += SCAN_BLOCK) {
    engine.fill(block);
    for (let i = block.indexOf(first); i >= 0 && passed + i < limit; i = block.indexOf(first, i + 1)) {
      if (firstDifference(start.clone().jump(passed + i), values) < 0) return passed + i;
    }
  }
  return -1;
}

function locateByScan(start: GlibcRandom, values: Int32Array, limit: number): Location {
  const found = scan(start, values, limit);
  const how = `too few values (${values.length}) to recover the state, so the first ${limit} draws were scanned`;
  if (found < 0)
    return { position: null, method: 'scan', message: `${how}: no match; more values would reach further` };
  if ((found + 1) / 2 ** (31 * values.length) <= MAX_CHANCE) {
    return { position: BigInt(found), method: 'scan', message: `${how}: found after ${found} draws` };
  }
  const message = `${how}: a match after ${found} draws could well be a coincidence; give a second value`;
  return { position: null, method: 'scan', coincidence: BigInt(found), message };
}

/** As {@link locate}, but also says whether it recovered the state or scanned, and why there is no answer. */
export function locateReport(values: ArrayLike<number>, options: LocateOptions = {}): Location {
  checkObject('options', options);
  const start = new GlibcRandom(options.seed, options);
  const limit = toInteger('scanLimit', options.scanLimit ?? 1e9, 0);
  const checked = toValues(values);
  if (checked.length === 0) throw new RangeError('values is empty');
  const engine = tryRecover(checked, start.type);
  if (engine === 'many') return locateByScan(start, checked, limit);
  if (engine === 'none') {
    return {
      position: null,
      method: 'state',
      message: `the values are not consecutive outputs of type ${start.type}`,
    };
  }
  const position = distance(start, engine);
  const message =
    position === null
      ? `the values are a type ${start.type} sequence, but on another cycle than this seed's`
      : `found after ${position} draws`;
  return { position, method: 'state', message };
}

/**
 * The number of draws made before the first of these consecutive outputs, or null. With enough values to
 * recover the state it searches the whole period. With fewer it scans `scanLimit` draws, and gives null for a
 * match that chance would explain.
 *
 * @throws RangeError for no values, or one outside 0 to `RAND_MAX`
 * @example
 * locate([708592740, 1483128881], { seed: 42 }); // 1n
 */
export function locate(values: ArrayLike<number>, options: LocateOptions = {}): bigint | null {
  return locateReport(values, options).position;
}
