/** Holds a generator that only seeds and draws against the one that it claims to be. */
import { checkFunction, checkObject, show } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import { createEngine, engineNames } from '../../engines/named.js';
import { engineAt } from '../../glibc/glibc-random.js';
import { seededSnapshot, WARM_UP_TURNS } from '../../glibc/seeding.js';
import { DEFAULT_TYPE, type GlibcType, LAYOUTS, TYPES } from '../../glibc/types.js';
import { listOf } from './cases/choose.js';
import { type Conformance, type ConformancePart, remarkOn, reportOn, shownLine } from './report.js';

/** Which generator something claims to be. */
export interface ConformOptions {
  /** glibc's type, 3 if left out. */
  readonly type?: GlibcType | undefined;
  /** An engine's name, 'glibc' if left out. */
  readonly engine?: string | undefined;
}

/**
 * After two plain seeds come 0, which glibc takes for 1; those around 2^31, from which it reads a seed as negative;
 * those whose first step by Schrage's method is negative, or 0; and some with no pattern.
 */
export const SEEDS: readonly number[] = [
  1,
  42,
  0,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
  2 ** 31 + 1,
  2 ** 31 - 2,
  2 ** 32 - 2,
  127773,
  127772,
  2147353038,
  2 ** 32 - 127773,
  65536,
  123456789,
  1700000000,
  2718281828,
  3141592653,
];

/** A seed, and how many of its draws are asked for. */
export interface Run {
  readonly seed: number;
  readonly count: number;
}

/** Each run turns the longest ring several times, and one is long enough for a 16-bit counter or a rare carry to show. */
const RUNS: readonly Run[] = [
  ...SEEDS.map((seed) => ({ seed, count: 2000 })),
  { seed: 7, count: 1 },
  { seed: 2024, count: 300_000 },
];

