import { InputError, suggestion, type Trace } from '@equiripple/core';
import { headingsAbove, isNumeric, numberReader, rowsOf, type Row } from '@equiripple/formats';
import { resolutionOf } from './digits.js';

interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
}

const FREQUENCY = /^(?:f|freq|frequency)(?:[\s_/([]*([kmgt]?hz)[)\]]?)?$/i;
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

function tableOf(rows: readonly Row[], file: string): Table {
  const first = rows.findIndex(({ cells }) => cells.some(isNumeric));
  if (first < 0) throw new InputError('There are no numbers.', { file });
  const list = listOf(rows, first, file);
  if (list) return list;
  const headings = headingsAbove(rows, first);
  if (!headings) throw new InputError('The columns have no headings.', rows[first].location);
  return { headings, rows: rows.slice(first) };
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
