import type { Network, Warning } from '@equiripple/core';
import { adjustmentLimits, correctedNetwork } from '@equiripple/identification';
import { type Presentation, type Project } from '@equiripple/project';
import type { Figure, Section, Table, Verdict } from '@equiripple/report';
import { compareWithModel } from '../measured/figures.js';
import { compareResponses } from '../report/comparison.js';
import { emptyPresentation, runFacts, warningNotes } from '../report/run.js';
import { judge, specSection, specTable, specVerdict, type Judged } from '../report/specs.js';
import {
  abridged,
  cell,
  columns,
  counted,
  NOTHING,
  roughPercent,
  signed,
} from '../report/wording.js';
import { amountOf, isOutOfTolerance } from '../statistical/margins.js';
import { MEASURE_AGAIN } from './functional.js';
import type { TuningResult } from './result.js';
import type { MeasurementSet } from './measurement-sets.js';
import type { TuningPlan } from './context.js';

interface TuningOutput {
  readonly project: Project;
  readonly ranges: Float64Array;
  readonly sets: readonly MeasurementSet[];
  readonly plan: TuningPlan | undefined;
  readonly result: TuningResult;
  readonly warnings: readonly Warning[];
}

export async function presentTuning(tuning: TuningOutput): Promise<Presentation> {
  const { project, plan, result, warnings } = tuning;
  const head = {
    title: project.title,
    subtitle: `Tuning of ${project.design.file}, by the ${result.method} method`,
    facts: [
      { label: 'Objective before', value: cell(result.objectiveBefore, '', 6) },
      ...(result.misfit === null ? [] : [{ label: 'Misfit', value: roughPercent(result.misfit) }]),
      ...runFacts(result),
    ],
    notes: warningNotes([...project.warnings, ...warnings]),
  };
  if (!plan) return emptyPresentation(head, 'No adjustments were found', result);

  const specs = judge(project.requirements, result.specs);
  const table = adjustmentTable(tuning);
  const known = { ...project, network: beforeAndAfter(project.network, plan) };
  const responses = await compareResponses(known, specs, plan.before, plan.after);
  const tense = plan.measured ? 'Measured' : 'Predicted';
  const sections = [
    {
      heading: 'Adjustments',
      text: `Add each to the circuit as ${plan.measured ? 'it was built' : 'it was last measured'}.`,
      tables: [table],
      figures: [adjustmentFigure(tuning), ...progressFigures(plan)],
    },
    { ...specSection(specs), heading: `${tense} result` },
    responses.section,
    ...(result.identified ? await identificationSections(tuning, plan) : []),
  ];
  return {
    report: { ...head, verdict: verdictOf(result, specs, plan), sections },
    summary: [table, { ...specTable(specs), title: `${tense} result` }].map(abridged),
    files: responses.files,
  };
}

/** On the bench, the circuit before is known from the first measurement, and after from the best. */
function beforeAndAfter(network: Network, plan: TuningPlan): Network {
  const { correction, correctionBefore = correction, before } = plan;
  if (!correction || !correctionBefore) return network;
  return {
    engine: network.engine,
    differentiable: network.differentiable,
    sweep(probes, by) {
      const [first, best] = [correctionBefore, correction].map((one) =>
        correctedNetwork(network, one).sweep(probes, by),
      );
      return { analyze: (x, request) => (x === before ? first : best).analyze(x, request) };
    },
  };
}

