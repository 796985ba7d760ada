/**
 * How the states of an additive generator fall into cycles. A "lap" is 2^l - 1 draws, for the longest lag l: one
 * whole period of the words' lowest bits.
 */
import { type LagRing, oncePerRing, type Polynomial } from './lag-ring.js';

/**
 * `element` to the power 2^l. Each squaring makes one more bit independent of the input's upper bits, so
 * all but the last 31 are done modulo 2, where squaring only spreads the coefficients out.
 */
export function frobenius(ring: LagRing, element: Polynomial): Polynomial {
  const { degree } = ring;
  const result = element.slice();
  const wide = new Int32Array(2 * degree - 1);
  for (let left = degree; left > 31; left--) {
    wide.fill(0);
    for (let i = 0; i < degree; i++) wide[2 * i] = result[i];
    ring.reduce(wide, result);
  }
  for (let left = Math.min(degree, 31); left > 0; left--) ring.multiply(result, result, result);
  return result;
}

function findLap(ring: LagRing): Polynomial | null {
  const lap = ring.shift(frobenius(ring, ring.monomial(1)), -1n);
  return lap.every((word, i) => (word & 1) === (i === 0 ? 1 : 0)) ? lap : null;
}

/** z^(2^l - 1), one lap of the lowest bit plane; null if that plane fails to come back after it. */
export const lapOf = /* @__PURE__ */ oncePerRing(findLap);

function findOddPosition(ring: LagRing): number | null {
  const lap = lapOf(ring);
  if (lap === null) return null;
  const twoLaps = ring.multiply(lap, lap);
  // (1 + 2^j g)^2 = 1 + 2^(j+1) g modulo 2^(j+2) once j >= 2, so the later bits follow bit 2.
  const position = lap.findIndex((word, i) => i > 0 && (word & 2) !== 0 && (twoLaps[i] & 4) !== 0);
  return position < 0 ? null : position;
}

/**
 * Where a canonical state has its one odd word: the first position q for which 2^(j-1) laps flip bit j of
 * the oldest word, for every j. Each cycle then has exactly one such state whose oldest word is 0.
 * Null if no position serves.
 */
export const oddPosition = /* @__PURE__ */ oncePerRing(findOddPosition);
