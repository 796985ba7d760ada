/** C's state buffer: little-endian 32-bit words, a header of 5 rear + type and then the ring. */
import { checkArray } from '../core/checks.js';
import { type GlibcType, LAYOUTS, type Snapshot } from './types.js';

const TYPE_COUNT = 5;

/** A view that reads the buffer at any alignment and on any machine. */
export function viewOf(bytes: Uint8Array): DataView {
  // A buffer that has been transferred is empty, and has no view.
  if (bytes.byteLength === 0) return new DataView(new ArrayBuffer(0));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Writes the header. */
export function writeHeader(view: DataView, type: GlibcType, rear: number): void {
  view.setInt32(0, TYPE_COUNT * rear + type, true);
}

/**
 * The type and rear index that the header names, or null where C's `setstate` refuses it.
 *
 * @throws RangeError where C would read outside the buffer or the ring
 */
export function readHeader(name: string, view: DataView): { type: GlibcType; rear: number } | null {
  const { byteLength } = view;
  if (byteLength < 4) throw new RangeError(`${name} is too short for a header, at ${byteLength} bytes`);
  const header = view.getInt32(0, true);
  if (header % TYPE_COUNT < 0) return null;
  const type = Math.abs(header % TYPE_COUNT) as GlibcType;
  const rear = type === 0 ? 0 : Math.floor(header / TYPE_COUNT);
  const { degree, bytes } = LAYOUTS[type];
  if (rear >= degree) {
    throw new RangeError(
      `${name} has header ${header}, whose rear index ${rear} is outside a ring of ${degree}`,
    );
  }
  if (byteLength < bytes) {
    throw new RangeError(`${name} has a type ${type} header, which needs ${bytes} bytes, got ${byteLength}`);
  }
  return { type, rear };
}

/** The byte offset of a ring word, whose index may have gone once around. */
export function offsetOf(index: number, degree: number): number {
  return 4 + 4 * (index < degree ? index : index - degree);
}

/** Reads the ring, whatever the header says. */
export function readRing(view: DataView, type: GlibcType, rear: number): Snapshot {
  const { degree, separation } = LAYOUTS[type];
  const front = (rear + separation) % degree;
  const window = new Int32Array(degree);
  for (let n = 0; n < degree; n++) window[n] = view.getInt32(offsetOf(front + n, degree), true);
  return { type, rear, window };
}

/** Writes the ring, and leaves the header alone. */
export function writeRing(view: DataView, { type, rear, window }: Snapshot): void {
  const { degree, separation } = LAYOUTS[type];
  const end = offsetOf(degree - 1, degree);
  for (let n = 0, at = offsetOf(rear + separation, degree); n < degree; n++, at = at === end ? 4 : at + 4) {
    view.setInt32(at, window[n], true);
  }
}

/** A new buffer that `setstate` accepts. */
export function snapshotToBytes(snapshot: Snapshot): Uint8Array {
  const bytes = new Uint8Array(LAYOUTS[snapshot.type].bytes);
  const view = viewOf(bytes);
  writeHeader(view, snapshot.type, snapshot.rear);
  writeRing(view, snapshot);
  return bytes;
}

/** The state in a user's buffer. @throws TypeError or RangeError if it holds none */
export function snapshotFromBytes(name: string, bytes: Uint8Array): Snapshot {
  checkArray(name, bytes, 'Uint8Array');
  const view = viewOf(bytes);
  const header = readHeader(name, view);
  if (header === null)
    throw new RangeError(`${name} has header ${view.getInt32(0, true)}, which names no type`);
  return readRing(view, header.type, header.rear);
}
