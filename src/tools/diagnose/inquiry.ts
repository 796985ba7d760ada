/** One attempt to name the generator, the expression and the seed behind some values. */
import { checkList, checkObject, toChoice, toInteger } from '../../core/checks.js';
import type { Integer } from '../../core/engine.js';
import { checkGlibcOptions } from '../../engines/libraries.js';
import { type GlibcType, toType } from '../../glibc/types.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import {
  type Catalog,
  engineForCalls,
  type Family,
  familyIn,
  isCxx,
  namesIn,
  type Origin,
  type Seed,
} from './families.js';
import { type Hypothesis, hypothesesOf } from './hypotheses.js';
import { MAX_CHANCE } from './preimage.js';
import { tryRecover } from './recover.js';
import { MAX_REWIND, rewind } from './rewind.js';
import { tellingLength } from './scaling.js';
import {
  isClock,
  isLong,
  type Job,
  planSearch,
  type SeedRange,
  SMALL_SEEDS,
  shareOf,
  TINY_SEEDS,
} from './search-plan.js';
import { trySeed } from './seed-search.js';
import { callsIn, type Stream, streamFrom, streamOn, valuesOf } from './stream.js';

/** What is known already. Each option makes the search shorter, and fewer values enough. */
export interface IdentifyOptions {
  /** The name of a C library's generator, 'mt19937' or 'default_random_engine'; by default all are tried. */
  readonly engine?: string | undefined;
  /** One of glibc's types. Without it, types other than 3 are found only from seeds below 1024 or a recovered state. */
  readonly type?: GlibcType | undefined;
  /** The C expression that made each value; by default raw values, remainders, scaled draws and three distributions are tried. */
  readonly as?: string | undefined;
  /** The first and the last seed to try; by default all 2^32. */
  readonly seeds?: readonly [Integer, Integer] | undefined;
  /** How many draws a search takes to have come before the first value; 0 by default. */
  readonly skip?: Integer | undefined;
  /** Called as the search goes on, with the seeds tried and the most that there are to try. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Where some values came from. */
export interface Provenance {
  readonly engine: string;
  /** Set for glibc alone. */
  readonly type?: GlibcType;
  readonly as: string;
  /** The least seed that gives them; null for a program that never seeds rand48, or where `state` stands for it. */
  readonly seed: Seed;
  /** For a Twister that no integer seed was found for: its state before the first value, as C++'s `<<` writes it. */
  readonly state?: string;
  /** How many draws came before the first value. */
  readonly skipped: number;
}

/** Where some values came from, and what follows them. */
export interface Identity extends Provenance {
  /** The seed as a time, in ISO form, if it looks like `time(NULL)`. */
  readonly date?: string;
  /** The next five values. */
  readonly next: number[];
}

/** A job of fewer seeds says little about the pace. */
const PROBE_SEEDS = 0x8000;

function familiesFor(catalog: Catalog, { engine, type, as }: IdentifyOptions): Family[] {
  const calls = callsIn(as);
  const name = engineForCalls(catalog, engine, calls);
  const isCxxCall = calls.some(isCxx);
  const isNamed = engine !== undefined || (!isCxxCall && familyIn(catalog, name)?.ownCalls !== undefined);
  if (isNamed) checkGlibcOptions(toChoice('engine', name, namesIn(catalog)), { type });
  if (type !== undefined) return catalog.families.filter((family) => family.type === toType(type));
  const serves = ({ call, ownCalls }: Family): boolean =>
    isCxxCall ? isCxx(call) : ownCalls === undefined && !isCxx(call);
  const families = catalog.families.filter((family) =>
    isNamed ? family.engine === name : as === undefined || serves(family),
  );
  if (isCxxCall && !families.every(serves))
    throw new RangeError(`a distribution or gen() is searched on C++'s engines, not on ${name}`);
  return families;
}

function toSeedRange(seeds: IdentifyOptions['seeds']): SeedRange | undefined {
  if (seeds === undefined) return undefined;
  checkList('seeds', seeds);
  const first = toInteger('the first of seeds', seeds[0], 0, 0xffffffff);
  return [first, toInteger('the last of seeds', seeds[1], first, 0xffffffff)];
}

function sourceOf({ engine, type }: Family, as: string, origin: Origin): Provenance {
  return { engine, ...(type === undefined ? {} : { type }), as, ...origin };
}

/** The stream of a source, at its first value. */
export function streamOf(catalog: Catalog, { engine, type, as, seed, skipped, state }: Provenance): Stream {
  const family = familyIn(catalog, engine) as Family;
  const start = family.make({ seed: seed ?? undefined, type, ...(state === undefined ? {} : { state }) });
  return streamOn(catalog, start.jump(skipped), as, family);
}

/** How much an inquiry that must be quick leaves out. */
export interface Limits {
  /** The rare hypotheses are tried on fewer seeds than this. */
  readonly rareSeeds: number;
}

/** First the short cuts, and then jobs that may run on any thread. */
export class Inquiry {
  private readonly hypotheses: Hypothesis[];
  private readonly families: Family[];
  private readonly seeds: SeedRange | undefined;
  private readonly skip: number;
  /** Those that a recovery has settled one way or the other. */
  private readonly settled = new Set<Hypothesis>();
  /** The seconds that a seed took in each one's last job. */
  private readonly paces = new Map<number, number>();
  private withoutSeed: string | undefined;
  /** The time in seconds, which decides what a clock seed is. */
  private readonly now = Math.floor(Date.now() / 1000);

