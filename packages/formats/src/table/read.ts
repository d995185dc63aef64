import { InputError, type DataTable } from '@equiripple/core';
import { decodeText } from '../text/text.js';
import { headingsAbove, isNumeric, numberReader, rowsOf, type Row } from './cells.js';

const numbersIn = (row: Row | undefined): number => row?.cells.filter(isNumeric).length ?? 0;

/**
 * Reads the table of a CSV file or a relative, past any settings above it and any footer. The columns of
 * a file with no headings have empty ones.
 * @param fixed The headings of a format that always has the same.
 */
export function readColumns(bytes: Uint8Array, file: string, fixed?: readonly string[]): DataTable {
  const all = rowsOf(decodeText(bytes, file).text, file);
  const rows = all.slice(0, all.findLastIndex((row) => numbersIn(row) > 0) + 1);
  // A line of settings may hold a number or two, but fewer than a row of data does.
  const most = Math.max(2, ...rows.slice(-3).map(numbersIn));
  const first = rows.findIndex(
    (row, k) =>
      numbersIn(row) >= most ||
      (numbersIn(row) >= 2 && numbersIn(rows[k + 1]) >= most && isNumeric(row.cells[0])),
  );
  if (first < 0) throw new InputError('There is no table of two columns or more.', { file });
  const data = rows.slice(first);
  const width = data.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const above = rows[first - 1];
  if (
    above &&
    isNumeric(above.cells[0]) &&
    above.cells.length <= width &&
    numbersIn(above) === above.cells.filter(Boolean).length
  )
    throw new InputError('A value is missing.', above.location);
  const own = fixed || above?.cells.length === 1 ? undefined : headingsAbove(rows, first);
  const number = numberReader(data);
  return {
    headings: fixed?.slice(0, width) ?? own ?? Array.from({ length: width }, () => ''),
    column: (index) => data.map((row) => number(row, index)),
    lines: data.map(({ location }) => location.line ?? 0),
  };
}
