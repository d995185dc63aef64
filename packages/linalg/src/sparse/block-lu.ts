import type { BlockMatrix } from './block-matrix.js';
import type { SparsePattern } from './pattern.js';
import type { Pivots } from './planning.js';
import { CELL, CELL_BYTES, DOUBLE_BYTES, LANES, type Workspace } from './workspace.js';

/** The LU factors of a block matrix, whose entries are those of a pattern, in its order. */
export interface BlockLu {
  /**
   * The vector to build a right-hand side in. It is zero after every solve.
   * It has one cell to spare at its end, which is never read.
   */
  readonly rightSide: number;
  /** Returns a bit for each lane in which the pivots are sound. The others need pivots of their own. */
  factor(pivots: Pivots): number;
  /**
   * Solves A x = `rightSide`, or Aᵀ x. If the pivots are those of a singular matrix, the free
   * unknowns are zero, and a lane that has no solution is NaN.
   */
  solve(x: number, transposed: boolean): void;
  /** ln|det A| in one lane of the last factorization. @internal */
  logModulus(lane: number): number;
}

/** The greatest length of a column of L, with rows scaled, in a lane that counts as sound. */
const GROWTH_LIMIT = 1e5;
/** The integers in the record of a step, and of a row. See the kernel's STEP and ROW. */
const RECORD = 4;
/** As in the kernel: the source of an entry that is a copy of another. */
const MIRRORED = 1;
/** Room is kept for factors with more fill, up to this size. */
const SPARE_CELLS = 2 ** 21;
const INTEGERS_IN_CELL = 2 * CELL;

