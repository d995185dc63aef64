import type { NoteEvent, Warning } from '@equiripple/core';
import { specProblem, type SpecOutcome } from '@equiripple/design';
import type { DesignResult, Presentation, Project } from '@equiripple/project';
import { compareResponses } from '../report/comparison.js';
import { dictionarySections } from './dictionary.js';
import { goalVerdict, priceTables } from './goal-report.js';
import { operatingPointSections } from '../report/operating-points.js';
import { mappingSections } from './space-mapping.js';
import { convergenceSection, emptyPresentation, runFacts, warningNotes } from '../report/run.js';
import { sensitivitySections } from '../report/sensitivities.js';
import { judge, specSection, specTable, specVerdict, tightestFirst } from '../report/specs.js';
import { variableSection, variableTable } from '../report/variables.js';
import { abridged } from '../report/wording.js';

export interface Optimization {
  readonly project: Project;
  readonly result: DesignResult;
  /** The best point, in the order of the project's variables. */
  readonly point: Float64Array;
  /** How each entry of the goal stands. */
  readonly goals?: readonly SpecOutcome[];
  readonly notes: readonly NoteEvent[];
  readonly warnings: readonly Warning[];
}

const PRICES =
  'The slope of the best goal by each limit that binds, from the multipliers at the optimum. It holds for small changes.';

export async function presentOptimization(optimization: Optimization): Promise<Presentation> {
  const { project, result, point, notes, warnings } = optimization;
  const { title, design, variables, requirements } = project;
  const head = {
    title,
    subtitle: `Optimization of ${design.file}`,
    facts: runFacts(result),
    notes: warningNotes([...project.warnings, ...warnings]),
  };
  const limits = judge(requirements, result.specs);
  const goals = judge(project.goals ?? [], optimization.goals ?? []);
  const specs = [...goals, ...limits];
  if (specs.length === 0) return emptyPresentation(head, 'No point was analysed', result);

  const hasHardLimits = goals.length > 0 || !!project.nonlinearConstraints?.length;
  const {
    tone,
    headline,
    detail = '',
  } = hasHardLimits ? goalVerdict(limits, goals, result) : specVerdict(specs);
  const prices = priceTables(limits, tightestFirst(goals));
  // Whoever reads only the verdict must not take a run that was cut short for an optimum.
  const isTold = result.status === 'converged' || result.conflicts !== undefined;
  const ending = isTold ? '' : ` ${result.message.replace(/^The limits hold\. /, '')}`;
  const start = Float64Array.from(variables, (variable) => variable.start);
  const plotted = specs.map(({ requirement }) => requirement);
  const { section, files } = await compareResponses(
    { ...project, requirements: plotted },
    specs,
    start,
    point,
  );
  const limitsOnly = plotted.every((one) => one.limits.every(({ goal }) => !goal));
  const sections = [
    specSection(specs),
    ...prices.map((table) => ({ heading: 'Prices', text: PRICES, tables: [table] })),
    section,
    convergenceSection(
      result,
      goals.length > 0
        ? 'The curve is the goal. Until the limits hold, the best point is the nearest to them.'
        : 'The objective is the largest weighted error.',
      limitsOnly ? { value: 0, label: 'Limits just met' } : undefined,
    ),
    ...(await sensitivitySections(project, specs, point)),
    ...(await mappingSections(project, notes, point)),
    ...dictionarySections(notes, () => specProblem(project).sources),
    variableSection(variables, point),
    ...(result.status === 'interrupted' ? [] : await operatingPointSections(project, point)),
  ];
  return {
    report: { ...head, verdict: { tone, headline, detail: `${detail}${ending}` }, sections },
    summary: [specTable(specs), ...prices, variableTable(variables, point)].map(abridged),
    files,
  };
}
