import { InputError, suggestion, type Warning } from '@equiripple/core';
import { axisOf, type Response } from '@equiripple/design';
import { formatNumber } from '@equiripple/expressions';
import type { Column, Table } from '@equiripple/report';

export const NOTHING = '–';
/** A terminal is no place for hundreds of rows. */
const MOST_PRINTED = 30;
const MOST_NAMED = 8;

/** A number for a table, where there may be none. */
export function cell(value: number | null | undefined, unit = '', digits = 5): string {
  if (value === null || value === undefined || Number.isNaN(value)) return NOTHING;
  // A result is JSON, where the greatest number stands for infinity.
  if (Math.abs(value) < Number.MAX_VALUE) return formatNumber(value, unit, digits);
  return value > 0 ? '∞' : '-∞';
}

export function signed(value: number, unit = '', digits = 4): string {
  return `${value > 0 ? '+' : ''}${cell(value, unit, digits)}`;
}

/** With digits enough for a narrow band. */
export function hertz(frequency: number | null): string {
  return cell(frequency, 'Hz', 7);
}

/** `11.92–12.12 GHz`, with the unit once if the ends share it. */
export function frequencyRange(
  [from, to]: readonly [number, number],
  digits = 7,
  axisUnit = 'Hz',
): string {
  const [low, high] = [cell(from, axisUnit, digits), cell(to, axisUnit, digits)];
  if (low === high) return low;
  const [number, unit] = low.split(' ');
  return high.endsWith(` ${unit}`) ? `${number}–${high}` : `${low} – ${high}`;
}

/** A frequency, a time or a swept value, whichever a response is over. */
export function abscissa(response: Response, at: number | null): string {
  return cell(at, axisOf(response).unit, 7);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `a, b and c`, cut short if there are many. */
export function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`]
      : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}

/** With so many digits, or as many more as it takes to tell a share that is nearly all from all. */
export function percent(fraction: number, digits = 3): string {
  if (Number.isNaN(fraction)) return NOTHING;
  const shown = Number((100 * fraction).toPrecision(digits));
  return shown === 100 && fraction < 1 && digits < 12 ? percent(fraction, digits + 1) : `${shown}%`;
}

/** A misfit or an uncertainty, which is good to two digits at most. */
export function roughPercent(share: number): string {
  return share < 1e-6 ? 'less than 0.0001%' : percent(share, 2);
}

/** Columns of words on the left, then columns of numbers. */
export function columns(words: readonly string[], numbers: readonly string[]): Column[] {
  return [
    ...words.map((heading) => ({ heading })),
    ...numbers.map((heading) => ({ heading, align: 'right' as const })),
  ];
}

/** The first rows of a long table, for a terminal. */
export function abridged(table: Table): Table {
  if (table.rows.length <= MOST_PRINTED) return table;
  // What is amiss must not be among the rows that are cut.
  const amiss = table.rows.filter(({ status }) => status === 'fail' || status === 'warning');
  const kept = new Set([...new Set([...amiss, ...table.rows])].slice(0, MOST_PRINTED - 10));
  const more = { cells: [`(${table.rows.length - kept.size} more)`] };
  return { ...table, rows: [...table.rows.filter((row) => kept.has(row)), more] };
}

/** The messages that apply, from a list in which each follows its condition and `&&`. */
export function warningsOf(messages: readonly (string | false)[]): Warning[] {
  return messages.flatMap((message) => (message ? { message } : []));
}

/** The word that a user meant, in any letter case. `what` is such as "tuning method". */
export function oneOf<Word extends string>(
  what: string,
  typed: string,
  words: readonly Word[],
): Word {
  const word = words.find((one) => one === typed.toLowerCase());
  if (word) return word;
  throw new InputError(
    `"${typed}" is no ${what}. There are ${listed(words)}.${suggestion(typed, words)}`,
  );
}
