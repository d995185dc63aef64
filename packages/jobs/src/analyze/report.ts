import type { Circuit, ComplexArray, Reading, Warning } from '@equiripple/core';
import { axisOf, findParameter, isScalar, type Response } from '@equiripple/design';
import { evaluate, parameterResolution, symbol } from '@equiripple/expressions';
import {
  exportedData,
  touchstoneFiles,
  type OutputFile,
  type Presentation,
} from '@equiripple/project';
import type { BarsFigure, Section, Table } from '@equiripple/report';
import type { AnalysisTarget } from './analyze.js';
import { responseFigures, viewsOf } from '../report/responses.js';
import { warningNotes } from '../report/run.js';
import { sensitivityFigures } from '../report/sensitivities.js';
import { smithFigures } from '../report/smith.js';
import { ascending, csvColumns, isLogarithmic, sweepFile, type Swept } from '../report/sweep.js';
import { abridged, abscissa, cell, columns, counted, frequencyRange } from '../report/wording.js';

export interface FinishedAnalysis {
  readonly target: AnalysisTarget;
  readonly frequencies: Float64Array;
  readonly responses: readonly Response[];
  /** One for each response, with gradients by `target.wrt`. */
  readonly readings: readonly Reading[];
  readonly warnings: readonly Warning[];
}

/** Up to this many frequencies are listed. A longer sweep is summed up by its extremes. */
const MOST_LISTED = 12;
/** Of a larger scattering matrix, only the waves from port 1 are plotted. */
const WHOLE_MATRIX = 16;
/** As many as a legend names. Every node of a large circuit would be a blot of many megabytes. */
const MOST_PLOTTED = 40;
/** A browser is slow to open a longer table. */
const MOST_SLOPES = 5000;
const MOST_SENSITIVITY_FIGURES = 4;
/** A Touchstone file of more S-parameters than this would run to hundreds of megabytes. */
const MOST_ENTRIES = 5_000_000;

export async function presentAnalysis(analysis: FinishedAnalysis): Promise<Presentation> {
  const { target, frequencies, responses, readings, warnings } = analysis;
  const [figures, curves] = [true, false].map((scalar) => partOf(analysis, scalar));
  const parts = [figures, curves].filter((part) => part.responses.length > 0);
  const isListed = (part: FinishedAnalysis): boolean => part.frequencies.length <= MOST_LISTED;
  const tables = parts.map((part) => (isListed(part) ? valueTable(part) : extremeTable(part)));
  const derivatives = derivativesOf(analysis);
  const slopes = parts.flatMap((part) => {
    const count = part.responses.length * target.wrt.length * part.frequencies.length;
    return isListed(part) && count > 0 && count <= MOST_SLOPES ? slopeTable(part) : [];
  });
  const sections: Section[] = [{ heading: 'Values', tables }];
  if (frequencies.length > 1 && parts.includes(curves)) sections.push(plotSection(curves));
  if (target.wrt.length > 0) {
    const text =
      'Exact derivatives, all of which are in sweep.csv. A bar shows a parameter at the frequency where it acts most.';
    sections.push({
      heading: 'Sensitivities',
      text,
      tables: slopes,
      figures: effectFigures(analysis, derivatives),
    });
  }

  const sorted = frequencies.toSorted();
  const { unit } = axisOf(curves.responses[0] ?? responses[0]);
  const points =
    unit === 'Hz'
      ? counted(sorted.length, 'frequency', 'frequencies')
      : counted(sorted.length, 'point');
  const where = parts.includes(curves) ? ` at ${points}` : '';
  const references = [...new Set(referenceTexts(target))];
  const facts = [
    {
      label: unit === 'Hz' ? 'Frequencies' : 'Over',
      value: where && frequencyRange([sorted[0], sorted[sorted.length - 1]], 7, unit),
    },
    { label: 'Ports', value: references.length > 0 ? String(target.references.length) : '' },
    { label: 'Reference', value: references.join(', ') },
  ];
  const slopeColumns = derivatives.flatMap(({ heading, complex, values }) =>
    csvColumns(heading, complex, values),
  );
  return {
    report: {
      title: target.title,
      subtitle: `Analysis of ${target.file}`,
      verdict: { tone: 'neutral', headline: `${counted(responses.length, 'response')}${where}` },
      facts: facts.filter(({ value }) => value !== ''),
      notes: warningNotes(warnings),
      sections,
    },
    summary: [...tables, ...slopes].map(abridged),
    files: [
      sweepFile(responses, [{ role: 'result', frequencies, readings }], slopeColumns),
      ...(await scatteringFiles(analysis)),
    ],
  };
}

