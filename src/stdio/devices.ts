/** Where a stream's bytes end up or come from: a file descriptor, or in a browser the console. */

/** Takes bytes, all of them or with an error. */
export interface Device {
  readonly isTerminal: boolean;
  /** Whether it is an ordinary file, which has places and never makes a read wait. */
  readonly isFile: boolean;
  /** The size of glibc's buffer for it. */
  readonly blockBytes: number;
  readonly descriptor?: number;
  /** @param isFlush whether a line that is not yet complete must show too */
  write(bytes: Uint8Array, isFlush: boolean): void;
  /** Waits for some bytes, and gives their number, which is 0 at the end. */
  read(bytes: Uint8Array): number;
  /** Goes back by this many bytes, or to the start. */
  goBack(count: number): void;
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
const [USUAL_BLOCK, LARGEST_BLOCK] = [4096, 8192];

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

/** An open file. Node has no seek, so once it has gone back, each call names its place. */
export function descriptorDevice(descriptor: number, isAppending = false): Device {
  const fs = process.getBuiltinModule('node:fs');
  const stats = fs.fstatSync(descriptor);
  let [offset, hasMoved] = [0, false];
  return {
    descriptor,
    // Loading node:tty takes milliseconds, so it is asked only about a device.
    isTerminal: stats.isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor),
    isFile: stats.isFile(),
    blockBytes: Math.min(stats.blksize || USUAL_BLOCK, LARGEST_BLOCK),
    write(bytes) {
      writeAll(descriptor, bytes, hasMoved && !isAppending ? offset : undefined);
      offset = isAppending && bytes.length > 0 ? fs.fstatSync(descriptor).size : offset + bytes.length;
    },
    read(bytes) {
      const count = patiently(() =>
        fs.readSync(descriptor, bytes, 0, bytes.length, hasMoved ? offset : null),
      );
      offset += count;
      return count;
    },
    goBack(count) {
      [offset, hasMoved] = [Math.max(0, offset - count), true];
    },
    // The runtime still needs its standard streams.
    close: () => (descriptor > 2 ? fs.closeSync(descriptor) : undefined),
  };
}

/** The console, which takes a line at a time, and has no input. */
export function consoleDevice(method: 'log' | 'error'): Device {
  const decoder = new TextDecoder();
  let unfinished = '';
  return {
    isTerminal: true,
    isFile: false,
    blockBytes: USUAL_BLOCK,
    write(bytes, isFlush) {
      const lines = (unfinished + decoder.decode(bytes, { stream: true })).split('\n');
      unfinished = isFlush && lines.at(-1) !== '' ? '' : (lines.pop() as string);
      for (const line of lines) console[method](line);
    },
    read: () => 0,
    goBack: () => undefined,
    close: () => undefined,
  };
}
