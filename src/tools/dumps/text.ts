/** Turns the bytes of a user's text file into characters, whichever Unicode form it was saved in. */
import { show } from '../../core/checks.js';

/** How many bytes {@link detectEncoding} wants to see. */
const MARK_LENGTH = 4;

/** By the byte-order mark, or else by the zero byte that UTF-16 gives every ASCII character. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** A whole file as text, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

type Piece = string | Uint8Array;

/** Where a dump comes from: its text, its bytes, or a Node stream, a web stream or a list that gives either. */
export type DumpSource = Piece | ArrayBuffer | AsyncIterable<Piece> | Iterable<Piece>;

const PIECE_LENGTH = 0x10000;

function* cutUp(whole: unknown): Generator<Piece> {
  const isBytes = ArrayBuffer.isView(whole);
  if (typeof whole !== 'string' && !isBytes)
    throw new TypeError(`source must give strings or bytes, got ${show(whole)}`);
  const piece = isBytes ? new Uint8Array(whole.buffer, whole.byteOffset, whole.byteLength) : whole;
  for (let at = 0; at < piece.length; at += PIECE_LENGTH) {
    yield typeof piece === 'string'
      ? piece.slice(at, at + PIECE_LENGTH)
      : piece.subarray(at, at + PIECE_LENGTH);
  }
}

/** The source in pieces of a bounded size. */
export async function* piecesOf(source: DumpSource): AsyncGenerator<Piece> {
  const isStream =
    typeof source === 'object' &&
    source !== null &&
    !ArrayBuffer.isView(source) &&
    (Symbol.asyncIterator in source || Symbol.iterator in source);
  if (!isStream)
    yield* cutUp(
      (source as ArrayBuffer | null)?.byteLength !== undefined && !ArrayBuffer.isView(source)
        ? new Uint8Array(source as ArrayBuffer)
        : source,
    );
  else for await (const piece of source as AsyncIterable<Piece>) yield* cutUp(piece);
}

/** `a` and then `b`. */
export function joinBytes(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

async function* decodePieces(source: DumpSource): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let held: Uint8Array = new Uint8Array();
  for await (const block of piecesOf(source)) {
    if (typeof block === 'string') {
      yield block.replace(/^\ufeff/, '');
      continue;
    }
    const bytes = joinBytes(held, block);
    if (bytes.length >= MARK_LENGTH) decoder ??= new TextDecoder(detectEncoding(bytes));
    held = decoder === undefined ? Uint8Array.from(bytes) : new Uint8Array();
    if (decoder !== undefined) yield decoder.decode(bytes, { stream: true });
  }
  yield decoder?.decode() ?? decodeText(held);
}

/** A terminal's codes, as for colours, and the start of one at the end of a piece. */
const CODES = /\x1b(\[[0-?]{0,40}[ -/]{0,2}[@-~]|\(B)/g;
const CUT_CODE = /\x1b(\[[0-?]{0,40}[ -/]{0,2}|\()?$/;

/** {@link decodeText} for a stream, which may be cut anywhere. A terminal's codes are no text, and are left out. */
export async function* decodeStream(source: DumpSource): AsyncGenerator<string> {
  let held = '';
  for await (const piece of decodePieces(source)) {
    const text = held + piece;
    const hasCodes = text.includes('\x1b');
    held = hasCodes ? (CUT_CODE.exec(text.slice(-50))?.[0] ?? '') : '';
    yield hasCodes ? text.slice(0, text.length - held.length).replace(CODES, '') : text;
  }
}
