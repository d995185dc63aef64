import type { Problem } from '@equiripple/core';
import type { Sample } from './sample.js';

export interface Grouping {
  /** The variables of each perturbation. One that is fixed, or that nothing depends on, is in none. */
  readonly groups: readonly (readonly number[])[];
  /** For each variable, the values that depend on it. */
  readonly rowsOf: readonly (readonly number[])[];
}

export function groupingOf(
  { variables, sparsity }: Problem,
  sample: Sample,
  grouped = true,
): Grouping {
  const dependencies = sample.smooth ? sparsity?.smooth : sparsity?.errors;
  const everyRow = [...sample.values.keys()];
  const rowsOf = variables.map(() => (dependencies ? [] : everyRow));
  dependencies?.forEach((columns, j) => columns.forEach((i) => rowsOf[i].push(j)));
  const free = variables.flatMap(({ min, max }, i) =>
    min < max && rowsOf[i].length > 0 ? [i] : [],
  );
  const groups = grouped && dependencies ? independentGroups(free, rowsOf) : free.map((i) => [i]);
  return { groups, rowsOf };
}

/**
 * Splits variables into groups within which no two share a function, so that one analysis serves a
 * whole group. This is the greedy rule of Curtis, Powell and Reid (1974), with the fullest column first.
 */
function independentGroups(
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
