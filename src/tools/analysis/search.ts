/** Finds good multipliers for a prime modulus. */
import { checkFunction, checkObject, toBigInt, toInteger } from '../../core/checks.js';
import type { Integer } from '../../core/engine.js';
import { Mcg } from '../../engines/congruential.js';
import { uniformInt } from '../../engines/uniform.js';
import { Xorshift128 } from '../../engines/xorshift.js';
import { gcd, inverseMod, powerMod } from '../../unrank/integers.js';
import { MIN_DRAWS, runBattery, TEST_NAMES, type TestResult } from './battery.js';
import { BIRTHDAY_TEST, DAYS } from './birthday.js';
import { brentPeriod, primitiveRoot, toPrime } from './periods.js';
import { spectralTest } from './spectral.js';

/** What to search for. */
export interface SearchOptions {
  /** A prime below 2^53. */
  readonly modulus: Integer;
  /** How many multipliers, up to 10,000; 1 by default. */
  readonly count?: Integer | undefined;
  /** Picks the candidates: the same seed gives the same multipliers. 1 by default. */
  readonly seed?: Integer | undefined;
  /** How many primitive roots to score, up to 10^6; by default 1000, or 20 for each one wanted. */
  readonly candidates?: Integer | undefined;
  /** Called as candidates are scored, and then as the best pass their checks. */
  readonly onProgress?: ((done: number, total: number, stage: 'spectral' | 'checks') => void) | undefined;
}

/** A multiplier with the full period, and the evidence for it. */
export interface GoodMultiplier {
  readonly multiplier: number;
  readonly merit: number;
  readonly scores: number[];
  /** Empty for a modulus below 2^24, whose period is too short to sample. */
  readonly battery: TestResult[];
}

/** Steps through the real generator in which no short cycle may show. */
const PERIOD_CHECK_STEPS = 0x100000;

/** Different primitive roots, with no two inverse to each other, since those give one stream reversed. */
function pickRoots(prime: bigint, seed: bigint, wanted: number): number[] {
  const root = primitiveRoot(prime);
  const picker = new Xorshift128(seed);
  const roots = new Set<number>();
  // A small modulus may have fewer roots than are wanted, so the tries are bounded.
  for (let tries = 0; roots.size < wanted && tries < 100 * wanted; tries++) {
    const exponent = BigInt(1 + uniformInt(picker, prime - 1n));
    if (gcd(prime - 1n, exponent) !== 1n) continue;
    const candidate = powerMod(root, exponent, prime);
    if (!roots.has(Number(inverseMod(candidate, prime)))) roots.add(Number(candidate));
  }
  return [...roots];
}

/** Whether the running code, and not only the constants, shows the full period as far as can be seen. */
function runsTrue(multiplier: number, modulus: number): boolean {
  const engine = new Mcg({ multiplier, modulus });
  const period = brentPeriod(() => engine.next(), 1 as number, PERIOD_CHECK_STEPS);
  if (period !== null) return period === modulus - 1;
  return (
    BigInt(engine.next()) === powerMod(BigInt(multiplier), BigInt(PERIOD_CHECK_STEPS + 1), BigInt(modulus))
  );
}

/** A sample that is a large part of the period is more even than chance, so it is kept to a small part. */
function sampleBattery(multiplier: number, modulus: number): TestResult[] {
  const draws = Math.min(4 * MIN_DRAWS, Math.floor(modulus / 256));
  if (draws < MIN_DRAWS) return [];
  const tests = TEST_NAMES.filter((name) => name !== BIRTHDAY_TEST.name || modulus >= 4 * DAYS);
  return runBattery(new Mcg({ multiplier, modulus }), { draws, tests });
}

/**
 * `count` multipliers for `Mcg`, one for each process, best first: primitive roots ranked by spectral merit,
 * that also pass the battery and a period check through the real step.
 *
 * @throws RangeError if the modulus is no prime below 2^53, or too few candidates pass
 */
export function searchMultipliers(options: SearchOptions): GoodMultiplier[] {
  checkObject('options', options);
  const modulus = toInteger('modulus', options.modulus, 3);
  const count = toInteger('count', options.count ?? 1, 1, 10_000);
  const candidates = toInteger('candidates', options.candidates ?? Math.max(1000, 20 * count), count, 1e6);
  const { onProgress = () => undefined } = options;
  checkFunction('onProgress', onProgress);
  const roots = pickRoots(toPrime(modulus), toBigInt('seed', options.seed ?? 1), candidates);
  const ranked = roots.map((multiplier, i) => {
    const { merit, scores } = spectralTest(multiplier, modulus);
    onProgress(i + 1, roots.length, 'spectral');
    return { multiplier, merit, scores };
  });
  const found: GoodMultiplier[] = [];
  for (const candidate of ranked.sort((a, b) => b.merit - a.merit)) {
    const battery = sampleBattery(candidate.multiplier, modulus);
    if (battery.some(({ verdict }) => verdict !== 'pass') || !runsTrue(candidate.multiplier, modulus))
      continue;
    found.push({ ...candidate, battery });
    onProgress(found.length, count, 'checks');
    if (found.length === count) return found;
  }
  throw new RangeError(
    `only ${found.length} of ${roots.length} candidates passed, and count is ${count}; raise candidates or the modulus`,
  );
}
