/** The functions of `<stdio.h>` that read. On bad input they do what C does; a read that fails throws. */
import { checkString, toInteger } from '../core/checks.js';
import { bytesOf, decode, type TypedArray } from './bytes.js';
import { stdin } from './functions.js';
import { EOF, Reader } from './reader.js';
import { type Scanned, scanFormat } from './scan.js';
import { type Stream, toStream } from './stream.js';

/**
 * Reads `text` by a format. The array's length is what C returns, and null stands for `EOF`.
 *
 * @throws RangeError for a format that is not supported
 * @example
 * sscanf('12 0.5 go', '%d %lf %s'); // [12, 0.5, 'go']
 */
export function sscanf(text: string, format: string): Scanned[] | null {
  checkString('text', text);
  return scanFormat(new Reader(text), format);
}

/** `sscanf` on a stream, which stays at the first byte that was not taken. */
export function fscanf(stream: Stream, format: string): Scanned[] | null {
  return scanFormat(toStream(stream)._reader(), format);
}

/** `fscanf` on `stdin`. */
export function scanf(format: string): Scanned[] | null {
  return fscanf(stdin, format);
}

/** The next line with its line break, but at most `size` - 1 bytes; null at the end. */
export function fgets(size: number, stream: Stream): string | null {
  const limit = toInteger('size', size, -(2 ** 31)) - 1;
  const reader = toStream(stream)._reader();
  if (limit <= 0) return limit === 0 ? '' : null;
  const bytes = reader.takeWhile((byte) => byte !== 10, limit);
  const line = decode(bytes);
  if (bytes.length === limit || reader.peek() === EOF) return line || null;
  reader.at++;
  return `${line}\n`;
}

/** The next byte, or `EOF`. */
export function fgetc(stream: Stream): number {
  const reader = toStream(stream)._reader();
  const byte = reader.peek();
  if (byte !== EOF) reader.at++;
  return byte;
}

/** `fgetc` on `stdin`. */
export function getchar(): number {
  return fgetc(stdin);
}

/** Puts a byte back, to be read next, and gives it. `EOF` changes nothing. */
export function ungetc(byte: number, stream: Stream): number {
  const code = toInteger('byte', byte, -(2 ** 31), 2 ** 31 - 1);
  const reader = toStream(stream)._reader();
  if (code === EOF) return EOF;
  reader.putBack(code & 255);
  return code & 255;
}

/** Whether a read has met the end. As in C, it does not look ahead. */
export function feof(stream: Stream): boolean {
  return toStream(stream)._hasEnded();
}

/** Goes back to the start of a file. On a pipe or a terminal it only clears `feof`, as in C. */
export function rewind(stream: Stream): void {
  toStream(stream)._rewind();
}

/** Fills a typed array with the next bytes, and gives how many whole elements were read. */
export function fread(array: TypedArray, stream: Stream): number {
  const bytes = bytesOf(array);
  const reader = toStream(stream)._reader();
  let done = 0;
  while (done < bytes.length && reader.peek() !== EOF) {
    const count = Math.min(bytes.length - done, reader.end - reader.at);
    bytes.set(reader.bytes.subarray(reader.at, reader.at + count), done);
    reader.at += count;
    done += count;
  }
  return Math.floor(done / array.BYTES_PER_ELEMENT);
}
