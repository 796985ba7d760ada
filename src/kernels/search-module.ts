/** The WebAssembly module that the search kernels share, and the layout of its memory. */
import { SEARCH } from './binaries.js';
import { BLOCK, layOut, lazyModule } from './wasm.js';

/** Seeds a turn: few enough that one draw's table stays in the fastest caches. */
export const SEED_BLOCK = 512;

/** The most terms that a draw has, and the most draws that have a table at one time. */
export const MAX_TERMS = 63;
export const MAX_TABLES = 8;

interface Kernels {
  sieve(
    words: number,
    count: number,
    out: number,
    ...filter: [number, number, number, number, number]
  ): number;
  sumCarries(
    table: number,
    terms: number,
    end: number,
    offset: number,
    shift: number,
    out: number,
    count: number,
  ): void;
  sumTerms(terms: number, end: number, k: number): number;
  flagCommonFactors(larger: number, smaller: number, flags: number, count: number, least: number): void;
}

/** Where each area starts, in words. */
export const SEARCH_AREAS = /* @__PURE__ */ layOut({
  draws: BLOCK,
  found: BLOCK + 1,
  terms: 2 * MAX_TERMS,
  larger: 2 * SEED_BLOCK,
  smaller: 2 * SEED_BLOCK,
  flags: 2 * SEED_BLOCK,
  pairs: MAX_TABLES * 8 * (1 + MAX_TERMS),
  sums: MAX_TABLES * SEED_BLOCK,
  tables: MAX_TABLES * SEED_BLOCK * (1 + MAX_TERMS),
});

/** The module, started on first use; null without WebAssembly. */
export const loadSearch = /* @__PURE__ */ lazyModule<Kernels>(SEARCH, SEARCH_AREAS);
