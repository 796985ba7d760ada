/** Names the generator, the expression and the seed behind some values. */
import { checkFunction, checkList, checkObject, toChoice, toInteger } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import { type GlibcType, toType } from '../glibc/types.js';
import { checkGlibcOptions, libraryEngines } from '../platforms/named.js';
import { type Family, familiesOf, type Seed } from './families.js';
import { type Hypothesis, hypothesesOf } from './hypotheses.js';
import { MAX_CHANCE } from './preimage.js';
import { ENOUGH_VALUES, tryRecover } from './recover.js';
import { MAX_REWIND, rewind } from './rewind.js';
import { isClock, type Job, planSearch, type SeedRange } from './search-plan.js';
import { searchSeeds, trySeed } from './seed-search.js';
import {
  callIn,
  engineForCall,
  firstDifference,
  type Stream,
  streamOn,
  toObserved,
  type Values,
  valuesOf,
} from './stream.js';

/** What is known already. Each option makes the search shorter, and fewer values enough. */
export interface IdentifyOptions {
  /** The name of a C library's generator; by default all are tried. */
  readonly engine?: string | undefined;
  /** One of glibc's types. Without it, types other than 3 are found only from seeds below 1024 or a recovered state. */
  readonly type?: GlibcType | undefined;
  /** The C expression that made each value; by default raw values, the usual fractions and `% n + c` are tried. */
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
  /** The least seed that gives them; null for a program that never seeds rand48. */
  readonly seed: Seed;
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

function familiesFor({ engine, type, as }: IdentifyOptions): Family[] {
  const call = as === undefined ? undefined : callIn(as);
  const name = engine === undefined && !call?.endsWith('48') ? undefined : engineForCall(engine, call);
  if (name !== undefined)
    checkGlibcOptions(toChoice('engine', name, Object.keys(libraryEngines())), { type });
  const families = familiesOf(name, type === undefined ? undefined : toType(type));
  return name === undefined && call !== undefined
    ? families.filter((family) => family.engine !== 'rand48')
    : families;
}

function toSeedRange(seeds: IdentifyOptions['seeds']): SeedRange | undefined {
  if (seeds === undefined) return undefined;
  checkList('seeds', seeds);
  const first = toInteger('the first of seeds', seeds[0], 0, 0xffffffff);
  return [first, toInteger('the last of seeds', seeds[1], first, 0xffffffff)];
}

function sourceOf({ engine, type }: Family, as: string, seed: Seed, skipped: number): Provenance {
  return { engine, ...(type === undefined ? {} : { type }), as, seed, skipped };
}

/** The stream of a source, at its first value. */
export function streamOf({ engine, type, as, seed, skipped }: Provenance): Stream {
  return streamOn(
    libraryEngines()
      [engine]({ seed: seed ?? undefined, type })
      .jump(skipped),
    as,
    engine,
  );
}

/** One attempt to identify some numbers: first the short cuts, and then jobs that may run on any thread. */
export class Inquiry {
  private readonly hypotheses: Hypothesis[];
  private readonly seeds: SeedRange | undefined;
  private readonly skip: number;
  /** Those that a recovery has settled one way or the other. */
  private readonly settled = new Set<Hypothesis>();
  private withoutSeed: string | undefined;

  /** @param now the time in seconds, which decides what a clock seed is */
  constructor(
    readonly numbers: Numbers,
    options: IdentifyOptions,
    readonly now = Math.floor(Date.now() / 1000),
  ) {
    checkObject('options', options);
    if (numbers.values.length === 0) throw new RangeError('values is empty');
    this.seeds = toSeedRange(options.seeds);
    this.skip = toInteger('skip', options.skip ?? 0, 0, 2 ** 52);
    this.hypotheses = familiesFor(options).flatMap((family) => hypothesesOf(family, numbers, options.as));
  }

