import type { Formula, Term } from '@equiripple/core';
import { isConstant, negate, toFormula } from '@equiripple/expressions';

/** In place of an unknown: the voltage of ground, whose row and column are left out. */
export const GROUND = -1;

/** Entries of a sparse matrix of formulas. Those at one position add up. */
export interface Entries {
  readonly rows: number[];
  readonly columns: number[];
  readonly values: Formula[];
}

/** The unknowns of a voltage between two nodes; or one unknown alone, against `GROUND`. */
export type Pair = readonly [positive: number, negative: number];

export const noEntries = (): Entries => ({ rows: [], columns: [], values: [] });

export function addEntry(entries: Entries, row: number, column: number, value: Term): void {
  if (row === GROUND || column === GROUND || isConstant(value, 0)) return;
  entries.rows.push(row);
  entries.columns.push(column);
  entries.values.push(toFormula(value));
}

/** Adds value · (e₊ - e₋)(e₊ - e₋)ᵀ, for the pair of rows and the pair of columns. */
export function addAcross(entries: Entries, rows: Pair, columns: Pair, value: Term): void {
  if (isConstant(value, 0)) return;
  addEntry(entries, rows[0], columns[0], value);
  if (rows[1] === GROUND && columns[1] === GROUND) return;
  const opposite = negate(value);
  addEntry(entries, rows[0], columns[1], opposite);
  addEntry(entries, rows[1], columns[0], opposite);
  addEntry(entries, rows[1], columns[1], value);
}
