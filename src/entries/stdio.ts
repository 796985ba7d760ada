/** `glibc-random/stdio`: glibc's `printf` and `scanf`, byte for byte. Runs anywhere; files need Node, Bun or Deno. */
export { type Argument, snprintf, sprintf } from '../stdio/format.js';
export * from '../stdio/functions.js';
export * from '../stdio/input.js';
export { EOF } from '../stdio/reader.js';
export type { Scanned } from '../stdio/scan.js';
export type { ScanResult } from '../stdio/scan-types.js';
export type { Stream } from '../stdio/stream.js';
