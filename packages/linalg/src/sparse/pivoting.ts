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
}

/** The diagonal keeps the factors sparse, so it is taken down to this share of the largest entry. */
const DIAGONAL_SHARE = 1e-3;
const OFF_DIAGONAL_SHARE = 0.1;
/** An entry this small beside what cancelled in it is rounding error, and counts as zero. */
const ROUNDING = 1e-14;

/**
 * Factors one matrix by the left-looking method of Gilbert and Peierls (SIAM J. Sci. Stat. Comput.
 * 9, 1988), with threshold pivoting on scaled rows. Columns are taken in the given order, and one
 * that depends on those before it is passed over.
 */
export function choosePivots(
  pattern: SparsePattern,
  order: Int32Array,
  values: { readonly re: Float64Array; readonly im: Float64Array },
): Pivots {
  const { size, starts } = pattern;
  const scales = rowScales(pattern, values.re, values.im);
  const factors = new Factors(size, 2 * pattern.rows.length + size);
  const { re, im, bulk, stepOfRow } = factors;
  const freeColumns: number[] = [];
  // The column whose diagonal each row is, and the reverse. An exchange of rows updates both.
  const home = order.map((_, i) => i);
  const diagonalRow = home.slice();
  const position = new Int32Array(size);
  order.forEach((column, k) => (position[column] = k));
  const strength = new Float64Array(size);

  for (const column of order) {
    const reach = factors.reach(pattern.rows, starts[column], starts[column + 1], column);
    for (let p = starts[column]; p < starts[column + 1]; p++) {
      const row = pattern.rows[p];
      re[row] = values.re[p];
      im[row] = values.im[p];
      bulk[row] = Math.abs(re[row]) + Math.abs(im[row]);
    }
    let largest = 0;
    for (const row of reach) {
      const magnitude = Math.abs(re[row]) + Math.abs(im[row]);
      const vanishes = !(magnitude > ROUNDING * bulk[row]);
      if (vanishes) re[row] = im[row] = 0;
      strength[row] = vanishes || stepOfRow[row] >= 0 ? 0 : magnitude * scales[row];
      largest = Math.max(largest, strength[row]);
      if (!vanishes && stepOfRow[row] >= 0) factors.eliminate(row);
    }

    let pivot = diagonalRow[column];
    if (largest === 0) {
      freeColumns.push(column);
    } else {
      if (strength[pivot] < DIAGONAL_SHARE * largest) {
        // The row that was due soonest has the least to spread.
        const displaced = pivot;
        let soonest = size;
        for (const row of reach) {
          if (strength[row] < OFF_DIAGONAL_SHARE * largest || position[home[row]] >= soonest)
            continue;
          soonest = position[home[row]];
          pivot = row;
        }
        home[displaced] = home[pivot];
        diagonalRow[home[pivot]] = displaced;
      }
      factors.append(column, pivot, reach);
    }
    for (const row of reach) re[row] = im[row] = bulk[row] = strength[row] = 0;
  }

  const { columns, diagonals, ends } = factors;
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
  return largest.map((value) => 1 / (value || 1));
}

/** The factors so far, and the column in hand. */
class Factors {
  readonly columns: number[] = [];
  readonly diagonals: number[] = [];
  readonly ends: number[] = [];
  readonly stepOfRow: Int32Array;
  rows: Int32Array;
  /** The column in hand, by row; and for each entry the size that its rounding error is a share of. */
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly bulk: Float64Array;

  /** Real and imaginary parts in turn, for the entries of L. */
  private lower: Float64Array;
  /** For each step, how many times the pivot's relative error exceeds a rounding. */
  private readonly losses: number[] = [];
  private readonly seenAt: Int32Array;
  private readonly sorted: Int32Array;
  private readonly path: Int32Array;
  private readonly resumeAt: Int32Array;

  constructor(size: number, capacity: number) {
    this.stepOfRow = new Int32Array(size).fill(-1);
    this.rows = new Int32Array(capacity);
    this.lower = new Float64Array(2 * capacity);
    this.re = new Float64Array(size);
    this.im = new Float64Array(size);
    this.bulk = new Float64Array(size);
    this.seenAt = new Int32Array(size).fill(-1);
    this.sorted = new Int32Array(size);
    this.path = new Int32Array(size);
    this.resumeAt = new Int32Array(size);
  }

  /** The rows that a column fills in, each before those that it updates: a depth-first search. */
  reach(seeds: Int32Array, from: number, to: number, mark: number): Int32Array {
    const { rows, stepOfRow, diagonals, ends, seenAt, sorted, path, resumeAt } = this;
    let top = sorted.length;
    for (let seed = from; seed < to; seed++) {
      if (seenAt[seeds[seed]] === mark) continue;
      path[0] = seeds[seed];
      for (let depth = 0; depth >= 0;) {
        const row = path[depth];
        const step = stepOfRow[row];
        const end = step < 0 ? 0 : ends[step];
        let p = seenAt[row] === mark ? resumeAt[depth] : step < 0 ? 0 : diagonals[step] + 1;
        seenAt[row] = mark;
        while (p < end && seenAt[rows[p]] === mark) p++;
        if (p < end) {
          resumeAt[depth] = p + 1;
          path[++depth] = rows[p];
        } else {
          sorted[--top] = row;
          depth--;
        }
      }
    }
    return sorted.subarray(top);
  }

  /** Takes from the column in hand the multiple of an earlier column that its entry at `row` calls for. */
  eliminate(row: number): void {
    const { rows, lower, re, im, bulk } = this;
    const step = this.stepOfRow[row];
    const [x, y] = [re[row], im[row]];
    const spread = Math.max(bulk[row], (Math.abs(x) + Math.abs(y)) * this.losses[step]);
    for (let p = this.diagonals[step] + 1, end = this.ends[step]; p < end; p++) {
      const i = rows[p];
      const u = lower[2 * p];
      const v = lower[2 * p + 1];
      re[i] -= u * x - v * y;
      im[i] -= u * y + v * x;
      const carried = Math.max(Math.abs(u), Math.abs(v)) * spread * Math.SQRT1_2;
      if (carried > bulk[i]) bulk[i] = carried;
    }
  }

  append(column: number, pivot: number, reach: Int32Array): void {
    let p = this.ends.at(-1) ?? 0;
    if (p + reach.length > this.rows.length) this.grow(2 * (p + reach.length));
    const { rows, lower, re, im, stepOfRow } = this;
    for (const row of reach) if (stepOfRow[row] >= 0) rows[p++] = row;
    stepOfRow[pivot] = this.columns.length;
    this.columns.push(column);
    this.diagonals.push(p);
    this.losses.push(this.bulk[pivot] / (Math.abs(re[pivot]) + Math.abs(im[pivot])));
    rows[p++] = pivot;
    const square = re[pivot] ** 2 + im[pivot] ** 2;
    const [x, y] = [re[pivot] / square, -im[pivot] / square];
    for (const row of reach) {
      if (stepOfRow[row] >= 0) continue;
      lower[2 * p] = re[row] * x - im[row] * y;
      lower[2 * p + 1] = re[row] * y + im[row] * x;
      rows[p++] = row;
    }
    this.ends.push(p);
  }

  private grow(capacity: number): void {
    const { rows, lower } = this;
    (this.rows = new Int32Array(capacity)).set(rows);
    (this.lower = new Float64Array(2 * capacity)).set(lower);
  }
}
