import { InputError, type Location } from '@equiripple/core';
import { portsOf, type CircuitModel } from './models.js';

/**
 * The nodes of a circuit. Those that ports join, of elements or of the circuit, make an island. An
 * island without ground, such as an isolated winding, has voltages only between its own nodes, and
 * one of them stands in for ground.
 */
export interface Nodes {
  /** Ground is number 0. */
  readonly numbers: ReadonlyMap<string, number>;
  readonly names: readonly string[];
  /** For each node, the one that its voltage is taken against. */
  readonly datum: Int32Array;
  /** The numbers of each element's nodes. */
  readonly ofElement: readonly (readonly number[])[];
  readonly ofPort: readonly (readonly number[])[];
}

/** Throws an `InputError` for an island that nothing couples to the rest. */
export function findNodes(model: CircuitModel): Nodes {
  const names = ['0'];
  const numbers = new Map([['0', 0]]);
  const parents = [0];
  const numberOf = (name: string): number => {
    const known = numbers.get(name);
    if (known !== undefined) return known;
    numbers.set(name, names.length);
    parents.push(names.length);
    return names.push(name) - 1;
  };
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  const join = (a: number, b: number): void => {
    const first = rootOf(a);
    const second = rootOf(b);
    parents[Math.max(first, second)] = Math.min(first, second);
  };

  const ofElement = model.elements.map((element) => {
    const nodes = element.instance.nodes.map(numberOf);
    for (const port of portsOf(element))
      join(nodes[port[0]], port[1] === 'ground' ? 0 : nodes[port[1]]);
    return nodes;
  });
  const ofPort = model.ports.map(({ nodes }) => nodes.map(numberOf));
  for (const [positive, negative] of ofPort) join(positive, negative);

  const datum = Int32Array.from(parents, (_, node) => rootOf(node));
  const nodes = { numbers, names, datum, ofElement, ofPort };
  if (datum.some((root) => root !== 0)) checkCoupling(model, nodes);
  return nodes;
}

function checkCoupling(model: CircuitModel, { names, datum, ofElement, ofPort }: Nodes): void {
  const coupled = new Set([0, ...ofPort.map(([node]) => datum[node])]);
  model.elements.forEach(({ instance }, index) => {
    const reached = [index, ...instance.links].flatMap((other) => ofElement[other]);
    const islands = new Set(reached.map((node) => datum[node]));
    if (islands.size > 1) for (const island of islands) coupled.add(island);
  });
  const adrift = datum.find((island) => !coupled.has(island));
  if (adrift === undefined) return;
  throw floatingNodes(
    model,
    names.filter((_, node) => datum[node] === adrift),
  );
}

export function floatingNodes({ elements }: CircuitModel, names: readonly string[]): InputError {
  const attached = elements.find(({ instance }) => instance.nodes.includes(names[0]))?.instance;
  const location: Location | undefined = attached?.location;
  const list = listed(names.map((name) => `"${name}"`));
  const subject = names.length === 1 ? `Node ${list} is` : `Nodes ${list} are`;
  return new InputError(
    `${subject} floating${attached ? `, at ${attached.name}` : ''}: no path to ground sets the voltage.`,
    location,
  );
}

/** "a, b and c", cut short when it is long. */
export function listed(items: readonly string[]): string {
  const shown = items.length > 6 ? [...items.slice(0, 5), `${items.length - 5} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
