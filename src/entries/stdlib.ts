/** `glibc-random/stdlib`: glibc's `qsort`, its conversions of text to numbers, `exit` and `runProgram`. Runs anywhere. */
export * from '../stdlib/limits.js';
export * from '../stdlib/numbers.js';
export * from '../stdlib/program.js';
export { qsort } from '../stdlib/qsort.js';
