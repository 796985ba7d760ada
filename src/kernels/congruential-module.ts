/** The WebAssembly module that the congruential kernels share. */
import { CONGRUENTIAL } from './binaries.js';
import { BLOCK_AREAS, type DoubleKernel, lazyModule } from './wasm.js';

/** The multipliers of a state's low and high part, the increment, the modulus, and one over its power of two. */
export type FoldingConstants = readonly [number, number, number, number, number];

interface Kernels extends DoubleKernel {
  extendFolded(at: number, end: number, ...constants: FoldingConstants): void;
  fill31(at: number, end: number, state: number, multiplier: number, increment: number): void;
  fill48(at: number, count: number, state: number, times: number, plus: number, asFractions: boolean): number;
}

/** The module, started on first use; null without WebAssembly. */
export const loadCongruential = /* @__PURE__ */ lazyModule<Kernels>(CONGRUENTIAL, BLOCK_AREAS);
