/** `glibc-random/stdlib`: glibc's `qsort`, and its conversions of text to numbers. Runs anywhere. */
export * from '../stdlib/numbers.js';
export { qsort } from '../stdlib/qsort.js';
