import { addScaled, dot, rowOf, type Matrix } from './matrix.js';

/** P A = L U */
export interface Lu {
  /** The first column that has no pivot. Solves are then not finite. */
  readonly singularAt: number | undefined;
  /** x in A x = right */
  solve(right: ArrayLike<number>): Float64Array;
  /** x in Aᵀ x = right */
  solveTransposed(right: ArrayLike<number>): Float64Array;
}

/** Gaussian elimination with partial pivoting. The matrix is left as it is. */
export function lu(matrix: Matrix): Lu {
  const n = matrix.rows;
  const rows = Array.from({ length: n }, (_, i) => rowOf(matrix, i).slice());
  const order = rows.map((_, i) => i);
  let singularAt: number | undefined;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best], order[k], order[best]] = [rows[best], rows[k], order[best], order[k]];
    const pivot = rows[k];
    if (!(Math.abs(pivot[k]) > 0)) {
      singularAt ??= k;
      continue;
    }
    for (const row of rows.slice(k + 1)) {
      const factor = (row[k] /= pivot[k]);
      if (factor !== 0) for (let j = k + 1; j < n; j++) row[j] -= factor * pivot[j];
    }
  }
  return {
    singularAt,
    solve(right) {
      const x = Float64Array.from(order, (i) => right[i]);
      for (let i = 0; i < n; i++) x[i] -= dot(x.subarray(0, i), rows[i]);
      for (let i = n - 1; i >= 0; i--) {
        x[i] = (x[i] - dot(x.subarray(i + 1), rows[i].subarray(i + 1))) / rows[i][i];
      }
      return x;
    },
    solveTransposed(right) {
      const y = Float64Array.from(right);
      for (let i = 0; i < n; i++) {
        y[i] /= rows[i][i];
        addScaled(y.subarray(i + 1), -y[i], rows[i].subarray(i + 1));
      }
      for (let i = n - 1; i > 0; i--) addScaled(y.subarray(0, i), -y[i], rows[i]);
      const x = new Float64Array(n);
      order.forEach((row, i) => (x[row] = y[i]));
      return x;
    },
  };
}
