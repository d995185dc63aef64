import { InputError } from '@equiripple/core';
import {
  finalCheck,
  circuitFiles,
  designResult,
  outcomeOf,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { optimizeTolerances, type Cost } from '@equiripple/tolerance';
import { presentOptimization } from '../optimize/report.js';
import { limitsOnly, studyOptions, toleranceProblem } from '../statistical/setup.js';
import { checkWorstCase, type WorstCaseDesignResult } from '../statistical/worst-case-result.js';
import { presentAssignment } from './report.js';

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
  const problem = toleranceProblem(project, project.requirements);
  const run = await optimizeTolerances(problem, project.variables, {
    ...studyOptions(project, problem, settingsFor(project, options)),
    cost: options.cost,
  });
  const { assignment } = run;
  const { finding, cost = null, tolerances = {}, tuning = {} } = assignment ?? {};
  const point = Float64Array.from(run.point);
  const checked = finding && (await checkWorstCase(project, run, finding));
  const nominal = async (): Promise<WorstCaseDesignResult> => {
    const check = await finalCheck(project, run.objective < Infinity ? point : undefined);
    return { ...designResult(run, check, run.bandChecks), specsMet: false };
  };
  const result = { ...(checked?.result ?? (await nominal())), cost, tolerances, tuning };
  const warnings = checked?.warnings ?? [];
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    async present() {
      const shown = await (checked && assignment
        ? presentAssignment(checked, assignment, run)
        : presentOptimization({ project, result, point, notes: [], warnings }));
      const subtitle = `Tolerance assignment of ${project.design.file}`;
      return { ...shown, report: { ...shown.report, subtitle } };
    },
  };
}
