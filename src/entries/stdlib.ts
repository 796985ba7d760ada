/** `glibc-random/stdlib`: glibc's `qsort`, its conversions of text to numbers, `exit` and `runProgram`. Runs anywhere. */
export * from '../runtime/stdlib/limits.js';
export * from '../runtime/stdlib/numbers.js';
export * from '../runtime/stdlib/program.js';
export { qsort } from '../runtime/stdlib/qsort.js';
