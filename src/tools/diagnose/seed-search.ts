/** Tries a hypothesis on consecutive seeds. */
import type { Engine } from '../../core/engine.js';
import { MAX_TABLES, SEED_BLOCK } from '../../kernels/search-module.js';
import {
  type BlockOfSeeds,
  blocksFrom,
  blocksOf,
  type DrawOfSeed,
  drawsOf,
  MAX_STRETCH,
  type SeedForm,
} from '../../kernels/seed-form.js';
import { type Family, type Seed, seeded } from './families.js';
import { seedForms } from './seed-forms.js';

/** A seed that fits, and the expression under which it does. */
export interface Fit {
  readonly seed: Seed;
  readonly as: string;
}

/** The expression under which an engine gives the first values, if there is one. */
export interface Explainer {
  readonly family: Family;
  explain(engine: Engine): string | undefined;
}

/** A quick test for many seeds, which every seed that fits passes. */
export interface Sifter {
  /** The indices in a block of seeds that may fit, from the blocks of their first draws. */
  sift(blockOf: (draw: number) => Int32Array): Int32Array;
  /** The draws that `keeps` is asked about, in order: from `firstDraw` up to `depth`. */
  readonly firstDraw: number;
  readonly depth: number;
  keeps(draw: number, index: number, value: number): boolean;
}

/** With more seeds left than this, a whole block of their next draw costs less than working out each. */
const WORTH_A_BLOCK = SEED_BLOCK / 10;

/** Whether one seed fits, `skip` draws on. */
export function trySeed(hypothesis: Explainer, seed: Seed, skip: number): Fit | undefined {
  const as = hypothesis.explain(seeded(hypothesis.family, seed).jump(skip));
  return as === undefined ? undefined : { seed, as };
}

/** For a stretch of seeds from `first` on: how to get one of their draws in blocks, and one by one. */
function sourcesOf(
  family: Family,
  first: number,
  skip: number,
): [(draw: number) => BlockOfSeeds, (draw: number) => DrawOfSeed] {
  const { drawOfSeed } = family;
  if (drawOfSeed !== undefined) {
    const single = (draw: number): DrawOfSeed => {
      const drawAt = drawOfSeed(skip + draw);
      return (k) => drawAt(first + k);
    };
    return [(draw) => blocksFrom(single(draw)), single];
  }
  const makeForm = seedForms(family, first);
  const forms: SeedForm[] = [];
  const formOf = (draw: number): SeedForm => {
    forms[draw] ??= makeForm(skip + draw);
    return forms[draw];
  };
  return [(draw) => blocksOf(formOf(draw), draw), (draw) => drawsOf(formOf(draw), draw)];
}

function searchStretch(
  hypothesis: Explainer & Sifter,
  first: number,
  count: number,
  skip: number,
): Fit | undefined {
  if (count === 1) return trySeed(hypothesis, first, skip);
  const [blocksFor, singlesFor] = sourcesOf(hypothesis.family, first, skip);
  const makers: BlockOfSeeds[] = [];
  const singles: DrawOfSeed[] = [];
  const blocks: (Int32Array | undefined)[] = [];
  let k = 0;
  const blockOf = (draw: number): Int32Array => {
    makers[draw] ??= blocksFor(draw);
    blocks[draw] ??= makers[draw](k);
    return blocks[draw];
  };
  for (; k < count; k += SEED_BLOCK) {
    for (let draw = 0; draw < blocks.length; draw++) blocks[draw] = undefined;
    const left = hypothesis.sift(blockOf);
    let { length } = left;
    for (let draw = hypothesis.firstDraw; draw < hypothesis.depth && length > 0; draw++) {
      const block = length > WORTH_A_BLOCK && draw < MAX_TABLES ? blockOf(draw) : blocks[draw];
      singles[draw] ??= singlesFor(draw);
      const drawAt = singles[draw];
      let kept = 0;
      for (let i = 0; i < length; i++) {
        const index = left[i];
        if (hypothesis.keeps(draw, index, block === undefined ? drawAt(k + index) : block[index]))
          left[kept++] = index;
      }
      length = kept;
    }
    for (let i = 0; i < length && k + left[i] < count; i++) {
      const fit = trySeed(hypothesis, first + k + left[i], skip);
      if (fit !== undefined) return fit;
    }
  }
  return undefined;
}

/** The least seed from `first` up to `end` that fits. */
export function searchSeeds(
  hypothesis: Explainer & Sifter,
  first: number,
  end: number,
  skip: number,
): Fit | undefined {
  // A stretch ends where the rule changes, and an irregular seed is a stretch of its own.
  const breaks = [
    2 ** 31,
    end,
    ...hypothesis.family.irregular.flatMap((seed) => (seed === null ? [] : [seed, seed + 1])),
  ];
  for (let from = first, to = first; from < end; from = to) {
    to = Math.min(from + MAX_STRETCH, ...breaks.filter((place) => place > from));
    const fit = searchStretch(hypothesis, from, to - from, skip);
    if (fit !== undefined) return fit;
  }
  return undefined;
}
