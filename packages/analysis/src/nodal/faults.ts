import { InputError } from '@equiripple/core';
import { compile } from '@equiripple/expressions';
import { CELL, LANES, type Pivots } from '@equiripple/linalg';
import { noEntries } from '../circuit/entries.js';
import { floatingNodes, listed } from '../circuit/islands.js';
import { describeUnknown, nodeOf, ownerOf, type Layout } from '../circuit/layout.js';
import { FREQUENCY, hertz } from '../circuit/models.js';
import { stampElement } from '../circuit/stamps.js';
import { isRegular, type NotFinite, type System } from './system.js';

/** Far apart, so that at one of them a sound circuit of any scale has a regular matrix. */
const TRIAL_FREQUENCIES = [1e9, 1e4, 0.1];

/** Throws an `InputError` if the matrix is singular whatever the values and the frequency. */
export function checkStructure(layout: Layout, system: System): void {
  const { nominal, band, circuit, variables, elements } = layout.model;
  if (isRegular(system.nominalPivots(TRIAL_FREQUENCIES[0]))) return;
  // A variable that starts at zero, or at a value that just balances another, is not a fault.
  const generic = nominal.map((value, v) => {
    const typical = circuit.parameters.get(variables[v])?.definition?.typical ?? 1;
    return (value || typical) * (1 + 0.01 * Math.sin(v + 1));
  });
  let singular: [Pivots, number] | undefined;
  for (const trial of TRIAL_FREQUENCIES) {
    const frequency = Math.min(Math.max(trial, band[0]), band[1]);
    const pivots = system.pivotsAt(generic, frequency);
    if (!('rows' in pivots)) continue;
    if (pivots.freeColumns.length === 0) return;
    singular ??= [pivots, frequency];
  }
  if (!singular) return;

  const [pivots, frequency] = singular;
  system.pivotsAt(generic, frequency);
  system.factor(pivots);
  for (const column of pivots.freeColumns) {
    const free = freeUnknowns(system, column);
    const nodes = free.flatMap((unknown) => nodeOf(layout, unknown) ?? []);
    if (nodes.length > 0) throw floatingNodes(layout.model, nodes);
    const loop = [...new Set(free.map((unknown) => elements[ownerOf(layout, unknown)].instance))];
    // A current that circulates among passive shorts changes nothing else.
    if (loop.every(({ definition }) => definition.passive)) continue;
    const names = listed(loop.map(({ name }) => name));
    throw new InputError(
      loop.length === 1
        ? `${names} is shorted: it makes a loop of voltage sources by itself.`
        : `${names} form a loop of voltage sources, so nothing sets the current in it.`,
      loop.at(-1)?.location,
    );
  }
}

/** The unknowns that can change along with a free one, and leave every equation as it was. */
function freeUnknowns({ stage: { space }, matrix, lu, size }: System, column: number): number[] {
  const x = space.allocate(size + 1);
  space.numbers.fill(1, x + column * CELL, x + column * CELL + LANES);
  matrix.value().deductProduct(lu.rightSide, x, false);
  lu.solve(x, false);
  return Array.from({ length: size }, (_, unknown) => unknown).filter((unknown) => {
    const at = x + unknown * CELL;
    return unknown === column || Math.hypot(space.numbers[at], space.numbers[at + LANES]) > 1e-7;
  });
}

/** Why a quantity has no value at a point and a frequency. */
export function explainFailure(
  layout: Layout,
  quantity: string,
  at: { values: Float64Array; frequency: number; pivots: Pivots | NotFinite },
): string {
  const { pivots, frequency } = at;
  const opening = `${quantity} has no value at ${hertz(frequency)}`;
  if ('rows' in pivots && pivots.freeColumns.length > 0) {
    const places = new Set(pivots.freeColumns.map((unknown) => describeUnknown(layout, unknown)));
    return `${opening}: the circuit's equations are singular at ${listed([...places])}.`;
  }
  const culprit = notFinite(layout, at.values, frequency);
  return culprit ? `${opening}: the model of ${culprit} is not finite there.` : `${opening}.`;
}

function notFinite(layout: Layout, values: Float64Array, frequency: number): string | undefined {
  const { elements, variables } = layout.model;
  const entries = noEntries();
  const ends = elements.map((element, index) => {
    const into = { matrix: entries, sources: entries, one: layout.size };
    stampElement(element, layout.placements[index], into);
    return entries.values.length;
  });
  const program = compile(entries.values, { uniform: [...variables, FREQUENCY] });
  program.load([...values, frequency]);
  const bad = program.outputs.findIndex((at) => !Number.isFinite(program.re[at] + program.im[at]));
  return bad < 0 ? undefined : elements[ends.findIndex((end) => end > bad)].instance.name;
}
