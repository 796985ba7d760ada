/** The functions of `<stdio.h>` that write. Where C would return an error code, they throw. */
import { checkString } from '../../core/checks.js';
import { bytesOf, LONE_BYTE, type TypedArray } from './bytes.js';
import { consoleDevice, descriptorDevice, hasFiles, keepConsoleInOrder } from './devices.js';
import { endProcess } from './ending.js';
import { openStream, running } from './files.js';
import { type Argument, fillFormat } from './format.js';
import { flushAll, Stream, type System, setStreamsAside, toStream } from './stream.js';

/** Standard input. In a browser it is empty. */
export const stdin: Stream = /* @__PURE__ */ new Stream('stdin', 'read', () =>
  hasFiles() ? descriptorDevice(0) : consoleDevice('log'),
);

function standardOutput(name: string, descriptor: number, method: 'log' | 'error'): Stream {
  keepConsoleInOrder();
  return new Stream(name, 'write', () => (hasFiles() ? descriptorDevice(descriptor) : consoleDevice(method)));
}

const system: System = {
  start(devices, host) {
    const restorers = [
      setStreamsAside(),
      ...[stdin, stdout, stderr].map((stream, i) => stream._redirect(devices[i])),
    ];
    running.host = host;
    return () => {
      running.host = undefined;
      for (const restore of restorers) restore();
    };
  },
  exit(status) {
    running.host?.exit(status);
    // At the end of a process, a failed write is told and changes the status.
    if (hasFiles() && process.getBuiltinModule('node:worker_threads').isMainThread) endProcess(status);
    flushAll();
    if (hasFiles()) endProcess(status);
  },
  openForCxx: (path, mode) => openStream(path, mode, true),
};

/** Standard output: buffered, and on a terminal by line. In a browser it is `console.log`. */
export const stdout: Stream = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ standardOutput('stdout', 1, 'log'),
  { _system: system },
);

/** Standard error, which is not buffered. In a browser it is `console.error`. */
export const stderr: Stream = /* @__PURE__ */ standardOutput('stderr', 2, 'error');

/**
 * Writes what `sprintf` gives to `stdout`. Call `fflush(stdout)` before a `console.log` that must come after it.
 *
 * @returns the number of bytes
 * @throws as `sprintf` does, with nothing written; Error if a write fails
 * @example
 * printf('%d steps, energy %.17g\n', 100, -1.5);
 */
export function printf(format: string, ...args: Argument[]): number {
  return stdout._write(fillFormat(format, args, LONE_BYTE));
}

/** `printf` to any stream. */
export function fprintf(stream: Stream, format: string, ...args: Argument[]): number {
  return toStream(stream)._write(fillFormat(format, args, LONE_BYTE));
}

/** Writes `text` and a line break to `stdout`, and gives the number of bytes. */
export function puts(text: string): number {
  checkString('text', text);
  return stdout._write(`${text}\n`);
}

/** Writes `text` as it is, and gives the number of bytes. */
export function fputs(text: string, stream: Stream): number {
  checkString('text', text);
  return toStream(stream)._write(text);
}

/** Writes a character, or the byte with this code, and gives the number of bytes. */
export function fputc(character: number | string, stream: Stream): number {
  return fprintf(stream, '%c', character);
}

/** The same as {@link fputc}. */
export const putc: typeof fputc = fputc;

/** `fputc` to `stdout`. */
export function putchar(character: number | string): number {
  return printf('%c', character);
}

/** Writes the bytes of a typed array, and gives its length. */
export function fwrite(array: TypedArray, stream: Stream): number {
  toStream(stream)._writeBytes(bytesOf(array));
  return array.length;
}

/**
 * Opens a file to read ('r'), to write anew ('w') or to append to ('a'). With a '+' it is for both, and with an 'x' it
 * must be new. Other letters, such as 'b', change nothing. It needs Node, Bun or Deno, or `runProgram`.
 *
 * @throws Error, naming the cause, where C would return a null pointer
 */
export function fopen(path: string, mode: `${'r' | 'w' | 'a'}${string}`): Stream {
  return openStream(path, mode);
}

/** Writes out what the stream has buffered; for null or no argument, what every stream has. @throws Error if that fails */
export function fflush(stream: Stream | null = null): 0 {
  if (stream === null) flushAll();
  else toStream(stream)._flush();
  return 0;
}

/** Flushes and closes the stream. @throws Error if a write fails; the stream is closed all the same */
export function fclose(stream: Stream): 0 {
  toStream(stream)._close();
  return 0;
}
