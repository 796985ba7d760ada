/** The functions of `<stdio.h>` that write. Where C would return an error code, they throw. */
import { checkString, show, toChoice } from '../core/checks.js';
import { LONE_BYTE } from './bytes.js';
import { consoleDevice, descriptorDevice, fileError, hasFiles } from './devices.js';
import { type Argument, fillFormat } from './format.js';
import { flushAll, Stream } from './stream.js';

/** Standard input. In a browser it is empty. */
export const stdin: Stream = /* @__PURE__ */ new Stream('stdin', 'read', () =>
  hasFiles() ? descriptorDevice(0) : consoleDevice('log'),
);

/** Standard output: buffered, and on a terminal by line. In a browser it is `console.log`. */
export const stdout: Stream = /* @__PURE__ */ new Stream('stdout', 'write', () =>
  hasFiles() ? descriptorDevice(1) : consoleDevice('log'),
);

/** Standard error, which is not buffered. In a browser it is `console.error`. */
export const stderr: Stream = /* @__PURE__ */ new Stream('stderr', 'write', () =>
  hasFiles() ? descriptorDevice(2) : consoleDevice('error'),
);

function toStream(stream: unknown): Stream {
  if (stream instanceof Stream) return stream;
  throw new TypeError(`stream must be stdout, stderr or a file from fopen, or stdin, got ${show(stream)}`);
}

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

/** `fputc` to `stdout`. */
export function putchar(character: number | string): number {
  return printf('%c', character);
}

/**
 * Opens a file to read ('r'), to write anew ('w') or to append to ('a'). It needs Node, Bun or Deno.
 *
 * @throws Error, naming the cause, where C would return a null pointer
 */
export function fopen(path: string, mode: 'r' | 'w' | 'a' | 'rb' | 'wb' | 'ab'): Stream {
  checkString('path', path);
  const flags = toChoice('mode', mode, ['r', 'w', 'a', 'rb', 'wb', 'ab'])[0];
  const name = JSON.stringify(path);
  if (!hasFiles()) throw new Error(`cannot open ${name}: files need Node, Bun or Deno`);
  try {
    return Stream._ofFile(
      name,
      flags === 'r' ? 'read' : 'write',
      process.getBuiltinModule('node:fs').openSync(path, flags),
    );
  } catch (error) {
    throw fileError('open', name, error);
  }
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
