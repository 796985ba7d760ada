/** The state behind the C functions of the rand48 family. */
import { Lcg48 } from '../kernels/lcg48.js';

/** POSIX's constants, which hold until `lcong48` replaces them. */
export const RAND48_MULTIPLIER = 0x5deece66d;
export const RAND48_INCREMENT = 0xb;

/** C's `struct drand48_data`, zeroed: the state is 0 and the constants are POSIX's. */
export class Drand48Data {
  /** @internal */
  readonly lcg = new Lcg48(0, RAND48_MULTIPLIER, RAND48_INCREMENT);
}

/** The global state. */
export const globalData: Drand48Data = /* @__PURE__ */ new Drand48Data();
