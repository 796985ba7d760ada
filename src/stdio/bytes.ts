/**
 * Text as C sees it: UTF-8 bytes. `%c`, and a precision that cuts a character, can give a byte that is no character.
 * On its way to a stream such a byte travels as a lone surrogate, which no real text holds.
 */

import { show } from '../core/checks.js';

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

function encodeWide(text: string, bytes: Uint8Array, start: number): number {
  const encoder = new TextEncoder();
  let at = start;
  for (const [i, piece] of text.split(/([\udc80-\udcff])/u).entries()) {
    if (i % 2 === 1) bytes[at++] = piece.charCodeAt(0) - LONE_BYTE;
    else at += encoder.encodeInto(piece, bytes.subarray(at)).written;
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
  for (let at = 0; at < bytes.length; ) {
    // The first byte tells how long a character is. It is one if those bytes decode to one, and back.
    const length = Math.max(1, Math.clz32(~bytes[at] << 24));
    const character = decoder.decode(bytes.subarray(at, at + length));
    const again = toBytes(character);
    const isWhole = again.length === length && again.every((byte, i) => byte === bytes[at + i]);
    mended += isWhole ? character : byteAsText(bytes[at], LONE_BYTE);
    at += isWhole ? length : 1;
  }
  return mended;
}

/** One byte as text; from 128 up it is moved by `loneByte`. */
export function byteAsText(byte: number, loneByte: number): string {
  return String.fromCharCode(byte < 128 ? byte : loneByte + byte);
}

/** The first `limit` bytes of `text`, or all if the limit is negative, and how many they are. */
export function firstBytes(text: string, limit: number, loneByte: number): { text: string; length: number } {
  const head = limit < 0 ? text : text.slice(0, limit + 1);
  if (!/[\u0080-\uffff]/.test(head)) {
    const kept = limit < 0 ? text : text.slice(0, limit);
    return { text: kept, length: kept.length };
  }
  const bytes = new Uint8Array(
    limit < 0 ? MAX_BYTES_A_UNIT * head.length : Math.min(limit, MAX_BYTES_A_UNIT * head.length),
  );
  const encoder = new TextEncoder();
  const { read, written } = encoder.encodeInto(head, bytes);
  const cut = encoder.encode(head.slice(read, read + 2)).subarray(0, bytes.length - written);
  const lone = Array.from(cut, (byte) => byteAsText(byte, loneByte)).join('');
  return { text: head.slice(0, read) + lone, length: written + cut.length };
}
