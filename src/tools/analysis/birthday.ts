/** Marsaglia's birthday spacings, the test that additive generators with short lags fail. */
import { goodnessOfFit } from './distributions.js';
import { type EmpiricalTest, factorial, streamOf, tally } from './empirical.js';

const BIRTHDAYS = 1024;

/** Days in the year. BIRTHDAYS^3 / (4 DAYS) = 1 is the mean number of repeated spacings. */
export const DAYS = 0x10000000;

/** The last cell takes this many repeats and more. The Poisson law is too rough further out. */
const MOST_REPEATS = 3;

function poisson(repeats: number): number {
  return Math.exp(-1) / factorial(repeats);
}

/** How many of the spacings between sorted birthdays equal another. */
export const BIRTHDAY_TEST: EmpiricalTest = {
  name: 'birthday-spacings',
  family: 'spacings',
  run(engine, draws) {
    const days = new Int32Array(BIRTHDAYS);
    const counts = tally(streamOf(engine, draws), BIRTHDAYS, MOST_REPEATS + 1, (values, first) => {
      for (let i = 0; i < BIRTHDAYS; i++) days[i] = values[first + i] * DAYS;
      days.sort();
      const spacings = days
        .map((day, i) => (i > 0 ? day - days[i - 1] : day + DAYS - days[BIRTHDAYS - 1]))
        .sort();
      const repeats = spacings.reduce(
        (count, spacing, i) => count + +(i > 0 && spacing === spacings[i - 1]),
        0,
      );
      return Math.min(repeats, MOST_REPEATS);
    });
    return goodnessOfFit(counts, (repeats) =>
      repeats < MOST_REPEATS ? poisson(repeats) : 1 - poisson(0) - poisson(1) - poisson(2),
    );
  },
};
