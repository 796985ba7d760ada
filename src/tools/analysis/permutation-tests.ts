/** Tests on the orderings of tuples, and on shuffles made from the draws. */
import { goodnessOfFit } from './distributions.js';
import { distributionOfSum, type EmpiricalTest, factorial, streamOf, tally } from './empirical.js';

const TUPLE = 5;
const DECK = 10;

const orderings: EmpiricalTest = {
  name: 'orderings',
  family: 'permutation',
  run(engine, draws) {
    // The Lehmer code: for each value, how many later ones are smaller.
    const counts = tally(streamOf(engine, draws), TUPLE, factorial(TUPLE), (values, first) => {
      let code = 0;
      for (let i = 0; i < TUPLE; i++)
        code = code * (TUPLE - i) + smallerAfter(values, first + i, first + TUPLE);
      return code;
    });
    return goodnessOfFit(counts);
  },
};

function smallerAfter(values: Float64Array, at: number, end: number): number {
  let count = 0;
  for (let i = at + 1; i < end; i++) count += +(values[i] < values[at]);
  return count;
}

/** A test of one count on shuffled decks, against its exact distribution. */
function shuffleTest(
  name: string,
  measure: (deck: Float64Array) => number,
  law: () => number[],
): EmpiricalTest {
  return {
    name,
    family: 'permutation',
    run(engine, draws) {
      const chances = law();
      const deck = new Float64Array(DECK);
      const counts = tally(streamOf(engine, draws), DECK - 1, chances.length, (values, first) => {
        deck[0] = 0;
        for (let i = 1; i < DECK; i++) {
          const j = Math.floor(values[first + i - 1] * (i + 1));
          deck[i] = deck[j];
          deck[j] = i;
        }
        return measure(deck);
      });
      return goodnessOfFit(counts, (count) => chances[count]);
    },
  };
}

function eachCard<T>(make: (position: number) => T): T[] {
  return Array.from({ length: DECK }, (_, i) => make(i + 1));
}

function derangedShare(n: number): number {
  return n === 0 ? 1 : derangedShare(n - 1) + (-1) ** n / factorial(n);
}

/** Each cycle is counted at its smallest card. */
function countCycles(deck: Float64Array): number {
  let cycles = 0;
  for (let start = 0; start < DECK; start++) {
    let card = deck[start];
    while (card > start) card = deck[card];
    cycles += +(card === start);
  }
  return cycles;
}

/** The four permutation tests. */
export const PERMUTATION_TESTS: readonly EmpiricalTest[] = [
  orderings,
  shuffleTest(
    'fixed-points',
    (deck) => deck.reduce((count, card, i) => count + +(card === i), 0),
    () => Array.from({ length: DECK + 1 }, (_, fixed) => derangedShare(DECK - fixed) / factorial(fixed)),
  ),
  // Card i opens a cycle with chance 1 / i, and stands before 0 to i - 1 smaller ones with equal chance.
  shuffleTest('cycles', countCycles, () => distributionOfSum(eachCard((i) => [1 - 1 / i, 1 / i]))),
  shuffleTest(
    'inversions',
    (deck) => deck.reduce((count, _, i) => count + smallerAfter(deck, i, DECK), 0),
    () => distributionOfSum(eachCard((i) => new Array<number>(i).fill(1 / i))),
  ),
];
