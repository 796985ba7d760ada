/** `glibc-random/std`: C++'s `<random>`, sorting and streams as GNU's libstdc++ has them. Runs anywhere. */
export * from '../std/index.js';
