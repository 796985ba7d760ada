/** Tests of whether a draw says anything about its neighbours. */
import { type ChiSquare, chiSquare, goodnessOfFit } from './distributions.js';
import { type Draws, type EmpiricalTest, factorial, streamOf, tally } from './empirical.js';

/** Tuples on as fine a grid as leaves some 16 to a cell, with at most 2^15 cells. */
export function serialTest(draws: Draws, dimension: number): ChiSquare {
  const side = Math.floor(Math.min(0x8000, draws.count / dimension / 16) ** (1 / dimension) + 1e-9);
  const counts = tally(draws, dimension, side ** dimension, (values, first) => {
    let cell = 0;
    for (let i = 0; i < dimension; i++) cell = cell * side + Math.floor(values[first + i] * side);
    return cell;
  });
  return goodnessOfFit(counts);
}

const MAX_LAG = 32;

/** Centred products at different lags are uncorrelated, so the squares of their scores add up to a chi-square. */
function autocorrelation({ count, blocks }: Draws): ChiSquare {
  const sums = new Float64Array(MAX_LAG);
  // Each block follows the last values of the one before. At first those are 0, and add nothing.
  let centred = new Float64Array(MAX_LAG);
  for (const values of blocks) {
    const before = centred.slice(-MAX_LAG);
    if (centred.length !== MAX_LAG + values.length) centred = new Float64Array(MAX_LAG + values.length);
    centred.set(before);
    for (let i = 0; i < values.length; i++) centred[MAX_LAG + i] = values[i] - 0.5;
    for (let lag = 1; lag <= MAX_LAG; lag++) sums[lag - 1] = addProducts(sums[lag - 1], centred, lag);
  }
  return chiSquare(
    sums.reduce((statistic, sum, i) => statistic + (12 * sum) ** 2 / (count - i - 1), 0),
    MAX_LAG,
  );
}

function addProducts(start: number, centred: Float64Array, lag: number): number {
  let sum = start;
  for (let i = MAX_LAG; i < centred.length; i++) sum += centred[i] * centred[i - lag];
  return sum;
}

const LONGEST_RUN = 8;

/** Lengths of rising runs. The value that ends a run is dropped, which makes the runs independent. */
function runs(draws: Draws): ChiSquare {
  const counts = new Int32Array(LONGEST_RUN);
  let [length, last] = [0, 0];
  for (const values of draws.blocks) {
    for (const value of values) {
      const rises = length === 0 || value > last;
      if (!rises) counts[Math.min(length, LONGEST_RUN) - 1]++;
      length = rises ? length + 1 : 0;
      last = value;
    }
  }
  const atLeast = (length: number): number => (length > LONGEST_RUN ? 0 : 1 / factorial(length));
  return goodnessOfFit(counts, (cell) => atLeast(cell + 1) - atLeast(cell + 2));
}

const GAP_CHANCE = 1 / 8;
const LONGEST_GAP = 80;

/** Lengths of the gaps between small values. */
function gaps(draws: Draws): ChiSquare {
  const counts = new Int32Array(LONGEST_GAP + 1);
  let gap = 0;
  for (const values of draws.blocks) {
    for (const value of values) {
      if (value < GAP_CHANCE) counts[Math.min(gap, LONGEST_GAP)]++;
      gap = value < GAP_CHANCE ? 0 : gap + 1;
    }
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
function poker(draws: Draws): ChiSquare {
  const counts = tally(draws, HAND, HAND + 1, (values, first) => {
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
function maximum(draws: Draws): ChiSquare {
  const counts = tally(draws, GROUP, MAXIMUM_CELLS, (values, first) => {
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
    const low = (value: number): number => ((value - min) / step) & 15;
    return goodnessOfFit(
      tally(
        streamOf(engine, draws, 'fill'),
        2,
        256,
        (values, first) => 16 * low(values[first]) + low(values[first + 1]),
      ),
    );
  },
};

function onDoubles(name: string, test: (draws: Draws) => ChiSquare): EmpiricalTest {
  return { name, family: 'independence', run: (engine, draws) => test(streamOf(engine, draws)) };
}

/** The eight tests of independence. */
export const INDEPENDENCE_TESTS: readonly EmpiricalTest[] = [
  onDoubles('serial-pairs', (draws) => serialTest(draws, 2)),
  onDoubles('serial-triples', (draws) => serialTest(draws, 3)),
  onDoubles('autocorrelation', autocorrelation),
  onDoubles('runs', runs),
  onDoubles('gaps', gaps),
  onDoubles('poker', poker),
  onDoubles('maximum-of-t', maximum),
  lowBits,
];
