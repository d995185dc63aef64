import type { Matrix } from '@equiripple/core';
import { ascending, ungrouped, type Groups } from './groups.js';

/** Rows of numbers, one column for each group of errors. */
export type Table = readonly (readonly number[])[];

/** Which groups of variables act on which groups of errors, and how strongly. */
export interface Dictionary {
  /** Those that act on the fewest groups come first. A variable that acts on nothing is in none. */
  readonly variableGroups: Groups;
  readonly errorGroups: Groups;
  /** D of Zhang 1987, (6.11): a row for each group of variables. A zero says that the two are decoupled. */
  readonly values: Table;
}

interface DictionaryOptions {
  /** λ: an entry of C below λ times the mean entry is dropped, unless it is its row's largest. */
  readonly sparseFactor: number;
  /** Variables to keep together. The others are grouped by the pattern of their rows in C. */
  readonly variableGroups?: Groups;
}

/** S is a sum of squares, so this is an effect a billion times weaker than the strongest. */
const NEGLIGIBLE = 1e-18;

/**
 * C of Zhang 1987, (6.9), with the weights that scale each row to a largest entry of 100, as in (6.10) and
 * Table 6.2. The row of a variable that has no effect is zero.
 */
export function interactionMatrix({ rows, columns, data }: Matrix, errorGroups: Groups): Table {
  const sums = Array.from({ length: rows }, (_, i) =>
    errorGroups.map((group) => group.reduce((sum, j) => sum + data[i * columns + j], 0)),
  );
  const floor = NEGLIGIBLE * largest(sums.map(largest));
  return sums.map((row) => {
    const peak = largest(row);
    return row.map((value) => (peak > floor ? 100 * (value / peak) : 0));
  });
}

/** Makes C sparse, groups the variables whose rows then have the same pattern, and sums them: (6.11). */
export function buildDictionary(
  interactions: Table,
  errorGroups: Groups,
  { sparseFactor, variableGroups = [] }: DictionaryOptions,
): Dictionary {
  const free = ungrouped(variableGroups, interactions.length, 'variable');
  const mean = total(interactions.map(total)) / (interactions.length * errorGroups.length);
  const sum = (rows: Table): number[] =>
    errorGroups.map((_, l) => total(rows.map((row) => row[l])));
  // A given group is made sparse as one, as in Table 6.4.
  const sparseRow = (members: readonly number[]): number[] => {
    const row = sum(members.map((i) => interactions[i]));
    const threshold = Math.min(sparseFactor * mean * members.length, largest(row));
    return row.map((value) => (value >= threshold ? value : 0));
  };

  const byPattern = new Map<string, number[]>();
  for (const i of free) {
    const pattern = support(sparseRow([i])).join();
    byPattern.set(pattern, [...(byPattern.get(pattern) ?? []), i]);
  }
  const entries = [
    ...variableGroups.map((members) => ({ members, row: sparseRow(members) })),
    ...[...byPattern.values()].map((members) => ({
      members,
      row: sum(members.map((i) => sparseRow([i]))),
    })),
  ]
    .filter(({ row }) => row.some(Boolean))
    .sort((a, b) => comparePatterns(support(a.row), support(b.row)));
  return {
    variableGroups: entries.map(({ members }) => ascending(members)),
    errorGroups,
    values: entries.map(({ row }) => row),
  };
}

/** The groups of errors that a row of the dictionary acts on. */
export function support(row: readonly number[]): number[] {
  return row.flatMap((value, l) => (value > 0 ? [l] : []));
}

function comparePatterns(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((l, k) => l !== b[k]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
}

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
