import type { SparsePattern } from './pattern.js';

/**
 * Each number is four doubles: its two parts, and those of its drift. That is the first-order change
 * in it if every entry and multiplier moved by about its own size, in a direction of its own. Unlike a
 * bound, it cancels where rounding errors do, so it tells how far the number can be trusted.
 */
const WIDTH = 4;
/** A number this small beside its drift is rounding error, and counts as zero. */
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

  /** The entries of L. */
  private lower: Float64Array;
  /** For each step, the end of the part of its column of L that a search need follow. */
  private readonly searchEnds: Int32Array;

  /** The column in hand, by row. */
  private readonly work: Float64Array;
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
    this.lower = new Float64Array(WIDTH * this.rows.length);
    this.strength = new Float64Array(size);
    this.searchEnds = new Int32Array(size);
    this.work = new Float64Array(WIDTH * size);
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
    const { work, strength, sorted, stepOfRow, pattern, values } = this;
    for (let k = this.top; k < sorted.length; k++) {
      const at = WIDTH * sorted[k];
      work[at] = work[at + 1] = work[at + 2] = work[at + 3] = strength[sorted[k]] = 0;
    }
    this.top = sorted.length;
    this.mark++;
    for (let p = pattern.starts[column]; p < pattern.starts[column + 1]; p++) {
      const row = pattern.rows[p];
      work[WIDTH * row] = values.re[p];
      work[WIDTH * row + 1] = values.im[p];
      jostle(work, WIDTH * row, p);
      if (this.seenAt[row] !== this.mark) this.search(row);
    }

    let largest = 0;
    for (let k = this.top; k < sorted.length; k++) {
      const row = sorted[k];
      const at = WIDTH * row;
      const magnitude = Math.abs(work[at]) + Math.abs(work[at + 1]);
      const drift = Math.abs(work[at + 2]) + Math.abs(work[at + 3]);
      if (!(magnitude > ROUNDING * drift)) work.fill(0, at, at + WIDTH);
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
    const { rows, lower, work, stepOfRow, sorted, top } = this;
    for (let k = top; k < sorted.length; k++) {
      if (stepOfRow[sorted[k]] >= 0) rows[p++] = sorted[k];
    }
    stepOfRow[pivot] = step;
    this.columns.push(column);
    this.diagonals.push(p);
    rows[p++] = pivot;
    const at = WIDTH * pivot;
    const square = work[at] * work[at] + work[at + 1] * work[at + 1];
    const x = work[at] / square;
    const y = -work[at + 1] / square;
    for (let k = top; k < sorted.length; k++) {
      if (stepOfRow[sorted[k]] >= 0) continue;
      // l = a / d, whose drift is (a′ - l d′) / d.
      const from = WIDTH * sorted[k];
      const to = WIDTH * p;
      const u = (lower[to] = work[from] * x - work[from + 1] * y);
      const v = (lower[to + 1] = work[from] * y + work[from + 1] * x);
      const du = work[from + 2] - (u * work[at + 2] - v * work[at + 3]);
      const dv = work[from + 3] - (u * work[at + 3] + v * work[at + 2]);
      lower[to + 2] = du * x - dv * y;
      lower[to + 3] = du * y + dv * x;
      jostle(lower, to, -1 - p);
      rows[p++] = sorted[k];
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
      for (let part = 0; part < WIDTH; part++)
        exchange(lower, WIDTH * p + part, WIDTH * kept + part);
      kept++;
    }
    this.searchEnds[step] = kept;
  }

  /** Takes from the column in hand the multiple of an earlier column that its entry at `row` calls for. */
  private eliminate(row: number): void {
    const { rows, lower, work } = this;
    const step = this.stepOfRow[row];
    const x = work[WIDTH * row];
    const y = work[WIDTH * row + 1];
    const dx = work[WIDTH * row + 2];
    const dy = work[WIDTH * row + 3];
    for (let p = this.diagonals[step] + 1, end = this.ends[step]; p < end; p++) {
      const at = WIDTH * rows[p];
      const u = lower[WIDTH * p];
      const v = lower[WIDTH * p + 1];
      const du = lower[WIDTH * p + 2];
      const dv = lower[WIDTH * p + 3];
      work[at] -= u * x - v * y;
      work[at + 1] -= u * y + v * x;
      work[at + 2] -= u * dx - v * dy + (du * x - dv * y);
      work[at + 3] -= u * dy + v * dx + (du * y + dv * x);
    }
  }

  private grow(capacity: number): void {
    const { rows, lower } = this;
    (this.rows = new Int32Array(capacity)).set(rows);
    (this.lower = new Float64Array(WIDTH * capacity)).set(lower);
  }
}

/** Adds to a number's drift the number itself, turned and stretched by amounts that `seed` picks. */
function jostle(numbers: Float64Array, at: number, seed: number): void {
  let bits = Math.imul(seed + 0x632be5ab, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  const x = ((bits >> 16) + 0.5) / 0x8000;
  const y = (((bits << 16) >> 16) + 0.5) / 0x8000;
  numbers[at + 2] += numbers[at] * x - numbers[at + 1] * y;
  numbers[at + 3] += numbers[at] * y + numbers[at + 1] * x;
}

function exchange(array: Int32Array | Float64Array, i: number, j: number): void {
  const held = array[i];
  array[i] = array[j];
  array[j] = held;
}
