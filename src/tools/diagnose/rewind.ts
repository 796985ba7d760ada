/** Goes back from a recovered state to the seed that it came from. */
import type { Engine } from '../../core/engine.js';
import { WIDE_MULTIPLIER } from '../../engines/library-rand.js';
import { distance } from '../../glibc/distance.js';
import type { GlibcRandom } from '../../glibc/glibc-random.js';
import { WARM_UP_TURNS } from '../../glibc/seeding.js';
import { DEFAULT_TYPE, LAYOUTS } from '../../glibc/types.js';
import { affinePower, applyAffine } from '../../unrank/affine.js';
import { reduce } from '../../unrank/lattice.js';
import { type AffineModel, modelOf } from '../../unrank/model.js';
import { affineRank } from '../../unrank/rank.js';
import { WHOLE } from '../dumps/numbers.js';
import { cCatalog, type Family, type Origin, seeded } from './families.js';
import { tryRecover } from './recover.js';
import { toStream } from './stream.js';

/** How far back a seed is looked for. */
export const MAX_REWIND = 1e8;

/** Where any state is some seed's, an earlier seed is preferred only if seed times candidates is below this, as 1 in 1000 is by chance. */
const TELLING = 2 ** 17;

/** For generators in which a seed gives every state, or with rand48 every 65,536th. */
function rewindBySteps({ lowBits }: Family, { map, state }: AffineModel): Origin {
  const spacing = lowBits === undefined ? 1n : 0x10000n;
  const low = { multiplier: map.multiplier % spacing, increment: map.increment % spacing, modulus: spacing };
  const first = lowBits === undefined ? 0n : (affineRank(low, lowBits, state % spacing) as bigint);
  const back = affinePower(map, -spacing);
  let earlier = applyAffine(affinePower(map, -first), state);
  const nearest = { seed: Number(earlier / spacing), skipped: Number(first) };
  for (
    let count = 1, skipped = nearest.skipped;
    count <= TELLING && skipped <= MAX_REWIND;
    count++, skipped += Number(spacing)
  ) {
    const seed = Number(earlier / spacing);
    // With rand48 there are few candidates, so a larger seed is still telling.
    if (seed > 0 && (seed + 1) * count <= TELLING * (lowBits === undefined ? 1 : 4)) return { seed, skipped };
    earlier = applyAffine(back, earlier);
  }
  return nearest;
}

/** What outputs around a seeded state obey: `count` times running, the weighted sum of three is within `slack` above `low`. */
interface Trace {
  readonly weights: readonly number[];
  readonly low: number;
  readonly slack: number;
  readonly mask: number;
  readonly count: number;
  /** The draws from the first such output to the seeded state. */
  readonly lead: number;
  /** The seed to try, from an engine that stands at what may be the seeded state. */
  readonly seedOf: (engine: Engine) => number;
}

/** musl's and newlib's seeds are small states, whose output is 0. */
function smallStateTrace({ seedOffset = 0 }: Family): Trace {
  const seedOf = (at: Engine): number =>
    Number((modelOf(at) as AffineModel).state & 0xffffffffn) + seedOffset;
  return { weights: [1, 0, 0], low: 0, slack: 0, mask: -1, count: 1, lead: 1, seedOf };
}

/** A seeded ring's words are each 16807 times the one before, less up to as many times 2^31 - 1. */
function glibcTrace({ type = DEFAULT_TYPE }: Family): Trace {
  const { degree, separation } = LAYOUTS[type];
  const warmUp = WARM_UP_TURNS * degree;
  const seedOf = (at: Engine): number =>
    (at.clone().jump(-warmUp) as GlibcRandom)._snapshot().window[degree - separation] >>> 0;
  return {
    weights: [-16807, 1, 0],
    low: -1,
    slack: 16809,
    mask: 0x3fffffff,
    count: 2,
    lead: degree + warmUp,
    seedOf,
  };
}

/** A seeded ring holds outputs of musl's `rand()`. A short vector of the dual lattice gives a relation among those. */
function muslTrace(): Trace {
  const { degree, separation } = LAYOUTS[DEFAULT_TYPE];
  const basis = [
    [1n << 64n, 0n, 0n],
    [-WIDE_MULTIPLIER, 1n, 0n],
    [-(WIDE_MULTIPLIER ** 2n), 0n, 1n],
  ];
  reduce(basis);
  const weights = basis[0].map(Number);
  const centre = Number(BigInt.asUintN(64, basis[0][1] + basis[0][2] * (WIDE_MULTIPLIER + 1n)) >> 33n);
  const reach = weights.reduce((sum, weight) => sum + Math.abs(weight), 1);
  const seedOf = (at: Engine): number => {
    const values = at.clone().jump(-degree).fill(new Float64Array(4));
    const found = tryRecover(toStream(cCatalog(), { engine: 'musl' }), {
      values,
      margins: values.map(() => WHOLE),
    });
    return typeof found === 'string'
      ? 0
      : Number((modelOf(found.jump(-separation)) as AffineModel).state & 0xffffffffn);
  };
  return { weights, low: centre - reach, slack: 2 * reach, mask: 0x7fffffff, count: 4, lead: degree, seedOf };
}

/** The places below `end` in these outputs at which a trace starts, the last first. */
function findTraces(
  { weights: [u, v, w], low, slack, mask, count }: Trace,
  outputs: Int32Array,
  end: number,
): number[] {
  const places: number[] = [];
  for (let i = end + count - 2, run = 0; i >= 0; i--) {
    const sum = Math.imul(u, outputs[i]) + Math.imul(v, outputs[i + 1]) + Math.imul(w, outputs[i + 2]);
    run = ((sum - low) & mask) <= slack ? run + 1 : 0;
    if (run >= count) places.push(i);
  }
  return places;
}

function rewindByTrace(family: Family, engine: Engine, trace: Trace): Origin | undefined {
  const length = 0x10000;
  const outputs = new Int32Array(length + 8);
  for (let back = length; back < MAX_REWIND + trace.lead + length; back += length) {
    for (const place of findTraces(trace, engine.clone().jump(-back).fill(outputs), length)) {
      const skipped = back - place - trace.lead;
      const there = engine.clone().jump(-skipped);
      const seed = trace.seedOf(there) >>> 0;
      const [ours, theirs] = [seeded(family, seed), there].map((one) => one.fill(new Int32Array(64)).join());
      if (skipped >= 0 && ours === theirs) return { seed, skipped };
    }
  }
  return undefined;
}

/** The seed that a state came from, if it is within reach. */
export function rewind(family: Family, engine: Engine): Origin | undefined {
  const model = modelOf(engine);
  // These seeds leave no trace, so the way from each is measured.
  const untraced = family.isUntraced ? family.irregular : [];
  for (const seed of untraced) {
    const skipped = distance(seeded(family, seed), engine);
    if (skipped !== null && skipped <= MAX_REWIND) return { seed, skipped: Number(skipped) };
  }
  if (model?.kind !== 'affine')
    return rewindByTrace(family, engine, family.hasWideSeeding ? muslTrace() : glibcTrace(family));
  return model.map.modulus > 2 ** 48
    ? rewindByTrace(family, engine, smallStateTrace(family))
    : rewindBySteps(family, model);
}
