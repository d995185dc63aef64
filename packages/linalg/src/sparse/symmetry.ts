import type { Pivots } from './pivoting.js';

/**
 * The same pivots, for half the work on matrices that equal their transposes, as those of reciprocal
 * circuits do.
 *
 * While the rows and the columns eliminated so far are the same, what remains is symmetric. A step
 * on the diagonal is then "even": its row of U is its column of L before scaling, so it is copied,
 * and no update to it need be made. Each column of L is sorted, so that those updates come first.
 */
export function exploitSymmetry(pivots: Pivots): Pivots {
  const { columns, diagonals, ends } = pivots;
  if (pivots.freeColumns.length > 0) return pivots;
  const size = columns.length;
  const rows = pivots.rows.slice();
  const stepOfRow = new Int32Array(size);
  for (let k = 0; k < size; k++) stepOfRow[rows[diagonals[k]]] = k;

  // A row's rank is its step if that is even, and comes after all of those if not.
  const rank = new Int32Array(size);
  for (let k = 0, evenFrom = 0; k < size; k++) {
    const isEven = stepOfRow[columns[k]] === k && k >= evenFrom;
    evenFrom = Math.max(evenFrom, stepOfRow[columns[k]] + 1);
    rank[rows[diagonals[k]]] = isEven ? k : size + k;
  }
  for (let k = 0; k < size; k++) {
    const [start, end] = [diagonals[k] + 1, ends[k]];
    if (end - start < 2) continue;
    for (let p = start; p < end; p++) rows[p] = rank[rows[p]];
    rows.subarray(start, end).sort();
    for (let p = start; p < end; p++) rows[p] = rows[diagonals[rows[p] % size]];
  }

  const mirrors = new Int32Array(rows.length).fill(-1);
  const updatesFrom = new Int32Array(rows.length);
  const cursors = Int32Array.from(diagonals, (diagonal) => diagonal + 1);
  for (let k = 0, p = 0; k < size; p = ends[k++]) {
    for (; p < diagonals[k]; p++) {
      const earlier = stepOfRow[rows[p]];
      const end = ends[earlier];
      while (cursors[earlier] < end && rank[rows[cursors[earlier]]] < k) cursors[earlier]++;
      let q = (updatesFrom[p] = cursors[earlier]);
      if (rank[rows[p]] >= size) continue;
      while (q < end && rows[q] !== columns[k]) q++;
      // With no mirror the entry is always zero, though the search for fill could not tell.
      if (q < end) mirrors[(mirrors[p] = q)] = p;
    }
  }
  return { ...pivots, rows, symmetry: { mirrors, updatesFrom } };
}
