import type { Term, Unknown } from '@equiripple/core';
import { negate } from '@equiripple/expressions';
import { addAcross, addEntry, GROUND, type Entries, type Pair } from './entries.js';
import { portsOf, type ModelledElement } from './models.js';
import { portEquationsOf } from './port-equations.js';

/** Where an element's unknowns, and their equations, lie in a system. */
export interface Placement {
  readonly terminals: readonly number[];
  /** The first of its own unknowns: its port currents, if it needs them, and then its internals. */
  readonly first: number;
  readonly count: number;
  /** The first unknown of each element that it names. */
  readonly links: readonly number[];
}

/** How many unknowns an element adds. One in admittance form adds none, unless another names it. */
export function countUnknowns({ model }: ModelledElement, isLinked: boolean): number {
  if (model.form === 'stamp') return model.internals;
  if (model.form === 'implicit') return model.voltage.length;
  return model.form === 'admittance' && !isLinked ? 0 : model.matrix.length;
}

/** The unknowns of each port's voltage. */
export function portPairs(element: ModelledElement, { terminals }: Placement): Pair[] {
  return portsOf(element).map(([positive, negative]) => [
    terminals[positive],
    negative === 'ground' ? GROUND : terminals[negative],
  ]);
}

/** Where stamps go. Sources are terms of the left side, in the column of an unknown `one` that is always 1. */
export interface Stamped {
  readonly matrix: Entries;
  readonly sources: Entries;
  readonly one: number;
}

/**
 * Adds an element's share of the modified nodal equations, in which each terminal's row sums the
 * currents that flow into elements there.
 */
export function stampElement(element: ModelledElement, placement: Placement, into: Stamped): void {
  const { model } = element;
  const { matrix, sources, one } = into;
  const { first, count } = placement;
  if (model.form === 'stamp') {
    for (const { row, column, value } of model.entries)
      addEntry(matrix, indexOf(row, placement), indexOf(column, placement), value);
    return;
  }

  const ports = portPairs(element, placement);
  if (model.form === 'admittance' && count === 0) {
    ports.forEach((rows, i) => {
      ports.forEach((columns, j) => addAcross(matrix, rows, columns, model.matrix[i][j]));
      if (model.source) addAcross(sources, rows, [one, GROUND], model.source[i]);
    });
    return;
  }

  const { voltage, current, internal, source } = portEquationsOf(model);
  ports.forEach((port, j) => addAcross(matrix, port, [first + j, GROUND], 1));
  for (let i = 0; i < count; i++) {
    const row = first + i;
    ports.forEach((port, j) => {
      addAcross(matrix, [row, GROUND], port, voltage[i][j]);
      addEntry(matrix, row, first + j, current[i][j]);
    });
    internal?.[i].forEach((value: Term, k) =>
      addEntry(matrix, row, first + ports.length + k, value),
    );
    if (source) addEntry(sources, row, one, negate(source[i]));
  }
}

export function indexOf(unknown: Unknown, { terminals, first, links }: Placement): number {
  if ('terminal' in unknown) return terminals[unknown.terminal];
  return 'internal' in unknown ? first + unknown.internal : links[unknown.link];
}
