import { InputError, suggestion, type Location, type Trace } from '@equiripple/core';
import { resolutionOf } from './digits.js';

interface Row {
  readonly cells: readonly string[];
  readonly location: Location;
}

interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
}

const NUMERAL = /^[-+]?(\d+[.,]?\d*|[.,]\d+)([ed][-+]?\d+)?$/i;
const NOT_FINITE = /^[-+]?(nan|inf(inity)?)$/i;
const FREQUENCY = /^(?:f|freq|frequency)(?:[\s_/([]*([kmgt]?hz)[)\]]?)?$/i;
const UNIT = /^(|[([].*[)\]]|-|[kmgt]?hz|db[a-z]?|deg|ohms?|%|[pnuµm]?[vaws])$/i;
const HERTZ: Readonly<Record<string, number>> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9, thz: 1e12 };

/**
 * Reads results by name from a CSV file: columns over a frequency column, one row under headings,
 * or one name and value to a line.
 */
export function readCsv(text: string, file: string): (name: string) => Trace {
  const { headings, rows } = tableOf(rowsOf(text, file), file);
  const number = numberReader(rows);
  const axis = headings.findIndex((heading) => FREQUENCY.test(heading));
  const sweep = axis < 0 ? undefined : sweepOf(rows, headings[axis], (row) => number(row, axis));
  if (!sweep && rows.length > 1) {
    throw new InputError(
      `There are ${rows.length} rows of numbers, but no column is headed "frequency".`,
      { file },
    );
  }
  return (name) => {
    const column = columnOf(name, headings, file);
    const precision = resolutionOf(rows.map(({ cells }) => cells[column] ?? ''));
    if (!sweep) return { re: [number(rows[0], column)], precision };
    const re = Float64Array.from(sweep.rows, (row) => number(row, column));
    return { at: sweep.frequencies, re, precision };
  };
}

function isNumeric(cell: string): boolean {
  return NUMERAL.test(cell) || NOT_FINITE.test(cell);
}

function rowsOf(text: string, file: string): Row[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, k) => ({ line: line.replaceAll('\u2212', '-'), location: { file, line: k + 1 } }))
    .filter(({ line }) => /[^\s,;"|]/.test(line) && !/^sep=.\s*$/i.test(line));
  // The end is the least likely place for prose. A comma separates only if nothing else does.
  const end = lines.filter(({ line }) => !isComment(line)).slice(-2);
  const bare = end.map(({ line }) => line.replace(/"[^"]*"/g, 'x').trim()).join('');
  const separator = [';', '\t', '|', ','].find((mark) => bare.includes(mark)) ?? ' ';
  const rows = lines.map(({ line, location }) => ({
    cells: split(line.replace(/^\s*[#%!]\s*/, ''), separator),
    location,
    comment: isComment(line),
  }));
  // numpy's savetxt puts the headings in a comment, so the last comment stands in if none follow.
  const first = rows.findIndex(({ comment }) => !comment);
  const headless = rows[first]?.cells.every(isNumeric);
  return rows.filter(({ comment }, k) => !comment || (headless && k === first - 1));
}

function isComment(line: string): boolean {
  return /^\s*[#%!]/.test(line);
}

function split(line: string, separator: string): string[] {
  const cells = [''];
  for (const piece of line.match(/"[^"]*"|[^]/g) ?? []) {
    if (piece === separator) cells.push('');
    else cells[cells.length - 1] += piece.replaceAll('"', '');
  }
  const trimmed = cells.map((cell) => cell.trim());
  if (separator === ' ') return trimmed.filter(Boolean);
  return trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
}

function tableOf(rows: readonly Row[], file: string): Table {
  const first = rows.findIndex(({ cells }) => cells.some(isNumeric));
  if (first < 0) throw new InputError('There are no numbers.', { file });
  const data = rows.slice(first);
  const above = rows[first - 1]?.cells;
  const list = listOf(rows, first, file);
  if (list) return list;
  if (!above) throw new InputError('The columns have no headings.', data[0].location);

  const hasUnits = first > 1 && above.every((cell) => UNIT.test(cell));
  const withUnit = (heading: string, k: number): string =>
    /\w/.test(above[k] ?? '') ? `${heading} (${above[k].replace(/[()[\]]/g, '')})` : heading;
  const headings = hasUnits ? rows[first - 2].cells.map(withUnit) : above;
  const ragged = data.find(({ cells }) => cells.length > headings.length);
  if (ragged) {
    throw new InputError(
      `This row has ${ragged.cells.length} cells under ${headings.length} headings. Write numbers with a decimal point.`,
      ragged.location,
    );
  }
  return { headings, rows: data };
}

/** One result to a line, under the headings `name` and `value` or under none, turned into one row. */
function listOf(rows: readonly Row[], first: number, file: string): Table | undefined {
  const isValue = (cell: string): boolean => /^(value|result)s?$/i.test(cell);
  const top = rows.findIndex(({ cells }) => cells.length > 1 && cells.some(isValue));
  const headings = rows[top]?.cells ?? ['name', 'value'];
  const value = headings.findIndex(isValue);
  const name = headings.findIndex((cell) => /^(name|measure(ment)?|parameter)$/i.test(cell));
  const data = rows.slice(top < 0 ? first : top + 1);
  const pairs = data.every(({ cells }) => cells.length <= 2) && (first === 0 || data.length > 1);
  if (name < 0 || (top < 0 && !pairs)) return undefined;
  const names = data.map(({ cells }) => cells[name] ?? '');
  if (names.some(isNumeric)) return undefined;
  const cells = data.map((row) => row.cells[value] ?? '');
  return { headings: names, rows: [{ cells, location: { file } }] };
}

/** A decimal comma is taken only where it cannot be a mark of thousands. */
function numberReader(rows: readonly Row[]): (row: Row, column: number) => number {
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

function sweepOf(
  rows: readonly Row[],
  heading: string,
  frequencyOf: (row: Row) => number,
): { frequencies: Float64Array; rows: Row[] } {
  const unit = FREQUENCY.exec(heading)?.[1] ?? 'Hz';
  const factor = HERTZ[unit.toLowerCase()];
  const sorted = rows
    .map((row) => ({ row, frequency: frequencyOf(row) * factor }))
    .sort((a, b) => a.frequency - b.frequency);
  sorted.forEach(({ row, frequency }, k) => {
    if (!(frequency >= 0)) throw new InputError('The frequency must be 0 or more.', row.location);
    if (frequency === sorted[k - 1]?.frequency) {
      throw new InputError(`${frequency} Hz is there twice.`, row.location);
    }
  });
  return {
    frequencies: Float64Array.from(sorted, ({ frequency }) => frequency),
    rows: sorted.map(({ row }) => row),
  };
}

/** `gain_db` finds the heading `Gain (dB)`, and so does `gain` if nothing fits better. */
function columnOf(name: string, headings: readonly string[], file: string): number {
  const plain = (text: string): string =>
    (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
  const spellings = [(text: string) => text, (text: string) => text.replace(/\s*[([].*/, '')];
  for (const spell of spellings) {
    const found = [...headings.keys()].filter((k) => plain(spell(headings[k])) === plain(name));
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw new InputError(`${found.length} results are named "${name}".`, { file });
  }
  const names = headings.map(plain).filter(Boolean);
  const hint = suggestion(name, names) || ` There are: ${names.slice(0, 20).join(', ')}.`;
  throw new InputError(`No result is named "${name}".${hint}`, { file });
}
