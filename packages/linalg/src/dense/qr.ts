import { addScaled, dot, euclideanNorm, rowOf, transpose, type Matrix } from './matrix.js';

/** A P = Q R */
export interface Qr {
  readonly rank: number;
  /** The columns in the order that they were chosen: the first `rank` are independent. */
  readonly order: readonly number[];
  /** An x that minimizes ‖A x - right‖, with zeros for the dependent columns. */
  solve(right: ArrayLike<number>): Float64Array;
}

/**
 * Householder's factorization with column pivoting, of a matrix of any shape. A column counts as
 * dependent when what is left of it is below `tolerance` times the largest column.
 */
export function qr(matrix: Matrix, tolerance = 1e-13): Qr {
  const turned = transpose(matrix);
  const columns = Array.from({ length: matrix.columns }, (_, j) => rowOf(turned, j));
  const order = columns.map((_, j) => j);
  const diagonal: number[] = [];

  // Column k holds its reflector v from the diagonal down, and vᵀv = -2 v₀ Rₖₖ.
  function reflect(k: number, vector: Float64Array): void {
    const [v, tail] = [columns[k].subarray(k), vector.subarray(k)];
    addScaled(tail, dot(v, tail) / (v[0] * diagonal[k]), v);
  }

  for (let k = 0; k < Math.min(matrix.rows, matrix.columns); k++) {
    const norms = columns.slice(k).map((column) => euclideanNorm(column.subarray(k)));
    const largest = Math.max(...norms);
    if (!(largest > tolerance * Math.abs(diagonal[0] ?? 0))) break;
    const best = k + norms.indexOf(largest);
    [columns[k], columns[best]] = [columns[best], columns[k]];
    [order[k], order[best]] = [order[best], order[k]];
    diagonal.push(columns[k][k] > 0 ? -largest : largest);
    columns[k][k] -= diagonal[k];
    for (const column of columns.slice(k + 1)) reflect(k, column);
  }

  const rank = diagonal.length;
  return {
    rank,
    order,
    solve(right) {
      const y = Float64Array.from(right);
      for (let k = 0; k < rank; k++) reflect(k, y);
      const x = new Float64Array(matrix.columns);
      for (let k = rank - 1; k >= 0; k--) {
        x[order[k]] = y[k] / diagonal[k];
        addScaled(y.subarray(0, k), -x[order[k]], columns[k]);
      }
      return x;
    },
  };
}
