/** Reads the values out of a text dump, a piece at a time. */
import { show } from '../core/checks.js';
import { RAND_MAX } from '../glibc/types.js';
import { failAt, type Layout, SEPARATOR } from './dump-layout.js';

const [LINE_FEED, RETURN, HASH, OPEN, CLOSE, ZERO] = [10, 13, 35, 91, 93, 48];

/** No value is longer, so a file without separators fails early and in bounded memory. */
const MAX_TOKEN = 64;

let separators: Uint8Array | undefined;

function isSeparator(code: number): boolean {
  separators ??= Uint8Array.from(
    { length: 128 },
    (_, i) => +(i === HASH || SEPARATOR.test(String.fromCharCode(i))),
  );
  return code < 128 ? separators[code] === 1 : SEPARATOR.test(String.fromCharCode(code));
}

/** Holds the line number, and whatever a piece ends in the middle of: a value, a comment or a CRLF. */
export class DumpScanner {
  private line: number;
  private readonly radix: 10 | 16;
  private unfinished = '';
  private inComment = false;
  private afterReturn = false;
  private openBrackets = 0;

  constructor({ line, radix }: Layout) {
    this.line = line;
    this.radix = radix;
  }

  /** The values that end within `piece`. */
  push(piece: string): Int32Array {
    const text = this.unfinished + piece;
    const values = new Int32Array((text.length >> 1) + 1);
    let count = 0;
    this.unfinished = '';
    for (let at = 0; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (this.inComment || isSeparator(code)) {
        this.skip(code);
        at++;
        continue;
      }
      this.afterReturn = false;
      // Nearly every value is plain decimal digits, which are added up on the way.
      const start = at;
      let decimal = 0;
      for (; at < text.length && !isSeparator(text.charCodeAt(at)); at++) {
        const digit = text.charCodeAt(at) - ZERO;
        decimal = digit >= 0 && digit <= 9 ? decimal * 10 + digit : Number.NaN;
      }
      if (at - start > MAX_TOKEN) failAt(this.line, `${show(text.slice(start, at))} is too long for a value`);
      if (at === text.length) this.unfinished = text.slice(start);
      else
        values[count++] =
          this.radix === 10 && decimal <= RAND_MAX ? decimal : this.parse(text.slice(start, at));
    }
    return values.subarray(0, count);
  }

  /** The last value, if the text ended right after it. */
  finish(): Int32Array {
    const { line } = this;
    const values = this.push(' ');
    if (this.openBrackets > 0) failAt(line, 'the array is never closed; the file may be cut short');
    return values;
  }

  private skip(code: number): void {
    if (code === RETURN || (code === LINE_FEED && !this.afterReturn)) {
      this.line++;
      this.inComment = false;
    } else if (!this.inComment) {
      this.inComment = code === HASH;
      if (code === OPEN) this.openBrackets++;
      if (code === CLOSE && --this.openBrackets < 0) failAt(this.line, 'a "]" closes no array');
    }
    this.afterReturn = code === RETURN;
  }

  private parse(token: string): number {
    const isHex = /^0x[\da-f]+$/i.test(token) || (this.radix === 16 && /^[\da-f]+$/i.test(token));
    if (!isHex && !(this.radix === 10 && /^[-+]?\d+(\.0{1,2})?$/.test(token))) {
      const advice = /^[\da-f]+$/i.test(token) ? '; if the whole dump is hex, give the format hex' : '';
      failAt(
        this.line,
        `${show(token)} is not a whole ${this.radix === 16 ? 'hex' : 'decimal'} number${advice}`,
      );
    }
    const value = isHex ? Number.parseInt(token, 16) : Number(token);
    if (value < 0 || value > RAND_MAX)
      failAt(this.line, `${token} is out of range: values run from 0 to ${RAND_MAX}`);
    return value;
  }
}