  constructor(
    readonly catalog: Catalog,
    readonly numbers: Numbers,
    private readonly options: IdentifyOptions,
    private readonly limits?: Limits,
  ) {
    checkObject('options', options);
    if (numbers.values.length === 0) throw new RangeError('values is empty');
    this.seeds = toSeedRange(options.seeds);
    this.skip = toInteger('skip', options.skip ?? 0, 0, 2 ** 52);
    this.families = familiesFor(catalog, options);
    const on = (shown: Numbers): Hypothesis[] =>
      this.families.flatMap((family) => hypothesesOf(catalog, family, shown, options.as));
    const partial = (limits === undefined ? [TINY_SEEDS, SMALL_SEEDS] : []).flatMap((partialSeeds) => {
      const length = tellingLength(numbers, partialSeeds);
      return length < numbers.values.length
        ? on(sliceOf(numbers, 0, length)).map((one) => ({ ...one, isRare: true, partialSeeds }))
        : [];
    });
    this.hypotheses = [...on(numbers), ...partial];
  }

  private get whole(): Hypothesis[] {
    return this.hypotheses.filter(({ partialSeeds }) => partialSeeds === undefined);
  }

  /** The source that one of these seeds gives, under any generator and expression. */
  trySeeds(seeds: readonly Seed[]): Provenance | undefined {
    for (const seed of seeds) {
      for (const hypothesis of this.whole.filter(
        (one) => one.chance * seeds.length < shareOf(one, this.hypotheses),
      )) {
        const fit =
          seed !== null || hypothesis.family.irregular.includes(null)
            ? trySeed(hypothesis, seed, this.skip)
            : undefined;
        if (fit !== undefined) return sourceOf(hypothesis.family, fit.as, { seed, skipped: this.skip });
      }
    }
    return undefined;
  }

  /** The source that a recovered state leads back to. */
  private recover(hypothesis: Hypothesis): Provenance | undefined {
    const { family, streams, chance } = hypothesis;
    // Any one value is the state of type 0, so only further ones are evidence.
    if (family.type === 0 && chance * family.seedCount > MAX_CHANCE / 10) return undefined;
    const outcomes = streams.map(([, stream]) => tryRecover(stream, this.numbers));
    const index = outcomes.findIndex((outcome) => typeof outcome !== 'string');
    if (index < 0) {
      if (outcomes.length > 0 && !outcomes.includes('many')) this.settled.add(hypothesis);
      return undefined;
    }
    const origin = rewind(family, (outcomes[index] as Stream['start']).jump(-this.skip));
    if (origin === undefined) {
      this.settled.add(hypothesis);
      this.withoutSeed ??= family.engine;
      return undefined;
    }
    return this.ifAsked(
      sourceOf(family, streams[index][0], { ...origin, skipped: origin.skipped + this.skip }),
    );
  }

  private ifAsked(source: Provenance): Provenance | undefined {
    const { seeds } = this;
    const { seed } = source;
    return seeds === undefined || (seed !== null && seed >= seeds[0] && seed <= seeds[1])
      ? source
      : undefined;
  }

  /** The source, if it can be had with no search. */
  shortCut(): Provenance | undefined {
    for (const hypothesis of this.whole) {
      const source = this.recover(hypothesis);
      if (source !== undefined) return source;
    }
    for (const family of this.families) {
      const origin = (this.options.as ?? 'gen()') === 'gen()' ? family.originOf?.(this.numbers) : undefined;
      if (origin !== undefined) return this.ifAsked(sourceOf(family, 'gen()', origin));
    }
    return (this.seeds?.[0] ?? 0) === 0 ? this.trySeeds([null]) : undefined;
  }

