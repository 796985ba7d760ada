/** The tail probabilities that turn statistics into p-values. */

/** ln Γ(x), by Stirling's series once the recurrence has moved x to where its error is below 10^-15. */
function logGamma(x: number): number {
  if (x < 16) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series;
}

/** The regularised upper incomplete gamma function Q(a, x). */
function gammaTail(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Number.POSITIVE_INFINITY) return 0;
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x < a + 1) {
    let sum = 0;
    for (let n = 1, term = 1 / a; term > sum * 1e-17; term *= x / (a + n++)) sum += term;
    return 1 - front * sum;
  }
  // Legendre's continued fraction, from the bottom up; it converges within a few times sqrt(a) levels.
  let fraction = 0;
  for (let n = 200 + Math.ceil(10 * Math.sqrt(a)); n >= 1; n--)
    fraction = (n * (a - n)) / (x + 2 * n + 1 - a + fraction);
  return front / (x + 1 - a + fraction);
}

/** The chance that a chi-square variable with `degrees` degrees of freedom is at least `statistic`. */
export function chiSquareTail(statistic: number, degrees: number): number {
  if (!(degrees > 0 && degrees <= 1e9) || Number.isNaN(statistic)) {
    throw new RangeError(
      `degrees must be above 0 and at most 10^9, and statistic a number, got ${degrees} and ${statistic}`,
    );
  }
  return gammaTail(degrees / 2, statistic / 2);
}

/** The chance that a standard normal variable is at least `z`. */
export function normalTail(z: number): number {
  const half = chiSquareTail(z * z, 1) / 2;
  return z >= 0 ? half : 1 - half;
}

/** A chi-square statistic and its p-value. */
export interface ChiSquare {
  readonly statistic: number;
  readonly degrees: number;
  /** The chance of a statistic this large or larger from a perfect source. */
  readonly pValue: number;
}

/** A statistic with its p-value. */
export function chiSquare(statistic: number, degrees: number): ChiSquare {
  return { statistic, degrees, pValue: chiSquareTail(statistic, degrees) };
}

/** Neighbouring cells are merged until each expects this many, for the chi-square law to hold in the tails. */
const MIN_EXPECTED = 10;

/** Pearson's test of `counts` against each cell's `chance`; equal chances by default. */
export function goodnessOfFit(
  counts: ArrayLike<number>,
  chance = (_cell: number): number => 1 / counts.length,
): ChiSquare {
  const total = Array.from(counts).reduce((sum, count) => sum + count, 0);
  const cells = [{ observed: 0, expected: 0 }];
  let unplaced = total;
  for (let i = 0; i < counts.length; i++) {
    const cell = cells[cells.length - 1];
    cell.observed += counts[i];
    cell.expected += total * chance(i);
    unplaced -= total * chance(i);
    if (cell.expected >= MIN_EXPECTED && unplaced >= MIN_EXPECTED) cells.push({ observed: 0, expected: 0 });
  }
  // A source so broken that it gives next to no samples has failed.
  if (cells.length < 2) return chiSquare(Number.MAX_VALUE, 1);
  const statistic = cells.reduce(
    (sum, { observed, expected }) => sum + (observed - expected) ** 2 / expected,
    0,
  );
  return chiSquare(statistic, cells.length - 1);
}
