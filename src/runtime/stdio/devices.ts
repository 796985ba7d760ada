/** Where a stream's bytes end up or come from: a file descriptor, or in a browser the console. */

/** Takes bytes, all of them or with an error. */
export interface Device {
  readonly isTerminal: boolean;
  /** Whether it is an ordinary file, which has places and never makes a read wait. */
  readonly isFile: boolean;
  /** Whether every write goes to its end. */
  readonly isAppending: boolean;
  /** The size of glibc's buffer for it. */
  readonly blockBytes: number;
  readonly descriptor?: number;
  /** The place of the next byte. */
  readonly offset: number;
  /** @param isFlush whether a line that is not yet complete must show too */
  write(bytes: Uint8Array, isFlush: boolean): void;
  /** Waits for some bytes, and gives their number, which is 0 at the end. */
  read(bytes: Uint8Array): number;
  seek(offset: number): void;
  size(): number;
  close(): void;
}

/** Node's modules are asked for at run time, so that browsers and bundlers never see an import of them. */
export function hasFiles(): boolean {
  return typeof globalThis.process?.getBuiltinModule === 'function';
}

/** An error that names the user's own file and the cause, without the system call, and keeps the `code`. */
export function fileError(verb: 'open' | 'read' | 'write', name: string, cause: unknown): Error {
  const { message, code } = cause as NodeJS.ErrnoException;
  const reason = message.replace(/^\w+: ([^,]+).*/s, '$1');
  return Object.assign(new Error(`cannot ${verb} ${name}: ${reason}`, { cause }), { code });
}

/** The status that a shell reports for a program that wrote to a closed pipe. */
export const BROKEN_PIPE_STATUS = 141;

/** How long to sleep, in milliseconds, while a pipe that does not block is full or empty. */
const [FIRST_PAUSE, LONGEST_PAUSE] = [0.05, 20];

/** Repeats a system call for as long as it would have blocked. */
export function patiently(call: () => number): number {
  for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Writes every byte, through short writes and full pipes. @throws the system's error */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  const { writeSync } = process.getBuiltinModule('node:fs');
  for (let done = 0; done < bytes.length; )
    done += patiently(() =>
      writeSync(
        descriptor,
        bytes,
        done,
        bytes.length - done,
        position === undefined ? null : position + done,
      ),
    );
}

/** glibc's buffer has the size of the device's blocks, up to a limit. */
export const USUAL_BLOCK = 4096;
const LARGEST_BLOCK = 8192;

/**
 * Node queues what `console.log` cannot put into a full pipe, and our own writes would overtake that. So this makes it
 * wait, as it does for a file or a terminal. Both pipes are set, since they may be one.
 */
export function keepConsoleInOrder(): void {
  if (!hasFiles()) return;
  const { fstatSync } = process.getBuiltinModule('node:fs');
  const isPipe = (descriptor: number): boolean => {
    try {
      const stats = fstatSync(descriptor);
      return stats.isFIFO() || stats.isSocket();
    } catch {
      return false;
    }
  };
  const streams: unknown[] = [isPipe(1) && process.stdout, isPipe(2) && process.stderr];
  for (const stream of streams)
    (stream as { _handle?: { setBlocking?(is: boolean): void } })._handle?.setBlocking?.(true);
}

/** Gives a file's descriptor, which need not be the same each time. */
export interface Descriptor {
  get(): number;
  close(): void;
}

/** An open file. Node has no seek, so after one, or on a descriptor that may change, each call names its place. */
export function descriptorDevice(given: number | Descriptor, isAppending = false): Device {
  const fs = process.getBuiltinModule('node:fs');
  // The runtime still needs its standard streams.
  const { get, close } =
    typeof given === 'number' ? { get: () => given, close: () => given > 2 && fs.closeSync(given) } : given;
  const stats = fs.fstatSync(get());
  const size = (): number => fs.fstatSync(get()).size;
  let hasMoved = typeof given !== 'number';
  const device = {
    descriptor: get(),
    // Loading node:tty takes milliseconds, so it is asked only about a device.
    isTerminal: stats.isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(get()),
    isFile: stats.isFile(),
    isAppending,
    blockBytes: Math.min(stats.blksize || USUAL_BLOCK, LARGEST_BLOCK),
    offset: 0,
    write(bytes: Uint8Array): void {
      if (bytes.length === 0) return;
      device.descriptor = get();
      writeAll(device.descriptor, bytes, hasMoved && !isAppending ? device.offset : undefined);
      device.offset = isAppending ? size() : device.offset + bytes.length;
    },
    read(bytes: Uint8Array): number {
      const count = patiently(() =>
        fs.readSync(get(), bytes, 0, bytes.length, hasMoved ? device.offset : null),
      );
      device.offset += count;
      return count;
    },
    seek(offset: number): void {
      [device.offset, hasMoved] = [offset, true];
    },
    size,
    close,
  };
  return device;
}

/** The console, which takes a line at a time, and has no input. */
export function consoleDevice(method: 'log' | 'error'): Device {
  const decoder = new TextDecoder();
  let unfinished = '';
  return {
    isTerminal: true,
    isFile: false,
    isAppending: false,
    blockBytes: USUAL_BLOCK,
    offset: 0,
    write(bytes, isFlush) {
      const lines = (unfinished + decoder.decode(bytes, { stream: true })).split('\n');
      unfinished = isFlush && lines.at(-1) !== '' ? '' : (lines.pop() as string);
      for (const line of lines) console[method](line);
    },
    read: () => 0,
    seek: () => undefined,
    size: () => 0,
    close: () => undefined,
  };
}
