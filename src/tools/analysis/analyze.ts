/** Everything that is known about one engine, as data. */
import { checkObject } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import type { AffineMap } from '../../unrank/affine.js';
import { modelOf } from '../../unrank/model.js';
import { type BatteryOptions, runBattery, type TestResult, type TestVerdict, toDraws } from './battery.js';
import { latticeModulus, spectralTest } from './spectral.js';

/** The spectral test of a congruential engine's constants. */
export interface EngineSpectrum {
  readonly multiplier: number;
  readonly modulus: number;
  /** The two as text, which is exact also for the 64-bit generators of musl and newlib. */
  readonly constants: string;
  /** The modulus that was scored: a quarter of a power of two if there is no increment, and else `modulus`. */
  readonly latticeModulus: number;
  readonly merit: number;
  readonly scores: number[];
}

/** The judgement of one engine. It is plain JSON. */
export interface Analysis {
  /** The draws that each test took. */
  readonly draws: number;
  /** The worst verdict of the tests. */
  readonly verdict: TestVerdict;
  readonly tests: TestResult[];
  /** Null unless the engine is congruential. */
  readonly spectral: EngineSpectrum | null;
}

/** The spectral test of these constants. */
export function spectrumOf({ multiplier, increment, modulus }: AffineMap): EngineSpectrum {
  const lattice = latticeModulus(multiplier, modulus, increment !== 0n);
  const { merit, scores } = spectralTest(multiplier % lattice, lattice);
  const constants = `${multiplier} modulo ${modulus}`;
  return {
    multiplier: Number(multiplier),
    modulus: Number(modulus),
    constants,
    latticeModulus: Number(lattice),
    merit,
    scores,
  };
}

/** The battery on a copy of `engine`, and the spectral test where it applies. */
export function analyze(engine: Engine, options: BatteryOptions = {}): Analysis {
  checkObject('options', options);
  const tests = runBattery(engine, options);
  const verdict =
    (['fail', 'suspect'] as const).find((bad) => tests.some((test) => test.verdict === bad)) ?? 'pass';
  const model = modelOf(engine);
  const map = model?.kind === 'affine' && model.map.multiplier > 0n ? model.map : null;
  const spectral = map && spectrumOf(map);
  return { draws: toDraws(options.draws), verdict, tests, spectral };
}

/** One sentence on the outcome. */
export function summarise({ verdict, tests }: Analysis): string {
  if (verdict === 'pass') return `Passes all ${tests.length} tests.`;
  const names = tests.filter((test) => test.verdict === verdict).map(({ name }) => name);
  const count = `${names.length} of ${tests.length} tests: ${names.join(', ')}.`;
  return verdict === 'fail'
    ? `Fails ${count}`
    : `Suspect in ${count} Chance does that now and then; try another seed.`;
}

/** A p-value as tables show it. */
export function formatPValue(pValue: number): string {
  if (pValue < 1e-300) return '< 1e-300';
  if (1 - pValue < 1e-15) return '> 1 - 1e-15';
  if (pValue < 1e-3) return pValue.toExponential(1);
  return 1 - pValue < 1e-3 ? `1 - ${(1 - pValue).toExponential(1)}` : pValue.toFixed(3);
}
