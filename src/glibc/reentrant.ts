/** The `_r` forms of `random()`, and `rand_r`. As in C, they return 0, or -1 for a null argument or a refusal. */
import { checkCell, checkIntegerResult, show, toSeed } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { randRAfter, stepLcg32 } from '../kernels/lcg31.js';
import { type LiveState, seedBuffer, switchBuffer, typeForBuffer } from './live-state.js';

/**
 * C's `struct random_data`, zeroed. Give it to `initstate_r` or `setstate_r` first.
 *
 * @example
 * const data = new RandomData();
 * const result = new Int32Array(1);
 * initstate_r(42, new Uint8Array(128), 128, data);
 * random_r(data, result); // result[0] is 71876166
 */
export class RandomData {
  /** @internal */
  state: LiveState | null = null;
}

function checkData(data: RandomData): void {
  if (!(data instanceof RandomData)) throw new TypeError(`data must be a RandomData, got ${show(data)}`);
}

function stateOf(data: RandomData): LiveState {
  // V8 gets this test for nothing, while `instanceof` on an exported class costs a fifth of a draw.
  const state = data?.state;
  if (state !== null && state !== undefined && state.next !== undefined) return state;
  checkData(data);
  throw new TypeError('data has no buffer yet; call initstate_r or setstate_r first');
}

/** `random()` on `data`; the value goes to `result[0]`. */
export function random_r(data: RandomData | null, result: Int32Array | null): 0 | -1 {
  if (data === null || result === null) return -1;
  checkIntegerResult(result);
  result[0] = stateOf(data).next();
  return 0;
}

/** `srandom` on `data`. */
export function srandom_r(seed: Integer, data: RandomData | null): 0 | -1 {
  if (data === null) return -1;
  stateOf(data).seed(toSeed(seed));
  return 0;
}

/** `initstate` on `data`; -1 if `n` is below 8. */
export function initstate_r(seed: Integer, buf: Uint8Array, n: Integer, data: RandomData | null): 0 | -1 {
  if (data === null) return -1;
  checkData(data);
  const checkedSeed = toSeed(seed);
  const type = typeForBuffer(buf, n);
  data.state?.writeHeader();
  if (type === undefined) return -1;
  data.state = seedBuffer(buf, type, checkedSeed);
  return 0;
}

/** `setstate` on `data`; -1 if the header names no type. */
export function setstate_r(buf: Uint8Array | null, data: RandomData | null): 0 | -1 {
  if (buf === null || data === null) return -1;
  checkData(data);
  const next = switchBuffer(data.state, buf);
  if (next === null) return -1;
  data.state = next;
  return 0;
}

/**
 * The next value of the small generator whose whole state is `cell[0]`. It is not the stream of `rand()`.
 *
 * @example
 * rand_r(Uint32Array.of(1)); // 476707713
 */
export function rand_r(cell: Uint32Array): number {
  checkCell(cell);
  const state = cell[0];
  cell[0] = stepLcg32(stepLcg32(stepLcg32(state)));
  return randRAfter(state);
}
