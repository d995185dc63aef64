import { Tokens } from '@equiripple/core';
import { parseResponse, responseIn, type Response } from '@equiripple/design';
import type { OutputFile, Project } from '@equiripple/project';
import type { Section, Table } from '@equiripple/report';
import { responseFigures } from './responses.js';
import { reflectedPort, smithFigures } from './smith.js';
import type { Judged } from './specs.js';
import { overlayStates, type StateFigures } from './states.js';
import {
  distinctResponses,
  hasFrequency,
  plotGrid,
  sweepFile,
  sweepResponses,
  type Grid,
  type Swept,
} from './sweep.js';
import { fileOfView, plotViews, viewsByState } from './views.js';
import { cell, columns } from './wording.js';

const MOST_REFLECTIONS = 4;

/** The specified responses at two points, as a section of a report and as `sweep.csv`. */
export async function compareResponses(
  project: Project,
  specs: readonly Judged[],
  before: Float64Array,
  after: Float64Array,
): Promise<{ section: Section; files: OutputFile[] }> {
  const compare = async (responses: Response[], grid: Grid | Float64Array): Promise<Swept[]> => [
    await sweepResponses(project.network, responses, grid, after),
    await sweepResponses(project.network, responses, grid, before, 'before'),
  ];
  const rows: Table['rows'][number][] = [];
  const plots: StateFigures[] = [];
  const files: OutputFile[] = [];

  for (const { state, project: view } of viewsByState(project)) {
    const { requirements } = view;
    const single = distinctResponses(requirements.filter((one) => !hasFrequency(one)));
    const values = single.length > 0 ? (await compare(single, Float64Array.of(NaN))).reverse() : [];
    single.forEach(({ text, unit }, k) => {
      const cells = values.map(({ readings }) => cell(readings[k].re[0], unit));
      rows.push({ cells: [state ? `${text}, ${state}` : text, ...cells] });
    });
  }
  for (const { state, project: view } of await plotViews(project, after)) {
    const { requirements } = view;
    const grid = await plotGrid(view, after);
    if (!grid) continue;
    const responses = distinctResponses(requirements);
    const all = [...responses, ...reflections(view, responses)];
    const sweeps = await compare(all, grid);
    const marked = specs.filter((spec) => (spec.state ?? '') === state);
    const figures = [
      ...responseFigures({ responses, sweeps, log: grid.log, requirements, specs: marked }),
      ...smithFigures(all, sweeps, requirements, project),
    ];
    plots.push({ state, figures });
    files.push(fileOfView({ state, project: view }, sweepFile(responses, sweeps)));
  }
  const tables =
    rows.length > 0 ? [{ columns: columns(['Response'], ['Before', 'Result']), rows }] : [];
  const figures = overlayStates(plots);
  const sampled = project.requirements.some(({ band, samples }) => band && samples);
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
  const state = responses[0]?.state;
  return [...ports]
    .slice(0, MOST_REFLECTIONS)
    .map((port) => parseResponse(`S(${port},${port})`, framework.get(Tokens.responses)))
    .map((one) => (state ? responseIn(one, state) : one));
}