/** The responses that are one number, such as a phase margin, or else those that are not. */
function partOf(analysis: FinishedAnalysis, scalar: boolean): FinishedAnalysis {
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

function referenceTexts({ references, circuit }: AnalysisTarget): string[] {
  const resolve = circuit?.ports.some(({ reactance }) => reactance) && parameterResolution(circuit);
  return references.map((ohms, i) => {
    const { data, reactance } = circuit?.ports[i] ?? {};
    const x = resolve && reactance ? evaluate(resolve(reactance)).re : 0;
    const imaginary = x === 0 ? '' : ` ${x < 0 ? '-' : '+'} j ${cell(Math.abs(x), 'Ω')}`;
    return data?.file ?? cell(ohms, 'Ω') + imaginary;
  });
}

/** The S-parameters of a circuit that has ports, if it has them at every frequency. */
async function scatteringFiles({ target, frequencies }: FinishedAnalysis): Promise<OutputFile[]> {
  const { framework, references, circuit, file } = target;
  const entries = frequencies.length * references.length ** 2;
  if (!circuit || entries === 0 || entries > MOST_ENTRIES) return [];
  const data = await exportedData(framework, circuit, ascending(frequencies), target);
  return touchstoneFiles(file, data);
}

function plotSection({ frequencies, responses, readings }: FinishedAnalysis): Section {
  const fromPortOne = ({ inputs }: Response): boolean =>
    inputs.every(({ quantity }) => quantity.kind !== 'S' || quantity.column === 1);
  const many = responses.length > WHOLE_MATRIX && responses.some(fromPortOne);
  const driven = many ? responses.filter(fromPortOne) : responses;
  const shown = driven.slice(0, MOST_PLOTTED);
  const which =
    shown.length < driven.length
      ? `The first ${shown.length} of ${responses.length} responses`
      : 'The waves from port 1';
  const order = Array.from(frequencies.keys()).sort((a, b) => frequencies[a] - frequencies[b]);
  const ordered = (values: Float64Array): Float64Array =>
    Float64Array.from(order, (k) => values[k]);
  const swept: Swept = {
    role: 'result',
    frequencies: ordered(frequencies),
    readings: shown
      .map((response) => readings[responses.indexOf(response)])
      .map(({ re, im }) => ({ re: ordered(re), im: ordered(im) })),
  };
  return {
    heading: 'Responses',
    text: shown.length < responses.length ? `${which}. The rest are in sweep.csv.` : undefined,
    figures: [
      ...responseFigures({
        responses: shown,
        sweeps: [swept],
        log: isLogarithmic(swept.frequencies),
      }),
      ...smithFigures(shown, [swept]),
    ],
  };
}

function valueTable(analysis: FinishedAnalysis): Table {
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

function extremeTable({ frequencies, responses, readings }: FinishedAnalysis): Table {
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
function indexOfLargest(values: Float64Array): number {
  return values.reduce(
    (best, value, k) => (value > values[best] || Number.isNaN(values[best]) ? k : best),
    0,
  );
}

interface Derivative {
  readonly heading: string;
  readonly complex: boolean;
  readonly values: ComplexArray;
}

/** Of each response by each parameter, in that order. */
function derivativesOf({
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

function slopeTable(analysis: FinishedAnalysis): Table {
  const at = abscissaColumn(analysis);
  const rows = derivativesOf(analysis).flatMap(({ heading, complex, values }) =>
    Array.from(analysis.frequencies, (_, k) => ({
      cells: [heading, ...at.cells(k), valueCell(values, k, { complex, unit: '' })],
    })),
  );
  return { columns: columns(['Derivative'], [...at.heading, 'Value']), rows };
}

/** A complex response is judged by its modulus, since decibels have no bound at a null. */
function effectFigures(
  { target: { circuit, wrt }, frequencies, responses, readings }: FinishedAnalysis,
  derivatives: readonly Derivative[],
): BarsFigure[] {
  if (!circuit) return [];
  const sizes = parameterValues(circuit, wrt);
  return responses.slice(0, MOST_SENSITIVITY_FIGURES).flatMap(({ text, unit, complex }, r) => {
    const { re, im } = readings[r];
    const effects = wrt.map((name, v) => {
      const { values } = derivatives[r * wrt.length + v];
      const slopes = complex
        ? values.re.map(
            (slope, k) => (slope * re[k] + values.im[k] * im[k]) / Math.hypot(re[k], im[k]),
          )
        : values.re;
      const k = indexOfLargest(slopes.map(Math.abs));
      return {
        name,
        change: (slopes[k] * sizes[v]) / 100,
        at: isScalar(responses[r]) ? undefined : frequencies[k],
      };
    });
    const title = complex ? `mag(${text})` : text;
    return sensitivityFigures(title, { text: title, unit }, effects);
  });
}

function parameterValues(circuit: Circuit, names: readonly string[]): number[] {
  const resolve = parameterResolution(circuit);
  return names.map((name) => {
    const key = findParameter(circuit, name);
    const formula = key === undefined ? undefined : resolve(symbol(key));
    return formula?.kind === 'constant' ? formula.re : NaN;
  });
}
