import { isDiscrete, type NetworkData } from '@equiripple/core';
import { touchstoneExtension, writeTouchstone } from '@equiripple/formats';
import { billOfMaterials } from './bill-of-materials.js';
import type { OutputFile, PresentationOptions } from './job.js';
import { exportedData } from './network-export.js';
import { fileStem, type Project } from './project.js';
import { circuitAt, specFrequencies } from './sweeps.js';

/** A many-port file is thinned to about this many S-parameters. */
const MAX_ENTRIES = 100_000;

/** The netlist with only the variables' values changed, its S-parameters, and the bill of any discrete parts. */
export async function circuitFiles(
  project: Project,
  point: Float64Array,
  options: PresentationOptions = {},
  frequencies = specFrequencies(project),
): Promise<OutputFile[]> {
  const { framework, netlist, variables, design } = project;
  const bill = variables.some(isDiscrete) ? [billOfMaterials(project, point)] : [];
  if (!netlist) return bill;
  const values = new Map(variables.map(({ key }, i) => [key, point[i]]));
  const files = netlist
    .rewrite(values, options)
    .map(({ name, bytes }): OutputFile => ({ name, content: bytes }))
    .concat(bill);
  const ports = netlist.circuit.ports.length;
  if (ports === 0 || !frequencies || design.simulator) return files;

  const stride = Math.ceil((frequencies.length * ports * ports) / MAX_ENTRIES);
  const kept = frequencies.filter((_, k) => k % stride === 0 || k === frequencies.length - 1);
  const circuit = circuitAt(netlist.circuit, values);
  const data = await exportedData(framework, circuit, kept, { network: project.network, point });
  return [...files, ...touchstoneFiles(design.file, data)];
}

/** The data as a Touchstone file named after `source`, unless some of them do not exist. */
export function touchstoneFiles(source: string, data: NetworkData): OutputFile[] {
  if (!data.s.re.every(Number.isFinite)) return [];
  return [{ name: fileStem(source) + touchstoneExtension(data), content: writeTouchstone(data) }];
}
