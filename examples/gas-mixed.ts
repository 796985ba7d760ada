/**
 * The first step of a port: `gaussian` of gas.c is in TypeScript, and all the rest is still C. Both draw from one
 * `rand()`, so the output is that of gas.c.
 *
 *     glibc-random emcc -O2 -DMIXED gas.c -o gas.mjs && tsx gas-mixed.ts
 */
import { RAND_MAX, rand } from 'glibc-random';
import { cos, log, M_PI, sqrt } from 'glibc-random/math';
import runGas from './gas.mjs';

const TEMPERATURE = 1.2;

const uniform = (): number => (rand() + 1) / (RAND_MAX + 2);

function gaussian(): number {
  const radius = sqrt(-2 * TEMPERATURE * log(uniform()));
  return radius * cos(2 * M_PI * uniform());
}

await runGas({ gaussian, arguments: process.argv.slice(2) });
