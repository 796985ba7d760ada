/** Runs the empirical tests on any Engine, and turns p-values into verdicts. */
import {
  checkEngine,
  checkFunction,
  checkList,
  checkObject,
  toChoice,
  toInteger,
} from '../../core/checks.js';
import type { Engine, Integer } from '../../core/engine.js';
import { BIRTHDAY_TEST } from './birthday.js';
import { type ChiSquare, normalTail } from './distributions.js';
import { type Draws, type EmpiricalTest, streamOf } from './empirical.js';
import { INDEPENDENCE_TESTS, serialTest } from './independence-tests.js';
import { PERMUTATION_TESTS } from './permutation-tests.js';

/** 'suspect' is a p-value within 10^-3 of 0 or 1, as one in 500 is by chance; 'fail' is within 10^-6. */
export type TestVerdict = 'pass' | 'suspect' | 'fail';

/** The outcome of one test. */
export interface TestResult extends ChiSquare {
  readonly name: string;
  readonly family: EmpiricalTest['family'];
  readonly verdict: TestVerdict;
}

/** Which tests to run, and how hard. */
export interface BatteryOptions {
  /** Draws for each test, from 2^16 to 2^25; 2^22 by default. */
  readonly draws?: Integer | undefined;
  /** Names from {@link TEST_NAMES}; all by default. */
  readonly tests?: readonly string[] | undefined;
  /** Called after each test. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** The fewest draws that fill every test's cells. */
export const MIN_DRAWS = 0x10000;
const MAX_DRAWS = 0x2000000;

/** The draws for each test, checked. */
export function toDraws(draws: unknown = 0x400000): number {
  return toInteger('draws', draws, MIN_DRAWS, MAX_DRAWS);
}

const TESTS: readonly EmpiricalTest[] = [
  {
    name: 'uniformity',
    family: 'uniformity',
    run: (engine, draws) => serialTest(streamOf(engine, draws), 1),
  },
  ...PERMUTATION_TESTS,
  ...INDEPENDENCE_TESTS,
  BIRTHDAY_TEST,
];

/** The battery's tests, in the order in which they run. */
export const TEST_NAMES: readonly string[] = TESTS.map(({ name }) => name);

/** A fit that is too good is as telling as one that is too bad, so both tails count. */
export function verdictOf(pValue: number): TestVerdict {
  const tail = Math.min(pValue, 1 - pValue);
  return tail >= 1e-3 ? 'pass' : tail >= 1e-6 ? 'suspect' : 'fail';
}

/**
 * Runs the tests one after another on a copy of `engine`, each on fresh draws.
 *
 * @throws RangeError for an unknown test or a number of draws out of range
 * @example
 * runBattery(new Mcg(RANDU), { tests: ['serial-triples'] })[0].verdict; // 'fail'
 */
export function runBattery(engine: Engine, options: BatteryOptions = {}): TestResult[] {
  checkEngine('engine', engine);
  checkObject('options', options);
  const { tests = TEST_NAMES, onProgress = () => undefined } = options;
  const draws = toDraws(options.draws);
  checkList('tests', tests);
  checkFunction('onProgress', onProgress);
  const chosen = tests.map((name) => TESTS[TEST_NAMES.indexOf(toChoice('test', name, TEST_NAMES))]);
  const source = engine.clone();
  return chosen.map(({ name, family, run }, i) => {
    const result = run(source, draws);
    onProgress(i + 1, chosen.length);
    return { name, family, ...result, verdict: verdictOf(result.pValue) };
  });
}

/** A correlation coefficient, and the chance of one as high from independent uniform sources. */
export interface Correlation {
  readonly correlation: number;
  readonly pValue: number;
  readonly verdict: TestVerdict;
}

/** The correlation of two lists that should be uniform on [0, 1), about their true mean and variance. */
export function correlate(a: Draws, b: Draws): Correlation {
  const others = b.blocks[Symbol.iterator]();
  let sum = 0;
  for (const values of a.blocks) {
    const other: Float64Array = others.next().value;
    sum = values.reduce((total, value, i) => total + (value - 0.5) * (other[i] - 0.5), sum);
  }
  const correlation = (12 * sum) / a.count;
  const pValue = normalTail(correlation * Math.sqrt(a.count));
  return { correlation, pValue, verdict: verdictOf(pValue) };
}

/**
 * The correlation between the next draws of two engines, draw for draw. Neither moves.
 *
 * @param draws from 100 to 2^25
 */
export function streamCorrelation(a: Engine, b: Engine, draws: Integer = 0x100000): Correlation {
  checkEngine('a', a);
  checkEngine('b', b);
  const count = toInteger('draws', draws, 100, MAX_DRAWS);
  return correlate(streamOf(a.clone(), count), streamOf(b.clone(), count));
}
