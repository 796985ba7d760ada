/** The generators that can be named and searched, each described once. C++'s are in `cxx/`. */
import { show } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import { libraryEngines, type NamedOptions } from '../../engines/libraries.js';
import { RAND_R_STATES, randRMap } from '../../glibc/rand-r.js';
import { DEFAULT_TYPE, type GlibcType, TYPES } from '../../glibc/types.js';
import { randRAfter } from '../../kernels/lcg31.js';
import type { Numbers } from '../dumps/numbers.js';
import type { Call, Expression } from './expression.js';

/** A seed, or null where no seed gives the state, as in a program that never seeds rand48. */
export type Seed = number | null;

/** A seed, and how many draws lie between it and some state. */
export interface Origin {
  readonly seed: Seed;
  readonly skipped: number;
  /** The state as text, where the seed is not known. */
  readonly state?: string;
}

/** One generator. */
export interface Family {
  readonly engine: string;
  /** Set for glibc alone. */
  readonly type?: GlibcType;
  readonly make: (options: NamedOptions & Pick<Origin, 'state'>) => Engine;
  /** The function that gives its raw values. */
  readonly call: Call;
  /** The calls that pick it, and that no generator of another kind serves. */
  readonly ownCalls?: readonly Call[];
  /** The generator behind `random()` in the same library, if that is another. */
  readonly randomIs?: string;
  /** What a message says after the expression, if the call does not tell. */
  readonly where?: string;
  readonly hasShortLong?: boolean;
  /** Seeds from here up give the streams of lower ones. */
  readonly seedCount: number;
  /** The seeds that do not follow the rule of their neighbours. */
  readonly irregular: readonly Seed[];
  /** Whether those seeds leave no trace in the outputs. */
  readonly isUntraced?: boolean;
  /** Whether every other seed gives the stream that it gives in glibc. */
  readonly copiesGlibc?: boolean;
  /** Whether its ring is filled by a 64-bit congruential generator, with no warm-up. */
  readonly hasWideSeeding?: boolean;
  /** What seeding takes off the seed. */
  readonly seedOffset?: number;
  /** The low 16 bits of each seeded state, where the seed goes above them. */
  readonly lowBits?: bigint;
  /** Whether it is searched after the others, with a smaller share of the chance that is allowed. */
  readonly isRare?: boolean;
  /** One draw as a function of the seed, where that is no linear form. */
  readonly drawOfSeed?: (draw: number) => (seed: number) => number;
  /** For a generator whose seed is found in a way of its own. */
  readonly originOf?: (numbers: Numbers) => Origin | undefined;
}

/** The generators and distributions that an entry knows. The main entry loads nothing of C++. */
export interface Catalog {
  readonly families: readonly Family[];
  /** An engine whose outputs are the values of these distributions in turn, and the expressions with their chances. */
  readonly variatesOf: (engine: Engine, expressions: readonly Expression[]) => [Engine, Expression[]];
}

/** How many seeds an `unsigned` holds. */
export const ALL_SEEDS = 0x100000000;

function randRDraw(draw: number): (seed: number) => number {
  const map = randRMap(BigInt(draw));
  const [multiplier, increment] = [Number(map.multiplier), Number(map.increment)];
  return (seed) => randRAfter((Math.imul(multiplier, seed) + increment) | 0);
}

function refuseCxx(): never {
  throw new RangeError(
    "C++'s engines and distributions are not in the main entry; import from glibc-random/diagnose",
  );
}

/** The generators of C libraries, the likeliest first. */
export function cCatalog(): Catalog {
  const half = ALL_SEEDS / 2;
  const described: Record<string, Partial<Family>> = {
    glibc: { type: DEFAULT_TYPE, irregular: [0] },
    rand48: {
      call: 'lrand48',
      ownCalls: ['lrand48', 'mrand48', 'drand48'],
      irregular: [null],
      isUntraced: true,
      lowBits: 0x330en,
    },
    windows: { where: 'Windows', seedCount: half + 1, hasShortLong: true },
    macos: {
      where: 'macOS',
      seedCount: half + 1,
      irregular: [0, half - 1, ALL_SEEDS - 2],
      randomIs: 'macos-random',
    },
    musl: { where: 'musl', irregular: [0], seedOffset: 1, randomIs: 'musl-random' },
    newlib: { where: 'newlib' },
    'c-sample': { where: "the C standard's sample", seedCount: half + 1 },
    'musl-random': { where: 'musl', call: 'random', hasWideSeeding: true },
    'macos-random': {
      where: 'macOS',
      call: 'random',
      irregular: [0, half - 1, half + 1],
      isUntraced: true,
      copiesGlibc: true,
    },
    rand_r: {
      call: 'rand_r',
      ownCalls: ['rand_r'],
      seedCount: RAND_R_STATES,
      isRare: true,
      drawOfSeed: randRDraw,
    },
  };
  const families = Object.entries(libraryEngines()).map(
    ([engine, make]): Family => ({
      engine,
      make,
      call: 'rand',
      seedCount: ALL_SEEDS,
      irregular: [],
      ...described[engine],
    }),
  );
  const otherTypes = TYPES.filter((type) => type !== DEFAULT_TYPE).map(
    (type): Family => ({
      ...families[0],
      type,
      call: 'random',
      seedCount: type === 0 ? half + 1 : ALL_SEEDS,
    }),
  );
  return { families: [...families, ...otherTypes], variatesOf: refuseCxx };
}

/** The generator after `seed`. */
export function seeded({ make, type }: Family, seed: Seed): Engine {
  return make({ seed: seed ?? undefined, type });
}

/** The names of the generators. */
export function namesIn({ families }: Catalog): string[] {
  return [...new Set(families.map(({ engine }) => engine))];
}

/** The generator of this name. */
export function familyIn({ families }: Catalog, name: string | undefined): Family | undefined {
  return families.find(({ engine }) => engine === name);
}

/** Whether a call is that of a C++ engine or distribution, which any engine can serve. */
export function isCxx(call: Call): boolean {
  return call === 'gen' || call === 'distribution';
}

function engineForCall(catalog: Catalog, name: string | undefined, call: Call): string {
  const owner = catalog.families.find(({ ownCalls }) => ownCalls?.includes(call))?.engine;
  const named = familyIn(catalog, name);
  if (name === undefined) return owner ?? (isCxx(call) ? refuseCxx() : catalog.families[0].engine);
  if (owner !== undefined && owner !== name && named !== undefined && !isCxx(call) && !isCxx(named.call))
    throw new RangeError(`${call}() is the engine ${owner} in every C library that has it, not ${name}`);
  return (call === 'random' ? named?.randomIs : undefined) ?? name;
}

/** The generator that serves these calls. @throws RangeError where they do not go with each other, or with `name` */
export function engineForCalls(catalog: Catalog, name: string | undefined, calls: readonly Call[]): string {
  const [first = name ?? catalog.families[0].engine, other] = new Set(
    calls.map((call) => engineForCall(catalog, name, call)),
  );
  if (other === undefined) return first;
  throw new RangeError(
    `the expressions must draw from one generator, but they draw from ${show(first)} and ${show(other)}`,
  );
}
