/** Polynomials with no fused step. A list of coefficients starts with the constant term. */

/** By Horner's rule. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = coefficients[coefficients.length - 1];
  for (let i = coefficients.length - 2; i >= 0; i--) sum = coefficients[i] + x * sum;
  return sum;
}
