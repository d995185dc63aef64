import type { Formula } from '@equiripple/core';
import { add, ZERO } from '@equiripple/expressions';
import { GROUND, noEntries } from '../circuit/entries.js';
import type { CircuitModel } from '../circuit/models.js';
import { countUnknowns, stampElement } from '../circuit/stamps.js';
import { fixed, isZero, negated, ONE, type Value } from './algebra.js';
import type { Row } from './elimination.js';
import type { Inputs } from './inputs.js';
import type { Arm, Block } from './structure.js';

// A block's columns: the voltage at arm k is k, and its elements' own unknowns follow. The rest are:

/** The netlist's AC sources, as the coefficient of an unknown that is always 1. */
const SOURCES = -2;
/** The current into arm k. */
const currentAt = (arm: number): number => -3 - 2 * arm;
/** The sources beyond arm k. */
const sourcesAt = (arm: number): number => -4 - 2 * arm;

const MINUS_ONE = fixed(-1);

/** The equations of a block that is not a port: one for each arm and each unknown within. */
export function rowsOf({ arms, elements }: Block, model: CircuitModel, inputs: Inputs): Row[] {
  if (elements.length === 0)
    return arms.map((_, k) =>
      k === 0
        ? new Map(arms.map((_, arm) => [currentAt(arm), ONE]))
        : new Map<number, Value>().set(0, ONE).set(k, MINUS_ONE),
    );

  const entries = noEntries();
  let size = arms.length;
  for (const element of elements.map((index) => model.elements[index])) {
    const terminals = element.instance.nodes.map((name) =>
      name === '0' ? GROUND : arms.findIndex(({ node }) => node === name),
    );
    const count = countUnknowns(element, false);
    const into = { matrix: entries, sources: entries, one: SOURCES };
    stampElement(element, { terminals, first: size, count, links: [] }, into);
    size += count;
  }
  const sums = Array.from({ length: size }, () => new Map<number, Formula>());
  entries.values.forEach((value, k) => {
    const [sum, column] = [sums[entries.rows[k]], entries.columns[k]];
    sum.set(column, add(sum.get(column) ?? ZERO, value));
  });
  return sums.map((sum, index) => {
    const row = new Map<number, Value>();
    for (const [column, formula] of sum) {
      const value = inputs.valueOf(formula);
      if (!isZero(value)) row.set(column, value);
    }
    return index < arms.length ? row.set(currentAt(index), MINUS_ONE) : row;
  });
}

/**
 * A block's rows, after one for the side a v + b i + c = 0 that each arm but one faces. The columns
 * that stay are that arm's voltage and current, the block's sources, and the c of each side.
 */
export function loaded(
  own: readonly Row[],
  arm: Arm,
  sides: readonly { readonly a: Value; readonly b: Value }[],
): { rows: Row[]; staying: number[] } {
  const open = arm.block.arms.indexOf(arm);
  const staying = [open, currentAt(open), SOURCES];
  const rows = sides.map(({ a, b }, k): Row => {
    const other = k < open ? k : k + 1;
    staying.push(sourcesAt(other));
    const row = new Map<number, Value>().set(sourcesAt(other), ONE);
    if (!isZero(a)) row.set(other, a);
    return isZero(b) ? row : row.set(currentAt(other), negated(b));
  });
  return { rows: rows.concat(own), staying };
}
