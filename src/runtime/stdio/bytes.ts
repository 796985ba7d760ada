/**
 * Text as C sees it: UTF-8 bytes. `%c`, and a precision that cuts a character, can give a byte that is no character.
 * So can a file that is not UTF-8. Such a byte travels as a lone surrogate, which no real text holds.
 */

import { show } from '../../core/checks.js';

/** Added to a byte from 128 up, this gives the surrogate that stands for it. */
export const LONE_BYTE = 0xdc00;

/** A UTF-16 unit takes at most this many bytes. */
export const MAX_BYTES_A_UNIT = 3;

/** Writes `text` from `start` on, where there must be room, and gives where it ends. */
export function encode(text: string, bytes: Uint8Array, start: number): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 128) return encodeWide(text.slice(i), bytes, start + i);
    bytes[start + i] = code;
  }
  return start + text.length;
}

/** How many bytes a code point takes. */
function lengthOf(point: number): number {
  if (point < 0x80 || point >> 7 === (LONE_BYTE + 0x80) >> 7) return 1;
  return point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

function encodeWide(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const given = text.codePointAt(i) as number;
    const length = lengthOf(given);
    // Any other lone surrogate becomes the replacement character.
    const point = length === 3 && given >> 11 === 0xd800 >> 11 ? 0xfffd : given;
    bytes[at++] = length === 1 ? point : (0xf00 >> length) | (point >> (6 * length - 6));
    for (let left = length - 2; left >= 0; left--) bytes[at++] = 0x80 | ((point >> (6 * left)) & 63);
    if (length === 4) i++;
  }
  return at;
}

/** The bytes of `text`. */
export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(MAX_BYTES_A_UNIT * text.length);
  return bytes.subarray(0, encode(text, bytes, 0));
}

/** Any typed array. */
export type TypedArray = ArrayBufferView & { readonly length: number; readonly BYTES_PER_ELEMENT: number };

/** The memory of a typed array. */
export function bytesOf(array: TypedArray): Uint8Array {
  if (!ArrayBuffer.isView(array) || array.BYTES_PER_ELEMENT === undefined)
    throw new TypeError(`array must be a typed array, got ${show(array)}`);
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

let decoder: TextDecoder | undefined;

/** The text of `bytes`, from which {@link encode} gives the same bytes again. */
export function decode(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  let mended = '';
  let units: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    const point = pointAt(bytes, at);
    at += lengthOf(point);
    if (point < 0x10000) units.push(point);
    else units.push(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff));
    if (units.length < 4096 && at < bytes.length) continue;
    mended += String.fromCharCode.apply(null, units);
    units = [];
  }
  return mended;
}

/** The character that starts here, or the surrogate for this one byte if none does. */
function pointAt(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < 0x80) return first;
  const length = Math.clz32(~first << 24);
  let point = first & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return LONE_BYTE + first;
    point = (point << 6) | (bytes[at + i] & 63);
  }
  const isWhole =
    length > 1 &&
    point >= 0x80 &&
    point < 0x110000 &&
    point >> 11 !== 0xd800 >> 11 &&
    lengthOf(point) === length;
  return isWhole ? point : LONE_BYTE + first;
}

/** One byte as text; from 128 up it is moved by `loneByte`. */
export function byteAsText(byte: number, loneByte: number): string {
  return String.fromCharCode(byte < 128 ? byte : loneByte + byte);
}

/** The first `limit` bytes of `text`, or all if the limit is negative; how many they are; and how many of its units are whole in them. */
export function firstBytes(text: string, limit: number): { text: string; length: number; units: number } {
  let units = 0;
  let length = 0;
  while (units < text.length) {
    const more = text.charCodeAt(units) < 0x80 ? 1 : lengthOf(text.codePointAt(units) as number);
    if (limit >= 0 && length + more > limit) {
      const cut =
        length === limit ? '' : decode(toBytes(text.slice(units, units + 2)).subarray(0, limit - length));
      return { text: text.slice(0, units) + cut, length: limit, units };
    }
    length += more;
    units += more === 4 ? 2 : 1;
  }
  return { text, length, units };
}
