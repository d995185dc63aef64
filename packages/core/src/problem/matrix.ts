import type { ComplexArray } from '../contracts/network-data.js';
import type { Derivatives, Matrix } from '../contracts/problem.js';

export function zeroMatrix(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function complexZeros(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function complexProduct(
  p: readonly [re: number, im: number],
  q: readonly [re: number, im: number],
): readonly [re: number, im: number] {
  return [p[0] * q[0] - p[1] * q[1], p[0] * q[1] + p[1] * q[0]];
}

/** The listed rows and columns of a matrix; all of either when no list is given. */
export function submatrix(
  matrix: Matrix,
  rows?: readonly number[],
  columns?: readonly number[],
): Matrix {
  const part = zeroMatrix(rows?.length ?? matrix.rows, columns?.length ?? matrix.columns);
  for (let i = 0; i < part.rows; i++) {
    const offset = (rows?.[i] ?? i) * matrix.columns;
    for (let j = 0; j < part.columns; j++) {
      part.data[i * part.columns + j] = matrix.data[offset + (columns?.[j] ?? j)];
    }
  }
  return part;
}

/** Derivatives after a change of variables, whose own derivatives are `factors`. */
export function scaleColumns(
  { jacobian, curvature }: Derivatives,
  factors: Float64Array,
): Derivatives {
  const scale = (matrix: Matrix): Matrix => {
    const data = matrix.data.slice();
    for (let row = 0; row < matrix.rows; row++) scaleRow(data, row * matrix.columns, factors);
    return { ...matrix, data };
  };
  return {
    jacobian: scale(jacobian),
    curvature: curvature && { errors: curvature.errors, rows: scale(curvature.rows) },
  };
}

function scaleRow(data: Float64Array, start: number, factors: Float64Array): void {
  for (let j = 0; j < factors.length; j++) data[start + j] *= factors[j];
}
