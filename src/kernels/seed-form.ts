/** One draw of many consecutive seeds, with no seeding: the plain twin and the SIMD driver. */
import { loadSearch, MAX_TABLES, MAX_TERMS, SEARCH_AREAS, SEED_BLOCK } from './search-module.js';

/** Adds `weight` each time that `start + step k` passes a multiple of `modulus`, which is at most 2^33. */
export interface Term {
  readonly start: number;
  readonly step: number;
  readonly modulus: number;
  readonly weight: number;
}

/** The draw of the k-th seed of a stretch is `start + step k` and its terms, modulo 2^32 and shifted down. */
export interface SeedForm {
  readonly start: number;
  readonly step: number;
  readonly terms: readonly Term[];
  readonly shift: number;
}

/** Up to this many seeds in a stretch, a term's sum stays exact in a double. */
export const MAX_STRETCH = 0x80000;

/** Gives the draw of the k-th seed. */
export type DrawOfSeed = (k: number) => number;

/** The plain twin of {@link drawsSimd}. */
function drawsPlain({ start, step, terms, shift }: SeedForm): DrawOfSeed {
  return (k) => {
    let sum = start + Math.imul(step, k);
    for (const term of terms)
      sum += Math.imul(term.weight, Math.floor((term.start + term.step * k) / term.modulus));
    return sum >>> shift;
  };
}

/** As {@link drawsOf}, but null without WebAssembly or a free table. */
export function drawsSimd({ start, step, terms, shift }: SeedForm, slot: number): DrawOfSeed | null {
  const module = slot < MAX_TABLES ? loadSearch() : null;
  if (module === null) return null;
  const { kernels, words, doubles } = module;
  const first = SEARCH_AREAS.pairs + slot * 8 * (1 + MAX_TERMS);
  const even = terms.length % 2 === 0 ? terms : [...terms, { start: 0, step: 0, modulus: 1, weight: 0 }];
  for (const [t, term] of even.entries()) {
    const at = first + 8 * (t & ~1) + 2 * (t & 1);
    [doubles[at / 2], doubles[at / 2 + 2], doubles[at / 2 + 4]] = [term.start, term.step, term.modulus];
    words[at + 12] = term.weight;
  }
  const [from, to] = [4 * first, 4 * (first + 8 * even.length)];
  return (k) => (start + Math.imul(step, k) + kernels.sumTerms(from, to, k)) >>> shift;
}

/** Single draws of a form, by the fastest way there is. @param slot which of the module's tables to take over */
export function drawsOf(form: SeedForm, slot: number): DrawOfSeed {
  return drawsSimd(form, slot) ?? drawsPlain(form);
}

/** Gives the draws of SEED_BLOCK seeds from the k-th on. They hold until the next call. */
export type BlockOfSeeds = (k: number) => Int32Array;

/** The plain twin of {@link blocksSimd}. */
export function blocksPlain(form: SeedForm): BlockOfSeeds {
  return blocksFrom(drawsPlain(form));
}

/** Blocks that are made one seed at a time. */
export function blocksFrom(drawAt: DrawOfSeed): BlockOfSeeds {
  const draws = new Int32Array(SEED_BLOCK);
  return (k) => {
    for (let i = 0; i < SEED_BLOCK; i++) draws[i] = drawAt(k + i);
    return draws;
  };
}

/**
 * A seed is the first of its block plus an index. A term's sum splits in the same way, into a part that is worked out
 * once for the block and a tabled one, and the two carry once more if the tabled remainder is above a threshold.
 *
 * @param slot which of the module's tables to take over
 */
export function blocksSimd(form: SeedForm, slot: number): BlockOfSeeds | null {
  const module = loadSearch();
  if (module === null) return null;
  const { kernels, words } = module;
  const { terms, shift } = form;
  const table = SEARCH_AREAS.tables + slot * SEED_BLOCK * (1 + MAX_TERMS);
  const sums = words.subarray(SEARCH_AREAS.sums + slot * SEED_BLOCK).subarray(0, SEED_BLOCK);
  // A remainder of 33 bits is compared without its lowest, which matters only right above an even threshold.
  const halvings = terms.map(({ modulus }) => (modulus > 2 ** 32 ? 0.5 : 1));
  const halved = new Set<number>();
  for (let i = 0; i < SEED_BLOCK; i++) {
    const at = table + (i & ~15) * (1 + terms.length) + (i & 15);
    let base = Math.imul(form.step, i);
    for (let t = 0; t < terms.length; t++) {
      const { step, modulus, weight } = terms[t];
      const carries = Math.floor((step * i) / modulus);
      const remainder = step * i - carries * modulus;
      base += Math.imul(weight, carries);
      words[at + 16 * (t + 1)] = (remainder * halvings[t]) ^ 0x80000000;
      if (halvings[t] < 1) halved.add(remainder);
    }
    words[at] = base;
  }
  return (k) => {
    const at = SEARCH_AREAS.terms;
    let offset = form.start + Math.imul(form.step, k);
    for (let t = 0; t < terms.length; t++) {
      const { start, step, modulus, weight } = terms[t];
      const carries = Math.floor((start + step * k) / modulus);
      const threshold = modulus - 1 - (start + step * k - carries * modulus);
      if (halvings[t] < 1 && halved.has(threshold + 1)) return blocksPlain(form)(k);
      offset += Math.imul(weight, carries);
      words[at + 2 * t] = (threshold * halvings[t]) ^ 0x80000000;
      words[at + 2 * t + 1] = weight;
    }
    kernels.sumCarries(
      4 * table,
      4 * at,
      4 * (at + 2 * terms.length),
      offset | 0,
      shift,
      sums.byteOffset,
      SEED_BLOCK,
    );
    return sums;
  };
}

/** The blocks of a form, by the fastest way there is. */
export function blocksOf(form: SeedForm, slot: number): BlockOfSeeds {
  return blocksSimd(form, slot) ?? blocksPlain(form);
}