function verdictOf(result: TuningResult, specs: readonly Judged[], plan: TuningPlan): Verdict {
  const { specsMet, rangesSuffice, method, status, message } = result;
  const { tone, detail } = specVerdict(specs);
  const outlook = `${plan.measured ? '' : 'Predicted. '}${detail}`;
  // One functional step rests on a model that was not identified, so it promises less.
  const provisional = method === 'functional' && !plan.measured;
  if (rangesSuffice === false) {
    const [headline, ...why] = message.split('. ');
    return { tone, headline, detail: `${why.join('. ')} ${outlook}` };
  }
  if (!specsMet) {
    const advice =
      status === 'converged' && !provisional ? 'The deterministic method may do better.' : message;
    const headline = provisional
      ? 'One step is not expected to meet the specifications'
      : 'These adjustments do not meet the specifications';
    return { tone, headline, detail: `${outlook} ${advice}` };
  }
  const count = Object.values(result.adjustments).filter(Boolean).length;
  if (plan.identification?.uncertain) {
    const headline = `With ${counted(count, 'adjustment')}, the specifications may be met`;
    const detail = `${outlook} The measurement does not determine the circuit, so measure again afterwards.`;
    return { tone: 'neutral', headline, detail };
  }
  const verb = plan.measured ? 'are' : provisional ? 'should be' : 'will be';
  return plan.objectiveBefore <= 0
    ? {
        tone,
        headline: 'The circuit meets its specifications as it is',
        detail: `${count > 0 ? 'The adjustments would only widen the margin. ' : ''}${outlook}`,
      }
    : {
        tone,
        headline: `With ${counted(count, 'adjustment')}, the specifications ${verb} met`,
        detail: provisional ? `${outlook} ${MEASURE_AGAIN}` : outlook,
      };
}

function adjustmentTable({ project, ranges, result, sets }: TuningOutput): Table {
  const { adjustments, totalAdjustments, identified, variables, atRangeEnd } = result;
  const rows = project.variables.flatMap(({ name, unit, direction }, i) => {
    if (ranges[i] === 0) return [];
    const values = identified ? [identified[name], variables[name]] : [];
    const cells = [
      name,
      signed(adjustments[name], unit),
      ...(sets.length > 1 ? [signed(totalAdjustments[name], unit)] : []),
      direction
        ? `0 to ${signed(direction === 'up' ? ranges[i] : -ranges[i], unit)}`
        : `±${cell(ranges[i], unit, 4)}`,
      ...values.map((value) => cell(value, unit)),
    ];
    return { cells, status: atRangeEnd.includes(name) ? ('warning' as const) : undefined };
  });
  const headings = [
    'Adjust by',
    ...(sets.length > 1 ? ['Since built'] : []),
    'Range',
    ...(identified ? ['From', 'To'] : []),
  ];
  return { columns: columns(['Variable'], headings), rows };
}

function adjustmentFigure({ project, ranges, result }: TuningOutput): Figure {
  const bars = project.variables.flatMap(({ name, unit, direction }, i) => {
    if (ranges[i] === 0) return [];
    const [change, total] = [result.adjustments[name], result.totalAdjustments[name]];
    const used = (100 * (total - change)) / ranges[i];
    return {
      label: name,
      value: (100 * change) / ranges[i],
      text: signed(change, unit, 3),
      band: adjustmentLimits({ amount: 100, direction }, used),
      status: result.atRangeEnd.includes(name) ? ('warning' as const) : undefined,
    };
  });
  const axis = { label: 'Share of the tuning range', unit: '%' };
  const title = 'Each adjustment within its range';
  return { kind: 'bars', name: 'adjustments', title, axis, bars, bandLabel: 'Range' };
}

function progressFigures({ measured }: TuningPlan): Figure[] {
  if (!measured) return [];
  return [
    {
      kind: 'convergence',
      name: 'measurements',
      title: 'Objective at each measurement',
      xLabel: 'Measurements',
      series: [{ label: 'Measured', x: measured.map((_, k) => k + 1), y: measured }],
      goal: { value: 0, label: 'Limits just met' },
    },
  ];
}

async function identificationSections(
  { project, sets }: TuningOutput,
  plan: TuningPlan,
): Promise<Section[]> {
  const rows = project.variables.map((variable, i) => {
    const { name, unit, start, tolerance } = variable;
    const built = plan.before[i] - plan.earlier[i];
    const allowed = amountOf(tolerance, variable);
    const limit = tolerance ? `±${cell(allowed, unit, 3)}` : NOTHING;
    return {
      cells: [name, cell(start, unit), cell(built, unit), signed(built - start, unit, 3), limit],
      status: isOutOfTolerance(variable, built) ? ('warning' as const) : undefined,
    };
  });
  const table = {
    columns: columns(['Variable'], ['Nominal', 'As built', 'Deviation', 'Tolerance']),
    rows,
  };
  const { parts } = sets[sets.length - 1];
  const compared = await compareWithModel(project.network, 'identified', parts, () => plan.before);
  return [{ heading: 'The circuit as identified', tables: [table] }, ...compared.sections];
}
