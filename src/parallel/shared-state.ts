/** The state behind the handle of a shared stream. */
import { types } from 'node:util';
import { show } from '../core/checks.js';
import { LOCK_WORDS, Lock } from '../core/lock.js';
import { readHeader, snapshotToBytes, viewOf, writeHeader, writeRing } from '../glibc/buffer.js';
import { LiveState } from '../glibc/live-state.js';
import { seededSnapshot } from '../glibc/seeding.js';
import { DEFAULT_TYPE, LAYOUTS, type Snapshot } from '../glibc/types.js';

/** A handle on one stream that threads share. Post it to a worker, or pass it as `workerData`. */
export interface SharedStream {
  readonly memory: SharedArrayBuffer;
}

/**
 * The lock; a note of the change under way; and two C buffers of the largest type. The first holds the state, with
 * its header always up to date. A thread can be stopped in the middle of a change, so the note says how to undo it.
 */
const NOTE_AT = 4 * LOCK_WORDS;
const [CHANGING, OLD_HEADER, OLD_WORD, NOTE_WORDS] = [0, 1, 2, 3];
const STATE_AT = NOTE_AT + 4 * NOTE_WORDS;
const COPY_AT = STATE_AT + LAYOUTS[4].bytes;
const BYTES = COPY_AT + LAYOUTS[4].bytes;

/** What is changing: nothing, or the whole state, which the second buffer has; or else the word at this offset. */
const [NOTHING, WHOLE_STATE] = [0, -1];

/** One thread's view of a shared stream. Apart from the lock, use it only while holding the lock. */
export class SharedState {
  readonly lock: Lock;
  private readonly bytes: Uint8Array;
  private readonly copy: Uint8Array;
  private readonly note: Int32Array;
  private readonly view: DataView;
  private live: LiveState | null = null;

  constructor(memory: SharedArrayBuffer) {
    this.lock = new Lock(new Int32Array(memory, 0, LOCK_WORDS));
    this.bytes = new Uint8Array(memory, STATE_AT, COPY_AT - STATE_AT);
    this.copy = new Uint8Array(memory, COPY_AT);
    this.note = new Int32Array(memory, NOTE_AT, NOTE_WORDS);
    this.view = viewOf(this.bytes);
  }

  /** The state as the last thread left it. */
  private current(): LiveState {
    const header = readHeader('stream', this.view);
    if (header === null) throw new RangeError("stream's memory has been overwritten");
    if (this.live?.type === header.type) this.live.rear = header.rear;
    else this.live = new LiveState(this.bytes, header.type, header.rear);
    return this.live;
  }

  next(): number {
    const state = this.current();
    const { note, view } = this;
    note[OLD_HEADER] = view.getInt32(0, true);
    note[OLD_WORD] = view.getInt32(state.frontOffset, true);
    note[CHANGING] = state.frontOffset;
    const value = state.next();
    state.writeHeader();
    note[CHANGING] = NOTHING;
    return value;
  }

  snapshot(): Snapshot {
    return this.current().snapshot();
  }

  restore(snapshot: Snapshot): void {
    this.copy.set(this.bytes);
    this.note[CHANGING] = WHOLE_STATE;
    writeRing(this.view, snapshot);
    writeHeader(this.view, snapshot.type, snapshot.rear);
    this.note[CHANGING] = NOTHING;
  }

  /** Undoes a change that was cut short. */
  repair(): void {
    const { note, view } = this;
    if (note[CHANGING] === WHOLE_STATE) this.bytes.set(this.copy);
    else if (note[CHANGING] !== NOTHING) {
      view.setInt32(0, note[OLD_HEADER], true);
      view.setInt32(note[CHANGING], note[OLD_WORD], true);
    }
    note[CHANGING] = NOTHING;
  }

  /** Takes on a new state, and gives the old one in a new buffer. */
  exchange(snapshot: Snapshot): Uint8Array {
    const previous = snapshotToBytes(this.snapshot());
    this.restore(snapshot);
    return previous;
  }
}

const views = new WeakMap<SharedArrayBuffer, SharedState>();

function isStreamMemory(memory: unknown): memory is SharedArrayBuffer {
  return types.isSharedArrayBuffer(memory) && memory.byteLength === BYTES;
}

/** This thread's view of a stream. */
export function stateOf(stream: SharedStream): SharedState {
  const memory = stream?.memory;
  let state = views.get(memory);
  if (state === undefined) {
    if (!isStreamMemory(memory)) {
      throw new TypeError(`stream must be null or come from par_generateRandomObject, got ${show(stream)}`);
    }
    state = new SharedState(memory);
    views.set(memory, state);
  }
  return state;
}

/** A new stream in the state of an unseeded program. */
export function createStream(): SharedStream {
  const stream = { memory: new SharedArrayBuffer(BYTES) };
  stateOf(stream).restore(seededSnapshot(DEFAULT_TYPE, 1));
  return stream;
}

/** Frees each stream anywhere in `data` that one of these threads held when it was stopped. */
export function releaseStreams(data: unknown, threads: readonly number[]): void {
  // A Set also visits what is added on the way, and each object once.
  const reached = new Set([data]);
  for (const value of reached) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    const { memory } = value as SharedStream;
    if (isStreamMemory(memory)) {
      const state = stateOf({ memory });
      state.lock.releaseFrom(threads, () => state.repair());
    }
    const members = types.isMap(value) || types.isSet(value) ? [...value] : Object.values(value);
    for (const member of members) if (typeof member === 'object') reached.add(member);
  }
}