  private plan(): ReturnType<typeof planSearch> {
    return planSearch(this.hypotheses, this.numbers.values.length, this.seeds, this.now);
  }

  /** What is left to search, in order. */
  jobs(): Job[] {
    const isWanted = ({ hypothesis, first }: Job): boolean =>
      !this.settled.has(this.hypotheses[hypothesis]) &&
      !(this.hypotheses[hypothesis].isRare && first >= (this.limits?.rareSeeds ?? Number.POSITIVE_INFINITY));
    return this.withoutSeed === undefined ? this.plan().jobs.filter(isWanted) : [];
  }

  run({ hypothesis, first, end }: Job): Provenance | undefined {
    const start = performance.now();
    const fit = this.hypotheses[hypothesis].search(first, end, this.skip);
    if (end - first >= PROBE_SEEDS)
      this.paces.set(hypothesis, (performance.now() - start) / 1000 / (end - first));
    return (
      fit && sourceOf(this.hypotheses[hypothesis].family, fit.as, { seed: fit.seed, skipped: this.skip })
    );
  }

  /** About how many seconds these jobs take on one thread, by the pace of earlier jobs or of a short trial. */
  secondsFor(jobs: readonly Job[]): number {
    for (const job of jobs.filter(isLong))
      if (!this.paces.has(job.hypothesis))
        this.run({ ...job, end: job.first + Math.max(PROBE_SEEDS, (job.end - job.first) >> 6) });
    return jobs.reduce(
      (sum, { hypothesis, first, end }) => sum + (end - first) * (this.paces.get(hypothesis) ?? 0),
      0,
    );
  }

  /** The short cuts, and then every job on this thread. */
  solve(onProgress?: IdentifyOptions['onProgress']): Provenance | undefined {
    let source = this.shortCut();
    const jobs = source === undefined ? this.jobs() : [];
    const report = progressOf(jobs, onProgress);
    for (const job of jobs) {
      source = this.run(job);
      if (source !== undefined) break;
      report(job);
    }
    return source;
  }

  /** Why nothing was found. */
  whyNone(): string {
    const count = this.numbers.values.length;
    if (this.withoutSeed !== undefined) {
      return `these are consecutive values of ${this.withoutSeed}, but no seed gives them within ${MAX_REWIND} draws; locate finds them at any distance from a seed that you name`;
    }
    const { valuesNeeded } = this.plan();
    if (valuesNeeded !== undefined) {
      return `no answer that chance would not explain: with ${count} ${count === 1 ? 'value' : 'values'}, only some seeds can be told from coincidence; ${valuesNeeded} values would do for all, and naming the engine, the expression or the seeds needs fewer`;
    }
    if (this.whole.length === 0)
      return 'no generator gives such values under the expressions that were tried; give the one that made them';
    const isCut = this.seeds === undefined && this.whole.some(({ family }) => isCxx(family.call));
    const limit = isCut
      ? "; C++'s engines were tried on the seeds below 2^20, and naming the seeds takes them further"
      : '';
    return `no seed that was tried gives these values; they may start late, skip draws, or come from another expression or generator${limit}`;
  }

  /** A source with what follows its first `count` values. */
  identityOf(source: Provenance, count: number): Identity {
    const stream = streamFrom(streamOf(this.catalog, source), count);
    const { seed } = source;
    const date =
      seed !== null && isClock(seed, this.now)
        ? { date: new Date(1000 * seed).toISOString().replace('.000', '') }
        : {};
    return { ...source, ...date, next: Array.from(valuesOf(stream, stream.start, 5)) };
  }
}

/** A function to call after each job, which reports the seeds tried so far. */
export function progressOf(
  jobs: readonly Job[],
  onProgress: IdentifyOptions['onProgress'],
): (job: Job) => void {
  const total = jobs.reduce((sum, { first, end }) => sum + end - first, 0);
  let done = 0;
  return ({ first, end }) => {
    done += end - first;
    onProgress?.(done, total);
  };
}

/** Says that only the first `count` values come from a source. */
export function describeBreak({ engine, as, seed }: Provenance, count: number): string {
  return `the first ${count} values are ${as} of ${engine}, ${seed === null ? 'with no seed' : `seed ${seed}`}, but value ${count + 1} does not follow; verify tells why`;
}
