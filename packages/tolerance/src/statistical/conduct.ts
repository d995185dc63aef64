import {
  exactGradients,
  pickOptions,
  run,
  RUN_OPTIONS,
  type GradientProvider,
  type HistoryEntry,
  type Method,
  type Problem,
  type RunRecord,
  type RunResult,
} from '@equiripple/core';
import { Study, type Ending, type StudyOptions, type StudyResult } from './study.js';

/** A study's record. JSON turns an infinite objective or merit into null. */
interface StudyRecord<Progress> extends RunRecord {
  readonly study?: {
    /** One for each entry of the history. */
    readonly merits: readonly (number | null)[];
    readonly bandChecks: number;
    readonly progress: Partial<Progress>;
  };
}

/**
 * Runs a study to its end. The result is the point that it last adopted. The body keeps in
 * `progress` whatever else it needs to go on from there, and finds it again when it is resumed.
 */
export async function conduct<Progress>(
  name: string,
  problem: Problem,
  options: StudyOptions,
  body: (study: Study, progress: Partial<Progress>) => Promise<Ending>,
): Promise<StudyResult> {
  const { maxAnalyses = problem.differentiable ? 500_000 : 20_000, checkpoint } = options;
  const earlier: StudyRecord<Progress> | undefined = checkpoint?.earlier;
  const progress: Partial<Progress> = { ...earlier?.study?.progress };
  let study: Study;
  let ownRecord: () => RunRecord;
  let ending: Ending | undefined;
  let result: StudyResult | undefined;

  const inAll = (own: RunRecord): Pick<RunResult, 'iterations' | 'seconds'> => ({
    iterations: own.iterations + (earlier?.iterations ?? 0),
    seconds: own.seconds + (earlier?.seconds ?? 0),
  });
  const record = (): StudyRecord<Progress> => ({
    point: [...study.point],
    position: study.position && [...study.position],
    analyses: study.spent,
    ...inAll(ownRecord()),
    history: historyOf(study),
    notes: [],
    study: {
      merits: study.milestones.map(({ merit }) => merit),
      bandChecks: study.bandChecks,
      progress: { ...progress },
    },
  });

  const method: Method = {
    name: `${name} ${options.method.name}`,
    async solve(_, context) {
      study = new Study(context, options, maxAnalyses);
      if (earlier) takeUp(study, earlier);
      checkpoint?.follow(record);
      ending = await body(study, progress);
      return { ...ending, status: 'converged' };
    },
  };

  // The problems of a study claim derivatives only when those are the ones to use.
  const { gradient: chosen = exactGradients } = options;
  const gradient: GradientProvider = {
    ...chosen,
    wrap: (nested, context) =>
      (nested.differentiable ? exactGradients : chosen).wrap(nested, context),
  };

  await run(problem, {
    ...pickOptions(options, RUN_OPTIONS),
    method,
    gradient,
    maxAnalyses,
    // A target is the body's to judge: a first figure for a point may be too low.
    stopAt: undefined,
    checkpoint: { follow: (given) => (ownRecord = given) },
  }).forEach((event) => {
    if (event.type !== 'end' || event.parent !== null) return options.onEvent?.(event);
    const { point, milestones, bandChecks } = study;
    const answer: RunResult = {
      ...event.result,
      ...(event.result.status === 'converged' && ending),
      ...inAll(ownRecord()),
      objective: milestones.at(-1)?.objective ?? Infinity,
      point: [...point],
      variables: Object.fromEntries(problem.variables.map(({ name }, i) => [name, point[i]])),
      history: historyOf(study),
    };
    result = { ...answer, milestones, bandChecks };
    options.onEvent?.({ ...event, result: answer });
  });
  return result as StudyResult;
}

function historyOf({ milestones }: Study): HistoryEntry[] {
  return milestones.map(({ analyses, objective }) => ({ analyses, objective }));
}

function takeUp(study: Study, earlier: StudyRecord<unknown>): void {
  const { point, position, analyses, history, study: own } = earlier;
  study.point = Float64Array.from(point);
  study.position = position && Float64Array.from(position);
  study.spent = analyses;
  study.context.spend(analyses);
  study.bandChecks = own?.bandChecks ?? 0;
  history.forEach((entry, k) => {
    const [objective, merit] = [entry.objective, own?.merits[k]].map((value) => value ?? Infinity);
    study.milestones.push({ analyses: entry.analyses, objective, merit });
  });
}
