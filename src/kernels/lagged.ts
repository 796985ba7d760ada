/** Blocks of a lagged sequence, x[n] = x[n - l] op x[n - k] op ...: the plain twin and the SIMD driver. */
import type { OutputArray } from '../core/engine.js';
import { LAGGED } from './binaries.js';
import {
  alignedWith,
  BLOCK,
  BLOCK_AREAS,
  blockCopier,
  type DoubleKernel,
  lazyModule,
  MIN_SIMD_LENGTH,
} from './wasm.js';

/** The operations, in the order in which the SIMD kernel numbers them. */
export const LAG_OPS = ['add', 'sub', 'mul', 'xor'] as const;

/** How a lagged generator combines its 32-bit words. */
export type LagOp = (typeof LAG_OPS)[number];

/** A recurrence on 32-bit words. The lags fall, so the first is the degree; `op` is applied left to right. */
export interface LagRule {
  readonly lags: readonly number[];
  readonly op: LagOp;
}

/** How a word becomes an output: `(word >>> shift) * scale`. Only glibc's four rules shift. */
export interface WordOutput {
  readonly shift: 0 | 1;
  readonly scale: number;
}

/** Words as they are. */
export const WHOLE_WORDS: WordOutput = { shift: 0, scale: 1 };

function combine(op: LagOp, a: number, b: number): number {
  if (op === 'add') return a + b;
  if (op === 'sub') return a - b;
  return op === 'mul' ? Math.imul(a, b) : a ^ b;
}

/** Computes `words[from]` up to `words[to - 1]` from the words before them. */
export function extendWords({ lags, op }: LagRule, words: Int32Array, from: number, to: number): void {
  const degree = lags[0];
  if (op === 'add' && lags.length === 2) {
    // The common case, spared the general loop's walk over the taps and its choice of operation.
    const separation = lags[1];
    for (let n = from; n < to; n++) words[n] = words[(n - degree) | 0] + words[(n - separation) | 0];
    return;
  }
  for (let n = from; n < to; n++) {
    let word = words[n - degree];
    for (let tap = 1; tap < lags.length; tap++) word = combine(op, word, words[n - lags[tap]]);
    words[n] = word;
  }
}

/** The plain twin of {@link fillLaggedSimd}. */
export function fillLaggedPlain(rule: LagRule, window: Int32Array, out: OutputArray, form: WordOutput): void {
  const degree = window.length;
  const words = new Int32Array(degree + Math.min(out.length, BLOCK));
  words.set(window);
  for (let done = 0; done < out.length; done += BLOCK) {
    const count = Math.min(BLOCK, out.length - done);
    extendWords(rule, words, degree, degree + count);
    for (let i = 0; i < count; i++) out[done + i] = (words[degree + i] >>> form.shift) * form.scale;
    words.copyWithin(0, count, count + degree);
  }
  window.set(words.subarray(0, degree));
}

type GlibcKernel = (at: number, end: number, outputs: number, keepFrom: number) => void;

interface Kernels extends DoubleKernel, Record<`extend${7 | 15 | 31 | 63}`, GlibcKernel> {
  extendWide(at: number, end: number, op: number, a: number, b: number, c: number, d: number): void;
}

const load = /* @__PURE__ */ lazyModule<Kernels>(LAGGED, BLOCK_AREAS);

/** The kernel made for a rule, if it is one of glibc's four. */
function glibcKernel(kernels: Kernels, { lags, op }: LagRule): GlibcKernel | null {
  if (op !== 'add' || lags.length !== 2) return null;
  if (lags[1] === 3) return lags[0] === 31 ? kernels.extend31 : lags[0] === 7 ? kernels.extend7 : null;
  if (lags[1] === 1) return lags[0] === 63 ? kernels.extend63 : lags[0] === 15 ? kernels.extend15 : null;
  return null;
}

/** As {@link fillLagged}, but returns false, with nothing done, where no SIMD kernel can serve. */
export function fillLaggedSimd(
  rule: LagRule,
  window: Int32Array,
  out: OutputArray,
  form: WordOutput,
): boolean {
  const module = load();
  if (module === null) return false;
  const { kernels, words } = module;
  const { lags, op } = rule;
  const tuned = glibcKernel(kernels, rule);
  if (tuned === null && lags[lags.length - 1] < 4) return false;
  const [degree, b, c = 0, d = 0] = lags;
  const outputs = alignedWith(BLOCK_AREAS.outputs, out);
  const at = form.shift === 1 ? BLOCK_AREAS.words : alignedWith(BLOCK_AREAS.words, out);
  const copyOut = blockCopier(module, form.shift === 1 ? outputs : at, out, form.scale);
  words.set(window, at - degree);
  for (let done = 0; done < out.length; done += BLOCK) {
    const count = Math.min(BLOCK, out.length - done);
    const keepFrom = form.shift === 1 ? at + count - degree : at;
    if (tuned !== null) tuned(4 * at, 4 * (at + count), 4 * outputs, 4 * keepFrom);
    else kernels.extendWide(4 * at, 4 * (at + count), LAG_OPS.indexOf(op), 4 * degree, 4 * b, 4 * c, 4 * d);
    copyOut(count, done);
    words.copyWithin(at - degree, at + count - degree, at + count);
  }
  window.set(words.subarray(at - degree, at));
  return true;
}

/** Words to skip plainly before SIMD takes over: about what starting it costs, so a few seedings never do. */
let plainSkipsLeft = 100_000;

/** Moves `window` on by `count` words, at most a block of them. */
export function skipLagged(rule: LagRule, window: Int32Array, count: number): void {
  const degree = window.length;
  const module = plainSkipsLeft > 0 ? null : load();
  const tuned = module && glibcKernel(module.kernels, rule);
  if (module === null || tuned === null) {
    plainSkipsLeft = Math.max(0, plainSkipsLeft - count);
    const words = new Int32Array(degree + count);
    words.set(window);
    extendWords(rule, words, degree, words.length);
    window.set(words.subarray(count));
    return;
  }
  const { words } = module;
  words.set(window, BLOCK_AREAS.words - degree);
  const first = BLOCK_AREAS.words + count - degree;
  tuned(4 * BLOCK_AREAS.words, 4 * (first + degree), 4 * BLOCK_AREAS.outputs, 4 * first);
  for (let i = 0; i < degree; i++) window[i] = words[first + i];
}

/** Fills `out` with the outputs that follow `window`, the last words oldest first, and moves `window` on. */
export function fillLagged(rule: LagRule, window: Int32Array, out: OutputArray, form: WordOutput): void {
  if (out.length < MIN_SIMD_LENGTH || !fillLaggedSimd(rule, window, out, form)) {
    fillLaggedPlain(rule, window, out, form);
  }
}
