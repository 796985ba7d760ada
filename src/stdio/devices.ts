/** Where a stream's bytes end up: a file descriptor, or in a browser the console. */

/** Takes bytes, all of them or with an error. */
export interface Device {
  readonly isTerminal: boolean;
  /** @param isFlush whether a line that is not yet complete must show too */
  write(bytes: Uint8Array, isFlush: boolean): void;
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

/** How long to sleep, in milliseconds, while a pipe that does not block is full. */
const [FIRST_PAUSE, LONGEST_PAUSE] = [0.05, 20];

/** Writes every byte, through short writes and full pipes. @throws the system's error */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  const { writeSync } = process.getBuiltinModule('node:fs');
  for (let done = 0, pause = FIRST_PAUSE; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done);
      pause = FIRST_PAUSE;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE);
    }
  }
}

/** An open file. */
export function descriptorDevice(descriptor: number): Device {
  const fs = process.getBuiltinModule('node:fs');
  return {
    // Loading node:tty takes milliseconds, so it is asked only about a device.
    isTerminal:
      fs.fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor),
    write: (bytes) => writeAll(descriptor, bytes),
    // The runtime still needs its standard streams.
    close: () => (descriptor > 2 ? fs.closeSync(descriptor) : undefined),
  };
}

/** The console, which takes a line at a time. */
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
    close: () => undefined,
  };
}
