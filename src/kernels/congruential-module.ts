/** The WebAssembly module that the 31-bit and the 48-bit congruential kernels share. */
import { CONGRUENTIAL } from './binaries.js';
import { type DoubleKernel, lazyModule } from './wasm.js';

interface Kernels extends DoubleKernel {
  fill31(at: number, end: number, state: number, multiplier: number, increment: number): void;
  fill48(at: number, count: number, state: number, times: number, plus: number, asFractions: boolean): number;
}

/** The module, started on first use; null without WebAssembly. */
export const loadCongruential = /* @__PURE__ */ lazyModule<Kernels>(CONGRUENTIAL);
