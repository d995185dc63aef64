import { locating } from '@equiripple/core';
import { measurementProblem, type DesignVariable } from '@equiripple/design';
import {
  finalCheck,
  circuitFiles,
  specFrequencies,
  type OutputFile,
  type Project,
} from '@equiripple/project';
import type { Figure, Table, Verdict } from '@equiripple/report';
import { analyze } from '../analyze/analyze.js';
import { overlayPlotter } from '../measured/figures.js';
import { loadMeasurements, type LoadedMeasurement } from '../measured/measurements.js';
import { reflections } from './comparison.js';
import { responseFigures } from './responses.js';
import { smithFigures } from './smith.js';
import { judge, specTable, specVerdict, type Judged } from './specs.js';
import { overlayStates, type StateFigures } from './states.js';
import { distinctResponses, plotGrid, sweeper } from './sweep.js';
import { plotViews } from './views.js';

/** A project made ready to be looked at again and again, as sliders and running optimizers need. */
export interface Preview {
  /** What a point holds: the project's variables, with a `per: measurement` one for each measurement. */
  readonly variables: readonly DesignVariable[];
  /** One sweep, on frequencies that were chosen beforehand. */
  plot(point: Float64Array): Promise<Figure[]>;
  /** Searches the bands, so it is slower. Later plots pass through the peaks that it finds. */
  assess(point: Float64Array): Promise<Assessment | undefined>;
  /** The project, with this point as its start. */
  startingAt(point: Float64Array): Project;
  /** The netlist and the Touchstone file of the circuit at a point. */
  files(point: Float64Array): Promise<OutputFile[]>;
}

/** How the specifications stand. */
export interface Assessment {
  readonly verdict: Verdict;
  readonly table: Table;
}

type Plotter = (point: Float64Array) => Promise<Figure[]>;

const MOST_MEASUREMENTS = 12;

export async function createPreview(project: Project): Promise<Preview> {
  const { design, goals = [] } = project;
  // A goal is plotted and tabulated as a spec with no limit is.
  const requirements = [...project.requirements, ...goals];
  const shown = { ...project, requirements, goals: [] };
  const { measurements } =
    design.measurements.length > 0 ? await loadMeasurements(project) : { measurements: [] };
  const { variables, places } =
    measurements.length > 0
      ? measurementProblem({ ...project, measurements, norm: 1 })
      : { variables: project.variables, places: [project.variables.map((_, i) => i)] };
  const inCircuit = (point: Float64Array, m = 0): Float64Array =>
    Float64Array.from(places[m], (i) => point[i]);

  const startingAt = (point: Float64Array): Project => ({
    ...project,
    variables: project.variables.map((variable, i) => ({
      ...variable,
      start: point[places[0][i]],
      starts: new Map(measurements.map(({ name }, m) => [name, point[places[m][i]]])),
    })),
  });

  const start = Float64Array.from(variables, (variable) => variable.start);
  let plotSpecs = await specPlotter(shown, inCircuit(start));
  const plotters = measurements
    .slice(0, MOST_MEASUREMENTS)
    .map((measurement) => measurementPlotter(project, measurement));

  return {
    variables,
    startingAt,
    async plot(point) {
      if (!plotSpecs && plotters.length === 0) {
        if (!specFrequencies(project)) return [];
        const { report } = await (await analyze(startingAt(point))).present();
        return report.sections.flatMap(({ figures = [] }) => figures);
      }
      const figures = (await plotSpecs?.(inCircuit(point))) ?? [];
      for (const [m, plot] of plotters.entries())
        figures.push(...(await plot(inCircuit(point, m))));
      return figures;
    },
    async assess(point) {
      if (requirements.length === 0) return undefined;
      const own = inCircuit(point);
      const specs = judge(requirements, (await finalCheck(shown, own)).specs);
      plotSpecs = await specPlotter(shown, own, specs);
      return { verdict: specVerdict(specs), table: specTable(specs) };
    },
    async files(point) {
      const frequencies = specFrequencies(project) ?? measurements[0]?.comparisons[0].frequencies;
      if (variables.length === project.variables.length)
        return circuitFiles(project, inCircuit(point), {}, frequencies);
      const files: OutputFile[] = [];
      for (const [m, { name }] of measurements.entries()) {
        const own = await circuitFiles(project, inCircuit(point, m), {}, frequencies);
        files.push(...own.map((file) => ({ ...file, name: `${name}-${file.name}` })));
      }
      return files;
    },
  };
}

/** `specs` are as they stand at `near`, and so are marked only in a plot of that very point. */
async function specPlotter(
  project: Project,
  near: Float64Array,
  specs?: readonly Judged[],
): Promise<Plotter | undefined> {
  const plotters: ((point: Float64Array) => Promise<StateFigures>)[] = [];
  for (const { state, project: view } of await plotViews(project, near)) {
    const grid = await plotGrid(view, near);
    if (!grid) continue;
    const { requirements } = view;
    const responses = distinctResponses(requirements);
    const all = [...responses, ...reflections(view, responses)];
    const sweep = locating({ file: project.design.file }, () =>
      sweeper(project.network, all, grid),
    );
    const own = specs?.filter((spec) => (spec.state ?? '') === state);
    plotters.push(async (point) => {
      const sweeps = [await sweep(point)];
      const marked = point.every((value, i) => value === near[i]) ? own : undefined;
      const figures = [
        ...responseFigures({ responses, sweeps, log: grid.log, requirements, specs: marked }),
        ...smithFigures(all, sweeps, requirements, project),
      ];
      return { state, figures };
    });
  }
  if (plotters.length === 0) return undefined;
  return async (point) => overlayStates(await Promise.all(plotters.map((plot) => plot(point))));
}

function measurementPlotter(
  { network, design }: Project,
  { name, comparisons }: LoadedMeasurement,
): Plotter {
  const plot = locating({ file: design.file }, () => overlayPlotter(network, comparisons));
  return async (point) =>
    (await plot(point)).map((figure) => ({
      ...figure,
      name: `${name} ${figure.name}`,
      title: `${name}: ${figure.title}`,
    }));
}
