/** `glibc-random/std`: C++'s `<random>`, sorting and streams as GNU's libstdc++ has them. Runs anywhere. */
export * from '../runtime/std/index.js';
