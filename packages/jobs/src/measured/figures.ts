import type { Network } from '@equiripple/core';
import { axisOf, spread, type Comparison, type Measurement } from '@equiripple/design';
import type { OutputFile } from '@equiripple/project';
import type { CurvesFigure, Figure, Section, Table } from '@equiripple/report';
import { responseFigures } from '../report/responses.js';
import { smithFigures } from '../report/smith.js';
import {
  ascending,
  isLogarithmic,
  sweeper,
  sweepFile,
  sweepResponses,
  type Swept,
} from '../report/sweep.js';
import { cell, columns, hertz } from '../report/wording.js';
import { curvesIn, type Curve } from './curves.js';

/** So that the model's curve is smooth between sparse measured points. */
const LEAST_POINTS = 201;

/** A page is no place for the plots of a hundred bias points. */
const MOST_PLOTTED = 12;

export interface Comparisons {
  readonly sections: readonly Section[];
  /** The measured and calculated responses, as CSV. */
  readonly files: readonly OutputFile[];
}

/** Each measurement against the circuit at its own point. `model` is such as "fitted". */
export async function compareWithModel(
  network: Network,
  model: string,
  measurements: readonly Measurement[],
  pointOf: (measurement: number) => Float64Array,
  curves: readonly Curve[] = [],
): Promise<Comparisons> {
  const stems = fileStems(measurements);
  const several = measurements.length > 1;
  const sections: Section[] = [];
  const files: OutputFile[] = [];
  for (const [m, measurement] of measurements.entries()) {
    const own = curvesIn(curves, m);
    const { figures = [], tables, file } = await compare(network, measurement, own, pointOf(m));
    files.push(several ? { ...file, name: `sweep-${stems[m]}.csv` } : file);
    if (m >= MOST_PLOTTED) continue;
    const rest = measurements.length - MOST_PLOTTED;
    sections.push({
      heading: `Measured against ${model}${several ? `: ${measurement.name}` : ''}`,
      text: m === MOST_PLOTTED - 1 && rest > 0 ? `${rest} more are not shown.` : undefined,
      figures: figures.map((one) => ({
        ...one,
        name: `${several ? stems[m] : 'measured'} ${one.name}`,
      })),
      tables,
    });
  }
  return { sections, files };
}

/** A name is the user's text, and must not lead out of the result folder or onto another's. */
export function fileStems(measurements: readonly Measurement[]): string[] {
  const taken = new Set<string>();
  return measurements.map(({ name }) => {
    let stem = name.replace(/[^\p{L}\p{N}_=+-]/gu, '_').slice(0, 60) || '_';
    while (taken.has(stem.toLowerCase())) stem += '_';
    taken.add(stem.toLowerCase());
    return stem;
  });
}

/** As plots, or as a table if the measurement has one frequency. */
async function compare(
  network: Network,
  { comparisons }: Measurement,
  curves: readonly Curve[],
  point: Float64Array,
): Promise<Pick<Section, 'figures' | 'tables'> & { file: OutputFile }> {
  const { frequencies } = comparisons[0];
  const responses = comparisons.map(({ response }) => response);
  const calculated = await sweepResponses(network, responses, frequencies, point);
  const file = sweepFile(responses, [calculated, asMeasured(comparisons)]);
  if (frequencies.length === 1) return { tables: [valueTable(comparisons, calculated)], file };

  const overlay = await overlayPlotter(network, comparisons)(point);
  const figures = [
    ...overlay.map((one) => (one.kind === 'curves' ? { ...one, title: one.y.label } : one)),
    ...(curves.length > 0 ? [distanceFigure(curves, isLogarithmic(frequencies))] : []),
  ];
  return { figures, file };
}

/** Prepares once to plot the model over one measurement, at any point. */
export function overlayPlotter(
  network: Network,
  comparisons: readonly Comparison[],
): (point: Float64Array) => Promise<Figure[]> {
  const { frequencies } = comparisons[0];
  const responses = comparisons.map(({ response }) => response);
  const log = isLogarithmic(frequencies);
  const band = { from: frequencies[0], to: frequencies[frequencies.length - 1], log };
  const sweep = sweeper(
    network,
    responses,
    ascending([...frequencies, ...spread(band, LEAST_POINTS)]),
  );
  return async (point) => {
    const sweeps = [await sweep(point), asMeasured(comparisons)];
    return [...responseFigures({ responses, sweeps, log }), ...smithFigures(responses, sweeps)];
  };
}

function asMeasured(comparisons: readonly Comparison[]): Swept {
  const readings = comparisons.map(({ measured }) => measured);
  return { role: 'measured', frequencies: comparisons[0].frequencies, readings };
}

function valueTable(comparisons: readonly Comparison[], calculated: Swept): Table {
  const rows = comparisons.map(({ response: { text, unit, complex }, measured }, c) => {
    const [given, model] = [measured, calculated.readings[c]].map(({ re, im }) => [re[0], im[0]]);
    const show = ([re, im]: number[]): string =>
      complex && im !== 0
        ? `${cell(Math.hypot(re, im), unit)} ∠ ${cell((Math.atan2(im, re) * 180) / Math.PI)}°`
        : cell(re, unit);
    const distance = Math.hypot(model[0] - given[0], model[1] - given[1]);
    return { cells: [text, show(given), show(model), cell(distance, unit, 3)] };
  });
  return {
    title: `At ${hertz(calculated.frequencies[0])}`,
    columns: columns(['Response'], ['Measured', 'Model', 'Distance']),
    rows,
  };
}

function distanceFigure(curves: readonly Curve[], log: boolean): CurvesFigure {
  const { label, unit } = axisOf(curves[0].comparison.response);
  const markers = curves.flatMap(({ comparison, distances, outliers }) =>
    outliers.map((k) => ({
      x: comparison.frequencies[k],
      y: distances[k],
      status: 'warning' as const,
    })),
  );
  return {
    kind: 'curves',
    name: 'distance',
    title: 'Distance from the model to the data',
    caption: markers.length > 0 ? 'The marked points are outliers.' : undefined,
    x: { label, unit, scale: log ? 'log' : 'linear' },
    y: { label: 'Weighted distance' },
    series: curves.map(({ comparison: { response, frequencies }, distances }) => {
      return { label: response.text, x: frequencies, y: distances };
    }),
    markers,
  };
}
