/** The functions of `<stdio.h>` that read. On bad input they do what C does; a read that fails throws. */
import { toChoice, toInteger } from '../../core/checks.js';
import type { Integer } from '../../core/engine.js';
import { bytesOf, decode, type TypedArray } from './bytes.js';
import { stdin } from './functions.js';
import { EOF } from './reader.js';
import { scanFormat } from './scan.js';
import type { ScanResult } from './scan-types.js';
import { type Stream, toStream } from './stream.js';
import { readStart } from './texts.js';

/**
 * Reads `text` by a format. The array's length is what C returns, but for one more item for each `%n`, and null stands
 * for `EOF`. `Held` lets a variable that holds the result of one format take that of another.
 *
 * @throws RangeError for a format that is not supported
 * @example
 * sscanf('12 0.5 go', '%d %lf %s'); // [12, 0.5, 'go']
 */
export function sscanf<Format extends string, Held extends string = Format>(
  text: string,
  format: Format,
): ScanResult<Held> | null {
  return readStart(text, 256, (reader) => scanFormat(reader, format)) as ScanResult<Held> | null;
}

/** `sscanf` on a stream, which stays at the first byte that was not taken. */
export function fscanf<Format extends string, Held extends string = Format>(
  stream: Stream,
  format: Format,
): ScanResult<Held> | null {
  return scanFormat(toStream(stream)._reader(), format) as ScanResult<Held> | null;
}

/** `fscanf` on `stdin`. */
export function scanf<Format extends string, Held extends string = Format>(
  format: Format,
): ScanResult<Held> | null {
  return fscanf<Format, Held>(stdin, format);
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

/** The same as {@link fgetc}. */
export const getc: typeof fgetc = fgetc;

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
  fseek(stream, 0, SEEK_SET);
  stream._clearEnd();
}

/** For {@link fseek}: from the start of the file. */
export const SEEK_SET = 0;

/** From the present place. */
export const SEEK_CUR = 1;

/** From the end of the file. */
export const SEEK_END = 2;

/** Goes to a place in a file, and clears `feof`. As in C it gives 0, or -1 for a pipe, a terminal or a place before the start. */
export function fseek(stream: Stream, offset: Integer, whence: number): 0 | -1 {
  const distance = toInteger('offset', offset, -Number.MAX_SAFE_INTEGER);
  const from = toChoice('whence', whence, [SEEK_SET, SEEK_CUR, SEEK_END]);
  return toStream(stream)._seek(
    (device) => distance + (from === SEEK_SET ? 0 : from === SEEK_CUR ? stream._tell() : device.size()),
  )
    ? 0
    : -1;
}

/** The place in a file, in bytes from its start; -1 for a pipe or a terminal. */
export function ftell(stream: Stream): number {
  return toStream(stream)._tell();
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
