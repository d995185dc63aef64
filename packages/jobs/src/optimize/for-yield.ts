import type { Checkpoint, RunRecord, RunResult } from '@equiripple/core';
import {
  finalCheck,
  circuitFiles,
  designResult,
  outcomeOf,
  type DesignResult,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { checkSamples, designForYield, monteCarlo } from '@equiripple/tolerance';
import { checkpointOf, limitsOnly, studyOptions } from '../statistical/setup.js';
import {
  defaultSamples,
  figuresOf,
  samplingProblem,
  samplingOptions,
  samplingWarnings,
  type YieldFigures,
} from '../yield/yield.js';
import { presentYieldDesign } from './for-yield-report.js';

/** Its objective and its specs are those of exact parts, and its yield is from fresh samples. */
export interface YieldDesignResult extends DesignResult, YieldFigures {
  /** The analyses before those samples. */
  readonly searchAnalyses: number;
}

const NO_TARGET = 'Yield optimization has no target to stop at, so that setting had no effect.';

export async function optimizeForYield(
  whole: Project,
  settings: JobOptions,
): Promise<JobOutput<YieldDesignResult>> {
  const project = limitsOnly(whole);
  const { variables } = project;
  const { samples = defaultSamples(project), maxAnalyses, seed, signal } = settings;
  checkSamples(samples);
  const { problem, groupsOf } = samplingProblem(project);
  const checkpoints = splitCheckpoint(checkpointOf(project, settings));
  const search = await designForYield(
    problem,
    variables,
    studyOptions(project, problem, {
      ...settings,
      maxAnalyses: maxAnalyses && searchBudget(maxAnalyses, samples, checkpoints?.samples),
      checkpoint: checkpoints?.search,
    }),
  );
  const point = Float64Array.from(search.point);
  const estimate = await monteCarlo(problem, variables, {
    samples,
    center: point,
    seed,
    groupsOf,
    maxAnalyses: (maxAnalyses ?? Infinity) - search.analyses,
    ...samplingOptions(project, settings),
    checkpoint: checkpoints?.samples,
  });

  const run: RunResult = {
    ...search,
    ...(signal?.aborted && { status: 'interrupted', message: 'The run was interrupted.' }),
    analyses: search.analyses + estimate.analyses,
    seconds: search.seconds + estimate.seconds,
  };
  const check = await finalCheck(project, run.objective < Infinity ? point : undefined);
  const result = {
    ...designResult(run, check, search.bandChecks + estimate.bandChecks),
    ...figuresOf(project, estimate),
    checkAnalyses: check.analyses + (estimate.checkAnalyses ?? 0),
    searchAnalyses: search.analyses,
  };
  const warnings = [...samplingWarnings(project, estimate), ...check.warnings];
  if (settings.stopAt !== undefined) warnings.push({ message: NO_TARGET });
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    present: () => presentYieldDesign({ project, result, search, estimate, warnings }),
  };
}

/** The fresh samples come out of the same budget, and a resumed run may have paid for some. */
function searchBudget(budget: number, samples: number, sampling?: Checkpoint): number {
  const share = Math.max(budget - samples, Math.ceil(budget / 2));
  return Math.min(share, budget - (sampling?.earlier?.analyses ?? 0));
}

/** The job's record is that of its search, with that of its samples as a part and in its count. */
function splitCheckpoint(
  whole?: Checkpoint,
): { search: Checkpoint; samples: Checkpoint } | undefined {
  if (!whole) return undefined;
  const { earlier } = whole;
  const sampled = earlier?.parts?.samples;
  let samples = (): RunRecord | undefined => sampled;
  const joined = (search: RunRecord, part = samples()): RunRecord =>
    part
      ? { ...search, analyses: search.analyses + part.analyses, parts: { samples: part } }
      : search;
  return {
    search: {
      earlier: earlier && { ...earlier, analyses: earlier.analyses - (sampled?.analyses ?? 0) },
      follow: (search) => whole.follow(() => joined(search())),
    },
    samples: { earlier: sampled, follow: (record) => (samples = record) },
  };
}
