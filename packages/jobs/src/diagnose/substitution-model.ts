import {
  Tokens,
  type Circuit,
  type ComplexArray,
  type ElementInstance,
  type Network,
  type Quantity,
  type Reading,
} from '@equiripple/core';
import type { Comparison } from '@equiripple/design';
import { add, constant, evaluate, symbol, ZERO } from '@equiripple/expressions';
import type { Experiment, SubstitutionModel } from '@equiripple/identification';
import { hasComplexReference, prepareNetwork, referencesOf } from '@equiripple/project';
import type { CircuitUnderTest } from './circuit-under-test.js';

/** α of Zhang 1987, (3.21), for each kind of branch: its admittance is a real number times (jω)^α. */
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
  return suspects.length ** 2 * frequenciesOf(subject).length > MOST_TRANSFERS
    ? `the square of the number of suspects, times the frequencies, is past the limit of ${MOST_TRANSFERS}`
    : undefined;
}

const isNamed = (element: ElementInstance | undefined, name: string): boolean =>
  element?.name.toLowerCase() === name;

const comparisonsOf = ({ measurements }: CircuitUnderTest): Comparison[] =>
  measurements.flatMap(({ comparisons }) => comparisons);

const frequenciesOf = (subject: CircuitUnderTest): Float64Array =>
  Float64Array.from(new Set(comparisonsOf(subject).flatMap((one) => [...one.frequencies])));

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

/**
 * One adjoint analysis gives the whole model. A source of zero amplitude goes beside each branch and
 * behind each port, and the derivatives by those amplitudes are the transfers of Zhang 1987, (3.15).
 */
export async function substitutionModel(subject: CircuitUnderTest): Promise<SubstitutionModel> {
  const { project, suspects } = subject;
  const circuit = project.netlist?.circuit as Circuit;
  const elements = elementsOf(subject, circuit) as ElementInstance[];
  const { network, amplitudes } = withSources(subject, circuit, elements);
  const [n, width] = [suspects.length, amplitudes];
  const frequencies = frequenciesOf(subject);
  const place = new Map([...frequencies].map((frequency, k) => [frequency, k]));
  const comparisons = comparisonsOf(subject);
  const across = (nodes: readonly string[]): Quantity => ({
    kind: 'V',
    nodes: [nodes[0], nodes[1]],
  });
  const quantities = comparisons.map(({ response }) => response.inputs[0].quantity);
  const probes = [
    ...elements.map(({ nodes }) => across(nodes)),
    ...quantities.map((one) => (one.kind === 'S' ? across(circuit.ports[one.row - 1].nodes) : one)),
  ].map((quantity) => ({ quantity, frequencies }));
  const { readings } = await network
    .sweep(probes)
    .analyze(new Float64Array(width), { derivatives: true });

  const transfers = ({ gradient }: Reading, k: number, factor = 1): ComplexArray => {
    const row = (part: Float64Array = new Float64Array()): Float64Array =>
      part.subarray(k * width, k * width + n).map((slope) => factor * slope);
    return { re: row(gradient?.re), im: row(gradient?.im) };
  };
  /** A probe's value under the netlist's own sources (port 0), or under a volt behind one port. */
  const driven = (reading: Reading, k: number, port: number, part: 're' | 'im'): number =>
    port === 0 ? reading[part][k] : (reading.gradient?.[part][k * width + n + port - 1] ?? NaN);
  const couplings = Array.from(frequencies, (_, k) =>
    elements.map((_, i) => transfers(readings[i], k)),
  );
  const starts = Object.fromEntries(project.variables.map(({ key, start }) => [key, start]));
  const references = referencesOf(circuit, starts);

  const experiments = new Map<string, Experiment & { readings: Experiment['readings'][0][] }>();
  comparisons.forEach(({ frequencies: own, measured, weight }, c) => {
    const [quantity, reading] = [quantities[c], readings[n + c]];
    // S(i, j) = 2 √(zj / zi) Vi - δij, with a volt behind port j.
    const [port, factor, offset] =
      quantity.kind === 'S'
        ? [
            quantity.column,
            2 * Math.sqrt(references[quantity.column - 1] / references[quantity.row - 1]),
            Number(quantity.row === quantity.column),
          ]
        : [0, 1, 0];
    own.forEach((frequency, sample) => {
      const k = place.get(frequency) ?? 0;
      const voltages = (part: 're' | 'im'): Float64Array =>
        Float64Array.from(elements, (_, i) => driven(readings[i], k, port, part));
      const experiment = experiments.get(`${k} ${port}`) ?? {
        admittances: admittancesOf(subject, elements, frequency),
        voltages: { re: voltages('re'), im: voltages('im') },
        coupling: couplings[k],
        readings: [],
      };
      experiments.set(`${k} ${port}`, experiment);
      experiment.readings.push({
        transfers: transfers(reading, k, weight * factor),
        deviation: [
          weight * (measured.re[sample] - factor * driven(reading, k, port, 're') + offset),
          weight * (measured.im[sample] - factor * driven(reading, k, port, 'im')),
        ],
      });
    });
  });
  return {
    branches: suspects.map((suspect, i) => ({
      ...suspect,
      inverse: elements[i].definition.name !== 'capacitor',
    })),
    experiments: [...experiments.values()],
  };
}

function admittancesOf(
  { suspects }: CircuitUnderTest,
  elements: readonly ElementInstance[],
  frequency: number,
): ComplexArray {
  const [re, im] = [new Float64Array(elements.length), new Float64Array(elements.length)];
  elements.forEach(({ definition }, i) => {
    const power = POWERS.get(definition.name) ?? 0;
    const { nominal } = suspects[i];
    if (power === 0) re[i] = 1 / nominal;
    // At 0 Hz an inductor is a short whatever its value.
    else if (frequency > 0) im[i] = power * (2 * Math.PI * frequency * nominal) ** power;
  });
  return { re, im };
}

/** The nominal circuit, with the amplitudes of the added sources for its variables. */
function withSources(
  { project: { framework, variables } }: CircuitUnderTest,
  circuit: Circuit,
  elements: readonly ElementInstance[],
): { network: Network; amplitudes: number } {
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
  return { network: prepareNetwork(framework, extended, keys), amplitudes: keys.length };
}
