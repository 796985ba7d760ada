/** A generator that lives in the caller's buffer, so that its bytes equal glibc's after every call. */
import { checkArray, toInteger } from '../core/checks.js';
import { stepLcg31 } from '../kernels/lcg31.js';
import { offsetOf, readHeader, readRing, viewOf, writeHeader, writeRing } from './buffer.js';
import { seededSnapshot } from './seeding.js';
import { type GlibcType, LAYOUTS, type Snapshot, typeForSize } from './types.js';

/** The ring is in the buffer. The indices are here, and reach the header only through {@link writeHeader}. */
export class LiveState {
  private readonly view: DataView;
  /** Byte offsets: of the rear word, of the front word, and past the ring. */
  private rearAt = 0;
  private frontAt = 0;
  private readonly end: number = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly type: GlibcType,
    rear: number,
  ) {
    this.view = viewOf(bytes);
    this.end = LAYOUTS[type].bytes;
    this.rear = rear;
  }

  get rear(): number {
    return this.rearAt / 4 - 1;
  }

  set rear(rear: number) {
    const { degree, separation } = LAYOUTS[this.type];
    this.rearAt = offsetOf(rear, degree) | 0;
    this.frontAt = offsetOf(rear + separation, degree) | 0;
  }

  /** One call of `random()`. */
  next(): number {
    const { view, rearAt, frontAt, end } = this;
    if (this.type === 0) {
      const word = stepLcg31(view.getInt32(4, true));
      view.setInt32(4, word, true);
      return word;
    }
    const sum = (view.getInt32(frontAt, true) + view.getInt32(rearAt, true)) | 0;
    view.setInt32(frontAt, sum, true);
    this.rearAt = rearAt + 4 === end ? 4 : rearAt + 4;
    this.frontAt = frontAt + 4 === end ? 4 : frontAt + 4;
    return sum >>> 1;
  }

  /** One call of `srandom`, with a checked seed. */
  seed(seed: number): void {
    this.restore(seededSnapshot(this.type, seed));
  }

  snapshot(): Snapshot {
    return readRing(this.view, this.type, this.rear);
  }

  /** Takes on a state of its own type. */
  restore(snapshot: Snapshot): void {
    writeRing(this.view, snapshot);
    this.rear = snapshot.rear;
  }

  writeHeader(): void {
    writeHeader(this.view, this.type, this.rear);
  }
}

/** Checks the buffer and size given to `initstate`, and gives the type they make; undefined if C refuses. */
export function typeForBuffer(buf: Uint8Array, n: unknown): GlibcType | undefined {
  checkArray('buf', buf, 'Uint8Array');
  return typeForSize(n === undefined ? buf.byteLength : toInteger('n', n, 0, buf.byteLength));
}

/** A state newly seeded in `buf`, header and all. */
export function seedBuffer(buf: Uint8Array, type: GlibcType, seed: number): LiveState {
  const state = new LiveState(buf, type, 0);
  state.seed(seed);
  state.writeHeader();
  return state;
}

/**
 * Leaves `current`, which writes its header, and gives the state in `buf`, or null if C refuses its header.
 * The order matters, since `buf` may be the buffer that is being left. After a throw, no byte has changed.
 */
export function switchBuffer(current: LiveState | null, buf: Uint8Array): LiveState | null {
  checkArray('buf', buf, 'Uint8Array');
  const oldHeader = current === null ? [] : Array.from(current.bytes.subarray(0, 4));
  current?.writeHeader();
  try {
    const header = readHeader('buf', viewOf(buf));
    return header && new LiveState(buf, header.type, header.rear);
  } catch (error) {
    current?.bytes.set(oldHeader);
    throw error;
  }
}
