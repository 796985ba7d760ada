/** C++'s input streams. A read gives null where C++'s stream fails, and every later one does too, until `clear()`. */
import { checkString, show } from '../core/checks.js';
import { decode } from '../stdio/bytes.js';
import { fclose, fopen, stdin } from '../stdio/functions.js';
import { NumberField } from '../stdio/number-field.js';
import { EOF, Reader } from '../stdio/reader.js';
import type { Stream } from '../stdio/stream.js';
import { flushCout } from './ostream.js';

/** C++'s `std::istream`. Each `read` method stands for a `>>` into a variable of that type. */
export class istream {
  #hasFailed = false;
  #hasEnded = false;
  readonly #open: () => Reader;

  /** @internal */
  constructor(open: () => Reader) {
    this.#open = open;
  }

  /** Runs `read`, unless the stream has failed or ended, and notes whether it now has. */
  #attempt<T>(read: (reader: Reader) => T | null): T | null {
    let value: T | null = null;
    if (!this.#hasFailed && !this.#hasEnded) {
      const reader = this.#open();
      reader.hasEnded = false;
      value = read(reader);
      this.#hasEnded = reader.hasEnded;
    }
    this.#hasFailed = value === null;
    return value;
  }

  /** A number fails unless every byte that was taken belongs to it, and it fits its type. */
  #number<T>(parse: (field: NumberField) => T, fits: (value: T) => boolean): T | null {
    return this.#attempt((reader) => {
      reader.skipSpace();
      const field = new NumberField(reader);
      const value = parse(field);
      return field.valid > 0 && field.valid === field.taken && fits(value) ? value : null;
    });
  }

  readInt(): number | null {
    return this.#number(
      (field) => Number(field.integer(10)),
      (value) => value === (value | 0),
    );
  }

  readLong(): bigint | null {
    return this.#number(
      (field) => BigInt(field.integer(10)),
      (value) => value === BigInt.asIntN(64, value),
    );
  }

  readFloat(): number | null {
    return this.#number((field) => field.decimal(true), Number.isFinite);
  }

  readDouble(): number | null {
    return this.#number((field) => field.decimal(false), Number.isFinite);
  }

  /** `>>` into a string. */
  readWord(): string | null {
    return this.#attempt((reader) => (reader.skipSpace() === EOF ? null : reader.takeWord()));
  }

  /** C++'s `std::getline`: the text up to `delimiter`, which is taken but not returned. */
  getline(delimiter = '\n'): string | null {
    if (typeof delimiter !== 'string' || delimiter.length !== 1 || delimiter > '\x7f')
      throw new RangeError(`delimiter must be one ASCII character, got ${show(delimiter)}`);
    const end = delimiter.charCodeAt(0);
    return this.#attempt((reader) => {
      if (reader.peek() === EOF) return null;
      const line = decode(reader.takeWhile((byte) => byte !== end));
      if (!reader.hasEnded) reader.at++;
      return line;
    });
  }

  /** Whether a read has met the end, which one that succeeds can do too. */
  eof(): boolean {
    return this.#hasEnded;
  }

  fail(): boolean {
    return this.#hasFailed;
  }

  clear(): void {
    this.#hasFailed = this.#hasEnded = false;
  }
}

/** Standard input, which `scanf` shares. As in C++, `cout` is flushed before each read. */
export const cin: istream = /* @__PURE__ */ new istream(() => {
  flushCout();
  return stdin._reader();
});

/** A file to read. It needs Node, Bun or Deno. */
export class ifstream extends istream {
  readonly #file: Stream;

  /** @throws Error, naming the cause, if the file cannot be opened */
  constructor(path: string) {
    const file = fopen(path, 'r');
    super(() => file._reader());
    this.#file = file;
  }

  close(): void {
    fclose(this.#file);
  }
}

/** A text to read. */
export class istringstream extends istream {
  constructor(text: string) {
    checkString('text', text);
    const reader = new Reader(text);
    super(() => reader);
  }
}
