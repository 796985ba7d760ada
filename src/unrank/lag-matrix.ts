/** The lag-block matrix: the same jump as the ring's, written out in full at degree^3 a product. */
import { raise } from './integers.js';

/** A square matrix over Z/2^32, as rows. */
export type Matrix = Uint32Array[];

function identity(size: number): Matrix {
  return Array.from({ length: size }, (_, row) => Uint32Array.from({ length: size }, (_, i) => +(i === row)));
}

function addMultiple(target: Uint32Array, row: Uint32Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += Math.imul(factor, row[i]);
}

function multiply(a: Matrix, b: Matrix): Matrix {
  return a.map((factors) => {
    const row = new Uint32Array(a.length);
    for (let i = 0; i < a.length; i++) addMultiple(row, b[i], factors[i]);
    return row;
  });
}

/**
 * The matrix that takes a ring with its rear at 0 one whole turn forward, or with `direction` -1 back.
 * It is the identity put through the draws of that turn, with rows in place of words.
 */
export function blockMatrix(degree: number, separation: number, direction: 1 | -1): Matrix {
  const rows = identity(degree);
  for (let draw = 0; draw < degree; draw++) {
    const rear = direction === 1 ? draw : degree - 1 - draw;
    addMultiple(rows[(rear + separation) % degree], rows[rear], direction);
  }
  return rows;
}

/** `words` after `matrix` has been applied `times` times, by successive squaring. */
export function applyMatrixPower(matrix: Matrix, times: bigint, words: Int32Array): Int32Array {
  const power = raise(matrix, times, identity(matrix.length), multiply);
  return Int32Array.from(power, (row) => row.reduce((sum, entry, i) => sum + Math.imul(entry, words[i]), 0));
}
