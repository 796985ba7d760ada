/** A generator whose ring is the caller's buffer, so that its bytes equal glibc's after every call. */

import { LITTLE_ENDIAN } from '../core/byte-order.js';
import { checkArray, toInteger } from '../core/checks.js';
import { stepLcg31 } from '../kernels/lcg31.js';
import { offsetOf, readHeader, readRing, viewOf, writeHeader, writeRing } from './buffer.js';
import { MAX_STEPS } from './jump.js';
import { seededSnapshot } from './seeding.js';
import { type GlibcType, LAYOUTS, type Snapshot, typeForSize } from './types.js';

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);

/** The ring is in the buffer. The indices are here, and reach the header only through {@link writeHeader}. */
export class LiveState {
  private readonly view: DataView;
  /** The header and the ring as words. It is empty where their alignment or the machine's byte order rules that out. */
  private readonly words: Int32Array;
  /** Word indices: of the rear word, of the front word, and of the last word. */
  private rearAt = 0;
  private frontAt = 0;
  private readonly last: number = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly type: GlibcType,
    rear: number,
  ) {
    this.view = viewOf(bytes);
    this.last = LAYOUTS[type].degree;
    const isNative = bytes.byteOffset % 4 === 0 && LITTLE_ENDIAN;
    this.words = isNative ? new Int32Array(bytes.buffer, bytes.byteOffset, 1 + this.last) : NO_WORDS;
    this.rear = rear;
  }

  get rear(): number {
    return this.rearAt - 1;
  }

  set rear(rear: number) {
    const { degree, separation } = LAYOUTS[this.type];
    this.rearAt = offsetOf(rear, degree) >> 2;
    this.frontAt = offsetOf(rear + separation, degree) >> 2;
  }

  /** The byte offset of the word that the next draw changes. */
  get frontOffset(): number {
    return 4 * this.frontAt;
  }

  /** Whether the buffer has been transferred to another thread, or shrunk. */
  get isGone(): boolean {
    return this.bytes.byteLength <= 4 * this.last + 3;
  }

  private usableView(): DataView {
    if (!this.isGone) return this.view;
    throw new TypeError(
      'the buffer of the state has been transferred or shrunk; give initstate or setstate another',
    );
  }

  /** One call of `random()`. */
  next(): number {
    const { words, frontAt, last } = this;
    const front: number | undefined = words[frontAt];
    // A buffer that is gone has no words either.
    if (front === undefined) return this.nextByView();
    if (last === 1) {
      const word = stepLcg31(front);
      words[frontAt] = word;
      return word;
    }
    const { rearAt } = this;
    const sum = (front + words[rearAt]) | 0;
    words[frontAt] = sum;
    this.rearAt = rearAt === last ? 1 : (rearAt + 1) | 0;
    this.frontAt = frontAt === last ? 1 : (frontAt + 1) | 0;
    return sum >>> 1;
  }

  private nextByView(): number {
    const view = this.usableView();
    const { rearAt, frontAt, last } = this;
    const front = view.getInt32(4 * frontAt, true);
    const word = this.type === 0 ? stepLcg31(front) : (front + view.getInt32(4 * rearAt, true)) | 0;
    view.setInt32(4 * frontAt, word, true);
    this.rearAt = rearAt === last ? 1 : rearAt + 1;
    this.frontAt = frontAt === last ? 1 : frontAt + 1;
    return this.type === 0 ? word : word >>> 1;
  }

  /** Takes back one call of `random()`. */
  private undo(): void {
    const { words, last } = this;
    this.rearAt = this.rearAt === 1 ? last : this.rearAt - 1;
    this.frontAt = this.frontAt === 1 ? last : this.frontAt - 1;
    words[this.frontAt] -= words[this.rearAt];
  }

  /** Moves by `stride` if stepping is cheaper than a jump, and says whether it did. */
  step(stride: number): boolean {
    if (this.words.length === 0 || this.type === 0 || Math.abs(stride) > MAX_STEPS) return false;
    for (let i = 0; i < stride; i++) this.next();
    for (let i = 0; i > stride; i--) this.undo();
    return true;
  }

  /** One call of `srandom`, with a checked seed. */
  seed(seed: number): void {
    this.restore(seededSnapshot(this.type, seed));
  }

  snapshot(): Snapshot {
    return readRing(this.usableView(), this.type, this.rear);
  }

  /** Takes on a state of its own type. */
  restore(snapshot: Snapshot): void {
    writeRing(this.usableView(), snapshot);
    this.rear = snapshot.rear;
  }

  /** A buffer that is gone needs no header, and must not stand in the way of the next one. */
  writeHeader(): void {
    if (!this.isGone) writeHeader(this.view, this.type, this.rear);
  }
}

/** Checks the buffer and size given to `initstate`, and gives the type they make; undefined if C refuses. */
export function typeForBuffer(buf: Uint8Array, n: unknown): GlibcType | undefined {
  checkArray('buf', buf, 'Uint8Array');
  const type = typeForSize(n === undefined ? buf.byteLength : toInteger('n', n, 0));
  // C never touches the bytes past those that the type needs, so `n` may overstate the rest.
  if (type === undefined || LAYOUTS[type].bytes <= buf.byteLength) return type;
  throw new RangeError(
    `n = ${n} picks type ${type}, which needs ${LAYOUTS[type].bytes} bytes, but buf has ${buf.byteLength}`,
  );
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
  const oldHeader = current === null || current.isGone ? null : Array.from(current.bytes.subarray(0, 4));
  current?.writeHeader();
  try {
    const header = readHeader('buf', viewOf(buf));
    return header && new LiveState(buf, header.type, header.rear);
  } catch (error) {
    if (oldHeader !== null) current?.bytes.set(oldHeader);
    throw error;
  }
}
