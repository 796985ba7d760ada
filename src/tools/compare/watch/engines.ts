/** What a watched port gets for `glibc-random/engines`: the same exports, and watched engines from `createEngine`. */
import type { Engine, Integer } from '../../../core/engine.js';
import type { NamedOptions } from '../../../engines/libraries.js';
import * as real from '../../../entries/engines.js';
import { GlibcRandom, Rand48 } from './index.js';
import * as std from './std.js';

export * from '../../../entries/engines.js';

type Maker = new (seed: Integer | undefined, options?: object) => Engine;

/** As the real one. */
export function createEngine(name: string, options: NamedOptions = {}): Engine {
  const engine = real.createEngine(name, options);
  const makers: Record<string, unknown> = { ...std, glibc: GlibcRandom, rand48: Rand48 };
  const Watched = makers[name] as Maker | undefined;
  return Watched === undefined ? engine : new Watched(options.seed, name === 'glibc' ? options : undefined);
}
