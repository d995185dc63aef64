/** Where a square matrix has entries, column by column. */
export interface SparsePattern {
  readonly size: number;
  /** Column j has the entries from `starts[j]` up to `starts[j + 1]`. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** The pattern of a list of positions, which may repeat, and the entry that each falls on. */
export function compressColumns(
  size: number,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
): { pattern: SparsePattern; entryOf: Int32Array } {
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(rows.length);
  for (let k = rows.length - 1; k >= 0; k--) {
    next[k] = first[columns[k]];
    first[columns[k]] = k;
  }

  const starts = new Int32Array(size + 1);
  const entryOf = new Int32Array(rows.length);
  const entryRows = new Int32Array(rows.length);
  const entryColumns = new Int32Array(rows.length);
  const latest = new Int32Array(size).fill(-1);
  let count = 0;
  for (let column = 0; column < size; column++) {
    for (let k = first[column]; k >= 0; k = next[k]) {
      const row = rows[k];
      if (latest[row] < starts[column]) {
        entryRows[count] = row;
        entryColumns[count] = column;
        latest[row] = count++;
      }
      entryOf[k] = latest[row];
    }
    starts[column + 1] = count;
  }
  return {
    pattern: {
      size,
      starts,
      rows: entryRows.subarray(0, count),
      columns: entryColumns.subarray(0, count),
    },
    entryOf,
  };
}
