import { isDiscrete, type NetworkData } from '@equiripple/core';
import { touchstoneExtension, writeTouchstone } from '@equiripple/formats';
import { billOfMaterials } from './bill-of-materials.js';
import type { OutputFile, PresentationOptions } from './job.js';
import { exportedData } from './network-export.js';
import { fileStem, type Project, type State } from './project.js';
import { pointIn, statesOf } from './states/state.js';
import { circuitAt, specFrequencies } from './sweeps.js';

/** A many-port file is thinned to about this many S-parameters. */
const MAX_ENTRIES = 100_000;

/**
 * The netlist with only the variables' values changed and its S-parameters, for each state; and the
 * bill of any discrete parts.
 */
export async function circuitFiles(
  project: Project,
  point: Float64Array,
  options: PresentationOptions = {},
  frequencies = specFrequencies(project),
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const state of statesOf(project)) {
    // Another test bench may not be valid at the frequencies of the rest.
    const own = (project.states && specFrequencies(state.project)) ?? frequencies;
    for (const file of await stateFiles(state, pointIn(state, point), options, own))
      if (!files.some(({ name }) => name === file.name)) files.push(file);
  }
  if (!project.variables.some(isDiscrete)) return files;
  // A value that differs between the states is listed for each, and no part follows it.
  const keys = project.variables.map(({ key }) => key);
  const variables = project.variables.map((variable) =>
    keys.indexOf(variable.key) === keys.lastIndexOf(variable.key)
      ? variable
      : { ...variable, key: variable.name },
  );
  return [...files, billOfMaterials({ netlist: project.netlist, variables }, point)];
}

async function stateFiles(
  { name, project }: State,
  point: Float64Array,
  options: PresentationOptions,
  frequencies: Float64Array | undefined,
): Promise<OutputFile[]> {
  const { framework, netlist, variables, design } = project;
  if (!netlist) return [];
  const suffix = name && `-${name}`;
  const values = new Map(variables.map(({ key }, i) => [key, point[i]]));
  const files = netlist
    .rewrite(values, { ...options, suffix })
    .map(({ name, bytes }): OutputFile => ({ name, content: bytes }));
  const ports = netlist.circuit.ports.length;
  if (ports === 0 || !frequencies || design.simulator) return files;

  const stride = Math.ceil((frequencies.length * ports * ports) / MAX_ENTRIES);
  const kept = frequencies.filter((_, k) => k % stride === 0 || k === frequencies.length - 1);
  const circuit = circuitAt(netlist.circuit, values);
  const data = await exportedData(framework, circuit, kept, { network: project.network, point });
  return [...files, ...touchstoneFiles(design.file, data, suffix)];
}

/** The data as a Touchstone file named after `source`, unless some of them do not exist. */
export function touchstoneFiles(
  source: string,
  data: NetworkData & { readonly comment?: string },
  suffix = '',
): OutputFile[] {
  if (!data.s.re.every(Number.isFinite)) return [];
  return [
    {
      name: fileStem(source) + suffix + touchstoneExtension(data),
      content: writeTouchstone(data, data),
    },
  ];
}
