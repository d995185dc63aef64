import type { Circuit } from '@equiripple/core';
import { axisOf, findParameter, isScalar, type Response } from '@equiripple/design';
import { evaluate, parameterResolution, symbol } from '@equiripple/expressions';
import {
  exportedData,
  touchstoneFiles,
  type OutputFile,
  type Presentation,
} from '@equiripple/project';
import type { BarsFigure, Section } from '@equiripple/report';
import type { AnalysisTarget } from './target.js';
import { responseFigures } from '../report/responses.js';
import { warningNotes } from '../report/run.js';
import { sensitivityFigures } from '../report/sensitivities.js';
import { smithFigures } from '../report/smith.js';
import { ascending, csvColumns, isLogarithmic, sweepFile, type Swept } from '../report/sweep.js';
import { abridged, cell, counted, frequencyRange } from '../report/wording.js';
import {
  derivativesOf,
  extremeTable,
  indexOfLargest,
  partOf,
  slopeTable,
  valueTable,
  type Derivative,
  type FinishedAnalysis,
} from './tables.js';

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
