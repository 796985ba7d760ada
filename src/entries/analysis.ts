/** `glibc-random/analysis`: evidence on how good a generator is. Runs anywhere. */
export { type Analysis, analyze, type EngineSpectrum } from '../analysis/analyze.js';
export {
  type BatteryOptions,
  type Correlation,
  runBattery,
  streamCorrelation,
  TEST_NAMES,
  type TestResult,
  type TestVerdict,
} from '../analysis/battery.js';
export { type ChiSquare, chiSquareTail, normalTail } from '../analysis/distributions.js';
export {
  brentPeriod,
  isPrimitiveRoot,
  multiplicativeOrder,
  primitiveRoot,
  primitiveRoots,
} from '../analysis/periods.js';
export { htmlReport } from '../analysis/report.js';
export { type GoodMultiplier, type SearchOptions, searchMultipliers } from '../analysis/search.js';
export { compareSeeders, measureSeeder, type SeederReport, type SeedRelation } from '../analysis/seeding.js';
export { type SpectralResult, spectralTest } from '../analysis/spectral.js';
