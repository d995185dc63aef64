import {
  InputError,
  isInputError,
  locating,
  Tokens,
  type Location,
  type MeasurementEntry,
  type Network,
  type NetworkData,
  type Warning,
} from '@equiripple/core';
import {
  createSampler,
  emptyEntries,
  measuredResponse,
  renormalize,
  responseIn,
  selectData,
  typedMeasurement,
  type Comparison,
  type Measurement,
  type Response,
} from '@equiripple/design';
import { formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';
import {
  circuitAt,
  hasComplexReference,
  loadNetwork,
  referencesOf,
  scatteringResponses,
  tabulatedNetwork,
  type Project,
} from '@equiripple/project';
import { tableComparisons } from './table.js';

type FileEntry = Extract<MeasurementEntry, { kind: 'file' }>;

export interface LoadedMeasurement extends Measurement {
  readonly entry: MeasurementEntry;
  /** Of a file: its data in the circuit's ports and against the circuit's reference impedances. */
  readonly table?: { readonly data: NetworkData; readonly network: Network };
  /** Whether a response reads an S-parameter that the file has only zeros for. */
  readonly lacks: (response: Response) => boolean;
  readonly warnings: readonly Warning[];
  /** Spent on asking an external simulator for its reference impedances. */
  readonly analyses?: number;
  /** Of a two-port: the same with its ports the other way round, if it can be read so. */
  readonly exchanged?: () => Promise<LoadedMeasurement | undefined>;
}

export interface MeasuredData {
  readonly measurements: readonly LoadedMeasurement[];
  readonly warnings: readonly Warning[];
  readonly analyses: number;
}

/** Reads a project's measurements as responses of its circuit. */
export async function loadMeasurements(project: Project): Promise<MeasuredData> {
  const { design } = project;
  if (design.measurements.length === 0)
    throw new InputError('The design has no "measurements".', { file: design.file });
  const measurements: LoadedMeasurement[] = [];
  for (const entry of design.measurements) measurements.push(await loadMeasurement(project, entry));
  return {
    measurements,
    warnings: measurements.flatMap(({ warnings }) => warnings),
    analyses: measurements.reduce((sum, { analyses = 0 }) => sum + analyses, 0),
  };
}

/** `given` stands in for the entry's file. */
export async function loadMeasurement(
  project: Project,
  entry: MeasurementEntry,
  given?: NetworkData,
): Promise<LoadedMeasurement> {
  const state = project.states?.find(({ project: { design } }) =>
    design.measurements.some(({ name }) => name === entry.name),
  );
  if (state) return madeIn(state.name, await loadMeasurement(state.project, entry, given));
  const { framework, netlist } = project;
  if (entry.kind === 'values') {
    const typed = typedMeasurement(entry, framework.get(Tokens.responses));
    return { ...typed, entry, lacks: () => false, warnings: [] };
  }
  const { name, file, location } = entry;
  if (entry.columns && !given) {
    const comparisons = locating(location, () => tableComparisons(framework, entry));
    return { name, comparisons, entry, lacks: () => false, warnings: [] };
  }
  const { data, warnings } = locating(location, () => {
    const read = given ? { data: { ...given, file }, warnings: [] } : loadNetwork(framework, file);
    const ports = project.network.costly ? undefined : netlist?.circuit.ports.length;
    return { data: selectData(read.data, entry, ports), warnings: read.warnings };
  });
  const { references, analyses } = await circuitReferences(project, data, location);
  const measurement = await fileMeasurement(project, entry, data, references);
  return {
    ...measurement,
    analyses,
    warnings: [...warnings, ...measurement.warnings],
    exchanged: data.ports === 2 ? () => exchange(project, entry, data, references) : undefined,
  };
}

function madeIn(state: string, measurement: LoadedMeasurement): LoadedMeasurement {
  const { comparisons, exchanged } = measurement;
  return {
    ...measurement,
    comparisons: comparisons.map((one) => ({ ...one, response: responseIn(one.response, state) })),
    exchanged: exchanged && (() => exchanged().then((other) => other && madeIn(state, other))),
  };
}

async function circuitReferences(
  project: Project,
  data: NetworkData,
  location: Location | undefined,
): Promise<{ references: number[]; analyses: number }> {
  const { netlist, variables, network } = project;
  if (netlist && !network.costly) {
    const free = variables.flatMap(({ key, fixed }) => (fixed ? [] : [key]));
    const resolve = parameterResolution(netlist.circuit, free);
    const moving = netlist.circuit.ports.find(({ impedance, reactance = impedance }) =>
      [impedance, reactance].some((part) => symbolsOf(resolve(part)).size > 0),
    );
    if (moving) {
      throw new InputError(
        `The impedance of ${moving.name} is a variable, so measured S-parameters cannot be referred to it.`,
        moving.location,
      );
    }
    const starts = Object.fromEntries(variables.map(({ key, start }) => [key, start]));
    return { references: referencesOf(netlist.circuit, starts), analyses: 0 };
  }
  // Only its output tells an external simulator's references. It remembers this run for the next.
  const frequencies = data.frequencies.subarray(0, 1);
  const probes = data.references.map((_, i) => {
    return { quantity: { kind: 'reference', port: i + 1 } as const, frequencies };
  });
  const start = Float64Array.from(variables, (variable) => variable.start);
  const { readings, cached } = await locating(location, () => network.sweep(probes, [])).analyze(
    start,
  );
  // A run that failed will say why when the fit begins.
  const references = readings.map(({ re }, i) => (re[0] > 0 ? re[0] : data.references[i]));
  return { references, analyses: cached ? 0 : 1 };
}

async function fileMeasurement(
  project: Project,
  entry: FileEntry,
  given: NetworkData,
  references: readonly number[],
): Promise<LoadedMeasurement> {
  const { name, file, location } = entry;
  const { framework, netlist, variables } = project;
  const starts = new Map(variables.map(({ key, start }) => [key, start]));
  const circuit =
    netlist && !project.network.costly ? circuitAt(netlist.circuit, starts) : undefined;
  const empty = emptyEntries(given);
  const lacks = ({ inputs }: Response): boolean =>
    inputs.some(({ quantity }) =>
      quantity.kind === 'S'
        ? empty.some(([row, column]) => row === quantity.row && column === quantity.column)
        : empty.some(([row, column]) => row === column),
    );
  const inFile = (port: number): number => entry.ports?.[port - 1] ?? port;
  const names = empty.map(([row, column]) => `S(${inFile(row)},${inFile(column)})`).join(' and ');
  const zeros = `${names} in "${file}" ${empty.length === 1 ? 'is' : 'are'} all zeros`;
  if (empty.length === given.ports ** 2) throw new InputError(`${zeros}.`, location);
  const other = references.findIndex(
    (reference, i) =>
      reference !== given.references[i] || (circuit && hasComplexReference(circuit.ports[i])),
  );
  if (other >= 0 && empty.some(([row, column]) => row === column)) {
    const [own, wanted] = [given.references, references].map((z) => formatNumber(z[other], 'Ω'));
    throw new InputError(
      `${zeros}, so the data cannot be converted from ${own} to the circuit's ${wanted}. Give the circuit's ports the file's reference impedance.`,
      location,
    );
  }

  const data = renormalize(given, references);
  const network = tabulatedNetwork(framework, data, file, circuit);
  const chosen = entry.responses
    ? Object.entries(entry.responses).map(([text, weight]) => ({
        response: locating(location, () => heldResponse(text, framework, data)),
        weight,
      }))
    : scatteringResponses(framework, data.ports)
        .filter((response) => !lacks(response))
        .map((response) => ({ response, weight: 1 }));
  const { frequencies } = data;
  const requests = chosen.map(({ response }) => ({ response, frequencies }));
  const sampler = locating(location, () => createSampler(network, requests, []));
  const analysis = await sampler.sweep.analyze(new Float64Array());
  const comparisons = chosen.map(({ response, weight }, c): Comparison => {
    const measured = sampler.read(analysis, c);
    const bad = frequencies.find((_, k) => !Number.isFinite(measured.re[k] + measured.im[k]));
    if (bad !== undefined) {
      const cause = lacks(response) ? `: ${zeros}` : '. Leave it out with "from" or "to"';
      throw new InputError(
        `The measured ${response.text} is not finite at ${formatNumber(bad, 'Hz')}${cause}.`,
        location,
      );
    }
    return { response, frequencies, measured, weight: weight * entry.weight, location };
  });

  const affected = chosen.flatMap(({ response }) => (lacks(response) ? [response.text] : []));
  const effect =
    affected.length > 0
      ? `The zeros count as data in ${affected.join(', ')}.`
      : 'The zeros are left out. To match them, name them under "responses".';
  const message = `${zeros}, as from a one-path analyser. ${effect}`;
  const warnings = empty.length > 0 ? [{ message, location }] : [];
  for (const { response } of chosen) {
    if (!response.inputs.some(({ slope }) => slope)) continue;
    warnings.push({
      message: `The measured ${response.text} comes from differences between the points of "${file}". Noise or a coarse sweep will bias the result.`,
      location,
    });
  }
  return { name, comparisons, entry, table: { data, network }, lacks, warnings };
}

async function exchange(
  project: Project,
  entry: FileEntry,
  given: NetworkData,
  references: readonly number[],
): Promise<LoadedMeasurement | undefined> {
  const turned = { ...entry, ports: (entry.ports ?? [1, 2]).toReversed() };
  try {
    return await fileMeasurement(project, turned, selectData(given, { ports: [2, 1] }), references);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** A response that a Touchstone file can give. */
function heldResponse(
  text: string,
  framework: Project['framework'],
  { ports, file }: NetworkData,
): Response {
  const response = measuredResponse(text, framework.get(Tokens.responses));
  for (const { quantity } of response.inputs) {
    if (!('row' in quantity || 'port' in quantity)) {
      throw new InputError(
        `${text} cannot be found from the S-parameters in "${file}". Type it under "values".`,
      );
    }
    const port = 'port' in quantity ? quantity.port : Math.max(quantity.row, quantity.column);
    if (port > ports) throw new InputError(`${text} needs port ${port}, but there are ${ports}.`);
  }
  return response;
}
