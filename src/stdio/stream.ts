/** A buffered stream, C's `FILE`, and the promise that every buffer is written before the program ends. */
import { encode, MAX_BYTES_A_UNIT, toBytes } from './bytes.js';
import { type Device, descriptorDevice, fileError, hasFiles } from './devices.js';
import { Reader } from './reader.js';

const BUFFER_BYTES = 8192;

/** What a shell reports for a program that a closed pipe has ended. */
const BROKEN_PIPE_STATUS = 141;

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
    process.on('exit', flushAtExit);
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
export type Access = 'read' | 'write';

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
  static _ofFile(name: string, access: Access, descriptor: number): Stream {
    const stream = new Stream(name, access, () => descriptorDevice(descriptor));
    stream.#ready();
    return stream;
  }

  #ready(verb: Access = this.#access): Device {
    if (this.#isClosed) throw new Error(`cannot ${verb} ${this.#name}: it has been closed`);
    if (verb !== this.#access) throw new Error(`cannot ${verb} ${this.#name}: it was not opened for that`);
    if (this.#device === undefined) {
      this.#device = this.#open();
      this.#buffer = new Uint8Array(BUFFER_BYTES);
      inUse.add(this);
    }
    return this.#device;
  }

  /** @internal Takes `text`, and gives its length in bytes. */
  _write(text: string): number {
    const device = this.#ready('write');
    const room = MAX_BYTES_A_UNIT * text.length;
    if (this.#length + room > BUFFER_BYTES) this.#drain(false);
    if (room > BUFFER_BYTES) {
      const bytes = toBytes(text);
      this.#send(bytes, false);
      return bytes.length;
    }
    const start = this.#length;
    const end = encode(text, this.#buffer, start);
    this.#length = end;
    if (this.#name === 'stderr' || (device.isTerminal && text.includes('\n')) || isExiting())
      this.#drain(false);
    else watchEnding();
    return end - start;
  }

  /** @internal */
  _reader(): Reader {
    const device = this.#ready('read');
    this.#input ??= new Reader((bytes) => {
      try {
        return device.read(bytes);
      } catch (error) {
        throw fileError('read', this.#name, error);
      }
    });
    return this.#input;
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
