/** Picks the draws that lie in a range or leave a given remainder: the plain twin and the SIMD driver. */
import { loadSearch, SEARCH_AREAS } from './search-module.js';

/**
 * With t = (draw >>> shift) - offset, a draw passes if t has none of the bits of `mask`, and t `multiplier` is at most
 * `limit`, modulo 2^32. The inverse of an odd number takes just its multiples that low (Granlund and Montgomery).
 */
export interface Filter {
  readonly shift: number;
  readonly offset: number;
  readonly mask: number;
  readonly multiplier: number;
  readonly limit: number;
}

/** Whether a draw passes. */
export function passes({ shift, offset, mask, multiplier, limit }: Filter, draw: number): boolean {
  const rest = ((draw >>> shift) - offset) | 0;
  return (rest & mask) === 0 && Math.imul(rest, multiplier) >>> 0 <= limit >>> 0;
}

/** The plain twin of {@link sieveSimd}. */
export function sievePlain(filter: Filter, draws: Int32Array): Int32Array {
  const found = new Int32Array(draws.length);
  let count = 0;
  for (let i = 0; i < draws.length; i++) if (passes(filter, draws[i])) found[count++] = i;
  return found.subarray(0, count);
}

/** As {@link sieve}, but null without WebAssembly. */
export function sieveSimd(
  { shift, offset, mask, multiplier, limit }: Filter,
  draws: Int32Array,
): Int32Array | null {
  const module = loadSearch();
  if (module === null) return null;
  const { kernels, words } = module;
  const { found } = SEARCH_AREAS;
  const isInside = draws.buffer === words.buffer;
  if (!isInside) words.set(draws, SEARCH_AREAS.draws);
  const at = isInside ? draws.byteOffset : 4 * SEARCH_AREAS.draws;
  return words.subarray(
    found,
    found + kernels.sieve(at, draws.length, 4 * found, shift, offset, mask, multiplier, limit),
  );
}

/** The indices of the draws that pass, among at most a block of them. The result holds until the next call. */
export function sieve(filter: Filter, draws: Int32Array): Int32Array {
  return sieveSimd(filter, draws) ?? sievePlain(filter, draws);
}
