// The cells of CSV and its relatives, as spreadsheets, instruments and scripts write them.
import { InputError, type Location } from '@equiripple/core';

export interface Row {
  readonly cells: readonly string[];
  readonly location: Location;
}

const NUMERAL = /^[-+]?(\d+[.,]?\d*|[.,]\d+)([ed][-+]?\d+)?$/i;
const NOT_FINITE = /^[-+]?(nan|inf(inity)?)$/i;
const UNIT =
  /^(|[([].*[)\]]|-|[kmgt]?hz|db[a-z]?|deg|degrees?|rad|ohms?|%|seconds?|volts?|[pnuµm]?[vaws])$/i;

export function isNumeric(cell: string): boolean {
  return NUMERAL.test(cell) || NOT_FINITE.test(cell);
}

/** Without comments and blank lines. */
export function rowsOf(text: string, file: string): Row[] {
  const lines = text
    .normalize('NFKC')
    .split(/\r\n?|\n/)
    .map((line, k) => ({ line: line.replaceAll('\u2212', '-'), location: { file, line: k + 1 } }))
    .filter(({ line }) => /[^\s,;"|]/.test(line) && !/^sep=.\s*$/i.test(line));
  // The end is the least likely place for prose. A comma separates only if nothing else does.
  const end = lines.filter(({ line }) => !isComment(line)).slice(-2);
  const bare = end.map(({ line }) => line.replace(/"[^"]*"/g, 'x').trim()).join('');
  const separator = [';', '\t', '|', ','].find((mark) => bare.includes(mark)) ?? ' ';
  const rows = lines.map(({ line, location }) => ({
    cells: split(isComment(line) ? line.replace(/^\s*.\s*/, '') : line, separator),
    location,
    comment: isComment(line),
  }));
  // numpy's savetxt puts the headings in a comment, so the last comment stands in if none follow.
  const first = rows.findIndex(({ comment }) => !comment);
  const headless = rows[first]?.cells.every(isNumeric);
  return rows.filter(({ comment }, k) => !comment || (headless && k === first - 1));
}

function isComment(line: string): boolean {
  // A spreadsheet's error starts with # too.
  return /^\s*[#%!*]/.test(line) && !/^#(N\/A|[A-Z/0]+[!?])/.test(line);
}

function split(line: string, separator: string): string[] {
  const isQuoted = line.includes('"');
  const cells = isQuoted ? [''] : line.split(separator);
  for (const piece of (isQuoted && line.match(/"[^"]*"|[^]/g)) || []) {
    if (piece === separator) cells.push('');
    else cells[cells.length - 1] += piece.replaceAll('"', '');
  }
  const trimmed = cells.map((cell) => cell.trim());
  // A unit in brackets belongs to the heading before it.
  if (separator === ' ')
    return trimmed
      .filter(Boolean)
      .join('\n')
      .replace(/\n(?=[([])/g, ' ')
      .split('\n');
  return trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
}

/** The headings of the rows from `first` on, with the units of any row between. Nothing if there are none. */
export function headingsAbove(rows: readonly Row[], first: number): readonly string[] | undefined {
  const above = rows[first - 1]?.cells;
  if (!above) return undefined;
  const hasUnits = first > 1 && above.every((cell) => UNIT.test(cell));
  const withUnit = (heading: string, k: number): string =>
    /\w/.test(above[k] ?? '') ? `${heading} (${above[k].replace(/[()[\]]/g, '')})` : heading;
  const headings = hasUnits ? rows[first - 2].cells.map(withUnit) : above;
  const ragged = rows.slice(first).find(({ cells }) => cells.length > headings.length);
  if (ragged) {
    throw new InputError(
      `This row has ${ragged.cells.length} cells under ${headings.length} headings. Write numbers with a decimal point.`,
      ragged.location,
    );
  }
  return headings;
}

/** A decimal comma is taken only where it cannot be a mark of thousands. */
export function numberReader(rows: readonly Row[]): (row: Row, column: number) => number {
  const numerals = rows.flatMap(({ cells }) => cells.filter((cell) => NUMERAL.test(cell)));
  const commas = numerals.filter((cell) => cell.includes(','));
  const doubtful =
    commas.length > 0 &&
    (numerals.some((cell) => cell.includes('.')) ||
      commas.every((cell) => /^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell)));
  return ({ cells, location }, column) => {
    const cell = cells[column] ?? '';
    if (NOT_FINITE.test(cell)) return NaN;
    if (!NUMERAL.test(cell)) {
      throw new InputError(cell ? `"${cell}" is not a number.` : 'A value is missing.', location);
    }
    if (doubtful && /[.,]/.test(cell)) {
      throw new InputError(
        `"${commas[0]}" could have a decimal comma or a mark of thousands. Write plain numbers with a decimal point.`,
        location,
      );
    }
    return Number(cell.replace(',', '.').replace(/d/i, 'e'));
  };
}
