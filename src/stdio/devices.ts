/** Where a stream's bytes end up or come from: a file descriptor, or in a browser the console. */

/** Takes bytes, all of them or with an error. */
export interface Device {
  readonly isTerminal: boolean;
  readonly descriptor?: number;
  /** @param isFlush whether a line that is not yet complete must show too */
  write(bytes: Uint8Array, isFlush: boolean): void;
  /** Waits for some bytes, and gives their number, which is 0 at the end. */
  read(bytes: Uint8Array): number;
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

/** How long to sleep, in milliseconds, while a pipe that does not block is full or empty. */
const [FIRST_PAUSE, LONGEST_PAUSE] = [0.05, 20];

/** Repeats a system call for as long as it would have blocked. */
function patiently(call: () => number): number {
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
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  const { writeSync } = process.getBuiltinModule('node:fs');
  for (let done = 0; done < bytes.length; )
    done += patiently(() => writeSync(descriptor, bytes, done, bytes.length - done));
}

/** An open file. */
export function descriptorDevice(descriptor: number): Device {
  const fs = process.getBuiltinModule('node:fs');
  return {
    descriptor,
    // Loading node:tty takes milliseconds, so it is asked only about a device.
    isTerminal:
      fs.fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor),
    write: (bytes) => writeAll(descriptor, bytes),
    read: (bytes) => patiently(() => fs.readSync(descriptor, bytes)),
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
    write(bytes, isFlush) {
      const lines = (unfinished + decoder.decode(bytes, { stream: true })).split('\n');
      unfinished = isFlush && lines.at(-1) !== '' ? '' : (lines.pop() as string);
      for (const line of lines) console[method](line);
    },
    read: () => 0,
    close: () => undefined,
  };
}
