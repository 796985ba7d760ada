/** C++'s input streams. A read gives null where C++'s stream fails, and every later one does too, until `clear()`. */
import { checkString, show, toInteger } from '../../core/checks.js';
import type { Integer } from '../../core/engine.js';
import { decode } from '../stdio/bytes.js';
import { fclose, stdin, stdout } from '../stdio/functions.js';
import { NumberField } from '../stdio/number-field.js';
import { EOF, Reader } from '../stdio/reader.js';
import type { Stream } from '../stdio/stream.js';
import { flushCout } from './ostream.js';

interface Flags {
  hasFailed: boolean;
  hasEnded: boolean;
}

function toDelimiter(delimiter: unknown): number {
  if (typeof delimiter === 'string' && delimiter.length === 1 && delimiter <= '\x7f')
    return delimiter.charCodeAt(0);
  throw new RangeError(`delimiter must be one ASCII character, got ${show(delimiter)}`);
}

/** C++'s `std::istream`. Each `read` method stands for a `>>` into a variable of that type. */
export class istream {
  readonly #open: () => Reader;
  readonly #keeper: Pick<Stream, '_notes'>;

  /** @internal `stdin` is the `keeper` of the flags of `cin`, so that each program starts with none set. */
  constructor(open: () => Reader, keeper: Pick<Stream, '_notes'> = { _notes: {} }) {
    this.#open = open;
    this.#keeper = keeper;
  }

  get #flags(): Flags {
    this.#keeper._notes.flags ??= { hasFailed: false, hasEnded: false };
    return this.#keeper._notes.flags as Flags;
  }

  /** Runs `read`, unless the stream has failed or ended, and notes whether it now has. */
  #attempt<T>(read: (reader: Reader) => T | null): T | null {
    const flags = this.#flags;
    let value: T | null = null;
    if (!flags.hasFailed && !flags.hasEnded) {
      const reader = this.#open();
      reader.hasEnded = false;
      value = read(reader);
      flags.hasEnded = reader.hasEnded;
    }
    flags.hasFailed = value === null;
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
    const end = toDelimiter(delimiter);
    return this.#attempt((reader) => {
      if (reader.peek() === EOF) return null;
      const line = decode(reader.takeWhile((byte) => byte !== end));
      if (!reader.hasEnded) reader.at++;
      return line;
    });
  }

  /** The next byte, which stays where it is, or -1 for C++'s `EOF`. */
  peek(): number {
    return this.#attempt((reader) => reader.peek()) ?? EOF;
  }

  /** Takes the next byte. At the end the stream fails, and it gives -1. */
  get(): number {
    return this.#attempt((reader) => (reader.peek() === EOF ? null : reader.bytes[reader.at++])) ?? EOF;
  }

  /**
   * Skips `count` bytes, or up to and including the delimiter, which is a character or a byte.
   *
   * @param count `Infinity` stands for `numeric_limits<streamsize>::max()`
   */
  ignore(count: Integer = 1, delimiter: string | number = EOF): this {
    const most =
      count >= Number.MAX_SAFE_INTEGER ? Number.POSITIVE_INFINITY : toInteger('count', count, -(2 ** 31));
    const end = typeof delimiter === 'number' ? delimiter : toDelimiter(delimiter);
    this.#attempt((reader) => {
      for (let left = most; left > 0 && reader.peek() !== EOF; left--)
        if (reader.bytes[reader.at++] === end) break;
      return true;
    });
    return this;
  }

  /** Whether a read has met the end, which one that succeeds can do too. */
  eof(): boolean {
    return this.#flags.hasEnded;
  }

  fail(): boolean {
    return this.#flags.hasFailed;
  }

  good(): boolean {
    return !this.eof() && !this.fail();
  }

  clear(): void {
    this.#keeper._notes.flags = undefined;
  }
}

/** Standard input, which `scanf` shares. As in C++, `cout` is flushed before each read. */
export const cin: istream = /* @__PURE__ */ new istream(() => {
  flushCout();
  return stdin._reader();
}, stdin);

/** A file to read. It needs Node, Bun or Deno, or `runProgram`. */
export class ifstream extends istream {
  readonly #file: Stream;

  /** @throws Error, naming the cause, if the file cannot be opened */
  constructor(path: string) {
    const file = stdout._system.openForCxx(path, 'r');
    super(() => file._reader());
    this.#file = file;
  }

  is_open(): boolean {
    return this.#file._isOpen();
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
