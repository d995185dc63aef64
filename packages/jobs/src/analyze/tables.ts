import type { ComplexArray, Reading, Warning } from '@equiripple/core';
import { axisOf, isScalar, type Response } from '@equiripple/design';
import type { Table } from '@equiripple/report';
import { viewsOf } from '../report/responses.js';
import { abscissa, cell, columns } from '../report/wording.js';
import type { AnalysisTarget } from './target.js';

export interface FinishedAnalysis {
  readonly target: AnalysisTarget;
  readonly frequencies: Float64Array;
  readonly responses: readonly Response[];
  /** One for each response, with gradients by `target.wrt`. */
  readonly readings: readonly Reading[];
  readonly warnings: readonly Warning[];
}

/** The responses that are one number, such as a phase margin, or else those that are not. */
export function partOf(analysis: FinishedAnalysis, scalar: boolean): FinishedAnalysis {
  const { frequencies, responses, readings } = analysis;
  // A simulator's result by name may be a column over frequency.
  const isOneNumber = (response: Response, r: number): boolean =>
    isScalar(response) && readings[r].re.every((value) => Object.is(value, readings[r].re[0]));
  const kept = [...responses.keys()].filter((r) => isOneNumber(responses[r], r) === scalar);
  return {
    ...analysis,
    frequencies: scalar ? Float64Array.of(NaN) : frequencies,
    responses: kept.map((r) => responses[r]),
    readings: kept.map((r) => readings[r]),
  };
}

/** A cell for an abscissa and its heading, or nothing where there is none. */
function abscissaColumn({ frequencies, responses }: FinishedAnalysis): {
  heading: string[];
  cells: (k: number) => string[];
} {
  if (Number.isNaN(frequencies[0])) return { heading: [], cells: () => [] };
  return {
    heading: [axisOf(responses[0]).label],
    cells: (k) => [abscissa(responses[0], frequencies[k])],
  };
}

export function valueTable(analysis: FinishedAnalysis): Table {
  const { frequencies, responses, readings } = analysis;
  const at = abscissaColumn(analysis);
  const polar = responses.some(({ complex }) => complex);
  const rows = responses.flatMap((response, r) => {
    const views = response.complex ? viewsOf(response) : [];
    return Array.from(frequencies, (_, k) => ({
      cells: [
        response.text,
        ...at.cells(k),
        valueCell(readings[r], k, response),
        ...views.map((view) => cell(view.values(readings[r])[k], view.unit)),
      ],
    }));
  });
  return {
    columns: columns(
      ['Response'],
      [...at.heading, 'Value', ...(polar ? ['Magnitude', 'Phase'] : [])],
    ),
    rows,
  };
}

function valueCell(
  { re, im }: ComplexArray,
  k: number,
  { complex, unit }: Pick<Response, 'complex' | 'unit'>,
): string {
  if (!complex || Number.isNaN(re[k])) return cell(re[k], unit, 6);
  return `${cell(re[k], '', 6)} ${im[k] < 0 ? '-' : '+'} j${cell(Math.abs(im[k]), '', 6)} ${unit}`.trim();
}

export function extremeTable({ frequencies, responses, readings }: FinishedAnalysis): Table {
  const rows = responses.map((response, r) => {
    const [view] = viewsOf(response);
    const values = view.values(readings[r]);
    const extremes = [-1, 1].map((sign) => indexOfLargest(values.map((value) => sign * value)));
    const cells = extremes.flatMap((k) => [
      cell(values[k], view.unit),
      abscissa(response, frequencies[k]),
    ]);
    return { cells: [view.text, ...cells] };
  });
  return { columns: columns(['Response'], ['Least', 'At', 'Greatest', 'At']), rows };
}

/** A NaN is passed over, unless there is nothing else. */
export function indexOfLargest(values: Float64Array): number {
  return values.reduce(
    (best, value, k) => (value > values[best] || Number.isNaN(values[best]) ? k : best),
    0,
  );
}

export interface Derivative {
  readonly heading: string;
  readonly complex: boolean;
  readonly values: ComplexArray;
}

/** Of each response by each parameter, in that order. */
export function derivativesOf({
  target: { wrt },
  frequencies,
  responses,
  readings,
}: FinishedAnalysis): Derivative[] {
  return responses.flatMap(({ text, complex }, r) =>
    wrt.map((name, v) => {
      const part = (key: 're' | 'im'): Float64Array =>
        frequencies.map((_, k) => readings[r].gradient?.[key][k * wrt.length + v] ?? NaN);
      return {
        heading: `d ${text} / d ${name}`,
        complex,
        values: { re: part('re'), im: part('im') },
      };
    }),
  );
}

export function slopeTable(analysis: FinishedAnalysis): Table {
  const at = abscissaColumn(analysis);
  const rows = derivativesOf(analysis).flatMap(({ heading, complex, values }) =>
    Array.from(analysis.frequencies, (_, k) => ({
      cells: [heading, ...at.cells(k), valueCell(values, k, { complex, unit: '' })],
    })),
  );
  return { columns: columns(['Derivative'], [...at.heading, 'Value']), rows };
}