export function createBlockLu(
  space: Workspace,
  pattern: SparsePattern,
  matrix: BlockMatrix,
): BlockLu {
  const { size, starts } = pattern;
  const allocateIntegers = (count: number): number =>
    space.allocate(Math.ceil(count / INTEGERS_IN_CELL));
  const rightSide = space.allocate(size + 1);
  const steps = allocateIntegers(RECORD * size);
  const records = allocateIntegers(RECORD * size);
  const sourceOfRow = new Int32Array(size);
  const lowerOfRow = new Int32Array(size);
  let [capacity, rows, sources, links, values] = [0, 0, 0, 0, 0];
  let current: Pivots | undefined;

  function install(pivots: Pivots): void {
    if (pivots.rows.length > capacity) {
      // Pages that are never touched cost nothing, and those of a smaller try are never given back.
      capacity = Math.max(pivots.rows.length, Math.min(3 * pivots.rows.length, SPARE_CELLS));
      [rows, sources, links] = [capacity, capacity, capacity].map(allocateIntegers);
      values = space.allocate(capacity);
    }
    const { integers, numbers } = space;
    const { symmetry } = pivots;
    for (let row = 0; row < size; row++) numbers[records + 2 * row] = pivots.scales[row] ** 2;
    for (let k = 0, p = 0; k < pivots.columns.length; k++) {
      const column = pivots.columns[k];
      const pivot = pivots.rows[pivots.diagonals[k]];
      const step = 2 * steps + RECORD * k;
      integers[step] = column * CELL_BYTES;
      integers[step + 1] = pivot * CELL_BYTES;
      integers[step + 2] = pivots.diagonals[k];
      integers[step + 3] = pivots.ends[k];
      integers[2 * records + RECORD * pivot + 2] = step * Int32Array.BYTES_PER_ELEMENT;
      lowerOfRow[pivot] = pivots.diagonals[k] + 1;
      for (let entry = starts[column]; entry < starts[column + 1]; entry++)
        sourceOfRow[pattern.rows[entry]] = matrix.recordOf(entry) * DOUBLE_BYTES;
      for (; p < pivots.ends[k]; p++) {
        const row = pivots.rows[p];
        integers[2 * rows + p] = row * CELL_BYTES;
        const mirror = symmetry ? symmetry.mirrors[p] : -1;
        const isUpper = p < pivots.diagonals[k];
        integers[2 * sources + p] = isUpper && mirror >= 0 ? MIRRORED : sourceOfRow[row];
        if (isUpper) integers[2 * links + p] = symmetry ? symmetry.updatesFrom[p] : lowerOfRow[row];
        else integers[2 * links + p] = mirror < 0 ? 0 : (values + mirror * CELL) * DOUBLE_BYTES;
        sourceOfRow[row] = 0;
      }
    }
    current = pivots;
  }

  function substitute({ columns, symmetry }: Pivots, x: number, transposed: boolean): void {
    // The plain solve is the faster, as it passes over zeros.
    (transposed && !symmetry ? space.kernel.solveTransposed : space.kernel.solve)(
      steps * DOUBLE_BYTES,
      columns.length,
      rows * DOUBLE_BYTES,
      values * DOUBLE_BYTES,
      rightSide * DOUBLE_BYTES,
      x * DOUBLE_BYTES,
    );
  }

  function solveSingular(pivots: Pivots, x: number, transposed: boolean): void {
    const { numbers } = space;
    const known = numbers.slice(rightSide, rightSide + size * CELL);
    numbers.fill(0, x, x + size * CELL);
    substitute(pivots, x, transposed);
    numbers.fill(0, rightSide, rightSide + size * CELL);
    const solution = numbers.subarray(x, x + size * CELL);
    for (let lane = 0; lane < LANES; lane++) {
      const system = { pattern, ...matrix.valuesIn(lane), transposed };
      if (
        satisfies(system, transposed ? pivots.freeColumns : pivots.freeRows, known, solution, lane)
      )
        continue;
      for (let i = lane; i < solution.length; i += LANES) solution[i] = NaN;
    }
  }

  return {
    rightSide,
    factor(pivots) {
      if (pivots !== current) install(pivots);
      return space.kernel.factor(
        steps * DOUBLE_BYTES,
        pivots.columns.length,
        rows * DOUBLE_BYTES,
        sources * DOUBLE_BYTES,
        links * DOUBLE_BYTES,
        records * DOUBLE_BYTES,
        values * DOUBLE_BYTES,
        space.parameter * DOUBLE_BYTES,
        GROWTH_LIMIT ** 2,
      );
    },
    solve(x, transposed) {
      if (!current) throw new Error('The matrix must be factored before a solve.');
      if (current.freeColumns.length > 0) solveSingular(current, x, transposed);
      else substitute(current, x, transposed);
    },
    logModulus(lane) {
      const { numbers } = space;
      let [sum, product] = [0, 1];
      for (let k = 0; current && k < current.columns.length; k++) {
        // The diagonal holds reciprocals. A logarithm is dear, so few are taken.
        const at = values + current.diagonals[k] * CELL + lane;
        product *= numbers[at] ** 2 + numbers[at + LANES] ** 2;
        if (product > 1e-100 && product < 1e100) continue;
        sum += Math.log(product);
        product = 1;
      }
      return -(sum + Math.log(product)) / 2;
    },
  };
}

/** Whether a lane's solution meets the equations that had no pivot, as far as rounding can tell. */
function satisfies(
  system: { pattern: SparsePattern; re: Float64Array; im: Float64Array; transposed: boolean },
  equations: readonly number[],
  known: Float64Array,
  x: Float64Array,
  lane: number,
): boolean {
  const { pattern, re, im, transposed } = system;
  const [rows, columns] = transposed
    ? [pattern.columns, pattern.rows]
    : [pattern.rows, pattern.columns];
  let largest = 0;
  for (let i = lane; i < x.length; i += LANES) largest = Math.max(largest, Math.abs(x[i]));
  const sums = new Map(equations.map((row) => [row, { re: 0, im: 0, slack: 0 }]));
  rows.forEach((row, p) => {
    const sum = sums.get(row);
    if (!sum) return;
    const [u, v] = [x[columns[p] * CELL + lane], x[columns[p] * CELL + LANES + lane]];
    sum.re += re[p] * u - im[p] * v;
    sum.im += re[p] * v + im[p] * u;
    // An unknown that should be zero holds rounding error from the largest.
    sum.slack += Math.hypot(re[p], im[p]) * (1e-8 * Math.hypot(u, v) + 1e-13 * largest);
  });
  return [...sums].every(
    ([row, sum]) =>
      Math.hypot(known[row * CELL + lane] - sum.re, known[row * CELL + LANES + lane] - sum.im) <=
      sum.slack,
  );
}
