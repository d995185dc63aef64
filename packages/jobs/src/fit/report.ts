import type { Warning } from '@equiripple/core';
import { axisOf, type DesignVariable } from '@equiripple/design';
import { misfitOf, POOR_FIT } from '@equiripple/identification';
import {
  circuitFiles,
  type OutputFile,
  type Presentation,
  type PresentationOptions,
  type Project,
} from '@equiripple/project';
import type { Table, Verdict } from '@equiripple/report';
import { curvesIn, farOffIn, type Curve } from '../measured/curves.js';
import { compareWithModel, fileStems } from '../measured/figures.js';
import type { Identifiability } from '../measured/identifiability.js';
import type { LoadedMeasurement } from '../measured/measurements.js';
import { convergenceSection, emptyPresentation, runFacts, warningNotes } from '../report/run.js';
import { judge, specSection } from '../report/specs.js';
import { ascending } from '../report/sweep.js';
import { variableSection } from '../report/variables.js';
import {
  abridged,
  cell,
  columns,
  counted,
  frequencyRange,
  listed,
  NOTHING,
  roughPercent,
} from '../report/wording.js';
import { circuitPoints, type Fitted } from './problem.js';
import type { FitResult } from './result.js';

export interface Fit {
  readonly project: Project;
  readonly measurements: readonly LoadedMeasurement[];
  readonly fitted: Fitted;
  readonly result: FitResult;
  readonly warnings: readonly Warning[];
}

const MOST_OUTLIERS = 200;

export async function presentFit(fit: Fit): Promise<Presentation> {
  const { project, measurements, fitted, result, warnings } = fit;
  const { problem, run, curves } = fitted;
  const head = {
    title: project.title,
    subtitle: `Fit of ${project.design.file}`,
    facts: [...runFacts(result), { label: 'Norm', value: result.norm }],
    notes: warningNotes([...project.warnings, ...warnings]),
  };
  if (!curves) return emptyPresentation(head, 'Nothing was fitted', result);

  const circuits = circuitPoints(fitted, measurements);
  const pointOf = (m: number): Float64Array => (circuits[m] ?? circuits[0]).point;
  const compared = await compareWithModel(project.network, 'fitted', measurements, pointOf, curves);

  const overview = measurementTable(measurements, curves);
  const responses = responseTable(result);
  const values = valueTable(problem.variables, run.point, result);
  const outliers = result.outliers.length > 0 ? [outlierTable(result, curves)] : [];
  const penalty = problem.ties.length > 0 ? ' and of the consistency penalty' : '';
  const sections = [
    {
      heading: 'Measurements',
      text: 'The misfit is the distance from the model to the data, as a share of the size of the data, with outliers left out. Each response is measured against its own size.',
      tables: [overview, responses, ...outliers],
    },
    {
      ...variableSection(problem.variables, run.point),
      text: describeRank(result.identifiability),
      tables: [values],
    },
    ...(result.specs.length > 0 ? [specSection(judge(project.requirements, result.specs))] : []),
    ...compared.sections,
    convergenceSection(
      result,
      `The objective is the ${result.norm} norm of the residuals${penalty}.`,
    ),
  ];
  return {
    report: { ...head, verdict: verdictOf(result), sections },
    summary: [overview, responses, values, ...outliers].map(abridged),
    files: compared.files,
  };
}

/** The fitted netlists: in a folder for each measurement, if they differ. */
export async function fittedFiles(
  { project, measurements, fitted }: Fit,
  options?: PresentationOptions,
): Promise<OutputFile[]> {
  const folders = fileStems(measurements);
  const files: OutputFile[] = [];
  for (const [m, { name, point }] of (fitted.curves
    ? circuitPoints(fitted, measurements)
    : []
  ).entries()) {
    const own = name === undefined ? measurements : [measurements[m]];
    const frequencies = ascending(
      own.flatMap(({ comparisons }) => [...comparisons[0].frequencies]),
    );
    const placed = name === undefined ? options : fromSubfolder(options);
    const written = await circuitFiles(project, point, placed, frequencies);
    files.push(...inFolder(name === undefined ? undefined : folders[m], written));
  }
  return files;
}

function verdictOf(result: FitResult): Verdict {
  const { portSwapped, identifiability, outliers, status, message, specsMet } = result;
  if (portSwapped.length > 0) {
    const detail = 'The values below are those of the data as they stand, and are not to be used.';
    return {
      tone: 'fail',
      headline: `The data of ${listed(portSwapped)} look port-swapped`,
      detail,
    };
  }
  const apart = outliers.length > 0 ? `, apart from ${counted(outliers.length, 'outlier')}` : '';
  const undecided =
    identifiability && identifiability.tradeOffs.length + identifiability.withoutEffect.length > 0;
  const farOff = farOffIn(result.responses);
  const poor = farOff.length > 0 || Object.values(result.misfits).some((share) => share > POOR_FIT);
  const overall = `misses the data by ${roughPercent(result.misfit ?? NaN)}`;
  const details = [
    poor
      ? 'The values below are not to be trusted.'
      : undecided && 'The data leave some variables undecided.',
    specsMet ? '' : 'The fitted circuit does not meet the specifications.',
    status === 'converged' ? '' : message,
  ];
  return {
    tone: specsMet && !poor ? 'neutral' : 'fail',
    headline:
      farOff.length > 0
        ? `The model is far off in ${listed(farOff)}, and ${overall} in all${apart}`
        : `The model ${overall}${apart}`,
    detail: details.filter(Boolean).join(' ') || undefined,
  };
}

