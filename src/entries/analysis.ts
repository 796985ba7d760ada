/** `glibc-random/analysis`: evidence on how good a generator is. Runs anywhere. */
export { type Analysis, analyze, type EngineSpectrum } from '../tools/analysis/analyze.js';
export {
  type BatteryOptions,
  type Correlation,
  runBattery,
  streamCorrelation,
  TEST_NAMES,
  type TestResult,
  type TestVerdict,
} from '../tools/analysis/battery.js';
export { type ChiSquare, chiSquareTail, normalTail } from '../tools/analysis/distributions.js';
export {
  brentPeriod,
  isPrimitiveRoot,
  multiplicativeOrder,
  primitiveRoot,
  primitiveRoots,
} from '../tools/analysis/periods.js';
export { htmlReport } from '../tools/analysis/report.js';
export { type GoodMultiplier, type SearchOptions, searchMultipliers } from '../tools/analysis/search.js';
export {
  compareSeeders,
  measureSeeder,
  type SeederReport,
  type SeedRelation,
} from '../tools/analysis/seeding.js';
export { type SpectralResult, spectralTest } from '../tools/analysis/spectral.js';
