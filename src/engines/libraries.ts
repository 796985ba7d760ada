/** The generators that C libraries have, by name. */
import type { Engine, Integer } from '../core/engine.js';
import { type GlibcOptions, GlibcRandom } from '../glibc/glibc-random.js';
import { RandR } from '../glibc/rand-r.js';
import { Rand48 } from '../glibc/rand48.js';
import { PLATFORMS, PlatformRand } from './library-rand.js';
import { macosRandom, muslRandom } from './library-random.js';

/** The seed, and for 'glibc' alone the type and seeding. */
export interface NamedOptions extends GlibcOptions {
  /** Each engine's own default if left out. */
  readonly seed?: Integer | undefined;
}

/** For each name, the function that seeds it. */
export function libraryEngines(): Record<string, (options: NamedOptions) => Engine> {
  return {
    glibc: (options) => new GlibcRandom(options.seed, options),
    rand48: ({ seed }) => new Rand48(seed),
    ...Object.fromEntries(
      PLATFORMS.map((name) => [name, ({ seed }: NamedOptions) => new PlatformRand(name, seed)]),
    ),
    'musl-random': ({ seed }) => muslRandom(seed),
    'macos-random': ({ seed }) => macosRandom(seed),
    rand_r: ({ seed }) => new RandR(seed),
  };
}

/** Refuses glibc's own options with another engine. */
export function checkGlibcOptions(name: string, { type, seeding }: NamedOptions): void {
  if (name !== 'glibc' && (type !== undefined || seeding !== undefined)) {
    throw new RangeError(`type and seeding belong to the glibc engine, not to ${name}`);
  }
}
