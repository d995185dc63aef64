import { Tokens, type Problem, type Warning } from '@equiripple/core';
import { spread, type Requirement, type SpecProblem } from '@equiripple/design';
import {
  finalCheck,
  RESULT_VERSION,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { monteCarlo, type MonteCarloOptions, type MonteCarloResult } from '@equiripple/tolerance';
import { sampleEvaluator, simulationEvaluator } from '../parallel/samples.js';
import { warningNotes } from '../report/run.js';
import { counted } from '../report/wording.js';
import {
  checkpointOf,
  limitsOnly,
  toleranceProblem,
  untunedWarnings,
} from '../statistical/setup.js';
import { mappedDesign, type MappedYield } from './mapped.js';
import { markedIfPartial, nominalSection, presentYield } from './report.js';

/** All shares are fractions. */
export interface YieldFigures {
  readonly yield: number;
  /** With 95% confidence. */
  readonly interval: readonly [low: number, high: number];
  readonly samples: number;
  /** Samples that could not be analysed. They count as failures. */
  readonly unevaluated: number;
  /** For each spec that has a limit: the samples that break it, as a share of all and of those that fail. */
  readonly failures: readonly {
    readonly response: string;
    readonly rate: number;
    readonly share: number;
  }[];
  /** The share of the variance of pass and fail that each part alone explains, the largest first. */
  readonly causes: readonly { readonly name: string; readonly share: number }[];
}

export interface YieldResult extends YieldFigures {
  readonly version: typeof RESULT_VERSION;
  readonly analyses: number;
  /** Those of the design with exact parts, and of the search for resonances between samples. */
  readonly checkAnalyses?: number;
  readonly bandChecks: number;
  /** Present if the samples were those of a mapped coarse model. `analyses` then counts the solver's runs. */
  readonly mapped?: MappedYield;
  readonly coarseAnalyses?: number;
  readonly seconds: number;
}

/** Points added across each continuous band, so that few samples need a search between them. */
const BAND_POINTS = 101;

/** The share of built circuits that meet a project's limits, by seeded Monte Carlo analysis. */
export async function estimateYield(
  whole: Project,
  options: JobOptions = {},
): Promise<JobOutput<YieldResult>> {
  const project = limitsOnly(whole);
  const onModel = await mappedDesign(project, options);
  const sampled = onModel?.project ?? project;
  const { seed, samples = defaultSamples(sampled) } = settingsFor(project, options);
  const { signal } = options;
  // A worker would sample the solver, and not its model.
  const executor = onModel ? undefined : options.executor;
  const { problem, groupsOf } = samplingProblem(sampled);
  const evaluator = sampled.network.costly
    ? simulationEvaluator(problem, signal)
    : executor && sampleEvaluator(problem, problem.sources.length, executor, signal);
  const checkpoint = checkpointOf(project, options);
  const sampling = {
    samples,
    seed,
    groupsOf,
    evaluator,
    checkpoint,
    ...samplingOptions(project, options),
  };
  const estimate = await monteCarlo(problem, project.variables, sampling);
  const point = Float64Array.from(project.variables, ({ start }) => start);
  const finished = estimate.samples > 0 && !(signal?.aborted && project.network.costly);
  const check = await finalCheck(project, finished ? point : undefined);
  const { mapped, warning } =
    (finished && (await onModel?.check(problem, samplingProblem(project).problem, seed))) || {};
  const result: YieldResult = {
    version: RESULT_VERSION,
    ...figuresOf(project, estimate),
    analyses: estimate.analyses,
    checkAnalyses: check.analyses + (estimate.checkAnalyses ?? 0),
    bandChecks: estimate.bandChecks,
    seconds: estimate.seconds,
    ...(mapped && {
      mapped,
      analyses: 1 + mapped.checks.length,
      coarseAnalyses: estimate.analyses,
    }),
  };
  const warnings = [
    ...(warning ? [warning] : []),
    ...samplingWarnings(project, estimate),
    ...check.warnings,
  ];
  return {
    result,
    outcome: estimate.samples < samples ? 'interrupted' : 'done',
    warnings,
    async present() {
      const { specs: nominal } =
        finished || estimate.samples === 0 ? check : await finalCheck(project, point);
      const { verdict, facts, sections, summary } = presentYield(project, estimate, nominal);
      const subtitle = `Yield of ${project.design.file}`;
      const notes = warningNotes([...project.warnings, ...warnings]);
      const report = {
        title: project.title,
        subtitle,
        verdict: markedIfPartial(
          onModel
            ? { ...verdict, headline: `${verdict.headline}, as a mapped model estimates it` }
            : verdict,
          estimate.samples,
          samples,
        ),
        facts,
        notes,
        sections: [...sections, nominalSection(project)],
      };
      return { report, summary, files: [] };
    },
  };
}

/** How a Monte Carlo analysis is timed, followed and stopped. */
export function samplingOptions(
  { framework }: Project,
  { signal, onProgress, emit }: JobOptions,
): Pick<MonteCarloOptions, 'clock' | 'signal' | 'onProgress' | 'onTally'> {
  return {
    clock: framework.get(Tokens.clock),
    signal,
    onProgress,
    onTally: (tally) => emit?.({ type: 'samples', ...tally }),
  };
}

export function defaultSamples({ network }: Project): number {
  return network.costly ? 500 : 10_000;
}

/** `groupsOf` gives the index of each error's requirement. */
export function samplingProblem(project: Project): {
  problem: SpecProblem;
  groupsOf(this: void, problem: Problem): number[];
} {
  const indices = new Map(
    project.requirements.flatMap((requirement, k): [Requirement, number][] => {
      const { band, samples } = requirement;
      const grid = band && !samples ? [{ ...requirement, samples: spread(band, BAND_POINTS) }] : [];
      return [requirement, ...grid].map((one) => [one, k]);
    }),
  );
  return {
    problem: toleranceProblem(project, [...indices.keys()]),
    groupsOf: (problem) =>
      (problem as SpecProblem).sources.map(({ requirement }) => indices.get(requirement) ?? 0),
  };
}

export function figuresOf(
  { requirements, variables }: Project,
  estimate: MonteCarloResult,
): YieldFigures {
  const { interval, samples, unevaluated, groups, blame } = estimate;
  const failed = Math.round(samples * (1 - estimate.yield));
  return {
    yield: estimate.yield,
    interval,
    samples,
    unevaluated,
    failures: requirements.map(({ response }, k) => {
      const count = groups[k]?.failures ?? 0;
      return {
        response: response.text,
        rate: count && count / samples,
        share: count && count / failed,
      };
    }),
    causes: blame.map(({ variable, share }) => ({ name: variables[variable].name, share })),
  };
}

export function samplingWarnings(project: Project, estimate: MonteCarloResult): Warning[] {
  const { unevaluated, samples, failure } = estimate;
  const message = `${unevaluated} of ${counted(samples, 'sample')} could not be analysed, and count as failures. The first: ${failure}`;
  return [...untunedWarnings(project), ...(unevaluated > 0 ? [{ message }] : [])];
}
