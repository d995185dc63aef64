import {
  circuitFiles,
  designResult,
  finalCheck,
  outcomeOf,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { designForWorstCase } from '@equiripple/tolerance';
import { studyOptions, toleranceProblem, untunedWarnings } from '../statistical/setup.js';
import { presentWorstCase } from '../statistical/worst-case-report.js';
import { checkWorstCase, type WorstCaseDesignResult } from '../statistical/worst-case-result.js';
import { presentOptimization } from './report.js';

export async function optimizeWorstCase(
  project: Project,
  settings: JobOptions,
): Promise<JobOutput<WorstCaseDesignResult>> {
  const problem = toleranceProblem(project, project.requirements);
  const options = studyOptions(project, problem, settings);
  const run = await designForWorstCase(problem, project.variables, {
    ...options,
    // A model knows only the surroundings of one start.
    modelSize: (settings.starts ?? 1) > 1 ? 0 : undefined,
  });
  const checked = run.finding && (await checkWorstCase(project, run, run.finding));
  const result =
    checked?.result ?? designResult(run, await finalCheck(project, undefined), run.bandChecks);
  const point = Float64Array.from(run.point);
  const warnings = [...untunedWarnings(project), ...(checked?.warnings ?? [])];
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    present: () =>
      checked
        ? presentWorstCase({ ...checked, warnings })
        : presentOptimization({ project, result, point, notes: [], warnings }),
  };
}
