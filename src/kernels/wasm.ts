/** Starts an embedded WebAssembly module on first use, and moves blocks of values out of its memory. */
import { fromBase64 } from '../core/base64.js';
import type { OutputArray } from '../core/engine.js';

/** A running module, with views of its memory, which never grows again. */
export interface Module<Exports> {
  readonly kernels: Exports;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
}

/** Values made a turn: few enough to stay in cache, and enough to hide the cost of the calls. */
export const BLOCK = 8192;

/** Below this many values, the plain twins are done before a call into WebAssembly pays off. */
export const MIN_SIMD_LENGTH = 128;

/** The longest lag, and so the longest polynomial, that the modules' memory has room for. */
export const MAX_DEGREE = 50_000;

/** A page of memory, in words. An area may be entered at any word of its first page, to suit a target's alignment. */
const PAGE_WORDS = 1024;

/** Where each area starts, in words, and where the last ends. */
export type Areas<Name extends string> = Readonly<Record<Name | 'end', number>>;

/** Places areas of these sizes, in words, one after the other. Each starts on a page, with a spare page after it. */
export function layOut<Name extends string>(sizes: Record<Name, number>): Areas<Name> {
  const starts: Record<string, number> = { end: 0 };
  for (const [name, size] of Object.entries<number>(sizes)) {
    starts[name] = starts.end;
    starts.end += (Math.ceil(size / PAGE_WORDS) + 1) * PAGE_WORDS;
  }
  return starts as Areas<Name>;
}

/** A function that gives the module, or null where WebAssembly or its SIMD is missing or forbidden. */
export function lazyModule<Exports>(
  base64: string,
  areas: { readonly end: number },
): () => Module<Exports> | null {
  let module: Module<Exports> | null | undefined;
  return () => {
    if (module === undefined) module = instantiate<Exports>(base64, areas.end);
    return module;
  };
}

function instantiate<Exports>(base64: string, words: number): Module<Exports> | null {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(fromBase64(base64)));
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil((4 * words) / 0x10000));
    const { buffer } = memory;
    return { kernels: exports as Exports, words: new Int32Array(buffer), doubles: new Float64Array(buffer) };
  } catch {
    return null;
  }
}

/** The memory of both modules that make blocks: doubles at its very start, outputs, and a lagged generator's words. */
export const BLOCK_AREAS = /* @__PURE__ */ layOut({
  doubles: 2 * BLOCK,
  outputs: 2 * BLOCK + PAGE_WORDS,
  window: MAX_DEGREE,
  words: BLOCK + PAGE_WORDS,
});

/**
 * Where in the area at word `area` to build blocks that are bound for `out`: half a page from the
 * target's own place in its buffer. Equal alignment matters most: into shared memory, `set` copies byte by
 * byte unless both sides agree modulo 8, which measured six times slower.
 */
export function alignedWith(area: number, out: OutputArray): number {
  return area + ((out.byteOffset / 4 + PAGE_WORDS / 2) & (PAGE_WORDS - 1));
}

/** The kernel that both block modules hold. */
export interface DoubleKernel {
  toDoubles(at: number, end: number, out: number, scale: number): void;
}

/**
 * A function that copies `count` words from word `from` to `out[offset]`. Into a Float64Array they go
 * unsigned and times `scale`, a power of two.
 */
export function blockCopier(
  { kernels, words, doubles }: Module<DoubleKernel>,
  from: number,
  out: OutputArray,
  scale: number,
): (count: number, offset: number) => void {
  const asDoubles = out.BYTES_PER_ELEMENT === 8;
  const length = Math.min(BLOCK, out.length);
  const block = asDoubles ? doubles.subarray(0, length) : words.subarray(from, from + length);
  return (count, offset) => {
    if (asDoubles) kernels.toDoubles(4 * from, 4 * (from + count), 0, scale);
    out.set(count === length ? block : block.subarray(0, count), offset);
  };
}
