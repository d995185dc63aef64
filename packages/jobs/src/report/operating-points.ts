import { isInputError, type Network } from '@equiripple/core';
import { pointIn, statesOf, type Project } from '@equiripple/project';
import type { Section, Table } from '@equiripple/report';
import { cell, columns, NOTHING } from './wording.js';

/** By a parameter's first letter. */
const UNITS: Readonly<Record<string, string>> = { i: 'A', v: 'V', g: 'S' };

/** The operating points of a simulator's devices, in each state. Each takes one more simulation. */
export async function operatingPointSections(
  project: Project,
  point: Float64Array,
): Promise<Section[]> {
  const tables = await Promise.all(
    statesOf(project).map((state) =>
      tableOf(state.project.network, pointIn(state, point), state.name),
    ),
  );
  const found = tables.flatMap((table) => table ?? []);
  return found.length > 0 ? [{ heading: 'Operating points', tables: found }] : [];
}

async function tableOf(
  network: Network,
  point: Float64Array,
  state: string,
): Promise<Table | undefined> {
  const { deviceParameters: names = [] } = network;
  if (names.length === 0) return undefined;
  const frequencies = Float64Array.of(NaN);
  const sweep = network.sweep(
    names.map((name) => ({ quantity: { kind: 'measured', analysis: 'op', name }, frequencies })),
  );
  const analysis = await Promise.resolve(sweep.analyze(point)).catch((error: unknown) => {
    // As when a model lacks one of them, or the simulator is only on the workers.
    if (isInputError(error)) return undefined;
    throw error;
  });
  if (!analysis || analysis.failure) return undefined;

  const parts = names.map((name) => name.slice(1, -1).split('['));
  const [devices, parameters] = [0, 1].map((k) => [...new Set(parts.map((part) => part[k]))]);
  const rows = devices.map((device) => {
    const values = parameters.map((parameter) => {
      const reading = analysis.readings[names.indexOf(`@${device}[${parameter}]`)];
      return reading ? cell(reading.re[0], UNITS[parameter[0]], 4) : NOTHING;
    });
    return { cells: [device.toUpperCase(), ...values] };
  });
  return { title: state || undefined, columns: columns(['Device'], parameters), rows };
}
