import type { Matrix } from './matrix.js';
import { address, workspace } from './workspace.js';

/** A = L Lᵀ */
export interface Cholesky {
  readonly lower: Matrix;
  solve(right: ArrayLike<number>): Float64Array;
}

/** Factors A + shift I from its lower triangle, or gives nothing if it is not positive definite. */
export function cholesky(matrix: Matrix, shift = 0): Cholesky | undefined {
  const n = matrix.rows;
  const { kernel, arrays } = workspace(n * n, n);
  const [factor, sums] = arrays;
  for (let j = 0; j < n; j++) {
    const row = address(factor, j * n);
    kernel.multiply(address(sums, j), row, n, n - j, row, j);
    const diagonal = matrix.data[j * n + j] + shift;
    const pivot = diagonal - sums[j];
    if (!(pivot > 4 * Number.EPSILON * diagonal)) return undefined;
    const root = Math.sqrt(pivot);
    factor[j * n + j] = root;
    for (let i = j + 1; i < n; i++) factor[i * n + j] = (matrix.data[i * n + j] - sums[i]) / root;
  }
  const data = factor.slice();
  return {
    lower: { rows: n, columns: n, data },
    solve(right) {
      const x = Float64Array.from(right);
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < i; j++) x[i] -= data[i * n + j] * x[j];
        x[i] /= data[i * n + i];
      }
      for (let i = n - 1; i >= 0; i--) {
        x[i] /= data[i * n + i];
        for (let j = 0; j < i; j++) x[j] -= data[i * n + j] * x[i];
      }
      return x;
    },
  };
}

const PANEL = 32;

/** The inverse of a lower triangular matrix. */
export function invertLower({ rows: n, data }: Matrix): Matrix {
  const { kernel, arrays } = workspace(n * n, n);
  const [inverse, factors] = arrays;
  for (let i = 0; i < n; i++) {
    const reciprocal = 1 / data[i * n + i];
    for (let k = 0; k < i; k++) factors[k] = -reciprocal * data[i * n + k];
    // Each panel of earlier rows is only as wide as its last.
    for (let first = 0; first < i; first += PANEL) {
      const end = Math.min(i, first + PANEL);
      const panel = address(inverse, first * n);
      kernel.addRows(address(inverse, i * n), panel, n, end - first, address(factors, first), end);
    }
    inverse[i * n + i] = reciprocal;
  }
  return { rows: n, columns: n, data: inverse.slice() };
}
