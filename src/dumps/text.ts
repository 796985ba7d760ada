/** Turns the bytes of a user's text file into characters, whichever Unicode form it was saved in. */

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

/** Where bytes come from: a Node stream, a web stream, or a list of blocks. */
export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** `a` and then `b`. */
export function joinBytes(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** {@link decodeText} for a stream, which may be cut anywhere. */
export async function* decodeStream(source: ByteSource): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let held: Uint8Array = new Uint8Array();
  for await (const block of source) {
    const bytes = joinBytes(held, block);
    if (bytes.length >= MARK_LENGTH) decoder ??= new TextDecoder(detectEncoding(bytes));
    held = decoder === undefined ? Uint8Array.from(bytes) : new Uint8Array();
    if (decoder !== undefined) yield decoder.decode(bytes, { stream: true });
  }
  yield decoder?.decode() ?? decodeText(held);
}
