import { Factors } from './factors.js';
import type { SparsePattern } from './pattern.js';

/**
 * The pivots of one matrix and the pattern of its factors, for any matrix of like values. Step k
 * owns the factors' entries from the end of step k - 1 to `ends[k]`: a column of U in the order of
 * use, the pivot at `diagonals[k]`, and a column of L.
 */
export interface Pivots {
  /** The matrix column of each step. There are as many steps as the matrix has rank. */
  readonly columns: readonly number[];
  readonly diagonals: readonly number[];
  readonly ends: readonly number[];
  /** The matrix row of each entry of the factors. */
  readonly rows: Int32Array;
  /** The reciprocal of each row's largest entry. */
  readonly scales: Float64Array;
  /** Where the matrix is singular: columns that depend on others, and the rows left over. */
  readonly freeColumns: readonly number[];
  readonly freeRows: readonly number[];
  readonly symmetry?: {
    /** For an entry of U that is a copy of one of L, and for that one, the other. Else -1. */
    readonly mirrors: Int32Array;
    /** For each entry of U, where the part of a column of L that it multiplies begins. */
    readonly updatesFrom: Int32Array;
  };
}

/** The diagonal keeps the factors sparse, so it is taken down to this share of the largest entry. */
const DIAGONAL_SHARE = 0.01;
const OFF_DIAGONAL_SHARE = 0.1;
/** How often a column may wait for a better diagonal. */
const PATIENCE = 4;

/**
 * Factors one matrix by the left-looking method of Gilbert and Peierls (SIAM J. Sci. Stat. Comput.
 * 9, 1988), with threshold pivoting on scaled rows. Columns are taken in the given order, and one
 * that depends on those before it is passed over.
 *
 * Taking a row before its turn would spoil the order: forty times the work, on a mesh of inductors
 * at a low frequency. So a column with a weak diagonal waits for that row's turn instead, as delayed
 * pivots do in multifrontal methods.
 */
export function choosePivots(
  pattern: SparsePattern,
  order: Int32Array,
  values: { readonly re: Float64Array; readonly im: Float64Array },
): Pivots {
  const { size } = pattern;
  const scales = rowScales(pattern, values.re, values.im);
  const factors = new Factors(pattern, values, scales);
  const { strength } = factors;
  const freeColumns: number[] = [];
  // The column whose diagonal each row is, and the reverse. An exchange of rows updates both.
  const home = new Int32Array(size);
  const turn = new Int32Array(size);
  for (let k = 0; k < size; k++) turn[order[(home[k] = k)]] = k;
  const diagonalRow = home.slice();
  const delays = new Int8Array(size);
  const waiting = new Map<number, number[]>();

  function take(column: number): void {
    const largest = factors.reduce(column);
    if (largest === 0) return void freeColumns.push(column);
    const diagonal = diagonalRow[column];
    if (strength[diagonal] >= DIAGONAL_SHARE * largest) return factors.append(column, diagonal);

    let [pivot, soonest] = [diagonal, size];
    for (const row of factors.reached()) {
      if (strength[row] >= OFF_DIAGONAL_SHARE * largest && turn[home[row]] < soonest)
        [pivot, soonest] = [row, turn[home[row]]];
    }
    if (soonest > turn[column] && delays[column]++ < PATIENCE) {
      turn[column] = soonest;
      if (!waiting.get(soonest)?.push(column)) waiting.set(soonest, [column]);
      return;
    }
    home[diagonal] = home[pivot];
    diagonalRow[home[pivot]] = diagonal;
    factors.append(column, pivot);
  }
  for (let k = 0; k < size; k++) {
    take(order[k]);
    waiting.get(k)?.forEach(take);
  }

  const { columns, diagonals, ends, stepOfRow } = factors;
  const freeRows = freeColumns.length > 0 ? [...home.keys()].filter((i) => stepOfRow[i] < 0) : [];
  const rows = factors.rows.slice(0, ends.at(-1) ?? 0);
  return { columns, diagonals, ends, rows, scales, freeColumns, freeRows };
}

function rowScales(
  { size, rows }: SparsePattern,
  re: Float64Array,
  im: Float64Array,
): Float64Array {
  const largest = new Float64Array(size);
  for (let p = 0; p < rows.length; p++)
    largest[rows[p]] = Math.max(largest[rows[p]], Math.abs(re[p]) + Math.abs(im[p]));
  for (let row = 0; row < size; row++) largest[row] = 1 / (largest[row] || 1);
  return largest;
}
