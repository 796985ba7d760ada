/** `glibc-random/math`: the maths functions of glibc on x86-64 with FMA, bit for bit. Runs anywhere. */
export * from '../runtime/math/index.js';
