/** Reads the values out of a text dump, a piece at a time. */
import { show } from '../core/checks.js';
import { RAND_MAX } from '../glibc/types.js';
import { COMMENT, failAt, type Layout, SEPARATOR } from './dump-layout.js';

const LINE_FEED = 10;
const RETURN = 13;
const HASH = 35;
const ZERO = 48;
const OPEN = 91;
const CLOSE = 93;

/** Enough characters after a `#` to tell whether it starts a comment. */
const LOOK_AHEAD = 8;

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

/**
 * Also 12.0 and 1.2e+01, as spreadsheets and numpy write them. Not 1.2e+09, which has lost digits, nor
 * 12.000, where the point may separate thousands.
 */
function isWholeDecimal(token: string): boolean {
  const [, fraction, exponent] = /^\d\.(\d+)e\+?(\d+)$/i.exec(token) ?? [];
  if (fraction === undefined) return /^[-+]?\d+(\.0+)?$/.test(token) && !/^\d{1,3}\.000$/.test(token);
  return fraction.length >= Number(exponent) && Number.isInteger(Number(token));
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
      if (code === HASH && !this.inComment) {
        const ahead = text.slice(at, at + LOOK_AHEAD);
        if (ahead.length < LOOK_AHEAD) {
          this.unfinished = ahead;
          break;
        }
        if (ahead.search(COMMENT) !== 0) this.parse(ahead.split(SEPARATOR)[0]);
      }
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
    const values = this.push(' '.repeat(LOOK_AHEAD));
    if (this.openBrackets > 0) failAt(this.line, 'the array is never closed; the file may be cut short');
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
    if (!isHex && !(this.radix === 10 && isWholeDecimal(token))) {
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
