/** How values are written in the driver's protocol. No C library's own printing or parsing of reals is trusted. */

const cell = new DataView(new ArrayBuffer(8));

/** Bytes, or a text's bytes, as x and two hex digits for each. */
export function inHex(text: string | Uint8Array): string {
  const bytes = typeof text === 'string' ? new TextEncoder().encode(text) : text;
  return `x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** The reverse. */
export function bytesOf(word: string): Uint8Array {
  return Uint8Array.from(word.slice(1).match(/../g) ?? [], (digits) => Number.parseInt(digits, 16));
}

/** A real as the 16 hex digits of a double, or `nan`. */
export function bitsOf(real: number): string {
  cell.setFloat64(0, real);
  return Number.isNaN(real) ? 'nan' : cell.getBigUint64(0).toString(16).padStart(16, '0');
}

/** A real as C writes it. */
export function realInC(real: number): string {
  if (!Number.isFinite(real)) return String(real).toUpperCase();
  return Object.is(real, -0) ? '-0.0' : String(real).replace(/^-?\d+$/, '$&.0');
}

/** A word of an answer, for a reader. */
export function readable(word: string): string {
  if (/^x([\da-f]{2})*$/.test(word)) {
    const text = new TextDecoder().decode(bytesOf(word));
    return /^[\s -~]*$/.test(text) ? JSON.stringify(text) : word;
  }
  if (!/^[\da-f]{16}$/.test(word)) return word;
  cell.setBigUint64(0, BigInt(`0x${word}`));
  return realInC(cell.getFloat64(0));
}

/** A hash of all the bits of some doubles, as `Hash` in driver/words.h has it. */
export class Hash {
  sum = 0;

  add(value: number): this {
    cell.setFloat64(0, Number.isNaN(value) ? Number.MIN_VALUE : value);
    for (const at of [0, 4])
      this.sum = Math.imul((this.sum ^ cell.getInt32(at)) + (this.sum >>> 15), 0x9e3779b1) >>> 0;
    return this;
  }
}

/** The sum of a hash, once these values are in it too. */
export function hashOf(values: Iterable<number>, hash = new Hash()): number {
  for (const value of values) hash.add(value);
  return hash.sum;
}

/** That of a text's characters. */
export function hashOfText(text: string): number {
  return hashOf(Array.from(text, (character) => character.charCodeAt(0)));
}

/** The same, written short. */
export function digestOf(text: string): string {
  return hashOfText(text).toString(36);
}

/** A part of a question. A list is written as its length and its items. */
export type Word = string | number | bigint | { readonly text: string } | readonly Word[];

function wordOf(part: Word): string {
  if (typeof part !== 'object') return Object.is(part, -0) ? '-0' : String(part);
  return 'text' in part ? inHex(part.text) : [part.length, ...part.map(wordOf)].join(' ');
}

/** A question as its line. */
export function lineOf(question: readonly Word[]): string {
  return question.map(wordOf).join(' ');
}
