/** A buffered stream, C's `FILE`. */
import { show } from '../../core/checks.js';
import { outputLock } from '../../core/shared-output.js';
import { encode, MAX_BYTES_A_UNIT, toBytes } from './bytes.js';
import { BROKEN_PIPE_STATUS, type Device, fileError } from './devices.js';
import { endProcess, isExiting, isPastFlushing, watchEnding } from './ending.js';
import { Reader } from './reader.js';

/** Room for a block that is not yet written, and for a text of ordinary length after it. */
const BUFFER_BYTES = 0x8000;

const NO_BUFFER: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The streams that have a buffer for writing. */
let inUse = /* @__PURE__ */ new Set<Stream>();

/** Flushes every stream that has been written to, and then throws the first error, if any failed. */
export function flushAll(): void {
  const errors: unknown[] = [];
  for (const stream of inUse) {
    try {
      stream._flushIfUsed();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** Flushes every stream, and puts them aside, so that `flushAll` sees only later ones. The result brings them back. */
export function setStreamsAside(): () => void {
  flushAll();
  const earlier = inUse;
  inUse = new Set();
  return () => {
    inUse = earlier;
  };
}

/** What a mode of `fopen` asks for. */
export interface Mode {
  readonly kind: 'r' | 'w' | 'a';
  readonly isUpdate: boolean;
  /** Whether the file must be new. */
  readonly isExclusive: boolean;
}

/** What stands in for the operating system while `runProgram` runs. */
export interface Host {
  /** @throws Error with the `code` that Node would give */
  open(path: string, mode: Mode): Device;
  exit(status: number): never;
}

/** What the entries `stdlib` and `std` need of this one beside its exports. */
export interface System {
  /** Gives the standard streams these devices, and the program this host. The result puts back what was there. */
  start(devices: readonly Device[], host: Host): () => void;
  /** Returns only where there is no process to end. */
  exit(status: number): void;
  /** `fopen`, for a stream that may never be closed. */
  openForCxx(path: string, mode: string): Stream;
}

/** What a stream was opened for. */
export type Access = 'read' | 'write' | 'update';

/** What C calls a `FILE`: `stdin`, `stdout`, `stderr`, or a file from `fopen`. */
export class Stream {
  #device: Device | undefined;
  #buffer = NO_BUFFER;
  #length = 0;
  #isClosed = false;
  #input: Reader | undefined;
  #isShared = false;
  readonly #open: () => Device;
  readonly #name: string;
  readonly #access: Access;
  /** @internal What C++'s standard streams keep, which a new program finds empty. */
  _notes: Record<string, unknown> = {};
  /** @internal Only `stdout` has it. */
  declare readonly _system: System;

  /** @internal */
  constructor(name: string, access: Access, open: () => Device) {
    this.#access = access;
    this.#name = name;
    this.#open = open;
  }

  /** @internal Starts anew on another device. The result puts back all that was there. */
  _redirect(device: Device): () => void {
    const was = [this.#device, this.#buffer, this.#isClosed, this.#input, this._notes] as const;
    [this.#device, this.#buffer, this.#isClosed, this.#input, this._notes] = [
      device,
      NO_BUFFER,
      false,
      undefined,
      {},
    ];
    return () => {
      [this.#device, this.#buffer, this.#isClosed, this.#input, this._notes] = was;
      this.#length = 0;
    };
  }

  #ready(verb: Access = this.#access): Device {
    if (this.#isClosed) throw new Error(`cannot ${verb} ${this.#name}: it has been closed`);
    if (verb !== this.#access && this.#access !== 'update')
      throw new Error(`cannot ${verb} ${this.#name}: it was not opened for that`);
    this.#device ??= this.#open();
    return this.#device;
  }

  /** @internal Takes `text`, and gives its length in bytes. */
  _write(text: string): number {
    const device = this.#readyToWrite();
    const start = this.#length;
    if (start + MAX_BYTES_A_UNIT * text.length > BUFFER_BYTES) return this._writeBytes(toBytes(text));
    const end = encode(text, this.#buffer, start);
    this.#length = end;
    this.#settle(device, start, device.isTerminal && text.includes('\n'));
    return end - start;
  }

  /** @internal */
  _writeBytes(bytes: Uint8Array): number {
    const device = this.#readyToWrite();
    if (this.#isShared && bytes.length > device.blockBytes) {
      this.#drain(false);
      this.#send(bytes, false);
      return bytes.length;
    }
    for (let done = 0; done < bytes.length; ) {
      const [start, piece] = [this.#length, bytes.subarray(done, done + BUFFER_BYTES - this.#length)];
      this.#buffer.set(piece, start);
      this.#length += piece.length;
      done += piece.length;
      this.#settle(device, start, device.isTerminal && piece.includes(10));
    }
    return bytes.length;
  }

  /** A write goes on from the first byte that was fetched and not read. */
  #readyToWrite(): Device {
    const device = this.#ready('write');
    if (this.#buffer === NO_BUFFER) {
      this.#buffer = new Uint8Array(BUFFER_BYTES);
      inUse.add(this);
    }
    if (this.#input !== undefined) this.#dropInput(device);
    this.#isShared = device.descriptor !== undefined && watchEnding(flushAll);
    return device;
  }

  #dropInput(device: Device): void {
    const input = this.#input;
    if (input === undefined || input.at === input.end || !device.isFile) return;
    device.seek(Math.max(0, device.offset - (input.end - input.at)));
    input.end = input.at;
  }

  /**
   * Writes what glibc would by now: whole blocks, once more than one block waits. Among threads it writes whole calls,
   * and the last of those begins at `start`.
   */
  #settle({ blockBytes }: Device, start: number, endsLine: boolean): void {
    if (this.#name === 'stderr' || endsLine || isPastFlushing()) this.#drain(false);
    const length = this.#length;
    if (length <= blockBytes) return;
    const whole = this.#isShared ? start || length : length - (length % blockBytes);
    this.#length = 0;
    this.#send(this.#buffer.subarray(0, whole), false);
    this.#buffer.copyWithin(0, whole, length);
    this.#length = length - whole;
  }

  /** @internal */
  _reader(): Reader {
    const device = this.#ready('read');
    if (this.#length > 0) this.#drain(true);
    this.#input ??= new Reader((bytes) => {
      // A prompt must show before the program waits for its answer.
      if (!device.isFile) for (const stream of inUse) if (stream.#name === 'stdout') stream.#drain(true);
      try {
        return device.read(bytes);
      } catch (error) {
        throw fileError('read', this.#name, error);
      }
    });
    return this.#input;
  }

  /** @internal */
  _hasEnded(): boolean {
    this.#ready();
    return this.#input?.hasEnded ?? false;
  }

  /** @internal The place of the next byte, or -1 where there are no places. */
  _tell(): number {
    const device = this.#ready();
    if (!device.isFile) return -1;
    const unread = this.#input === undefined ? 0 : this.#input.end - this.#input.at;
    return (device.isAppending && this.#length > 0 ? device.size() : device.offset) + this.#length - unread;
  }

  /** @internal Goes to the place that `choose` gives, and tells whether there is such a place. */
  _seek(choose: (device: Device) => number): boolean {
    const device = this.#ready();
    if (this.#length > 0) this.#drain(true);
    const place = device.isFile ? choose(device) : -1;
    if (place < 0) return false;
    device.seek(place);
    if (this.#input !== undefined) this.#input.end = this.#input.at;
    this._clearEnd();
    return true;
  }

  /** @internal */
  _clearEnd(): void {
    if (this.#input !== undefined) this.#input.hasEnded = false;
  }

  #drain(isFlush: boolean): void {
    const bytes = this.#buffer.subarray(0, this.#length);
    this.#length = 0;
    this.#send(bytes, isFlush);
  }

  #send(bytes: Uint8Array, isFlush: boolean): void {
    try {
      this.#writeInTurn(bytes, isFlush);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw fileError('write', this.#name, error);
      // In C, a reader that has gone, such as `head`, ends the program without a word.
      if (!isExiting()) endProcess(BROKEN_PIPE_STATUS);
      process.exitCode ||= BROKEN_PIPE_STATUS;
    }
  }

  /** A pipe keeps only one block together, so the threads of a pool take turns. */
  #writeInTurn(bytes: Uint8Array, isFlush: boolean): void {
    const lock = this.#isShared && bytes.length > 0 ? outputLock() : undefined;
    lock?.acquire(Number.POSITIVE_INFINITY);
    try {
      this.#ready().write(bytes, isFlush);
    } finally {
      lock?.release();
    }
  }

  /** @internal For `compare`: the descriptor, and how many bytes wait in the buffer. */
  _backlog(): [descriptor: number | undefined, bytes: number] {
    return [this.#ready().descriptor, this.#length];
  }

  /** @internal As in glibc, what a file's reader has fetched ahead is fetched anew. */
  _flush(): void {
    this.#dropInput(this.#ready());
    this._flushIfUsed();
  }

  /** @internal */
  _flushIfUsed(): void {
    if (this.#buffer !== NO_BUFFER) this.#drain(true);
  }

  /** @internal Flushes, and gives up the buffer until the next write. */
  _rest(): void {
    try {
      this._flushIfUsed();
    } finally {
      this.#buffer = NO_BUFFER;
      inUse.delete(this);
    }
  }

  /** @internal */
  _isOpen(): boolean {
    return !this.#isClosed;
  }

  /** @internal */
  _close(): void {
    const device = this.#ready();
    try {
      this._rest();
    } finally {
      this.#isClosed = true;
      device.close();
    }
  }
}

/** @throws TypeError for anything else */
export function toStream(stream: unknown): Stream {
  if (stream instanceof Stream) return stream;
  throw new TypeError(`stream must be stdout, stderr or a file from fopen, or stdin, got ${show(stream)}`);
}
