import {
  exactGradients,
  pickOptions,
  run as runEvents,
  RUN_OPTION_NAMES,
  type GradientProvider,
  type HistoryEntry,
  type Method,
  type Problem,
  type RunRecord,
  type RunResult,
} from '@equiripple/core';
import type { Part } from './parts.js';
import { RecentResults } from './recent-results.js';
import { ToleranceRun, type Ending, type StudyOptions, type StudyResult } from './tolerance-run.js';

export const STUDY_OPTIONS = [...RUN_OPTION_NAMES, 'methodFor', 'onEvent'];

/** A run's record. Checkpoints have the key `study`. JSON turns an infinite objective or merit into null. */
interface ToleranceRecord<Progress> extends RunRecord {
  readonly study?: {
    /** One for each entry of the history. */
    readonly merits: readonly (number | null)[];
    readonly bandChecks: number;
    readonly recent?: ReturnType<RecentResults['saved']>;
    readonly progress: Partial<Progress>;
  };
}

/**
 * Runs a method of this package to its end. The result is the point that it last adopted. The body
 * keeps in `progress` whatever else it needs to go on, and finds it again when it is resumed.
 */
export async function runMethod<Progress>(
  name: string,
  problem: Problem,
  parts: readonly Part[],
  options: StudyOptions,
  body: (run: ToleranceRun, progress: Partial<Progress>) => Promise<Ending>,
): Promise<StudyResult> {
  const { maxAnalyses = problem.differentiable ? 500_000 : 20_000, checkpoint } = options;
  const earlier: ToleranceRecord<Progress> | undefined = checkpoint?.earlier;
  const progress: Partial<Progress> = { ...earlier?.study?.progress };
  let run: ToleranceRun;
  let ownRecord: () => RunRecord;
  let ending: Ending | undefined;
  let result: StudyResult | undefined;

  const inAll = (own: RunRecord): Pick<RunResult, 'iterations' | 'seconds'> => ({
    iterations: own.iterations + run.iterations + (earlier?.iterations ?? 0),
    seconds: own.seconds + (earlier?.seconds ?? 0),
  });
  const record = (): ToleranceRecord<Progress> => ({
    point: [...run.point],
    position: run.position && [...run.position],
    analyses: run.context.budget().spent,
    ...inAll(ownRecord()),
    history: historyOf(run),
    notes: [],
    study: {
      merits: run.milestones.map(({ merit }) => merit),
      bandChecks: run.bandChecks,
      recent: run.recent.saved(),
      progress: { ...progress },
    },
  });

  const method: Method = {
    name: `${name} ${options.method.name}`,
    async solve(_, context) {
      run = new ToleranceRun(context, parts, { ...options, maxAnalyses });
      if (earlier) resume(run, earlier);
      checkpoint?.follow(record);
      ending = await body(run, progress);
      return { ...ending, status: 'converged' };
    },
  };

  // Nested problems claim derivatives only when those are the ones to use.
  const { gradient: chosen = exactGradients } = options;
  const gradient: GradientProvider = {
    ...chosen,
    wrap: (nested, context) =>
      (nested.differentiable ? exactGradients : chosen).wrap(nested, context),
  };

  await runEvents(problem, {
    ...pickOptions(options, RUN_OPTION_NAMES),
    method,
    gradient,
    maxAnalyses,
    // A target is the body's to judge: a first figure for a point may be too low.
    stopAt: undefined,
    checkpoint: { follow: (given) => (ownRecord = given) },
  }).forEach((event) => {
    if (event.type !== 'end' || event.parent !== null) return options.onEvent?.(event);
    const { point, milestones, bandChecks } = run;
    const answer: RunResult = {
      ...event.result,
      ...(event.result.status === 'converged' && ending),
      ...inAll(ownRecord()),
      objective: milestones.at(-1)?.objective ?? Infinity,
      point: [...point],
      variables: Object.fromEntries(problem.variables.map(({ name }, i) => [name, point[i]])),
      history: historyOf(run),
    };
    result = { ...answer, milestones, bandChecks };
    options.onEvent?.({ ...event, result: answer });
  });
  return result as StudyResult;
}

function historyOf({ milestones }: ToleranceRun): HistoryEntry[] {
  return milestones.map(({ analyses, objective }) => ({ analyses, objective }));
}

function resume(run: ToleranceRun, earlier: ToleranceRecord<unknown>): void {
  const { point, position, analyses, history, study: own } = earlier;
  run.point = Float64Array.from(point);
  run.position = position && Float64Array.from(position);
  run.context.spend(analyses);
  run.recent = new RecentResults(own?.recent);
  run.bandChecks = own?.bandChecks ?? 0;
  history.forEach((entry, k) => {
    const [objective, merit] = [entry.objective, own?.merits[k]].map((value) => value ?? Infinity);
    run.milestones.push({ analyses: entry.analyses, objective, merit });
  });
}