  /** The source that one of these seeds gives, under any generator and expression. */
  trySeeds(seeds: readonly Seed[]): Provenance | undefined {
    for (const seed of seeds) {
      for (const hypothesis of this.hypotheses.filter(
        ({ chance }) => chance * this.hypotheses.length * seeds.length < MAX_CHANCE,
      )) {
        const fit =
          seed !== null || hypothesis.family.irregular.includes(null)
            ? trySeed(hypothesis, seed, this.skip)
            : undefined;
        if (fit !== undefined) return sourceOf(hypothesis.family, fit.as, seed, this.skip);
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
    const isAsked =
      this.seeds === undefined ||
      (origin.seed !== null && origin.seed >= this.seeds[0] && origin.seed <= this.seeds[1]);
    return isAsked ? sourceOf(family, streams[index][0], origin.seed, origin.skipped + this.skip) : undefined;
  }

  /** The source, if it can be had with no search. */
  shortCut(): Provenance | undefined {
    for (const hypothesis of this.hypotheses) {
      const source = this.recover(hypothesis);
      if (source !== undefined) return source;
    }
    return (this.seeds?.[0] ?? 0) === 0 ? this.trySeeds([null]) : undefined;
  }

  private plan(): ReturnType<typeof planSearch> {
    return planSearch(this.hypotheses, this.numbers.values.length, this.seeds, this.now);
  }

  /** What is left to search, in order. */
  jobs(): Job[] {
    return this.withoutSeed !== undefined
      ? []
      : this.plan().jobs.filter(({ hypothesis }) => !this.settled.has(this.hypotheses[hypothesis]));
  }

  run({ hypothesis, first, end }: Job): Provenance | undefined {
    const fit = searchSeeds(this.hypotheses[hypothesis], first, end, this.skip);
    return fit && sourceOf(this.hypotheses[hypothesis].family, fit.as, fit.seed, this.skip);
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
    if (this.hypotheses.length === 0)
      return 'no generator gives such values under the expressions that were tried; give the one that made them';
    return 'no seed gives these values; they may start late, skip draws, or come from another expression or generator';
  }

  /** A source with what follows its first `count` values. */
  identityOf(source: Provenance, count: number): Identity {
    const stream = streamOf(source);
    const { seed } = source;
    const date =
      seed !== null && isClock(seed, this.now)
        ? { date: new Date(1000 * seed).toISOString().replace('.000', '') }
        : {};
    return { ...source, ...date, next: Array.from(valuesOf(stream, stream.start.jump(count), 5)) };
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
  return `the first ${count} values are ${as} of ${engine}, ${seed === null ? 'unseeded' : `seed ${seed}`}, but value ${count + 1} does not follow; verify tells why`;
}

/** As {@link identify}, but it also says why there is no answer. */
export function identifyReport(
  values: Values,
  options: IdentifyOptions = {},
): { readonly identity: Identity | null; readonly message: string } {
  const numbers = toObserved(values);
  const inquiry = new Inquiry(sliceOf(numbers, 0, ENOUGH_VALUES), options);
  if (options.onProgress !== undefined) checkFunction('onProgress', options.onProgress);
  const source = inquiry.solve(options.onProgress);
  if (source === undefined) return { identity: null, message: inquiry.whyNone() };
  const stream = streamOf(source);
  const wrong = firstDifference(stream, stream.start, numbers);
  if (wrong >= 0) return { identity: null, message: describeBreak(source, wrong) };
  return { identity: inquiry.identityOf(source, values.length), message: `all ${values.length} values fit` };
}

/**
 * The generator, expression and seed behind some consecutive values, or null. An answer counts only if chance would
 * give one that early less than once in 1000. A search of all 2^32 seeds takes from seconds to minutes, on this thread.
 *
 * @throws RangeError for no values, or an unknown engine or expression
 * @example
 * identify([83, 86, 77, 15, 93]); // { engine: 'glibc', as: 'rand() % 100', seed: 1, ... }
 */
export function identify(values: Values, options: IdentifyOptions = {}): Identity | null {
  return identifyReport(values, options).identity;
}

/**
 * The least seed of one generator, glibc's by default, that gives these values, or null. They are raw unless `as` says
 * otherwise. Enough raw values may start late; {@link identify} then tells how late.
 *
 * @example
 * findSeed([71876166, 708592740]); // 42
 */
export function findSeed(values: Values, options: IdentifyOptions = {}): number | null {
  checkObject('options', options);
  const {
    engine = engineForCall(undefined, options.as === undefined ? undefined : callIn(options.as)),
    as = 'rand()',
  } = options;
  return identify(values, { ...options, engine, as })?.seed ?? null;
}
