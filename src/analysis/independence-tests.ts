/** Tests of whether a draw says anything about its neighbours. */
import { type ChiSquare, chiSquare, goodnessOfFit } from './distributions.js';
import { type EmpiricalTest, factorial, sample, tally } from './empirical.js';

/** Tuples on as fine a grid as leaves some 16 to a cell, with at most 2^15 cells. */
export function serialTest(values: Float64Array, dimension: number): ChiSquare {
  const side = Math.floor(Math.min(0x8000, values.length / dimension / 16) ** (1 / dimension) + 1e-9);
  const counts = tally(values.length, dimension, side ** dimension, (first) => {
    let cell = 0;
    for (let i = 0; i < dimension; i++) cell = cell * side + Math.floor(values[first + i] * side);
    return cell;
  });
  return goodnessOfFit(counts);
}

const MAX_LAG = 32;

/** Centred products at different lags are uncorrelated, so the squares of their scores add up to a chi-square. */
function autocorrelation(values: Float64Array): ChiSquare {
  const centred = values.map((value) => value - 0.5);
  let statistic = 0;
  for (let lag = 1; lag <= MAX_LAG; lag++) {
    let sum = 0;
    for (let i = lag; i < centred.length; i++) sum += centred[i] * centred[i - lag];
    statistic += (12 * sum) ** 2 / (centred.length - lag);
  }
  return chiSquare(statistic, MAX_LAG);
}

const LONGEST_RUN = 8;

/** Lengths of rising runs. The value that ends a run is dropped, which makes the runs independent. */
function runs(values: Float64Array): ChiSquare {
  const counts = new Int32Array(LONGEST_RUN);
  for (let start = 0, i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1]) continue;
    counts[Math.min(i - start, LONGEST_RUN) - 1]++;
    start = ++i;
  }
  const atLeast = (length: number): number => (length > LONGEST_RUN ? 0 : 1 / factorial(length));
  return goodnessOfFit(counts, (cell) => atLeast(cell + 1) - atLeast(cell + 2));
}

const GAP_CHANCE = 1 / 8;
const LONGEST_GAP = 80;

/** Lengths of the gaps between small values. */
function gaps(values: Float64Array): ChiSquare {
  const counts = new Int32Array(LONGEST_GAP + 1);
  let gap = 0;
  for (const value of values) {
    if (value < GAP_CHANCE) counts[Math.min(gap, LONGEST_GAP)]++;
    gap = value < GAP_CHANCE ? 0 : gap + 1;
  }
  return goodnessOfFit(
    counts,
    (length) => (1 - GAP_CHANCE) ** length * (length < LONGEST_GAP ? GAP_CHANCE : 1),
  );
}

const [HAND, FACES] = [5, 8];

/** The chance of exactly `kinds` different faces among `cards` cards. */
function kindsChance(cards: number, kinds: number): number {
  if (cards === 0) return kinds === 0 ? 1 : 0;
  return (
    (kindsChance(cards - 1, kinds) * kinds + kindsChance(cards - 1, kinds - 1) * (FACES - kinds + 1)) / FACES
  );
}

/** How many different faces a hand holds. */
function poker(values: Float64Array): ChiSquare {
  const counts = tally(values.length, HAND, HAND + 1, (first) => {
    let kinds = 0;
    for (let i = 0, seen = 0; i < HAND; i++) {
      const face = 1 << (values[first + i] * FACES);
      kinds += +((seen & face) === 0);
      seen |= face;
    }
    return kinds;
  });
  return goodnessOfFit(counts, (kinds) => kindsChance(HAND, kinds));
}

const [GROUP, MAXIMUM_CELLS] = [8, 128];

/** The largest of t uniform values, to the power t, is uniform. */
function maximum(values: Float64Array): ChiSquare {
  const counts = tally(values.length, GROUP, MAXIMUM_CELLS, (first) => {
    let largest = 0;
    for (let i = 0; i < GROUP; i++) largest = Math.max(largest, values[first + i]);
    return Math.floor(largest ** GROUP * MAXIMUM_CELLS);
  });
  return goodnessOfFit(counts);
}

/** Pairs of the lowest four bits, which the tests on doubles never see. */
const lowBits: EmpiricalTest = {
  name: 'low-bits',
  family: 'independence',
  run(engine, draws) {
    const { min, step } = engine.range ?? { min: 0, step: 1 };
    const values = engine.fill(new Float64Array(draws)).map((value) => ((value - min) / step) & 15);
    return goodnessOfFit(tally(draws, 2, 256, (first) => 16 * values[first] + values[first + 1]));
  },
};

function onDoubles(name: string, test: (values: Float64Array) => ChiSquare): EmpiricalTest {
  return { name, family: 'independence', run: (engine, draws) => test(sample(engine, draws)) };
}

/** The eight tests of independence. */
export const INDEPENDENCE_TESTS: readonly EmpiricalTest[] = [
  onDoubles('serial-pairs', (values) => serialTest(values, 2)),
  onDoubles('serial-triples', (values) => serialTest(values, 3)),
  onDoubles('autocorrelation', autocorrelation),
  onDoubles('runs', runs),
  onDoubles('gaps', gaps),
  onDoubles('poker', poker),
  onDoubles('maximum-of-t', maximum),
  lowBits,
];
