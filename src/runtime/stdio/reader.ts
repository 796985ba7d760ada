/** Buffered input, a byte at a time, from a text or from a device. */
import { decode, encode, MAX_BYTES_A_UNIT } from './bytes.js';

/** What stands for a byte at the end of the input. */
export const EOF = -1;

const BUFFER_BYTES = 0x10000;

/** The most bytes of one line or word. JavaScript's strings end at twice as many. */
export const MAX_TEXT_BYTES = 0x10000000;

/** Whether C's `isspace` holds. */
export function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

/** The bytes from `at` to `end` have been fetched and not yet taken. */
export class Reader {
  bytes: Uint8Array;
  at = 0;
  end = 0;
  /** How many bytes were taken before the first of `bytes`. */
  passed = 0;
  /** Whether a read has met the end. As in glibc, no more is fetched until this is cleared. */
  hasEnded = false;
  private readonly fetch: ((bytes: Uint8Array) => number) | undefined;

  /** @param source the whole text, or a function that fetches some bytes and gives their number, 0 at the end */
  constructor(source: string | ((bytes: Uint8Array) => number)) {
    const isText = typeof source === 'string';
    // A view of a small array would cost more than all the reading.
    this.bytes = new Uint8Array(isText ? MAX_BYTES_A_UNIT * source.length : BUFFER_BYTES);
    this.end = isText ? encode(source, this.bytes, 0) : 0;
    this.fetch = isText ? undefined : source;
  }

  /** The next byte, which stays where it is; `at++` takes it. */
  peek(): number {
    return this.at < this.end ? this.bytes[this.at] : this.fetchMore();
  }

  private fetchMore(): number {
    const count = this.hasEnded || this.fetch === undefined ? 0 : this.fetch(this.bytes);
    this.hasEnded = count === 0;
    if (this.hasEnded) return EOF;
    this.passed += this.at;
    this.at = 0;
    this.end = count;
    return this.bytes[0];
  }

  /** Makes `byte` the next. */
  putBack(byte: number): void {
    if (this.at === 0) {
      this.passed -= this.bytes.length;
      const grown = new Uint8Array(2 * this.bytes.length);
      grown.set(this.bytes, this.bytes.length);
      [this.at, this.end, this.bytes] = [this.bytes.length, this.end + this.bytes.length, grown];
    }
    this.bytes[--this.at] = byte;
    this.hasEnded = false;
  }

  /** Takes white space, and gives what {@link peek} then would. */
  skipSpace(): number {
    while (isSpace(this.peek())) this.at++;
    return this.peek();
  }

  /** Takes bytes as long as they are wanted, and at most `limit`. @throws RangeError beyond 2^28 bytes */
  takeWhile(isWanted: (byte: number) => boolean, limit = Number.POSITIVE_INFINITY): Uint8Array {
    let taken = new Uint8Array(0);
    let length = 0;
    while (length < limit && this.peek() !== EOF) {
      const { bytes, at } = this;
      const end = Math.min(this.end, at + limit - length);
      while (this.at < end && isWanted(bytes[this.at])) this.at++;
      const piece = bytes.subarray(at, this.at);
      // What lies within one fetch needs no copy, and holds until the next read.
      if (length === 0 && this.at < this.end) return piece;
      if (length + piece.length > MAX_TEXT_BYTES)
        throw new RangeError(`a line or word is too long: the limit is ${MAX_TEXT_BYTES} bytes`);
      if (length + piece.length > taken.length) {
        const grown = new Uint8Array(2 * length + piece.length);
        grown.set(taken.subarray(0, length));
        taken = grown;
      }
      taken.set(piece, length);
      length += piece.length;
      if (this.at < end) break;
    }
    return taken.subarray(0, length);
  }

  /** Takes the bytes up to the next white space. */
  takeWord(limit?: number): string {
    return decode(this.takeWhile((byte) => !isSpace(byte), limit));
  }
}
