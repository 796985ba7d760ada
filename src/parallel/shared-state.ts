/** The state behind the handle of a shared stream. */
import { show } from '../core/checks.js';
import { readHeader, snapshotToBytes, viewOf, writeHeader, writeRing } from '../glibc/buffer.js';
import { LiveState } from '../glibc/live-state.js';
import { seededSnapshot } from '../glibc/seeding.js';
import { DEFAULT_TYPE, LAYOUTS, type Snapshot } from '../glibc/types.js';
import { LOCK_WORDS, Lock } from './lock.js';

/** A handle on one stream that threads share. Post it to a worker, or pass it as `workerData`. */
export interface SharedStream {
  readonly memory: SharedArrayBuffer;
}

/** The lock, and then a C buffer of the largest type, whose header is always up to date. */
const STATE_AT = 4 * LOCK_WORDS;
const BYTES = STATE_AT + LAYOUTS[4].bytes;

/** One thread's view of a shared stream. Apart from the lock, use it only while holding the lock. */
export class SharedState {
  readonly lock: Lock;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private live: LiveState | null = null;

  constructor(memory: SharedArrayBuffer) {
    this.lock = new Lock(new Int32Array(memory, 0, LOCK_WORDS));
    this.bytes = new Uint8Array(memory, STATE_AT);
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
    const value = state.next();
    state.writeHeader();
    return value;
  }

  snapshot(): Snapshot {
    return this.current().snapshot();
  }

  restore(snapshot: Snapshot): void {
    writeRing(this.view, snapshot);
    writeHeader(this.view, snapshot.type, snapshot.rear);
  }

  /** Takes on a new state, and gives the old one in a new buffer. */
  exchange(snapshot: Snapshot): Uint8Array {
    const previous = snapshotToBytes(this.snapshot());
    this.restore(snapshot);
    return previous;
  }
}

const views = new WeakMap<SharedArrayBuffer, SharedState>();

/** This thread's view of a stream. */
export function stateOf(stream: SharedStream): SharedState {
  const memory = stream?.memory;
  let state = views.get(memory);
  if (state === undefined) {
    if (!(memory instanceof SharedArrayBuffer) || memory.byteLength !== BYTES) {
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
