import { Tokens } from '@equiripple/core';
import { parseResponse, type Response } from '@equiripple/design';
import type { OutputFile, Project } from '@equiripple/project';
import type { Figure, Section, Table } from '@equiripple/report';
import { responseFigures } from './responses.js';
import { reflectedPort, smithFigures } from './smith.js';
import type { Judged } from './specs.js';
import {
  distinctResponses,
  hasFrequency,
  plotGrid,
  sweepFile,
  sweepResponses,
  type Grid,
  type Swept,
} from './sweep.js';
import { cell, columns } from './wording.js';

const MOST_REFLECTIONS = 4;

/** The specified responses at two points, as a section of a report and as `sweep.csv`. */
export async function compareResponses(
  project: Project,
  specs: readonly Judged[],
  before: Float64Array,
  after: Float64Array,
): Promise<{ section: Section; files: OutputFile[] }> {
  const { network, requirements } = project;
  const compare = async (responses: Response[], grid: Grid | Float64Array): Promise<Swept[]> => [
    await sweepResponses(network, responses, grid, after),
    await sweepResponses(network, responses, grid, before, 'before'),
  ];
  const tables: Table[] = [];
  const figures: Figure[] = [];
  const files: OutputFile[] = [];

  const single = distinctResponses(requirements.filter((one) => !hasFrequency(one)));
  if (single.length > 0) {
    const sweeps = (await compare(single, Float64Array.of(NaN))).reverse();
    const rows = single.map(({ text, unit }, k) => ({
      cells: [text, ...sweeps.map(({ readings }) => cell(readings[k].re[0], unit))],
    }));
    tables.push({ columns: columns(['Response'], ['Before', 'Result']), rows });
  }

  const grid = await plotGrid(project, after);
  if (grid) {
    const swept = requirements.filter(hasFrequency);
    const responses = distinctResponses(swept);
    const all = [...responses, ...reflections(project, responses)];
    const sweeps = await compare(all, grid);
    figures.push(
      ...responseFigures({ responses, sweeps, log: grid.log, requirements, specs }),
      ...smithFigures(all, sweeps, swept),
    );
    files.push(sweepFile(responses, sweeps));
  }
  const sampled = requirements.some(({ band, samples }) => band && samples);
  const limited = specs.some(({ margin }) => margin !== null);
  const text =
    sampled && limited
      ? 'A limit given at points across a band is drawn over the whole band, so a violation between its points shows too.'
      : undefined;
  return { section: { heading: 'Responses', text, tables, figures }, files };
}

/** Those that the specifications read; else that of port 1, if we analyse the circuit ourselves. */
export function reflections(
  { framework, network, netlist }: Project,
  responses: readonly Response[],
): Response[] {
  const ports = new Set(responses.flatMap((response) => reflectedPort(response) ?? []));
  if (ports.size === 0 && !network.costly && netlist?.circuit.ports.length) ports.add(1);
  return [...ports]
    .slice(0, MOST_REFLECTIONS)
    .map((port) => parseResponse(`S(${port},${port})`, framework.get(Tokens.responses)));
}
