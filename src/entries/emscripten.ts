/** `glibc-random/emscripten`: what a program that `glibc-random emcc` has built imports. Runs anywhere. */
export { importsFor } from '../tools/emscripten/imports.js';
export { joinFiles, placeOf } from '../tools/emscripten/process.js';
