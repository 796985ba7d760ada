/** The polynomial with the least maximum error, by Remez's exchange. */
import { ONE, over, type Real, real, times } from './fixed-point.js';

/** Coefficients, lowest first. */
export type Polynomial = Real[];

const ROUNDS = 8;
const NEWTON_STEPS = 4;

function valueAt(polynomial: Polynomial, x: Real): Real {
  return polynomial.reduceRight((sum, coefficient) => times(sum, x) + coefficient, 0n);
}

/** The polynomial, and its first and second derivative. */
function withDerivatives(polynomial: Polynomial): Polynomial[] {
  const derive = (from: Polynomial): Polynomial => from.slice(1).map((term, i) => term * BigInt(i + 1));
  return [polynomial, derive(polynomial), derive(derive(polynomial))];
}

/** Gauss-Jordan elimination on rows that end with their right-hand side. */
function solve(rows: Real[][]): Real[] {
  for (const [i, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = over(row[i], pivot[i]);
      for (let column = i; column < row.length; column++) row[column] -= times(factor, pivot[column]);
    }
  }
  return rows.map((row, i) => over(row[rows.length], row[i]));
}

/** The best polynomial of this degree for `target` between the two ends, with the error divided by `weight`. */
export function minimax(target: Polynomial, weight: Polynomial, degree: number, ends: Real[]): Polynomial {
  const [left, right] = ends;
  const weights = withDerivatives(weight);
  let inner = Array.from(
    { length: degree },
    (_, i) => left + times(right - left, real((1 - Math.cos((Math.PI * (i + 1)) / (degree + 1))) / 2)),
  );
  let best: Polynomial = [];
  for (let round = 0; round < ROUNDS; round++) {
    // Level the error: it has one size, and alternating signs, at the ends and the inner points.
    const rows = [left, ...inner, right].map((x, i) => {
      const powers = [ONE];
      while (powers.length <= degree) powers.push(times(powers[powers.length - 1], x));
      return [...powers, (i % 2 === 0 ? 1n : -1n) * valueAt(weight, x), valueAt(target, x)];
    });
    best = solve(rows).slice(0, -1);
    // Move each inner point to where the weighted error is stationary.
    const errors = withDerivatives(target.map((term, i) => (best[i] ?? 0n) - term));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      inner = inner.map((x) => {
        const [e, w] = [errors, weights].map((list) => list.map((polynomial) => valueAt(polynomial, x)));
        return x - over(e[1] * w[0] - e[0] * w[1], e[2] * w[0] - e[0] * w[2]);
      });
    }
  }
  return best;
}