function describeRank(found: Identifiability | null): string {
  if (!found) return 'The run ended before it was known how well the data decide the variables.';
  return (
    `The sensitivity matrix has rank ${found.rank} of ${found.freeVariables}. An uncertainty is one ` +
    'standard error, if the residuals are noise. Where they are the model’s own error, it is too hopeful.'
  );
}

function measurementTable(
  measurements: readonly LoadedMeasurement[],
  curves: readonly Curve[],
): Table {
  const isOverFrequency = curves.every(
    ({ comparison }) => axisOf(comparison.response).unit === 'Hz',
  );
  const rows = measurements.map(({ name, comparisons }, m) => {
    const [{ frequencies, response: first }] = comparisons;
    const texts = comparisons.map(({ response }) => response.text);
    const outliers = curves.flatMap((curve) => (curve.measurement === m ? curve.outliers : []));
    return {
      cells: [
        name,
        frequencyRange(
          [frequencies[0], frequencies[frequencies.length - 1]],
          5,
          axisOf(first).unit,
        ),
        texts.length > 4 ? counted(texts.length, 'response') : texts.join(' '),
        String(frequencies.length),
        roughPercent(misfitOf(curvesIn(curves, m))),
        String(outliers.length),
      ],
    };
  });
  return {
    columns: columns(
      ['Measurement', isOverFrequency ? 'Frequencies' : 'Range', 'Responses'],
      ['Points', 'Misfit', 'Outliers'],
    ),
    rows,
  };
}

function responseTable({ responses }: FitResult): Table {
  return {
    columns: columns(['Measurement', 'Response'], ['Misfit']),
    rows: responses.map(({ measurement, response, misfit, farOff }) => ({
      cells: [measurement, response, roughPercent(misfit)],
      status: farOff ? 'fail' : undefined,
    })),
  };
}

function valueTable(
  variables: readonly DesignVariable[],
  point: readonly number[],
  { identifiability, atBounds }: FitResult,
): Table {
  const rows = variables.map(({ name, unit, start, fixed }, i) => {
    const partners = (identifiability?.tradeOffs ?? [])
      .filter((group) => group.variables.includes(name))
      .flatMap((group) => group.variables.filter((other) => other !== name));
    const remarks = [
      atBounds.includes(name) && 'on a bound',
      identifiability?.withoutEffect.includes(name) && 'no effect',
      partners.length > 0 && `trades against ${listed(partners)}`,
    ].filter(Boolean);
    const uncertainty = identifiability?.uncertainties[name];
    return {
      cells: [
        name,
        cell(start, unit, 6),
        cell(point[i], unit, 6),
        describeUncertainty(uncertainty, point[i], unit),
        fixed ? 'fixed' : remarks.join('; '),
      ],
      status: remarks.length > 0 ? ('warning' as const) : undefined,
    };
  });
  const numbers = columns(['Variable'], ['Start', 'Fitted', 'Uncertainty']);
  const remarked = rows.some(({ cells }) => cells[4] !== '');
  return remarked
    ? { columns: [...numbers, { heading: 'Remark' }], rows }
    : { columns: numbers, rows: rows.map(({ cells }) => ({ cells: cells.slice(0, -1) })) };
}

function describeUncertainty(
  error: number | null | undefined,
  value: number,
  unit: string,
): string {
  if (error === undefined) return NOTHING;
  if (error === null) return 'undecided';
  return error < Math.abs(value) ? roughPercent(error / Math.abs(value)) : cell(error, unit, 2);
}

function outlierTable({ outliers }: FitResult, curves: readonly Curve[]): Table {
  const units = new Map(
    curves.map(({ comparison: { response } }) => [response.text, axisOf(response).unit]),
  );
  const cut = outliers.length > MOST_OUTLIERS;
  return {
    title: cut ? `The first ${MOST_OUTLIERS} outliers` : 'Outliers',
    columns: columns(['Measurement', 'Response'], ['At', 'Distance']),
    rows: outliers.slice(0, MOST_OUTLIERS).map(({ measurement, response, at, distance }) => ({
      cells: [measurement, response, cell(at, units.get(response), 7), cell(distance, '', 3)],
    })),
  };
}

function inFolder(folder: string | undefined, files: readonly OutputFile[]): OutputFile[] {
  return files.map((file) => (folder ? { ...file, name: `${folder}/${file.name}` } : file));
}

function fromSubfolder({ relocate }: PresentationOptions = {}): PresentationOptions {
  const deeper = (path: string): string => (/^(\/|\w:)/.test(path) ? path : `../${path}`);
  return { relocate: relocate && ((path) => deeper(relocate(path))) };
}
