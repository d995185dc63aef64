import { seededRandom } from '@equiripple/core';
import {
  factorDense,
  identity,
  moduli,
  negated,
  product,
  sum,
  transposed,
  type MixedMatrix,
} from './mixed.js';

export const fromRows = (rows: number[][]): MixedMatrix => ({
  rows: rows.length,
  columns: rows[0].length,
  data: Float64Array.from(rows.flat()),
});

/** Makes seeded matrices with entries of order one. */
export function matrices(seed: number, complex: boolean) {
  const random = seededRandom(seed);
  const any = (rows: number, columns: number, entry = () => 2 * random() - 1): MixedMatrix => {
    const part = () => Float64Array.from({ length: rows * columns }, entry);
    return { rows, columns, data: part(), imaginary: complex ? part() : undefined };
  };
  const regular = (n: number) => sum(any(n, n), scaled(identity(n), n + 1));
  return { random, any, regular };
}

export const scaled = (matrix: MixedMatrix, factor: number): MixedMatrix => ({
  ...matrix,
  data: matrix.data.map((value) => value * factor),
  imaginary: matrix.imaginary?.map((value) => value * factor),
});

/** Bᵀ A⁻¹ C by a factorization of A itself. */
export const responses = (a: MixedMatrix, outputs?: MixedMatrix, inputs?: MixedMatrix) =>
  product(
    transposed(outputs ?? identity(a.rows)),
    factorDense(a).solve(inputs ?? identity(a.rows)),
  );

export const difference = (a: MixedMatrix, b: MixedMatrix) => sum(a, negated(b));
export const size = (matrix: MixedMatrix) => Math.max(...moduli(matrix).data);
export const distance = (a: MixedMatrix, b: MixedMatrix) => size(difference(a, b));
