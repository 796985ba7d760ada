/** The generators of C libraries, each with all its seeds. */
import type { Engine } from '../core/engine.js';
import { DEFAULT_TYPE, type GlibcType, TYPES } from '../glibc/types.js';
import { libraryEngines } from '../platforms/named.js';
import type { Call } from './expression.js';

/** A seed, or null for a program that never seeds rand48, whose state no seed gives. */
export type Seed = number | null;

/** One generator. */
export interface Family {
  readonly engine: string;
  /** Set for glibc alone. */
  readonly type: GlibcType | undefined;
  /** The function that gives its raw values. */
  readonly call: Call;
  readonly seeded: (seed: Seed) => Engine;
  /** Seeds from here up give the streams of lower ones. */
  readonly seedCount: number;
  /** The seeds that do not follow the rule of their neighbours. */
  readonly irregular: readonly Seed[];
}

const HALF = 2 ** 31;
const ALL = 2 ** 32;

function family(engine: string, type?: GlibcType): Family {
  const make = libraryEngines()[engine];
  const irregular: Record<string, Seed[]> = {
    glibc: [0],
    rand48: [null],
    musl: [0],
    macos: [0, HALF - 1, ALL - 2],
    'macos-random': [0, HALF - 1, HALF + 1],
  };
  return {
    engine,
    type,
    call:
      engine === 'rand48'
        ? 'lrand48'
        : engine.endsWith('-random') || (type ?? DEFAULT_TYPE) !== DEFAULT_TYPE
          ? 'random'
          : 'rand',
    seeded: (seed) => make({ seed: seed ?? undefined, type }),
    seedCount: type === 0 || ['windows', 'c-sample', 'macos'].includes(engine) ? HALF + 1 : ALL,
    irregular: irregular[engine] ?? [],
  };
}

/** The families of one engine, or of all, the likeliest first. */
export function familiesOf(engine: string | undefined, type: GlibcType | undefined): Family[] {
  if (type !== undefined) return [family('glibc', type)];
  const names = engine === undefined ? Object.keys(libraryEngines()) : [engine];
  const otherTypes = names.includes('glibc') ? TYPES.filter((other) => other !== DEFAULT_TYPE) : [];
  return [
    ...names.map((name) => family(name, name === 'glibc' ? DEFAULT_TYPE : undefined)),
    ...otherTypes.map((other) => family('glibc', other)),
  ];
}
