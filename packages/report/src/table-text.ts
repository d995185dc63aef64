import type { Status } from './figure.js';
import type { Table } from './report.js';

/** A sign for each status, since colour alone does not reach every reader. */
export const STATUS_SIGNS: Readonly<Record<Status, string>> = {
  pass: '✓',
  fail: '✗',
  warning: '!',
};

/** A table in aligned columns for a terminal, with no final newline. */
export function renderTableText({ title, columns, rows }: Table): string {
  const grid = [columns.map(({ heading }) => heading), ...rows.map(({ cells }) => cells)].map(
    (cells) => columns.map((_, column) => printable(cells[column] ?? '')),
  );
  const widths = columns.map((_, column) =>
    grid.reduce((widest, cells) => Math.max(widest, cells[column].length), 0),
  );
  const signs = [undefined, ...rows].map((row) => (row?.status ? STATUS_SIGNS[row.status] : ' '));
  const signed = rows.some(({ status }) => status);
  const lines = grid.map((cells, row) => {
    const padded = cells.map((text, column) =>
      columns[column].align === 'right'
        ? text.padStart(widths[column])
        : text.padEnd(widths[column]),
    );
    return `${signed ? `${signs[row]} ` : ''}${padded.join('  ')}`.trimEnd();
  });
  return (title === undefined ? lines : [printable(title), ...lines]).join('\n');
}

/** A terminal would obey control characters. */
function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}
