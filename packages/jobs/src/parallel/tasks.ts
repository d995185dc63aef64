/** A task's first number says what it is. Workers of one release agree on these. */
export const TASK = { samples: 1, frequencies: 2, start: 3, job: 4 } as const;

/** Threads are started only for work that would take this many seconds more without them. */
export const LEAST_THREADED_SECONDS = 0.8;

export function taskOf(head: readonly number[], rows: readonly ArrayLike<number>[]): Float64Array {
  const task = new Float64Array(rows.reduce((sum, { length }) => sum + length, head.length));
  task.set(head);
  let offset = head.length;
  for (const row of rows) {
    task.set(row, offset);
    offset += row.length;
  }
  return task;
}

/** Views of the equal rows that some numbers make. */
export function rowsOf(numbers: Float64Array, count: number): Float64Array[] {
  const width = numbers.length / count;
  return Array.from({ length: count }, (_, k) => numbers.subarray(k * width, (k + 1) * width));
}
