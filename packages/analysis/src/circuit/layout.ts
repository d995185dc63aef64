import { InputError, suggestion } from '@equiripple/core';
import { divide, negate } from '@equiripple/expressions';
import { addAcross, GROUND, noEntries, type Entries, type Pair } from './entries.js';
import { findNodes, type Nodes } from './islands.js';
import type { CircuitModel } from './models.js';
import { countUnknowns, stampElement, type Placement, type Stamped } from './stamps.js';

/** The unknowns of modified nodal analysis: node voltages, and then those that elements add. */
export interface Layout {
  readonly model: CircuitModel;
  readonly nodes: Nodes;
  /** For each node, its unknown or `GROUND`. */
  readonly voltages: Int32Array;
  readonly placements: readonly Placement[];
  readonly ports: readonly Pair[];
  readonly size: number;
}

/** What the circuit's ports end in: as for S, Z and Y parameters. */
export type Termination = 'matched' | 'open' | 'shorted';

/** A x + b = 0. The column of b is `size`, as if there were one more unknown, which is always 1. */
export interface Equations {
  readonly size: number;
  readonly matrix: Entries;
  /** b, for the netlist's AC sources. */
  readonly sources: Entries;
}

export function layOut(model: CircuitModel): Layout {
  const nodes = findNodes(model);
  let size = 0;
  const voltages = nodes.datum.map((datum, node) => (datum === node ? GROUND : size++));
  const linked = new Set(model.elements.flatMap(({ instance }) => instance.links));
  const counts = model.elements.map((element, index) => countUnknowns(element, linked.has(index)));
  const firsts = counts.map((count) => (size += count) - count);
  const placements = model.elements.map(({ instance }, index) => ({
    terminals: nodes.ofElement[index].map((node) => voltages[node]),
    first: firsts[index],
    count: counts[index],
    links: instance.links.map((link) => firsts[link]),
  }));
  const ports = nodes.ofPort.map(([a, b]): Pair => [voltages[a], voltages[b]]);
  return { model, nodes, voltages, placements, ports, size };
}

/** A shorted port adds an unknown after the rest: the current into its positive terminal. */
export function equationsOf(layout: Layout, termination: Termination): Equations {
  const { model, placements, ports } = layout;
  const size = layout.size + (termination === 'shorted' ? ports.length : 0);
  const into = { matrix: noEntries(), sources: noEntries(), one: size };
  model.elements.forEach((element, index) => stampElement(element, placements[index], into));
  ports.forEach((_, k) => {
    if (termination === 'matched') stampTermination(layout, k, into);
    else if (termination === 'shorted') {
      addAcross(into.matrix, ports[k], [layout.size + k, GROUND], 1);
      addAcross(into.matrix, [layout.size + k, GROUND], ports[k], 1);
    }
  });
  return { size, matrix: into.matrix, sources: into.sources };
}

/** Ends the port of this index in its reference impedance, behind its source. */
export function stampTermination({ model, ports }: Layout, index: number, into: Stamped): void {
  const { impedance, source } = model.ports[index];
  addAcross(into.matrix, ports[index], ports[index], divide(1, impedance));
  addAcross(into.sources, ports[index], [into.one, GROUND], negate(divide(source, impedance)));
}

/** The unknowns of the voltage between two nodes. Throws an `InputError` if there is none. */
export function voltageBetween(layout: Layout, names: readonly [string, string]): Pair {
  const { numbers, datum } = layout.nodes;
  const [a, b] = names.map((name) => {
    const node = numbers.get(name.toLowerCase());
    if (node !== undefined) return node;
    throw new InputError(`The circuit has no node "${name}".${suggestion(name, numbers.keys())}`);
  });
  if (datum[a] === datum[b]) return [layout.voltages[a], layout.voltages[b]];
  const [floating, other] = datum[a] === 0 ? [names[1], names[0]] : names;
  throw new InputError(
    `Node "${floating}" is floating: no path joins it to ${other === '0' ? 'ground' : `"${other}"`}. ` +
      'Ask for its voltage against a node on its own side, or ground that side.',
  );
}

/** The name of the node whose voltage an unknown is, if it is one. */
export function nodeOf({ nodes, voltages }: Layout, unknown: number): string | undefined {
  return nodes.names[voltages.indexOf(unknown)];
}

/** The index of the element that added an unknown, or -1. */
export function ownerOf({ placements }: Layout, unknown: number): number {
  return placements.findIndex(({ first, count }) => unknown >= first && unknown < first + count);
}

/** Where an unknown is, for messages. */
export function describeUnknown(layout: Layout, unknown: number): string {
  const { elements, ports } = layout.model;
  const node = nodeOf(layout, unknown);
  if (node !== undefined) return `node "${node}"`;
  if (unknown >= layout.size) return ports[unknown - layout.size].name;
  return elements[ownerOf(layout, unknown)].instance.name;
}
