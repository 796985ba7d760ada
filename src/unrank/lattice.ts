/** Short and near vectors of small integer lattices, from LLL reduction in exact integers. */
import { mod } from './integers.js';

/** A lattice vector. */
export type Vector = bigint[];

function dot(a: Vector, b: Vector): bigint {
  return a.reduce((sum, entry, i) => sum + entry * b[i], 0n);
}

/**
 * Gram-Schmidt without fractions. `gram[i]` is the Gram determinant of the first i vectors, so the i-th
 * orthogonal vector has the squared length gram[i + 1] / gram[i]; `scaled[i][j]` is mu(i, j) times gram[j + 1].
 */
interface Orthogonal {
  readonly gram: bigint[];
  readonly scaled: bigint[][];
}

/** Works out row `i`, from the rows before it. Every division is exact. */
function orthogonalise(basis: Vector[], i: number, { gram, scaled }: Orthogonal): void {
  scaled[i] = [];
  for (let j = 0; j <= i; j++) {
    let value = dot(basis[i], basis[j]);
    for (let k = 0; k < j; k++) value = (gram[k + 1] * value - scaled[i][k] * scaled[j][k]) / gram[k];
    if (j < i) scaled[i][j] = value;
    else gram[i + 1] = value;
  }
}

/** Takes from vector `i` the nearest multiple of each vector before it, the last first. */
function shorten(basis: Vector[], i: number, { gram, scaled }: Orthogonal): void {
  for (let j = i - 1; j >= 0; j--) {
    const [numerator, denominator] = [2n * scaled[i][j] + gram[j + 1], 2n * gram[j + 1]];
    const nearest = (numerator - mod(numerator, denominator)) / denominator;
    if (nearest === 0n) continue;
    basis[i] = basis[i].map((entry, k) => entry - nearest * basis[j][k]);
    for (let k = 0; k <= j; k++) scaled[i][k] -= nearest * (k < j ? scaled[j][k] : gram[j + 1]);
  }
}

/** Reduces `basis` in place, with Lovász's constant 3/4. */
export function reduce(basis: Vector[]): Orthogonal {
  const orthogonal: Orthogonal = { gram: [1n], scaled: [] };
  const { gram, scaled } = orthogonal;
  for (let i = 0; i < basis.length; ) {
    orthogonalise(basis, i, orthogonal);
    shorten(basis, i, orthogonal);
    if (i > 0 && 4n * (gram[i + 1] * gram[i - 1] + scaled[i][i - 1] ** 2n) < 3n * gram[i] ** 2n) {
      [basis[i - 1], basis[i]] = [basis[i], basis[i - 1]];
      i--;
    } else {
      i++;
    }
  }
  return orthogonal;
}

/** Doubles only steer the search, with far more slack than their error; every candidate is measured exactly. */
const SLACK = 1 + 1e-6;

/** The squared length of the shortest non-zero vector. It leaves `basis` reduced. */
export function shortestSquared(basis: Vector[]): bigint {
  const { gram, scaled } = reduce(basis);
  const lengths = basis.map((_, i) => Number(gram[i + 1]) / Number(gram[i]));
  const mu = scaled.map((row) => row.map((value, j) => Number(value) / Number(gram[j + 1])));
  const counts = basis.map(() => 0);
  let best = dot(basis[0], basis[0]);
  const search = (level: number, used: number): void => {
    if (level < 0) {
      const vector = basis[0].map((_, k) =>
        basis.reduce((sum, row, i) => sum + BigInt(counts[i]) * row[k], 0n),
      );
      const squared = dot(vector, vector);
      if (squared > 0n && squared < best) best = squared;
      return;
    }
    const centre = -counts.reduce((sum, count, i) => (i > level ? sum + count * mu[i][level] : sum), 0);
    const reach = Math.sqrt(Math.max(0, Number(best) * SLACK - used) / lengths[level]);
    for (let count = Math.ceil(centre - reach); count <= centre + reach; count++) {
      counts[level] = count;
      search(level - 1, used + (count - centre) ** 2 * lengths[level]);
    }
  };
  search(basis.length - 1, 0);
  return best;
}

/**
 * The lattice vector near `target`, by Babai's nearest planes. `isSure` says that no other can lie within the
 * distance whose square is `reach`.
 */
export function nearVector(
  basis: Vector[],
  target: Vector,
  reach: bigint,
): { vector: Vector; isSure: boolean } {
  const orthogonal = reduce(basis);
  const { gram } = orthogonal;
  const isSure = basis.every((_, i) => 4n * reach * gram[i] < gram[i + 1]);
  const extended = [...basis, target];
  orthogonalise(extended, basis.length, orthogonal);
  shorten(extended, basis.length, orthogonal);
  return { vector: target.map((entry, i) => entry - extended[basis.length][i]), isSure };
}
