import { transpose, type Matrix } from './matrix.js';
import { address, workspace } from './workspace.js';

/** Of A = U Σ Vᵀ, what a report on rank needs. */
export interface Svd {
  /** One for each column of A, descending. */
  readonly values: Float64Array;
  /** Vᵀ: row k is the right singular vector of `values[k]`. */
  readonly vectors: Matrix;
}

const MOST_SWEEPS = 60;

/** One-sided Jacobi rotations, which find even the small values to high relative accuracy. */
export function svd(matrix: Matrix): Svd {
  const { rows: m, columns: n } = matrix;
  const { kernel, arrays } = workspace(n * m, n * n);
  const [columns, vectors] = arrays;
  columns.set(transpose(matrix).data);
  for (let j = 0; j < n; j++) vectors[j * n + j] = 1;
  const column = (j: number): number => address(columns, j * m);
  const product = (i: number, j: number): number => kernel.dot(column(i), column(j), m);
  const negligible = Number.EPSILON ** 4 * kernel.dot(column(0), column(0), n * m);

  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j < n; j++) {
        const [a, b, cross] = [product(i, i), product(j, j), product(i, j)];
        const orthogonal = !(Math.abs(cross) > Number.EPSILON * Math.sqrt(m * a) * Math.sqrt(b));
        if (orthogonal || Math.min(a, b) <= negligible) continue;
        rotated = true;
        const angle = Math.atan((2 * cross) / (a - b)) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        kernel.rotate(column(i), column(j), cos, sin, m);
        kernel.rotate(address(vectors, i * n), address(vectors, j * n), cos, sin, n);
      }
    }
  }

  const values = Array.from({ length: n }, (_, j) => Math.sqrt(product(j, j)));
  const order = values.map((_, j) => j).sort((i, j) => values[j] - values[i]);
  const data = new Float64Array(n * n);
  order.forEach((j, k) => data.set(vectors.subarray(j * n, (j + 1) * n), k * n));
  return {
    values: Float64Array.from(order, (j) => values[j]),
    vectors: { rows: n, columns: n, data },
  };
}
