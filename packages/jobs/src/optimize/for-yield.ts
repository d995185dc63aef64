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
import { compareResponses } from '../report/comparison.js';
import { runFacts, warningNotes } from '../report/run.js';
import { judge } from '../report/specs.js';
import { variableSection, variableTable } from '../report/variables.js';
import { abridged } from '../report/wording.js';
import { checkpointOf, limitsOnly, studyOptions } from '../statistical/setting.js';
import { meritSection } from '../statistical/shown.js';
import {
  defaultSamples,
  figuresOf,
  poseForSampling,
  samplingOptions,
  samplingWarnings,
  type YieldFigures,
} from '../yield/yield.js';
import { presentYield } from '../yield/report.js';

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
  const { problem, groupsOf } = poseForSampling(project);
  const checkpoints = inTwoParts(checkpointOf(project, settings));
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
    searchAnalyses: search.analyses,
  };
  const warnings = [...samplingWarnings(project, estimate), ...check.warnings];
  if (settings.stopAt !== undefined) warnings.push({ message: NO_TARGET });
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    async present() {
      const start = Float64Array.from(variables, (variable) => variable.start);
      const nominal = (check.specs.length > 0 ? check : await finalCheck(project, point)).specs;
      const { verdict, facts, sections, summary } = presentYield(project, estimate, nominal);
      const responses = await compareResponses(
        project,
        judge(project.requirements, nominal),
        start,
        point,
      );
      const ending = run.status === 'converged' ? '' : run.message;
      const progress = meritSection(
        search.milestones.flatMap(({ analyses, merit }) =>
          merit <= 1 ? { analyses, merit: 100 * merit } : [],
        ),
        search.analyses,
        'Failing outcomes (%)',
        `These are the few outcomes that steered the search. The yield above is from fresh samples. ${run.message}`,
      );
      const report = {
        title: project.title,
        subtitle: `Yield optimization of ${project.design.file}`,
        verdict: { ...verdict, detail: `${verdict.detail ?? ''} ${ending}`.trim() },
        facts: [...facts, ...runFacts(result).filter(({ label }) => label !== 'Iterations')],
        notes: warningNotes([...project.warnings, ...warnings]),
        sections: [...sections, responses.section, progress, variableSection(variables, point)],
      };
      return {
        report,
        summary: [...summary, abridged(variableTable(variables, point))],
        files: responses.files,
      };
    },
  };
}

/** The fresh samples come out of the same budget, and a resumed run may have paid for some. */
function searchBudget(budget: number, samples: number, sampling?: Checkpoint): number {
  const share = Math.max(budget - samples, Math.ceil(budget / 2));
  return Math.min(share, budget - (sampling?.earlier?.analyses ?? 0));
}

/** The job's record is that of its search, with that of its samples as a part and in its count. */
function inTwoParts(whole?: Checkpoint): { search: Checkpoint; samples: Checkpoint } | undefined {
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
