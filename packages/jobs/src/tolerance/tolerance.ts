import { InputError } from '@equiripple/core';
import {
  finalCheck,
  circuitFiles,
  designResult,
  outcomeOf,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Presentation,
  type Project,
} from '@equiripple/project';
import type { Section, Table } from '@equiripple/report';
import {
  optimizeTolerances,
  type Assignment,
  type AssignmentResult,
  type Cost,
} from '@equiripple/tolerance';
import { presentOptimization } from '../optimize/report.js';
import { abridged, cell, columns, NOTHING, percent } from '../report/wording.js';
import { coverageWarnings, checkWorstCase } from '../statistical/corners.js';
import { limitsOnly, pose, studyOptions } from '../statistical/setting.js';
import { meritSection, spreadOf } from '../statistical/shown.js';
import {
  presentWorstCase,
  worstCaseOf,
  type WorstCaseDesignResult,
} from '../optimize/worst-case.js';

export interface ToleranceOptions extends JobOptions {
  /** In place of the sum of 1 / tolerance. It makes the tuning ranges variable too. */
  readonly cost?: Cost;
}

export interface ToleranceResult extends WorstCaseDesignResult {
  /** Null, with no tolerances, if even exact parts miss the limits. */
  readonly cost: number | null;
  /** As fractions of the centers, which are the `variables`. */
  readonly tolerances: Readonly<Record<string, number>>;
  /** The tuning ranges, likewise. */
  readonly tuning: Readonly<Record<string, number>>;
}

/** Finds the centers and tolerances of least cost at which every outcome meets the limits. */
export async function assignTolerances(
  whole: Project,
  options: ToleranceOptions = {},
): Promise<JobOutput<ToleranceResult>> {
  if (options.stopAt !== undefined)
    throw new InputError(
      'Tolerance assignment has no target to stop at. Limit its analyses instead.',
    );
  const project = limitsOnly(whole);
  const problem = pose(project, project.requirements);
  const run = await optimizeTolerances(problem, project.variables, {
    ...studyOptions(project, problem, settingsFor(project, options)),
    cost: options.cost,
  });
  const { assignment } = run;
  const { finding, cost = null, tolerances = {}, tuning = {} } = assignment ?? {};
  const point = Float64Array.from(run.point);
  const { check, outcomes } = await checkWorstCase(project, finding);
  const nominalOnly = !finding && run.objective < Infinity;
  const designed = designResult(
    run,
    nominalOnly ? await finalCheck(project, point) : check,
    run.bandChecks,
  );
  const result = {
    ...designed,
    specsMet: designed.specsMet && assignment !== undefined,
    cost,
    tolerances,
    tuning,
    worstCase: finding && worstCaseOf(project, finding, outcomes),
  };
  const warnings = finding ? coverageWarnings(finding) : [];
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    async present() {
      let shown: Presentation;
      if (assignment) {
        const worstCase = { project, result, finding: assignment.finding, outcomes, warnings };
        shown = await presentWorstCase(worstCase, costSection(run));
        shown = withTolerances(shown, project, assignment);
      } else shown = await presentOptimization({ project, result, point, notes: [], warnings });
      return {
        report: { ...shown.report, subtitle: `Tolerance assignment of ${project.design.file}` },
        summary: shown.summary,
        files: shown.files,
      };
    },
  };
}

function costSection({ milestones, analyses, message }: AssignmentResult): Section {
  return meritSection(
    milestones.filter(({ merit }) => merit < Infinity),
    analyses,
    'Cost',
    `The cost of each design that was the best for a while. An early one may break a limit. ${message}`,
  );
}

function withTolerances(
  { report, summary, files }: Presentation,
  project: Project,
  assignment: Assignment,
): Presentation {
  const { cost, tolerances, finding } = assignment;
  const table = toleranceTable(project, assignment);
  const bars = Object.entries(tolerances).map(([label, fraction]) => {
    return { label, value: 100 * fraction, text: `±${percent(fraction, 3)}` };
  });
  const axis = { label: 'Tolerance', unit: '%' };
  const section: Section = {
    heading: 'Tolerances',
    text: 'Round a tolerance down to one that can be bought, and never up.',
    tables: [table],
    figures: [{ kind: 'bars', name: 'tolerances', title: 'Assigned tolerances', axis, bars }],
  };
  const tuned = finding.box.ranges ? ' once it is tuned' : '';
  const headline = `At a cost of ${cell(cost)}, every outcome meets the limits${tuned}`;
  return {
    report: {
      ...report,
      verdict: report.verdict.tone === 'pass' ? { ...report.verdict, headline } : report.verdict,
      facts: [{ label: 'Cost', value: cell(cost) }, ...(report.facts ?? [])],
      sections: [section, ...report.sections],
    },
    summary: [abridged(table), summary[0]],
    files,
  };
}

function toleranceTable(
  { variables }: Project,
  { tolerances, tuning, finding }: Assignment,
): Table {
  const { center, widths, ranges } = finding.box;
  const plusMinus = (fraction?: number): string =>
    fraction === undefined ? NOTHING : `±${percent(fraction, 4)}`;
  const rows = variables.map((variable, i) => {
    const { name, unit } = variable;
    const ends = [-1, 1].map((side) => cell(widths[i] ? center[i] + side * widths[i] : null, unit));
    const tuned = ranges ? [plusMinus(tuning[name])] : [];
    const assigned = [cell(center[i], unit, 6), plusMinus(tolerances[name])];
    return { cells: [name, ...assigned, ...tuned, ...ends, spreadOf(variable)] };
  });
  const headings = ['Center', 'Tolerance', ...(ranges ? ['Tuning'] : []), 'From', 'To', 'Was'];
  return { columns: columns(['Variable'], headings), rows };
}
