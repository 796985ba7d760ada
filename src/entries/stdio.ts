/** `glibc-random/stdio`: glibc's `printf`, byte for byte. Runs anywhere; files need Node, Bun or Deno. */
export { type Argument, sprintf } from '../stdio/format.js';
export * from '../stdio/functions.js';
export type { Stream } from '../stdio/stream.js';
