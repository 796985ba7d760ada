/** Measures how well a seeder separates related seeds. */
import { checkFunction, toInteger } from '../../core/checks.js';
import type { Engine, Integer } from '../../core/engine.js';
import { independentStream } from '../../engines/independent-stream.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { LAYOUTS, TYPES } from '../../glibc/types.js';
import { correlate, type TestVerdict, verdictOf } from './battery.js';
import { type Draws, sample } from './empirical.js';
import { serialTest } from './independence-tests.js';

/** How the first draws of seed n relate to those of a related seed, over many n. */
export interface SeedRelation {
  /** The largest correlation, by size, between the two seeds' draw i. */
  readonly correlation: number;
  /** The share of pairs whose first draws stand in exactly the same relation as an earlier pair's. */
  readonly repeatedShare: number;
  /** That share for unrelated 31-bit values. */
  readonly chanceShare: number;
  /** The worst verdict on the correlations and on the evenness of the relation, allowing for their number. */
  readonly verdict: TestVerdict;
}

/** What {@link measureSeeder} finds. */
export interface SeederReport {
  /** Seeds n and n + 1, related by the difference of their draws. */
  readonly successor: SeedRelation;
  /** Seeds n and 2n, related by the second's draw less twice the first's. */
  readonly double: SeedRelation;
  /** The share of seeds whose `period` is below the longest one seen. */
  readonly shortCycleShare: number;
}

const EARLY_DRAWS = 8;

function asDraws(values: Float64Array): Draws {
  return { count: values.length, blocks: [values] };
}

/** `factor` is what a seeder that is linear in the seed would multiply the draws by. */
function relate(early: Float64Array[], pairs: [number, number][], factor: number): SeedRelation {
  let correlation = 0;
  let leastTail = 1;
  let repeatedShare = 0;
  for (let draw = 0; draw < EARLY_DRAWS; draw++) {
    const [a, b] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => early[pair[side]][draw]));
    const relation = a.map((value, i) => (b[i] - factor * value + factor) % 1);
    const linear = correlate(asDraws(a), asDraws(b));
    if (Math.abs(linear.correlation) > Math.abs(correlation)) correlation = linear.correlation;
    for (const { pValue } of [linear, serialTest(asDraws(relation), 1)])
      leastTail = Math.min(leastTail, pValue, 1 - pValue);
    if (draw === 0) repeatedShare = 1 - new Set(relation).size / pairs.length;
  }
  const verdict = verdictOf(Math.min(0.5, 2 * EARLY_DRAWS * leastTail));
  return { correlation, repeatedShare, chanceShare: (pairs.length - 1) / 2 ** 32, verdict };
}

/**
 * Seeds an engine with each of 1 to `seeds`, and relates the first 8 draws of n, n + 1 and 2n.
 *
 * @param seeds from 1000 to 10^6
 */
export function measureSeeder(
  seeder: (seed: number) => Engine & { period?: bigint },
  seeds: Integer = 100_000,
): SeederReport {
  checkFunction('seeder', seeder);
  const count = toInteger('seeds', seeds, 1000, 1e6);
  const early: Float64Array[] = [];
  const periods: bigint[] = [];
  let longest = 0n;
  for (let seed = 1; seed <= count; seed++) {
    const engine = seeder(seed);
    const { period = 0n } = engine;
    periods.push(period);
    if (period > longest) longest = period;
    early[seed] = sample(engine, EARLY_DRAWS);
  }
  // Odd n only, so that no seed is in two pairs.
  const odd = (limit: number): number[] => Array.from({ length: Math.floor(limit / 2) }, (_, i) => 2 * i + 1);
  return {
    successor: relate(
      early,
      odd(count).map((n) => [n, n + 1]),
      1,
    ),
    double: relate(
      early,
      odd(count / 2).map((n) => [n, 2 * n]),
      2,
    ),
    shortCycleShare: periods.filter((period) => period < longest).length / count,
  };
}

/** {@link measureSeeder} on `srandom` for each type, and on `independentStream` with each type's lags. */
export function compareSeeders(
  seeds?: Integer,
  onProgress?: (done: number, total: number) => void,
): (SeederReport & { readonly seeder: string })[] {
  const seeders: Record<string, (seed: number) => GlibcRandom> = {};
  for (const type of TYPES) seeders[`srandom, type ${type}`] = (seed) => new GlibcRandom(seed, { type });
  for (const { lags } of LAYOUTS.slice(1)) {
    seeders[`independentStream (${lags.join(', ')})`] = (stream) =>
      independentStream({ lags, stream }).toGlibc();
  }
  return Object.entries(seeders).map(([seeder, make], i, all) => {
    const report = measureSeeder(make, seeds);
    onProgress?.(i + 1, all.length);
    return { seeder, ...report };
  });
}
