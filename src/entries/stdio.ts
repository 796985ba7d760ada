/** `glibc-random/stdio`: glibc's `printf` and `scanf`, byte for byte. Runs anywhere; files need Node, Bun or Deno. */
export { type Argument, snprintf, sprintf } from '../runtime/stdio/format.js';
export * from '../runtime/stdio/functions.js';
export * from '../runtime/stdio/input.js';
export { EOF } from '../runtime/stdio/reader.js';
export type { Scanned } from '../runtime/stdio/scan.js';
export type { ScanResult } from '../runtime/stdio/scan-types.js';
export type { Stream } from '../runtime/stdio/stream.js';
