import type { SparsePattern } from './pattern.js';

/** An entry this small beside what cancelled in it is rounding error, and counts as zero. */
const ROUNDING = 1e-14;

/** The factors of one matrix as they grow, laid out as in `Pivots`, and the column in hand. */
export class Factors {
  readonly columns: number[] = [];
  readonly diagonals: number[] = [];
  readonly ends: number[] = [];
  /** The step at which a row was the pivot, or -1. */
  readonly stepOfRow: Int32Array;
  rows: Int32Array;
  /** The scaled size of the column in hand, in each row that could be its pivot. */
  readonly strength: Float64Array;

  /** Real and imaginary parts in turn, for the entries of L. */
  private lower: Float64Array;
  /** For each step, how many times the pivot's relative error exceeds a rounding. */
  private readonly losses: Float64Array;
  /** For each step, the end of the part of its column of L that a search need follow. */
  private readonly searchEnds: Int32Array;

  /** The column in hand, by row; and for each entry the size that its rounding error is a share of. */
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly bulk: Float64Array;
  /** Its rows are those of `sorted` from `top` on, and have the present `mark` in `seenAt`. */
  private readonly sorted: Int32Array;
  private top: number;
  private readonly seenAt: Int32Array;
  private mark = 0;
  private readonly path: Int32Array;
  private readonly resumeAt: Int32Array;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly values: { readonly re: Float64Array; readonly im: Float64Array },
    private readonly scales: Float64Array,
  ) {
    const { size } = pattern;
    this.stepOfRow = new Int32Array(size).fill(-1);
    this.rows = new Int32Array(2 * pattern.rows.length);
    this.lower = new Float64Array(2 * this.rows.length);
    this.strength = new Float64Array(size);
    this.losses = new Float64Array(size);
    this.searchEnds = new Int32Array(size);
    this.re = new Float64Array(size);
    this.im = new Float64Array(size);
    this.bulk = new Float64Array(size);
    this.sorted = new Int32Array(size);
    this.top = size;
    this.seenAt = new Int32Array(size);
    this.path = new Int32Array(size);
    this.resumeAt = new Int32Array(size);
  }

  reached(): Int32Array {
    return this.sorted.subarray(this.top);
  }

  /** Takes a column in hand and applies every step so far to it. Returns its greatest strength. */
  reduce(column: number): number {
    const { re, im, bulk, strength, sorted, stepOfRow, pattern, values } = this;
    for (let k = this.top; k < sorted.length; k++) {
      const row = sorted[k];
      re[row] = im[row] = bulk[row] = strength[row] = 0;
    }
    this.top = sorted.length;
    this.mark++;
    for (let p = pattern.starts[column]; p < pattern.starts[column + 1]; p++) {
      const row = pattern.rows[p];
      re[row] = values.re[p];
      im[row] = values.im[p];
      bulk[row] = Math.abs(re[row]) + Math.abs(im[row]);
      if (this.seenAt[row] !== this.mark) this.search(row);
    }

    let largest = 0;
    for (let k = this.top; k < sorted.length; k++) {
      const row = sorted[k];
      const magnitude = Math.abs(re[row]) + Math.abs(im[row]);
      if (!(magnitude > ROUNDING * bulk[row])) re[row] = im[row] = 0;
      else if (stepOfRow[row] >= 0) this.eliminate(row);
      else largest = Math.max(largest, (strength[row] = magnitude * this.scales[row]));
    }
    return largest;
  }

  /** Makes the column in hand the next step. */
  append(column: number, pivot: number): void {
    const step = this.columns.length;
    let p = step > 0 ? this.ends[step - 1] : 0;
    const needed = p + this.sorted.length - this.top;
    if (needed > this.rows.length) this.grow(2 * needed);
    const { rows, lower, re, im, stepOfRow, sorted, top } = this;
    for (let k = top; k < sorted.length; k++) {
      if (stepOfRow[sorted[k]] >= 0) rows[p++] = sorted[k];
    }
    stepOfRow[pivot] = step;
    this.columns.push(column);
    this.diagonals.push(p);
    this.losses[step] = this.bulk[pivot] / (Math.abs(re[pivot]) + Math.abs(im[pivot]));
    rows[p++] = pivot;
    const square = re[pivot] * re[pivot] + im[pivot] * im[pivot];
    const x = re[pivot] / square;
    const y = -im[pivot] / square;
    for (let k = top; k < sorted.length; k++) {
      const row = sorted[k];
      if (stepOfRow[row] >= 0) continue;
      lower[2 * p] = re[row] * x - im[row] * y;
      lower[2 * p + 1] = re[row] * y + im[row] * x;
      rows[p++] = row;
    }
    this.ends.push(p);
    this.searchEnds[step] = p;
    for (p = step > 0 ? this.ends[step - 1] : 0; rows[p] !== pivot; p++)
      this.prune(stepOfRow[rows[p]], pivot);
  }

  /** Adds the rows that an entry fills in, each before those that it updates: a depth-first search. */
  private search(seed: number): void {
    const { rows, stepOfRow, diagonals, searchEnds, seenAt, mark, sorted, path, resumeAt } = this;
    path[0] = seed;
    for (let depth = 0; depth >= 0;) {
      const row = path[depth];
      const step = stepOfRow[row];
      const end = step < 0 ? 0 : searchEnds[step];
      let p = seenAt[row] === mark ? resumeAt[depth] : step < 0 ? 0 : diagonals[step] + 1;
      seenAt[row] = mark;
      while (p < end && seenAt[rows[p]] === mark) p++;
      if (p < end) {
        resumeAt[depth] = p + 1;
        path[++depth] = rows[p];
      } else {
        sorted[--this.top] = row;
        depth--;
      }
    }
  }

  /**
   * If a column that updated the newest one holds its pivot, a search reaches the column's rows that
   * are yet to be pivots through the newest (Eisenstat and Liu, SIAM J. Sci. Comput. 14, 1993).
   */
  private prune(step: number, pivot: number): void {
    const { rows, lower, stepOfRow } = this;
    const start = this.diagonals[step] + 1;
    const end = this.ends[step];
    if (this.searchEnds[step] < end) return;
    let found = start;
    while (found < end && rows[found] !== pivot) found++;
    if (found === end) return;
    let kept = start;
    for (let p = start; p < end; p++) {
      if (stepOfRow[rows[p]] < 0) continue;
      exchange(rows, p, kept);
      exchange(lower, 2 * p, 2 * kept);
      exchange(lower, 2 * p + 1, 2 * kept + 1);
      kept++;
    }
    this.searchEnds[step] = kept;
  }

  /** Takes from the column in hand the multiple of an earlier column that its entry at `row` calls for. */
  private eliminate(row: number): void {
    const { rows, lower, re, im, bulk } = this;
    const step = this.stepOfRow[row];
    const x = re[row];
    const y = im[row];
    const doubt = Math.max(bulk[row], (Math.abs(x) + Math.abs(y)) * this.losses[step]);
    for (let p = this.diagonals[step] + 1, end = this.ends[step]; p < end; p++) {
      const i = rows[p];
      const u = lower[2 * p];
      const v = lower[2 * p + 1];
      re[i] -= u * x - v * y;
      im[i] -= u * y + v * x;
      // Never more than |l| times the doubt, so that it cannot build up along a chain.
      const carried = (Math.abs(u) + Math.abs(v)) * doubt * Math.SQRT1_2;
      if (carried > bulk[i]) bulk[i] = carried;
    }
  }

  private grow(capacity: number): void {
    const { rows, lower } = this;
    (this.rows = new Int32Array(capacity)).set(rows);
    (this.lower = new Float64Array(2 * capacity)).set(lower);
  }
}

function exchange(array: Int32Array | Float64Array, i: number, j: number): void {
  const held = array[i];
  array[i] = array[j];
  array[j] = held;
}
