/** A buffered stream, C's `FILE`, and the promise that every buffer is written before the program ends. */
import { show } from '../core/checks.js';
import { encode, MAX_BYTES_A_UNIT, toBytes } from './bytes.js';
import { BROKEN_PIPE_STATUS, type Device, fileError, hasFiles } from './devices.js';
import { Reader } from './reader.js';

/** Room for a block that is not yet written, and for a text of ordinary length after it. */
const BUFFER_BYTES = 0x8000;

/** The streams that have been written to and not closed. */
const inUse = /* @__PURE__ */ new Set<Stream>();

let ending: 'unwatched' | 'watched' | 'in a worker' = 'unwatched';
let isFlushDue = false;

/** Node marks an exit that is under way. A listener added after that would never run. */
function isExiting(): boolean {
  return (globalThis.process as { _exiting?: boolean } | undefined)?._exiting === true;
}

/** Flushes every stream, and then throws the first error, if any failed. */
export function flushAll(): void {
  const errors: unknown[] = [];
  for (const stream of inUse) {
    try {
      stream._flush();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

function flushAtExit(): void {
  try {
    flushAll();
  } catch (error) {
    process.exitCode ||= 1;
    console.error(`glibc-random: ${(error as Error).message}`);
  }
}

function watchEnding(): void {
  if (ending === 'unwatched' && hasFiles()) {
    // A listener that calls process.exit ends the program there, by way of reallyExit, and no later one runs.
    process.prependListener('exit', flushAtExit);
    const host = process as { reallyExit?: (code: number) => void };
    const { reallyExit } = host;
    host.reallyExit &&= (code) => {
      flushAtExit();
      reallyExit?.call(process, code || Number(process.exitCode ?? 0));
    };
    ending = process.getBuiltinModule('node:worker_threads').isMainThread ? 'watched' : 'in a worker';
  }
  // A worker can be stopped without notice, so it flushes whenever its code pauses.
  if (ending === 'in a worker' && !isFlushDue) {
    isFlushDue = true;
    queueMicrotask(() => {
      isFlushDue = false;
      flushAll();
    });
  }
}

/** What a stream was opened for. */
export type Access = 'read' | 'write' | 'update';

/** What C calls a `FILE`: `stdin`, `stdout`, `stderr`, or a file from `fopen`. */
export class Stream {
  #device: Device | undefined;
  #buffer = new Uint8Array(0);
  #length = 0;
  #isClosed = false;
  #input: Reader | undefined;
  readonly #name: string;
  readonly #access: Access;
  readonly #open: () => Device;

  /** @internal */
  constructor(name: string, access: Access, open: () => Device) {
    this.#access = access;
    this.#name = name;
    this.#open = open;
  }

  /** @internal */
  static _ofFile(name: string, access: Access, device: Device): Stream {
    const stream = new Stream(name, access, () => device);
    stream.#ready();
    return stream;
  }

  #ready(verb: Access = this.#access): Device {
    if (this.#isClosed) throw new Error(`cannot ${verb} ${this.#name}: it has been closed`);
    if (verb !== this.#access && this.#access !== 'update')
      throw new Error(`cannot ${verb} ${this.#name}: it was not opened for that`);
    if (this.#device === undefined) {
      this.#device = this.#open();
      this.#buffer = new Uint8Array(BUFFER_BYTES);
      inUse.add(this);
    }
    return this.#device;
  }

  /** @internal Takes `text`, and gives its length in bytes. */
  _write(text: string): number {
    const device = this.#readyToWrite();
    const start = this.#length;
    if (start + MAX_BYTES_A_UNIT * text.length > BUFFER_BYTES) return this._writeBytes(toBytes(text));
    const end = encode(text, this.#buffer, start);
    this.#length = end;
    this.#settle(device, device.isTerminal && text.includes('\n'));
    return end - start;
  }

  /** @internal */
  _writeBytes(bytes: Uint8Array): number {
    const device = this.#readyToWrite();
    for (let done = 0; done < bytes.length; ) {
      const piece = bytes.subarray(done, done + BUFFER_BYTES - this.#length);
      this.#buffer.set(piece, this.#length);
      this.#length += piece.length;
      done += piece.length;
      this.#settle(device, device.isTerminal && piece.includes(10));
    }
    return bytes.length;
  }

  /** A write goes on from the first byte that was fetched and not read. */
  #readyToWrite(): Device {
    const device = this.#ready('write');
    if (this.#input !== undefined && device.isFile) {
      device.goBack(this.#input.end - this.#input.at);
      this.#input = undefined;
    }
    return device;
  }

  /** Writes what glibc would by now: whole blocks, once more than one block waits. */
  #settle({ blockBytes }: Device, endsLine: boolean): void {
    const length = this.#length;
    if (this.#name === 'stderr' || endsLine || isExiting()) this.#drain(false);
    else watchEnding();
    if (this.#length <= blockBytes) return;
    const whole = length - (length % blockBytes);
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

  /** @internal */
  _rewind(): void {
    const device = this.#ready();
    this.#drain(true);
    if (device.isFile) {
      device.goBack(Number.POSITIVE_INFINITY);
      this.#input = undefined;
    } else if (this.#input !== undefined) this.#input.hasEnded = false;
  }

  #drain(isFlush: boolean): void {
    const bytes = this.#buffer.subarray(0, this.#length);
    this.#length = 0;
    this.#send(bytes, isFlush);
  }

  #send(bytes: Uint8Array, isFlush: boolean): void {
    try {
      this.#ready().write(bytes, isFlush);
    } catch (error) {
      const isReaderGone = (error as NodeJS.ErrnoException).code === 'EPIPE' && this.#name === 'stdout';
      if (!isReaderGone) throw fileError('write', this.#name, error);
      // In C, a reader that has gone, such as `head`, ends the program without a word.
      if (!isExiting()) process.exit(BROKEN_PIPE_STATUS);
      process.exitCode ||= BROKEN_PIPE_STATUS;
    }
  }

  /** @internal For `compare`: the descriptor, and how many bytes wait in the buffer. */
  _backlog(): [descriptor: number | undefined, bytes: number] {
    return [this.#ready().descriptor, this.#length];
  }

  /** @internal */
  _flush(): void {
    this.#ready();
    this.#drain(true);
  }

  /** @internal */
  _flushIfUsed(): void {
    if (inUse.has(this)) this.#drain(true);
  }

  /** @internal */
  _close(): void {
    const device = this.#ready();
    try {
      this.#drain(true);
    } finally {
      this.#isClosed = true;
      inUse.delete(this);
      device.close();
    }
  }
}

/** @throws TypeError for anything else */
export function toStream(stream: unknown): Stream {
  if (stream instanceof Stream) return stream;
  throw new TypeError(`stream must be stdout, stderr or a file from fopen, or stdin, got ${show(stream)}`);
}
