import type { NoteEvent } from '@equiripple/core';
import { coarseDesign, specFrequencies, type Project } from '@equiripple/project';
import type { CurvesFigure, Section } from '@equiripple/report';
import { responseFigures } from '../report/responses.js';
import { distinctResponses, hasFrequency, sweepResponses } from '../report/sweep.js';
import { cell, columns, NOTHING } from '../report/wording.js';

/** The analyses of the models, if the run was one of space mapping. */
export function coarseCount(notes: readonly NoteEvent[]): { coarseAnalyses?: number } {
  const last = notes.findLast(({ data }) => 'coarseAnalyses' in data);
  return last ? { coarseAnalyses: Number(last.data.coarseAnalyses) } : {};
}

/** What was predicted for each costly run and what came, and the three models at the result. */
export async function mappingSections(
  project: Project,
  notes: readonly NoteEvent[],
  point: Float64Array,
): Promise<Section[]> {
  const runs = notes.filter(({ topic }) => topic === 'costly run');
  if (runs.length === 0) return [];
  const figure = (value: unknown, absent: string): string =>
    typeof value === 'number' ? cell(value, '', 4) : absent;
  const rows = runs.map(({ analyses, data }) => ({
    cells: [String(analyses), figure(data.predicted, NOTHING), figure(data.objective, 'failed')],
  }));
  const table = { columns: columns(['Run'], ['Predicted objective', 'Objective']), rows };
  const text = 'Runs that are not listed measured slopes. The verdict is that of the solver alone.';
  return [
    {
      heading: 'Costly runs',
      text,
      tables: [table],
      figures: await overlay(project, notes, point),
    },
  ];
}

async function overlay(
  project: Project,
  notes: readonly NoteEvent[],
  point: Float64Array,
): Promise<CurvesFigure[]> {
  const { variables } = project;
  const mappings = notes.filter(({ topic }) => topic === 'mapping');
  const isResult = ({ data }: NoteEvent): boolean =>
    Object.entries(data.variables as object).every(
      ([name, value]) => point[variables.findIndex((one) => one.name === name)] === value,
    );
  const { coarsePoint } = mappings.findLast(isResult)?.data ?? {};
  const requirements = [...project.requirements, ...(project.goals ?? [])].filter(hasFrequency);
  const frequencies = specFrequencies({ ...project, requirements });
  if (!Array.isArray(coarsePoint) || !frequencies || requirements.length === 0) return [];
  // Variables that cost no run were set again after the note, and have no shift.
  const costly = Object.keys(mappings[0].data.variables as object);
  const free = variables.flatMap(({ name, fixed }, i) =>
    fixed ? [] : [{ name, value: point[i] }],
  );
  const shifted = (coarsePoint as number[]).map((value, k) =>
    free[k] && !costly.includes(free[k].name) ? free[k].value : value,
  );
  const networks = [
    ['solver', project.network],
    ['mapped', await coarseDesign(project, { point, coarsePoint: shifted })],
    [
      'coarse',
      await coarseDesign({
        ...project,
        variables: variables.map((one, i) => ({ ...one, start: point[i] })),
      }),
    ],
  ] as const;

  const figures: CurvesFigure[] = [];
  for (const response of distinctResponses(requirements)) {
    const plots: CurvesFigure[] = [];
    for (const [label, network] of networks) {
      if (!network) return [];
      const sweeps = [await sweepResponses(network, [response], frequencies, point)];
      const [plot] = responseFigures({ responses: [response], sweeps, log: false, requirements });
      plots.push({ ...plot, series: plot.series.map((one) => ({ ...one, label })) });
    }
    const [first] = plots;
    figures.push({
      ...first,
      name: `models ${response.text}`,
      title: `${response.text} at the result: solver, mapped and coarse model`,
      series: plots.flatMap(({ series }) => series),
      limits: first.limits?.map((limit) => ({ ...limit, series: 'solver' })),
    });
  }
  return figures;
}
