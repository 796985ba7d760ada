/** Polynomials with no fused step. A list of coefficients starts with the constant term. */

/** By Horner's rule. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = coefficients[coefficients.length - 1];
  for (let i = coefficients.length - 2; i >= 0; i--) sum = coefficients[i] + x * sum;
  return sum;
}

/** By pairs of terms, from the lowest on, for up to ten coefficients. */
export function byPairs(coefficients: readonly number[], x: number): number {
  const square = x * x;
  const fourth = square * square;
  let sum = coefficients[0] + x * coefficients[1];
  for (let i = 2; i < coefficients.length; i += 2) {
    const power = i === 2 ? square : i === 4 ? fourth : fourth * (i === 6 ? square : fourth);
    sum +=
      power * (i + 1 < coefficients.length ? coefficients[i] + x * coefficients[i + 1] : coefficients[i]);
  }
  return sum;
}
