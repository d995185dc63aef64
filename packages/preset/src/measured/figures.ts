import type { Network } from '@equiripple/core';
import { spread, type Comparison, type Measurement } from '@equiripple/design';
import type { CurvesFigure, Figure, Table } from '@equiripple/report';
import type { OutputFile } from '../job.js';
import { responseFigures } from '../report/responses.js';
import { smithFigures } from '../report/smith.js';
import {
  ascending,
  isLogarithmic,
  sweepFile,
  sweepResponses,
  type Swept,
} from '../report/sweep.js';
import { cell, columns, hertz } from '../report/wording.js';
import type { Curve } from './curves.js';

/** So that the model's curve is smooth between sparse measured points. */
const LEAST_POINTS = 201;

export interface Compared {
  readonly figures: readonly Figure[];
  readonly tables: readonly Table[];
  /** The measured and calculated responses, as `sweep.csv`. */
  readonly files: readonly OutputFile[];
}

/** A measurement against the circuit at a point: as plots, or as a table if it has one frequency. */
export async function compareWithModel(
  network: Network,
  { name, comparisons }: Measurement,
  curves: readonly Curve[],
  point: Float64Array,
): Promise<Compared> {
  const { frequencies } = comparisons[0];
  const responses = comparisons.map(({ response }) => response);
  const readings = comparisons.map(({ measured }) => measured);
  const measured: Swept = { role: 'measured', frequencies, readings };
  const calculated = await sweepResponses(network, responses, frequencies, point);
  const files = [sweepFile(responses, [calculated, measured])];
  if (frequencies.length === 1)
    return { figures: [], tables: [valueTable(comparisons, calculated)], files };

  const log = isLogarithmic(frequencies);
  const band = { from: frequencies[0], to: frequencies[frequencies.length - 1], log };
  const grid = ascending([...frequencies, ...spread(band, LEAST_POINTS)]);
  const sweeps = [await sweepResponses(network, responses, grid, point), measured];
  const figures = [
    ...responseFigures({ responses, sweeps, log }).map((one) => ({ ...one, title: one.y.label })),
    ...smithFigures(responses, sweeps),
    ...(curves.length > 0 ? [distanceFigure(curves, log)] : []),
  ];
  return {
    figures: figures.map((figure) => ({ ...figure, name: `${name} ${figure.name}` })),
    tables: [],
    files,
  };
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
    x: { label: 'Frequency', unit: 'Hz', scale: log ? 'log' : 'linear' },
    y: { label: 'Weighted distance' },
    series: curves.map(({ comparison: { response, frequencies }, distances }) => {
      return { label: response.text, x: frequencies, y: distances };
    }),
    markers,
  };
}
