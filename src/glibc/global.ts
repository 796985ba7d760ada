/** The C functions on the global state. It is the built-in one until `initstate` or `setstate` puts it in a caller's buffer. */
import { checkWhole, toSeed } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { snapshotToBytes } from './buffer.js';
import {
  builtInSnapshot,
  drawFromBlock,
  drawFromNewBlock,
  restoreBuiltIn,
  stepInBlock,
} from './built-in-state.js';
import { jumpSnapshot } from './jump.js';
import { LiveState, seedBuffer, switchBuffer, typeForBuffer } from './live-state.js';
import { seededSnapshot } from './seeding.js';
import { DEFAULT_TYPE, type Snapshot } from './types.js';

let live: LiveState | null = null;
let lastSeed = 1;

const drawSingly = (): number => (live === null ? drawFromNewBlock() : live.next());

/** Puts the global stream in this state, which is of its own type. */
export function restoreGlobal(snapshot: Snapshot): void {
  if (live === null) restoreBuiltIn(snapshot);
  else live.restore(snapshot);
}

/**
 * The next value of the global stream, from 0 to `RAND_MAX`. Unseeded, it acts as after seed 1. Not for secrets.
 *
 * @example
 * srandom(42);
 * random(); // 71876166
 */
export function random(): number {
  return drawFromBlock(drawSingly);
}

/**
 * Seeds the global stream, keeping its type and its buffer.
 *
 * @param seed taken as C's `unsigned`: cut toward zero, then modulo 2^32; 0 acts as 1
 * @throws TypeError or RangeError for a seed that is no finite number or bigint
 */
export function srandom(seed: Integer): void {
  const checkedSeed = toSeed(seed);
  restoreGlobal(seededSnapshot(live?.type ?? DEFAULT_TYPE, checkedSeed));
  lastSeed = checkedSeed;
}

/** The same as {@link random}, on the same state, as in glibc. */
export const rand: () => number = random;

/** The same as {@link srandom}, on the same state, as in glibc. */
export const srand: (seed: Integer) => void = srandom;

/** The current state in a buffer; a new one, if it is still the built-in one. */
function currentInBuffer(): LiveState {
  if (live !== null) return live;
  const snapshot = builtInSnapshot();
  // `random()` looks at the block first, so that must be empty from now on.
  restoreBuiltIn(snapshot);
  return new LiveState(snapshotToBytes(snapshot), snapshot.type, snapshot.rear);
}

/**
 * Seeds a generator in `buf` and makes it the global one. The size picks the type: 8, 32, 64, 128 and 256
 * bytes are the least for types 0 to 4.
 *
 * @param n how many bytes of `buf` count, all by default
 * @returns the previous buffer, or null, as in C, if `n` is below 8
 * @throws TypeError or RangeError for a bad seed, a `buf` that is no Uint8Array, or one too short for the type
 */
export function initstate(seed: Integer, buf: Uint8Array, n?: Integer): Uint8Array | null {
  const checkedSeed = toSeed(seed);
  const type = typeForBuffer(buf, n);
  const previous = currentInBuffer();
  // glibc writes the header of the current buffer even when it then refuses.
  previous.writeHeader();
  if (type === undefined) return null;
  live = seedBuffer(buf, type, checkedSeed);
  lastSeed = checkedSeed;
  return previous.bytes;
}

/**
 * Makes the state in `buf` the global one. On the current buffer it only brings the header up to date, which
 * is how to take a checkpoint: call it, then copy the buffer.
 *
 * @returns the previous buffer, or null, as in C, for a null `buf` or a header that names no type
 * @throws RangeError if `buf` is too short for its header, or its rear index is outside the ring
 */
export function setstate(buf: Uint8Array | null): Uint8Array | null {
  if (buf === null) return null;
  const previous = currentInBuffer();
  const next = switchBuffer(previous, buf);
  if (next === null) return null;
  live = next;
  return previous.bytes;
}

/**
 * Moves the global state as `stride` calls of `random()` would, to the byte. A negative stride undoes calls,
 * also past the seed.
 *
 * @throws TypeError or RangeError unless `stride` is a safe integer or a bigint
 * @example
 * srandom(42);
 * unrankRand(-1);
 * random(); // 1387043577
 */
export function unrankRand(stride: Integer): void {
  checkWhole('stride', stride);
  if (live === null ? stepInBlock(Number(stride)) : live.step(Number(stride))) return;
  restoreGlobal(jumpSnapshot(globalSnapshot(), BigInt(stride)));
}

/** Unseeds the global stream, as a new process has it. The result puts back what was there. */
export function startAnew(): () => void {
  const [was, seed, builtIn] = [live, lastSeed, builtInSnapshot()];
  const window = builtIn.window.slice();
  live = null;
  srandom(1);
  return () => {
    restoreBuiltIn({ ...builtIn, window });
    [live, lastSeed] = [was, seed];
  };
}

/** The global state. Its window holds until the next draw; copy it to keep it. */
export function globalSnapshot(): Snapshot {
  return live?.snapshot() ?? builtInSnapshot();
}

/** The seed last given to `srandom` or `initstate`. */
export function lastGlobalSeed(): number {
  return lastSeed;
}
