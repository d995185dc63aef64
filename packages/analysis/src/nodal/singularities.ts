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
  const vector = system.evaluator.space.allocate(system.size + 1);
  const nodesOf = (unknowns: number[]): string[] =>
    unknowns.flatMap((unknown) => nodeOf(layout, unknown) ?? []);
  for (const column of pivots.freeColumns) {
    const free = nullSupport(system, vector, column, false);
    if (nodesOf(free).length > 0) {
      // What a floating node controls is free too, but only its own currents sum to nothing.
      const idle = new Set(
        pivots.freeRows.flatMap((row) => nullSupport(system, vector, row, true)),
      );
      const floating = nodesOf(free.filter((unknown) => idle.has(unknown)));
      throw floatingNodes(layout.model, floating.length > 0 ? floating : nodesOf(free));
    }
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

/**
 * The unknowns that can change along with a free one and leave every equation as it was; or,
 * transposed, the equations that make a left-over one redundant. `x` is a vector to work in.
 */
function nullSupport(
  { evaluator, matrix, lu, size }: System,
  x: number,
  free: number,
  transposed: boolean,
): number[] {
  const { numbers } = evaluator.space;
  numbers.fill(0, x, x + size * CELL).fill(1, x + free * CELL, x + free * CELL + LANES);
  matrix.value().deductProduct(lu.rightSide, x, transposed);
  lu.solve(x, transposed);
  const support: number[] = [];
  for (let i = 0; i < size; i++) {
    if (i === free || Math.hypot(numbers[x + i * CELL], numbers[x + i * CELL + LANES]) > 1e-7)
      support.push(i);
  }
  return support;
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
