import type { Problem } from '@equiripple/core';
import type { Sample } from './sample.js';

/** For each of a sample's values, the variables that it depends on, if the problem says. */
export function dependenciesOf(
  { sparsity }: Problem,
  sample: Sample,
): readonly (readonly number[])[] | undefined {
  return sample.smooth ? sparsity?.smooth : sparsity?.errors;
}

/** For each variable, the functions that depend on it. */
export function dependents(
  dependencies: readonly (readonly number[])[],
  variables: number,
): number[][] {
  const rows = Array.from({ length: variables }, (): number[] => []);
  dependencies.forEach((columns, j) => columns.forEach((i) => rows[i].push(j)));
  return rows;
}

/**
 * Splits variables into groups within which no two share a function, so that one analysis serves a
 * whole group. This is the greedy rule of Curtis, Powell and Reid, with the fullest column first.
 */
export function independentGroups(
  variables: readonly number[],
  rowsOf: readonly (readonly number[])[],
): number[][] {
  const groups: { members: number[]; rows: Set<number> }[] = [];
  for (const i of variables.toSorted((a, b) => rowsOf[b].length - rowsOf[a].length)) {
    let group = groups.find(({ rows }) => !rowsOf[i].some((j) => rows.has(j)));
    if (!group) groups.push((group = { members: [], rows: new Set() }));
    group.members.push(i);
    for (const j of rowsOf[i]) group.rows.add(j);
  }
  return groups.map(({ members }) => members);
}
