/** In which order, and how far, to try each hypothesis. */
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

const ALL_SEEDS = 2 ** 32;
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
    [0, 1024],
    [1024, SMALL_SEEDS],
    [recent, late],
    [EARLY_CLOCK, recent],
    [SMALL_SEEDS, EARLY_CLOCK],
    [late, 2 ** 31],
    [Math.max(late, 2 ** 31), ALL_SEEDS],
  ];
}

/** The parts of a stage that are worth trying. */
function spansOf(
  { family }: Hypothesis,
  all: readonly Hypothesis[],
  [first, end]: number[],
  isAsked: boolean,
): number[][] {
  const hasGlibc = all.some((other) => other.family.type === 3);
  // macOS's random() is glibc's but for three seeds, and glibc's other types are rare.
  if (hasGlibc && family.engine === 'macos-random') {
    return family.irregular.flatMap((seed) =>
      seed !== null && seed >= first && seed < end ? [[seed, seed + 1]] : [],
    );
  }
  const limit = isAsked ? end : hasGlibc && (family.type ?? 3) !== 3 ? 1024 : family.seedCount;
  // glibc takes 0 for 1, and people write 1.
  return [[family.engine === 'glibc' && end > 1 ? Math.max(first, 1) : first, Math.min(end, limit)]];
}

/**
 * The hypotheses share the chance that is allowed for a false answer. Each stops at the seed where its share is used
 * up, since no later answer could count.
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
  const share = MAX_CHANCE / hypotheses.length;
  const wanted = hypotheses.map(() => 0);
  const jobs: Job[] = [];
  const [low, high] = seeds === undefined ? [0, ALL_SEEDS] : [seeds[0], seeds[1] + 1];
  for (const stage of stages(now).map(([first, end]) => [Math.max(first, low), Math.min(end, high)])) {
    for (const [index, hypothesis] of hypotheses.entries()) {
      for (const [from, to] of spansOf(
        hypothesis,
        hypotheses,
        stage,
        seeds !== undefined && high > SMALL_SEEDS,
      ).filter(([a, b]) => a < b)) {
        const end = Math.min(to, from + Math.floor(share / hypothesis.chance) - wanted[index]);
        wanted[index] += to - from;
        for (let first = from; first < end; first += JOB_SEEDS)
          jobs.push({ hypothesis: index, first, end: Math.min(first + JOB_SEEDS, end) });
      }
    }
  }
  const lacking = hypotheses.map(({ chance, chanceAValue }, i) =>
    chance * wanted[i] <= share
      ? 0
      : Math.ceil(Math.log(share / (chance * wanted[i])) / Math.log(Math.min(chanceAValue, 0.9))),
  );
  const most = Math.max(0, ...lacking);
  return { jobs, valuesNeeded: most > 0 ? count + most : undefined };
}
