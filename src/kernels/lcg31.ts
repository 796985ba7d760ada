/** The congruential step of glibc's type 0, singly and in blocks: the plain twin and the SIMD driver. */
import type { OutputArray } from '../core/engine.js';
import { loadCongruential } from './congruential-module.js';
import { alignedWith, BLOCK, BLOCK_AREAS, blockCopier, MIN_SIMD_LENGTH } from './wasm.js';

/** The constants of the C standard's sample `rand`, which type 0, `rand_r` and BSD seeding all use. */
export const LCG_MULTIPLIER = 1103515245;
export const LCG_INCREMENT = 12345;

/** One step modulo 2^32. */
export function stepLcg32(state: number): number {
  return (Math.imul(state, LCG_MULTIPLIER) + LCG_INCREMENT) | 0;
}

/** One step modulo 2^31. */
export function stepLcg31(state: number): number {
  return stepLcg32(state) & 0x7fffffff;
}

/** The plain twin of {@link fillLcg31Simd}. */
export function fillLcg31Plain(start: number, out: OutputArray, scale: number): number {
  let state = start;
  for (let i = 0; i < out.length; i++) {
    state = stepLcg31(state);
    out[i] = state * scale;
  }
  return state;
}

/** As {@link fillLcg31}, but null without WebAssembly. */
export function fillLcg31Simd(start: number, out: OutputArray, scale: number): number | null {
  const module = loadCongruential();
  if (module === null) return null;
  const at = alignedWith(BLOCK_AREAS.outputs, out);
  const copyOut = blockCopier(module, at, out, scale);
  let state = start;
  for (let done = 0; done < out.length; done += BLOCK) {
    const count = Math.min(BLOCK, out.length - done);
    module.kernels.fill31(4 * at, 4 * (at + count), state, LCG_MULTIPLIER, LCG_INCREMENT);
    copyOut(count, done);
    state = module.words[at + count - 1];
  }
  return state;
}

/** Fills `out` with the states after `start`, times `scale`, and returns the last state. */
export function fillLcg31(start: number, out: OutputArray, scale: number): number {
  const state = out.length < MIN_SIMD_LENGTH ? null : fillLcg31Simd(start, out, scale);
  return state ?? fillLcg31Plain(start, out, scale);
}

/** The value that `rand_r` gives from this state. */
export function randRAfter(state: number): number {
  const first = stepLcg32(state);
  const second = stepLcg32(first);
  const third = stepLcg32(second);
  return (((first >>> 16) & 0x7ff) << 20) | (((second >>> 16) & 0x3ff) << 10) | ((third >>> 16) & 0x3ff);
}
