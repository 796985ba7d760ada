/** One function that revives any engine. */
import { toChoice } from '../core/checks.js';
import type { Engine } from '../core/engine.js';
import { openState } from '../core/state.js';
import { GlibcRandom } from '../glibc/glibc-random.js';
import { RandR } from '../glibc/rand-r.js';
import { Rand48 } from '../glibc/rand48.js';
import { Leapfrog } from '../split/leapfrog.js';
import { Lcg, Mcg } from './congruential.js';
import { IndependentStream } from './independent-stream.js';
import { LaggedFibonacci } from './lagged-fibonacci.js';
import { PlatformRand } from './library-rand.js';
import { MinstdRand, MinstdRand0 } from './minstd.js';
import { Mt19937, Mt19937_64 } from './twister.js';
import { Xorshift32, Xorshift128 } from './xorshift.js';

const READERS: Readonly<Record<string, (state: unknown) => Engine>> = {
  glibc: (state) => GlibcRandom.fromJSON(state),
  rand48: (state) => Rand48.fromJSON(state),
  rand_r: (state) => RandR.fromJSON(state),
  'platform-rand': (state) => PlatformRand.fromJSON(state),
  'lagged-fibonacci': (state) => LaggedFibonacci.fromJSON(state),
  'independent-stream': (state) => IndependentStream.fromJSON(state),
  mcg: (state) => Mcg.fromJSON(state),
  lcg: (state) => Lcg.fromJSON(state),
  xorshift32: (state) => Xorshift32.fromJSON(state),
  xorshift128: (state) => Xorshift128.fromJSON(state),
  mt19937: (state) => Mt19937.fromJSON(state),
  mt19937_64: (state) => Mt19937_64.fromJSON(state),
  minstd_rand0: (state) => MinstdRand0.fromJSON(state),
  minstd_rand: (state) => MinstdRand.fromJSON(state),
  leapfrog: (state) => Leapfrog.fromJSON(state, engineFromJSON),
};

/**
 * Revives what any built-in engine's `toJSON` saved.
 *
 * @throws TypeError or RangeError, naming the field, for anything else
 * @example
 * const copy = engineFromJSON(JSON.parse(JSON.stringify(new Xorshift32(1))));
 */
export function engineFromJSON(state: unknown): Engine {
  return READERS[toChoice('state.engine', openState(state).engine, Object.keys(READERS))](state);
}
