import { InputError, suggestion, type Probe } from '@equiripple/core';
import { listed } from '../circuit/islands.js';
import type { CircuitModel } from '../circuit/models.js';
import { negated, reciprocalOf, times, type Value } from './algebra.js';
import type { Planes } from './planes.js';
import type { Arm, Cascade } from './structure.js';

/**
 * Part of the Thevenin or Norton equivalent at the reference plane where an element or a port meets
 * a node. It is driven by the netlist's AC sources, and its ports end in their reference impedances.
 */
export interface Equivalent {
  readonly kind: 'theveninVoltage' | 'theveninImpedance' | 'nortonCurrent' | 'nortonAdmittance';
  /** By name, in any letter case. Elements in parallel with it, between two nodes, go with it. */
  readonly element: string;
  readonly node: string;
  /** What the equivalent replaces: all on the node's side of the plane (the default), or on the element's. */
  readonly side?: 'node' | 'element';
}

export interface EquivalentProbe extends Omit<Probe, 'quantity'> {
  readonly quantity: Equivalent;
}

/** Throws an `InputError` if the circuit has no such plane. */
export function armOf(
  { elements, ports }: CircuitModel,
  { ofElement, ofPort }: Cascade,
  { element, node, side }: Equivalent,
): Arm {
  const names = [...ports, ...elements.map(({ instance }) => instance)].map(({ name }) => name);
  const index = names.findIndex((name) => name.toLowerCase() === element.toLowerCase());
  if (index < 0)
    throw new InputError(`The circuit has no element "${element}".${suggestion(element, names)}`);
  const { arms } = [...ofPort, ...ofElement][index];
  const arm = arms.find((one) => one.node === node.toLowerCase());
  if (arm) return side === 'element' ? arm : arm.opposite;
  const nodes = listed(arms.map((one) => `"${one.node}"`));
  throw new InputError(`${names[index]} has no reference plane at "${node}", only at ${nodes}.`);
}

export function equivalentOf(planes: Planes, arm: Arm, kind: Equivalent['kind']): Value {
  const { a, b, c } = planes.sideOf(arm, 'sources');
  switch (kind) {
    case 'theveninVoltage':
      return times(negated(c), reciprocalOf(a));
    case 'theveninImpedance':
      return times(negated(b), reciprocalOf(a));
    case 'nortonCurrent':
      return times(c, reciprocalOf(b));
    case 'nortonAdmittance':
      return times(negated(a), reciprocalOf(b));
  }
}
