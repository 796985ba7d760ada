/** `glibc-random/engines`: stronger generators and independent streams, behind the same interface. Runs anywhere. */
export { Lcg, type LcgOptions, MCG33, Mcg, type McgOptions, MINSTD, RANDU } from '../engines/congruential.js';
export {
  IndependentStream,
  type IndependentStreamOptions,
  independentStream,
} from '../engines/independent-stream.js';
export { LaggedFibonacci, type LaggedFibonacciOptions } from '../engines/lagged-fibonacci.js';
export { LAGS, type LagOptions } from '../engines/lags.js';
export type { NamedOptions } from '../engines/libraries.js';
export { type Platform, PlatformRand } from '../engines/library-rand.js';
export { createEngine, engineNames } from '../engines/named.js';
export { engineFromJSON } from '../engines/revive.js';
export { uniformInt, uniformPermutation } from '../engines/uniform.js';
export { Xorshift32, Xorshift128 } from '../engines/xorshift.js';
export type { LagOp } from '../kernels/lagged.js';
