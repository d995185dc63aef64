import { InputError, zeroMatrix, type Matrix } from '@equiripple/core';

/** A table of numbers from a user, as a matrix of the shape that the problem needs. */
export function matrixOf(
  what: string,
  table: readonly ArrayLike<number>[],
  rows: number,
  columns: number,
): Matrix {
  if (table.length !== rows || table.some((row) => row.length !== columns)) {
    throw new InputError(`The ${what} must have ${rows} rows of ${columns} numbers.`);
  }
  const matrix = zeroMatrix(rows, columns);
  table.forEach((row, j) => matrix.data.set(row, j * columns));
  if (!matrix.data.every(Number.isFinite)) {
    throw new InputError(`Every number of the ${what} must be finite.`);
  }
  return matrix;
}

/**
 * Automatic weights for (10) of Bandler et al., 1988.
 * A function that hardly depends on a variable is hardly
 * curved in it either, so each weight follows the entry's size within its row. It never falls: a
 * slope may pass through zero, but a dependence once seen is there.
 */
export function learntWeights(jacobian: Matrix, earlier?: Matrix): Matrix {
  const { rows, columns, data } = jacobian;
  const weights = zeroMatrix(rows, columns);
  for (let from = 0; from < data.length; from += columns) {
    let largest = 0;
    for (let at = from; at < from + columns; at++) largest = Math.max(largest, Math.abs(data[at]));
    for (let at = from; at < from + columns; at++) {
      weights.data[at] = Math.max(Math.abs(data[at]) / (largest || 1), earlier?.data[at] ?? 0);
    }
  }
  return weights;
}