/** The runs with a seed that the generator takes. @throws RangeError if there is no such generator */
export function runsFor({ engine = 'glibc', type }: ConformOptions): Run[] {
  createEngine(engine, { type });
  return RUNS.filter(({ seed }) => attempt(() => createEngine(engine, { seed, type })) !== undefined);
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** C++'s engines have a `draw`, which for one of them has more bits than `next`. */
function drawsOf(engine: Engine & { draw?(): unknown }, count: number): string[] {
  return listOf(count, () => String(engine.draw?.() ?? engine.next()));
}

/** What a generator gave after a seed, or unseeded, and so many draws. */
export interface Sample {
  readonly seed: number | undefined;
  readonly skip: number;
  readonly values: readonly string[];
}

type Seeder = (seed: number | undefined) => Engine;

function gives(seeder: Seeder, offset: number, samples: readonly Sample[]): boolean {
  const givesOne = ({ seed, skip, values }: Sample): boolean => {
    const engine = seeder(seed).jump(skip + offset);
    return values.every((value) => value === drawsOf(engine, 1)[0]);
  };
  return attempt(() => samples.every(givesOne)) ?? false;
}

/** How far from its place a stream is looked for. */
const REACH = 1300;

/** By how many draws all samples are ahead of this generator, if there is such a number. */
function offsetFrom(seeder: Seeder, samples: readonly Sample[]): number | undefined {
  const [{ seed, skip, values }] = samples;
  const near = attempt(() => drawsOf(seeder(seed).jump(skip - REACH), 2 * REACH)) ?? [];
  return near
    .map((_, i) => i - REACH)
    .find((offset) => near[offset + REACH] === values[0] && gives(seeder, offset, samples));
}

function describeOffset(offset: number, warmUp: number | undefined): string {
  if (-offset === warmUp)
    return `there is no warm-up: glibc throws away the first ${warmUp} values after seeding`;
  const places = Math.abs(offset) === 1 ? 'one value' : `${Math.abs(offset)} values`;
  return `the stream is ${places} ${offset < 0 ? 'late: it starts before' : 'early: it starts after'} the right one's first draw`;
}

const RULES = {
  glibc: '',
  unsigned: 'the seed is read as unsigned, where glibc reads one from 2^31 up as negative',
  bsd: 'the ring is seeded by the older BSD rule',
} as const;

/** What gives every one of these values, if it is a known slip or another generator. */
export function explainDraws(
  given: readonly Sample[],
  { engine = 'glibc', type }: ConformOptions,
): string | undefined {
  const samples = given.filter(({ values }) => values.length > 0);
  const claimed: Seeder = (seed) => createEngine(engine, { seed, type });
  const wrong = samples.filter((sample) => !gives(claimed, 0, [sample]));
  if (wrong.length === 0) return undefined;
  if (engine === 'glibc' && wrong.every(({ seed }) => seed === 0) && samples.length > wrong.length)
    return 'only the seed 0 differs, which glibc takes for 1';
  for (const name of engineNames().filter((form) => form !== 'glibc' && !/[A-Z]/.test(form)))
    if (gives((seed) => createEngine(name, { seed }), 0, samples))
      return `this is ${name.startsWith('musl') ? "musl's generator" : 'another generator'}, the engine ${name}`;
  for (const other of [type ?? DEFAULT_TYPE, ...TYPES]) {
    for (const rule of ['glibc', 'unsigned', 'bsd'] as const) {
      const offset = offsetFrom((seed = 1) => engineAt(seededSnapshot(other, seed, rule)), samples);
      if (offset === undefined) continue;
      const isClaimed = engine === 'glibc' && other === (type ?? DEFAULT_TYPE);
      const warmUp = other === 0 ? undefined : WARM_UP_TURNS * LAYOUTS[other].degree;
      const slips = [
        !isClaimed && `this is glibc's type ${other}`,
        RULES[rule],
        offset !== 0 && describeOffset(offset, warmUp),
      ];
      return slips.filter(Boolean).join('; ');
    }
  }
  const offset = offsetFrom(claimed, samples);
  return offset === undefined ? undefined : describeOffset(offset, undefined);
}

/** A run's values, and what went wrong with whatever gave them. */
export interface Drawn extends Run {
  readonly values: readonly string[];
  readonly trouble?: string | undefined;
}

/** The verdict on some runs. */
export function judgeDraws(runs: readonly Drawn[], options: ConformOptions): ConformancePart {
  const differences = runs.flatMap(({ seed, count, values, trouble }) => {
    const expected = drawsOf(createEngine(options.engine ?? 'glibc', { seed, type: options.type }), count);
    const at = [...expected, undefined].findIndex((value, i) => value !== values[i]);
    if (at < 0) return trouble === undefined ? [] : [`srand(${seed}); /* its ${count} draws are right */`];
    const draws = at === 0 ? 'rand();' : `for (int i = 0; i < ${at + 1}; i++) rand();`;
    return [
      `srand(${seed}); ${draws} ${remarkOn(`draw ${at + 1}`, shownLine(expected[at]), shownLine(values[at]))}`,
    ];
  });
  const samples = differences.length === 0 ? [] : runs.map(({ seed, values }) => ({ seed, skip: 0, values }));
  return {
    name: 'random',
    status: differences.length === 0 ? 'equal' : 'differs',
    cases: runs.length,
    differing: differences.length,
    first: differences[0] ?? null,
    cause: runs.find(({ trouble }) => trouble)?.trouble ?? explainDraws(samples, options) ?? null,
  };
}

/** A generator of your own. */
export interface Conformable {
  srand(seed: number): unknown;
  rand(): number | bigint;
}

/**
 * Checks your own `srand` and `rand` against glibc's, or against another engine, on the seeds and lengths at which
 * ports go wrong. An error that they throw is passed on.
 *
 * @throws TypeError if either is no function, or RangeError for an unknown engine or type
 * @example
 * conform({ srand, rand }).ok; // true
 */
export function conform(generator: Conformable, options: ConformOptions = {}): Conformance {
  checkObject('generator', generator);
  checkObject('options', options);
  for (const name of ['srand', 'rand'] as const) checkFunction(name, generator[name]);
  const runs = runsFor(options).map(({ seed, count }) => {
    generator.srand(seed);
    const values = listOf<unknown>(count, () => generator.rand());
    return {
      seed,
      count,
      values: values.map((value) => (/number|bigint/.test(typeof value) ? String(value) : show(value))),
    };
  });
  return reportOn([judgeDraws(runs, options)]);
}
