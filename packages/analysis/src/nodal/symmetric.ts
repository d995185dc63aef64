import type { Formula } from '@equiripple/core';
import { compressColumns, type SparsePattern } from '@equiripple/linalg';

/** Whether a matrix of formulas plainly equals its transpose, whatever its symbols are. */
export function isSymmetric(
  { size, rows, columns }: SparsePattern,
  values: readonly Formula[],
): boolean {
  const count = rows.length;
  const [bothRows, bothColumns] = [new Int32Array(2 * count), new Int32Array(2 * count)];
  bothRows.set(rows);
  bothRows.set(columns, count);
  bothColumns.set(columns);
  bothColumns.set(rows, count);
  // If the transpose adds no position, every entry keeps its number.
  const { pattern, entryOf } = compressColumns(size, bothRows, bothColumns);
  return (
    pattern.rows.length === count &&
    values.every((value, p) => areSameSum(value, values[entryOf[count + p]]))
  );
}

/** The mirrored stamps of an element share their formulas, so terms need only a shallow look. */
function areSameSum(a: Formula, b: Formula): boolean {
  while (a !== b && a.kind === 'add' && b.kind === 'add' && areSame(a.operands[1], b.operands[1]))
    [a, b] = [a.operands[0], b.operands[0]];
  return areSame(a, b);
}

function areSame(a: Formula, b: Formula): boolean {
  return (
    a === b || (a.kind === 'constant' && b.kind === 'constant' && a.re === b.re && a.im === b.im)
  );
}
