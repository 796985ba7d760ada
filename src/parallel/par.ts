/**
 * The `par_*` interface: one stream that many threads draw from. The stream is the first argument, and null
 * means this thread's global state. Each call is atomic.
 */
import { checkArray, checkObject, show, toBigInt, toInteger, toSeed } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { readHeader, snapshotFromBytes, snapshotToBytes, viewOf } from '../glibc/buffer.js';
import { engineAt } from '../glibc/glibc-random.js';
import { globalSnapshot, initstate, random, setstate, srandom, unrankRand } from '../glibc/global.js';
import { jumpSnapshot } from '../glibc/jump.js';
import { seedBuffer, typeForBuffer } from '../glibc/live-state.js';
import { seededSnapshot } from '../glibc/seeding.js';
import { MAX_TABLE_LENGTH } from '../split/partition.js';
import { createStream, type SharedState, type SharedStream, stateOf } from './shared-state.js';

const DEFAULT_TIMEOUT = 10_000;

let threadTimeout = DEFAULT_TIMEOUT;
let globalIsUnranked = false;

function toTimeout(timeout: unknown): number {
  if (typeof timeout === 'number' && timeout >= 0) return timeout;
  throw new RangeError(`timeout must be milliseconds from 0 to Infinity, got ${show(timeout)}`);
}

function locked<T>(stream: SharedStream, action: (state: SharedState) => T): T {
  const state = stateOf(stream);
  state.lock.acquire(threadTimeout);
  try {
    return action(state);
  } finally {
    state.lock.release();
  }
}

/**
 * Sets how long this thread's `par_*` calls wait before they throw. Streams need no other set-up.
 *
 * @param options `timeout` in milliseconds, 10,000 by default
 */
export function par_initialize(options: { readonly timeout?: number } = {}): void {
  checkObject('options', options);
  threadTimeout = toTimeout(options.timeout ?? DEFAULT_TIMEOUT);
}

/** A new shared stream, of type 3 and as after seed 1. */
export function par_generateRandomObject(): SharedStream {
  return createStream();
}

/** `random()` on the stream. Together, the threads get each serial value exactly once. */
export function par_random(stream: SharedStream | null): number {
  return stream === null ? random() : locked(stream, (state) => state.next());
}

/** `srandom` on the stream, which keeps its type. */
export function par_srandom(stream: SharedStream | null, seed: Integer): void {
  const checkedSeed = toSeed(seed);
  if (stream === null) srandom(checkedSeed);
  else {
    locked(stream, (state) => {
      const { type } = state.snapshot();
      state.restore(seededSnapshot(type, checkedSeed));
    });
  }
}

/**
 * `initstate` on the stream. A shared stream copies the state that it seeds in `buf`, and does not write
 * to `buf` again.
 *
 * @returns the previous state as a buffer, or null if `n` is below 8
 */
export function par_initstate(
  stream: SharedStream | null,
  seed: Integer,
  buf: Uint8Array,
  n?: Integer,
): Uint8Array | null {
  if (stream === null) return initstate(seed, buf, n);
  const checkedSeed = toSeed(seed);
  const type = typeForBuffer(buf, n);
  return locked(stream, (state) =>
    type === undefined ? null : state.exchange(seedBuffer(buf, type, checkedSeed).snapshot()),
  );
}

/**
 * `setstate` on the stream. A shared stream copies the state out of `buf`.
 *
 * @returns the previous state as a buffer, or null if the header names no type
 */
export function par_setstate(stream: SharedStream | null, buf: Uint8Array): Uint8Array | null {
  if (stream === null) return setstate(buf);
  checkArray('buf', buf, 'Uint8Array');
  const isRefused = readHeader('buf', viewOf(buf)) === null;
  return locked(stream, (state) => (isRefused ? null : state.exchange(snapshotFromBytes('buf', buf))));
}

/** A copy of the stream's state, as a buffer for `setstate`, `par_setstate` or C. */
export function par_getstate(stream: SharedStream | null): Uint8Array {
  return snapshotToBytes(stream === null ? globalSnapshot() : locked(stream, (state) => state.snapshot()));
}

/** `unrankRand` on the stream. It also lets every `wait_random` on the stream go ahead. */
export function par_unrankRand(stream: SharedStream | null, stride: Integer): void {
  const draws = toBigInt('stride', stride);
  if (stream === null) {
    unrankRand(draws);
    globalIsUnranked = true;
    return;
  }
  locked(stream, (state) => state.restore(jumpSnapshot(state.snapshot(), draws)));
  stateOf(stream).lock.openGate();
}

/**
 * Blocks until the stream has had a `par_unrankRand`, and then draws with no lock. It is for a stream that
 * one thread places and only one other draws from.
 *
 * @param timeout in milliseconds; by default, as `par_initialize` set it
 * @throws Error on a time-out; for null at once, since no other thread can place this one's global state
 */
export function wait_random(stream: SharedStream | null, timeout: number = threadTimeout): number {
  const patience = toTimeout(timeout);
  if (stream === null) {
    if (globalIsUnranked) return random();
    throw new Error(
      "wait_random(null) would wait for ever: this thread's global state has had no par_unrankRand",
    );
  }
  const state = stateOf(stream);
  if (state.lock.passGate(patience)) return state.next();
  throw new Error(`timed out after ${patience} ms waiting for a par_unrankRand on the stream`);
}

/**
 * Undoes the stream's last `k` draws.
 *
 * @param k from 0 to 2^30
 * @returns their values, in the order in which they were drawn and will be drawn again
 */
export function random_rollback(stream: SharedStream | null, k: Integer): Int32Array {
  const values = new Int32Array(toInteger('k', k, 0, MAX_TABLE_LENGTH));
  if (stream === null) {
    unrankRand(-values.length);
    return engineAt(globalSnapshot()).fill(values);
  }
  const earlier = locked(stream, (state) => {
    state.restore(jumpSnapshot(state.snapshot(), BigInt(-values.length)));
    return state.snapshot();
  });
  return engineAt(earlier).fill(values);
}

/**
 * Holds off other threads' calls on the stream until {@link par_releaseSem}; the holder's own go through, and
 * calls nest. For null there is nobody to hold off.
 *
 * @param timeout in milliseconds; by default, as `par_initialize` set it
 * @throws Error on a time-out, naming the thread that holds the lock
 */
export function par_getSem(stream: SharedStream | null, timeout: number = threadTimeout): void {
  const patience = toTimeout(timeout);
  if (stream !== null) stateOf(stream).lock.acquire(patience);
}

/** Ends one {@link par_getSem}. @throws Error if this thread does not hold the lock */
export function par_releaseSem(stream: SharedStream | null): void {
  if (stream !== null) stateOf(stream).lock.release();
}
