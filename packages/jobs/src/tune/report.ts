import type { Warning } from '@equiripple/core';
import {
  circuitFiles,
  type Presentation,
  type PresentationOptions,
  type Project,
} from '@equiripple/project';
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
import type { State } from './states.js';
import type { Plan } from './workshop.js';

export interface Tuning {
  readonly project: Project;
  readonly ranges: Float64Array;
  readonly states: readonly State[];
  readonly plan: Plan | undefined;
  readonly result: TuningResult;
  readonly warnings: readonly Warning[];
}

export async function presentTuning(
  tuning: Tuning,
  options?: PresentationOptions,
): Promise<Presentation> {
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
  const known = { ...project, network: spliced(plan) };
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
  const circuit = result.identified ? await circuitFiles(project, plan.after, options) : [];
  return {
    report: { ...head, verdict: verdictOf(result, specs, plan), sections },
    summary: [table, { ...specTable(specs), title: `${tense} result` }].map(abridged),
    files: [...circuit, ...responses.files],
  };
}

/** On the bench, the circuit before is known from the first measurement, and after from the best. */
function spliced({ network, original }: Plan): Plan['network'] {
  if (!original) return network;
  return {
    ...network,
    sweep(probes, by) {
      const [first, best] = [original.network, network].map((one) => one.sweep(probes, by));
      return { analyze: (x, request) => (x === original.point ? first : best).analyze(x, request) };
    },
  };
}

function verdictOf(result: TuningResult, specs: readonly Judged[], plan: Plan): Verdict {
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
  if (plan.identification?.doubtful) {
    const headline = `With ${counted(count, 'adjustment')}, the specifications may be met`;
    const detail = `${outlook} The measurement does not pin the circuit down, so measure again afterwards.`;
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

function adjustmentTable({ project, ranges, result, states }: Tuning): Table {
  const { adjustments, totalAdjustments, identified, variables, atRangeEnd } = result;
  const rows = project.variables.flatMap(({ name, unit }, i) => {
    if (ranges[i] === 0) return [];
    const values = identified ? [identified[name], variables[name]] : [];
    const cells = [
      name,
      signed(adjustments[name], unit),
      ...(states.length > 1 ? [signed(totalAdjustments[name], unit)] : []),
      `±${cell(ranges[i], unit, 4)}`,
      ...values.map((value) => cell(value, unit)),
    ];
    return { cells, status: atRangeEnd.includes(name) ? ('warning' as const) : undefined };
  });
  const headings = [
    'Adjust by',
    ...(states.length > 1 ? ['Since built'] : []),
    'Range',
    ...(identified ? ['From', 'To'] : []),
  ];
  return { columns: columns(['Variable'], headings), rows };
}

function adjustmentFigure({ project, ranges, result }: Tuning): Figure {
  const bars = project.variables.flatMap(({ name, unit }, i) => {
    if (ranges[i] === 0) return [];
    const [change, total] = [result.adjustments[name], result.totalAdjustments[name]];
    const used = (100 * (total - change)) / ranges[i];
    return {
      label: name,
      value: (100 * change) / ranges[i],
      text: signed(change, unit, 3),
      band: [Math.max(-100, -100 - used), Math.min(100, 100 - used)] as const,
      status: result.atRangeEnd.includes(name) ? ('warning' as const) : undefined,
    };
  });
  const axis = { label: 'Share of the tuning range', unit: '%' };
  const title = 'Each adjustment within its range';
  return { kind: 'bars', name: 'adjustments', title, axis, bars, bandLabel: 'Range' };
}

function progressFigures({ measured }: Plan): Figure[] {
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

async function identificationSections({ project, states }: Tuning, plan: Plan): Promise<Section[]> {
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
  const { parts } = states[states.length - 1];
  const compared = await compareWithModel(project.network, 'identified', parts, () => plan.before);
  return [{ heading: 'The circuit as identified', tables: [table] }, ...compared.sections];
}
