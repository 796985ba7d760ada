/** Starts an embedded WebAssembly module on first use, and moves blocks of values out of its memory. */
import type { OutputArray } from '../core/engine.js';

/** A running module, with views of its memory, which never grows. */
export interface Module<Exports> {
  readonly kernels: Exports;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
}

/** Values made a turn: few enough for the first-level cache, and enough to hide the cost of a call. */
export const BLOCK = 4096;

/** Below this many values, the plain twins are done before a call into WebAssembly pays off. */
export const MIN_SIMD_LENGTH = 128;

/** The longest lag, and so the longest polynomial, that the modules' memory has room for. */
export const MAX_DEGREE = 50_000;

/** A function that gives the module, or null where WebAssembly or its SIMD is missing or forbidden. */
export function lazyModule<Exports>(base64: string): () => Module<Exports> | null {
  let module: Module<Exports> | null | undefined;
  return () => {
    if (module === undefined) module = instantiate<Exports>(base64);
    return module;
  };
}

function instantiate<Exports>(base64: string): Module<Exports> | null {
  try {
    const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
    const { buffer } = exports.memory as WebAssembly.Memory;
    return { kernels: exports as Exports, words: new Int32Array(buffer), doubles: new Float64Array(buffer) };
  } catch {
    return null;
  }
}

/** The word index of a block of doubles. */
const DOUBLES_AT = 0;

/** The word index of a block of outputs, with room for it at any {@link alignedWith}. */
export const OUTPUT_AT = 12_288;

/**
 * Where in the area at word `area` to build blocks that are bound for `out`: half a page from the
 * target's own place in its buffer. Equal alignment matters most: into shared memory, `set` copies byte by
 * byte unless both sides agree modulo 8, which measured six times slower.
 */
export function alignedWith(area: number, out: OutputArray): number {
  return area + ((out.byteOffset / 4 + 512) & 1023);
}

/** The kernel that both block modules hold. */
export interface DoubleKernel {
  toDoubles(at: number, end: number, out: number, scale: number): void;
}

/** Copies `count` words from word `from` to `out[offset]`; into a Float64Array, unsigned and times `scale`. */
export function copyOut(
  { kernels, words, doubles }: Module<DoubleKernel>,
  from: number,
  count: number,
  out: OutputArray,
  offset: number,
  scale: number,
): void {
  if (out.BYTES_PER_ELEMENT === 4) {
    out.set(words.subarray(from, from + count), offset);
    return;
  }
  kernels.toDoubles(4 * from, 4 * (from + count), 4 * DOUBLES_AT, scale);
  out.set(doubles.subarray(DOUBLES_AT / 2, DOUBLES_AT / 2 + count), offset);
}
