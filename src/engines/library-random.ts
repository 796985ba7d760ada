/** The `random()` of other C libraries. It is glibc's type 3, seeded in another way. */
import { toSeed } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import { engineAt, type GlibcRandom } from '../glibc/glibc-random.js';
import { stepMinstd, WARM_UP_TURNS } from '../glibc/seeding.js';
import { DEFAULT_TYPE, LAYOUTS, RAND_MAX } from '../glibc/types.js';
import { MACOS_RESTART, WIDE_MULTIPLIER } from './library-rand.js';

/** The generator whose ring starts as `first`, and then what `next` makes of each word. */
function fromRing(first: number, next: (word: number) => number): GlibcRandom {
  const { degree, separation } = LAYOUTS[DEFAULT_TYPE];
  const ring = Int32Array.of(first, ...new Int32Array(degree - 1));
  for (let i = 1; i < degree; i++) ring[i] = next(ring[i - 1]);
  return engineAt({
    type: DEFAULT_TYPE,
    rear: 0,
    window: ring.map((_, i) => ring[(i + separation) % degree]),
  });
}

/** macOS: glibc's rule, except that a word of 0 restarts. That changes only the seeds 0, 2^31 - 1 and 2^31 + 1. */
export function macosRandom(seed: Integer = 1): GlibcRandom {
  const next = (word: number): number =>
    stepMinstd(word === 0 ? MACOS_RESTART : ((word % RAND_MAX) + RAND_MAX) % RAND_MAX);
  return fromRing(toSeed(seed), next).jump(WARM_UP_TURNS * LAYOUTS[DEFAULT_TYPE].degree);
}

/** musl: the high words of a 64-bit congruential generator, the first made odd, with no warm-up. */
export function muslRandom(seed: Integer = 1): GlibcRandom {
  let state = BigInt(toSeed(seed));
  const next = (): number => {
    state = BigInt.asUintN(64, WIDE_MULTIPLIER * state + 1n);
    return Number(state >> 32n);
  };
  return fromRing(next() | 1, next);
}
