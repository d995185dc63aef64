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
  const most = Math.max(2, ...rows.slice(-3).map(numbersIn));
  let first = rows.findIndex((row) => numbersIn(row) >= most);
  if (first < 0) throw new InputError('There is no table of two columns or more.', { file });
  // A row that lacks just one number is damaged data, and no heading or setting.
  while (numbersIn(rows[first - 1]) === most - 1) first--;
  const data = rows.slice(first);
  const width = data.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const own = fixed || rows[first - 1]?.cells.length === 1 ? undefined : headingsAbove(rows, first);
  const number = numberReader(data);
  return {
    headings: fixed?.slice(0, width) ?? own ?? Array.from({ length: width }, () => ''),
    column: (index) => data.map((row) => number(row, index)),
    lines: data.map(({ location }) => location.line ?? 0),
  };
}
