import { InputError, suggestion, type Quantity } from '@equiripple/core';
import { negate } from '@equiripple/expressions';
import { CELL, LANES } from '@equiripple/linalg';
import { addEntry, GROUND, noEntries, type Entries } from '../circuit/entries.js';
import { stampTermination, type Layout } from '../circuit/layout.js';
import { portNumbered } from '../circuit/quantities.js';
import { stampElement } from '../circuit/stamps.js';
import { memoized } from '../memoize.js';
import { observing, unitWave, type TransferFormulas } from './borders.js';
import type { MatrixEvaluator } from './evaluator.js';
import type { BlockReader } from './transfer.js';

/** The voltage of a node, and the current that flows there into a part of the circuit. */
export type Terminal = readonly [voltage: TransferFormulas, current: TransferFormulas];

/**
 * The terminals of an element, a subcircuit's instance or a port's termination, under a unit wave.
 * That wave has an available power of 1, so the gain is the sum of Re(V I*) over the terminals.
 */
export function terminalsOf(
  layout: Layout,
  { element: name, input }: Extract<Quantity, { kind: 'transducerGain' }>,
): Terminal[] {
  const { model, nodes, voltages, placements, size } = layout;
  const isPart = (part: { name: string }): boolean =>
    `${part.name}.`.toLowerCase().startsWith(`${name.toLowerCase()}.`);
  const instances = model.elements.map(({ instance }) => instance);
  const [elements, ports] = [instances.map(isPart), model.ports.map(isPart)];
  if (isPart(portNumbered(model, input)))
    throw new InputError(`The power comes from port ${input}, so Gt(${name}) has no meaning.`);
  if (!elements.includes(true) && !ports.includes(true)) {
    const names = [...model.ports, ...instances].map((part) => part.name.replace(/\..*/, ''));
    throw new InputError(`The circuit has no element "${name}".${suggestion(name, names)}`);
  }

  const stamps = noEntries();
  const into = { matrix: stamps, sources: noEntries(), one: size };
  const outside = new Set<number>();
  model.elements.forEach((element, k) => {
    if (elements[k]) stampElement(element, placements[k], into);
    else for (const node of nodes.ofElement[k]) outside.add(voltages[node]);
  });
  ports.forEach((isInside, k) => {
    if (isInside) stampTermination(layout, k, into);
    else for (const unknown of layout.ports[k]) outside.add(unknown);
  });
  // The part's share of a node's equation is the current into it. At its inner nodes that is zero.
  const currents = new Map<number, Entries>();
  stamps.rows.forEach((row, k) => {
    if (outside.has(row))
      addEntry(
        memoized(currents, row, noEntries),
        size,
        stamps.columns[k],
        negate(stamps.values[k]),
      );
  });
  const driven = { termination: 'matched', drive: unitWave(layout, input), offset: 0 } as const;
  return [...currents].map(([row, entries]) => [
    { ...driven, observation: observing(`unknown ${row}`, [row, GROUND], 1) },
    { ...driven, observation: { key: `into ${name} at ${row}`, entries: () => entries } },
  ]);
}

/** Reads the sum of Re(a b*) over pairs of readings, and its derivatives by the product rule. */
export function powerReader(
  { space, variables }: MatrixEvaluator,
  pairs: readonly (readonly [BlockReader, BlockReader])[],
): BlockReader {
  const [a, b] = [space.allocate(1 + variables), space.allocate(1 + variables)];
  return (out, derivatives, isSingular) => {
    const end = CELL * (derivatives ? 1 + variables : 1);
    space.numbers.fill(0, out, out + end);
    for (const [readA, readB] of pairs) {
      readA(a, derivatives, isSingular);
      readB(b, derivatives, isSingular);
      const { numbers } = space;
      const dot = (i: number, k: number): number =>
        numbers[i] * numbers[k] + numbers[i + LANES] * numbers[k + LANES];
      for (let lane = 0; lane < LANES; lane++) {
        numbers[out + lane] += dot(a + lane, b + lane);
        for (let i = lane + CELL; i < end; i += CELL)
          numbers[out + i] += dot(a + i, b + lane) + dot(a + lane, b + i);
      }
    }
  };
}
