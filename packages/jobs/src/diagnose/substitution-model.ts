import { Tokens, type Circuit, type ElementInstance } from '@equiripple/core';
import type { Comparison } from '@equiripple/design';
import { add, constant, evaluate, symbol, ZERO } from '@equiripple/expressions';
import type { SourcedCircuit } from '@equiripple/identification';
import { hasComplexReference, prepareNetwork, referencesOf } from '@equiripple/project';
import type { CircuitUnderTest } from './circuit-under-test.js';

/** The `power` of each kind of branch. */
const POWERS = new Map([
  ['resistor', 0],
  ['capacitor', 1],
  ['inductor', -1],
]);
/** The model holds a transfer for each pair of branches at each frequency. This bounds its memory. */
const MOST_TRANSFERS = 2e6;

/** What stands in the way of the source-substitution model, as a clause, if anything does. */
export function substitutionObstacle(subject: CircuitUnderTest): string | undefined {
  const { project, suspects } = subject;
  if (!project.netlist || project.network.costly) return 'the circuit is simulated externally';
  if (project.netlist.circuit.ports.some(hasComplexReference)) return 'a z0 is complex';
  const elements = elementsOf(subject, project.netlist.circuit);
  const other = suspects.find(({ nominal }, i) => !elements[i] || !(nominal > 0));
  if (other) return `${other.variable.name} is not the positive value of one plain R, L or C`;
  const nonlinear = comparisonsOf(subject).find(({ response }) => {
    const [{ quantity, slope, symbols }] = response.inputs;
    const own = quantity.kind === 'I' && elements.some((one) => isNamed(one, quantity.element));
    if (response.inputs.length > 1 || slope || own || !'SVI'.includes(quantity.kind)) return true;
    const { re, im } = evaluate(response.formula, { [symbols[0]]: 0.3, [symbols[1]]: -7, f: NaN });
    return re !== 0.3 || im !== -7;
  });
  if (nonlinear)
    return `${nonlinear.response.text} is not linear in the sources that stand for the faults`;
  const frequencies = new Set(comparisonsOf(subject).flatMap((one) => [...one.frequencies]));
  return suspects.length ** 2 * frequencies.size > MOST_TRANSFERS
    ? `the square of the number of suspects, times the frequencies, is past the limit of ${MOST_TRANSFERS}`
    : undefined;
}

const isNamed = (element: ElementInstance | undefined, name: string): boolean =>
  element?.name.toLowerCase() === name;

const comparisonsOf = ({ measurements }: CircuitUnderTest): Comparison[] =>
  measurements.flatMap(({ comparisons }) => comparisons);

/** For each suspect, the R, L or C whose value it is, unless it reaches anything else. */
function elementsOf(
  { suspects }: CircuitUnderTest,
  circuit: Circuit,
): (ElementInstance | undefined)[] {
  const linked = new Set(circuit.elements.flatMap(({ links }) => links));
  return suspects.map(({ variable: { key } }) => {
    const users = circuit.elements.filter(({ parameters }) =>
      Object.values(parameters).includes(key),
    );
    const [element] = users;
    const plain = users.length === 1 && POWERS.has(element.definition.name);
    return plain && key.endsWith('.value') && !linked.has(circuit.elements.indexOf(element))
      ? element
      : undefined;
  });
}

/** The nominal circuit, with the amplitudes of added sources for its variables. */
export function withSources(subject: CircuitUnderTest): SourcedCircuit {
  const { framework, variables, netlist } = subject.project;
  const circuit = netlist?.circuit as Circuit;
  const elements = elementsOf(subject, circuit) as ElementInstance[];
  // No name in a netlist has a space.
  const keys = [...elements, ...circuit.ports].map((_, i) => `source ${i}`);
  const phase = 'source phase';
  const added = [...keys, phase].map(
    (name) => [name, { name, formula: ZERO, written: false }] as const,
  );
  const parameters = new Map([...added, ...circuit.parameters]);
  for (const { key, name, start } of variables)
    parameters.set(key, { ...parameters.get(key), name, formula: constant(start), written: true });
  const definition = framework.get(Tokens.elements).get('current_source');
  const sources = elements.map(({ nodes }, i) => {
    const own = { value: keys[i], phase };
    return { name: keys[i], definition, nodes, parameters: own, settings: {}, links: [] };
  });
  const ports = circuit.ports.map((port, p) => ({
    ...port,
    source: add(port.source, symbol(keys[elements.length + p])),
  }));
  const extended = { ...circuit, parameters, ports, elements: [...circuit.elements, ...sources] };
  const starts = Object.fromEntries(variables.map(({ key, start }) => [key, start]));
  const references = referencesOf(circuit, starts);
  return {
    network: prepareNetwork(framework, extended, keys),
    branches: elements.map(({ nodes, definition: { name } }, i) => {
      return { ...subject.suspects[i], nodes, power: POWERS.get(name) ?? 0 };
    }),
    ports: ports.map(({ nodes }, p) => ({ nodes, reference: references[p] })),
    measurements: comparisonsOf(subject).map((one) => {
      return { ...one, quantity: one.response.inputs[0].quantity };
    }),
  };
}
