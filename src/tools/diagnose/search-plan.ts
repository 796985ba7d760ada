/** In which order, and how far, to try each hypothesis. */
import { DEFAULT_TYPE } from '../../glibc/types.js';
import { ALL_SEEDS, isCxx } from './families.js';
import type { Hypothesis } from './hypotheses.js';
import { MAX_CHANCE } from './preimage.js';

/** The seeds from the first to the last. */
export type SeedRange = readonly [first: number, last: number];

/** One hypothesis, by its index, on the seeds from `first` up to `end`. */
export interface Job {
  readonly hypothesis: number;
  readonly first: number;
  readonly end: number;
}

/** The jobs in order, and how many values would let every seed be tried, if these do not. */
export interface Plan {
  readonly jobs: readonly Job[];
  readonly valuesNeeded: number | undefined;
}

/** People choose seeds below this. */
export const SMALL_SEEDS = 2 ** 20;

/** And most often below this. */
export const TINY_SEEDS = 1024;

const JOB_SEEDS = 2 ** 24;

/** `time(NULL)` in September 2001. */
const EARLY_CLOCK = 1e9;

const [DAY, YEAR] = [86_400, 31_557_600];

/** Whether a seed may have come from `time(NULL)`, given the time now in seconds. */
export function isClock(seed: number, now: number): boolean {
  return seed >= EARLY_CLOCK - 10 * YEAR && seed <= now + DAY;
}

/** Small seeds, then clock seeds from the latest back, then the rest. */
function stages(now: number): number[][] {
  const late = Math.min(Math.max(now + DAY, EARLY_CLOCK + 2 * YEAR), ALL_SEEDS);
  const recent = late - 2 * YEAR;
  return [
    [0, TINY_SEEDS],
    [TINY_SEEDS, SMALL_SEEDS],
    [recent, late],
    [EARLY_CLOCK, recent],
    [SMALL_SEEDS, EARLY_CLOCK],
    [late, 2 ** 31],
    [Math.max(late, 2 ** 31), ALL_SEEDS],
  ];
}

/** The parts of a stage that are worth trying. */
function spansOf(
  { family, partialSeeds }: Hypothesis,
  hasGlibc: boolean,
  [first, end]: number[],
  isAsked: boolean,
): number[][] {
  const { type = DEFAULT_TYPE, irregular, seedCount } = family;
  if (hasGlibc && family.copiesGlibc)
    return irregular.flatMap((seed) =>
      seed !== null && seed >= first && seed < end ? [[seed, seed + 1]] : [],
    );
  // glibc's other types are rare, and a seed of C++'s engines takes a hundred times as long to try.
  const usual = hasGlibc && type !== DEFAULT_TYPE ? TINY_SEEDS : isCxx(family.call) ? SMALL_SEEDS : seedCount;
  // glibc takes 0 for 1, and people write 1.
  const from = family.type !== undefined && end > 1 ? Math.max(first, 1) : first;
  return [
    [
      from,
      Math.min(end, partialSeeds === undefined ? (isAsked ? end : usual) : Math.min(usual, partialSeeds)),
    ],
  ];
}

/** When a hypothesis gets a stage. The rare ones wait for the others, unless they have few seeds. */
function turnOf({ isRare, partialSeeds, family }: Hypothesis, stage: number): number {
  if (partialSeeds !== undefined) return partialSeeds > TINY_SEEDS ? 2.7 : 1.7;
  if (stage < 2 || !isRare) return stage + (isRare ? 0.5 : 0);
  return family.seedCount < EARLY_CLOCK ? 2.5 : stage === 2 ? 3.5 : 10 + stage;
}

/** The chance of a false answer that one of these hypotheses is allowed. The rare ones share a tenth of it. */
export function shareOf({ isRare }: Hypothesis, all: readonly Hypothesis[]): number {
  const alike = all.filter((other) => other.isRare === isRare).length;
  return (isRare && alike < all.length ? MAX_CHANCE / 10 : MAX_CHANCE) / alike;
}

/**
 * Each hypothesis stops at the seed where its share of the chance is used up, since no later answer could count.
 *
 * @param count how many values there are
 * @param now the time in seconds
 */
export function planSearch(
  hypotheses: readonly Hypothesis[],
  count: number,
  seeds: SeedRange | undefined,
  now: number,
): Plan {
  const hasGlibc = hypotheses.some(({ family }) => family.type === DEFAULT_TYPE);
  const [low, high] = seeds === undefined ? [0, ALL_SEEDS] : [seeds[0], seeds[1] + 1];
  const jobs: (Job & { turn: number })[] = [];
  let lacking = 0;
  for (const [index, hypothesis] of hypotheses.entries()) {
    const { chance, chanceAValue, family, partialSeeds } = hypothesis;
    const share = shareOf(hypothesis, hypotheses);
    const size = isCxx(family.call) ? 2 * SMALL_SEEDS : JOB_SEEDS;
    let wanted = 0;
    for (const [stage, ends] of stages(now).entries()) {
      const within = [Math.max(ends[0], low), Math.min(ends[1], high)];
      for (const [from, to] of spansOf(
        hypothesis,
        hasGlibc,
        within,
        seeds !== undefined && high > SMALL_SEEDS,
      )) {
        const end = Math.min(to, from + Math.floor(share / chance) - wanted);
        wanted += Math.max(0, to - from);
        for (let first = from; first < end; first += size)
          jobs.push({
            hypothesis: index,
            first,
            end: Math.min(first + size, end),
            turn: turnOf(hypothesis, stage),
          });
      }
    }
    if (partialSeeds === undefined && chance * wanted > share)
      lacking = Math.max(
        lacking,
        Math.ceil(Math.log(share / (chance * wanted)) / Math.log(Math.min(chanceAValue, 0.9))),
      );
  }
  return {
    jobs: jobs.sort((a, b) => a.turn - b.turn),
    valuesNeeded: lacking > 0 ? count + lacking : undefined,
  };
}

/** Whether a job has more seeds than the small ones, and so may take a while. */
export function isLong({ first, end }: Job): boolean {
  return end - first > SMALL_SEEDS;
}
