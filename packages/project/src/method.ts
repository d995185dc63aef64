import {
  canSolve,
  embed,
  InputError,
  instantiate,
  relaxationOf,
  restrict,
  run,
  Tokens,
  type EndEvent,
  type Framework,
  type NoteEvent,
  type Optimizer,
  type Problem,
  type RunOptions,
  type RunPlan,
  type RunResult,
  type Variable,
} from '@equiripple/core';
import { isSpecProblem } from '@equiripple/design';
import type { JobOptions } from './job.js';
import { applyStrategies, withoutGlobalStrategies } from './strategies.js';

/** What only a job's main run is given. */
export type MainRun = Pick<RunOptions, 'start' | 'checkpoint'> &
  Pick<RunPlan, 'startWorkers' | 'costly'> & {
    /** It is one of many starts, done by a worker: discrete values are left to the job. */
    readonly isOneStart?: boolean;
  };

/** The optimizer that the settings name, or the first that can minimize the problem's norm. */
export function chooseOptimizer(
  framework: Framework,
  problem: Pick<Problem, 'norm' | 'constraintOf'>,
  settings: JobOptions,
): Optimizer {
  const optimizers = framework.get(Tokens.optimizers);
  const factory = settings.method
    ? optimizers.get(settings.method)
    : optimizers.all().find((candidate) => canSolve(candidate.create({}), problem));
  if (!factory) throw new InputError(`No method can minimize the norm "${problem.norm}".`);
  return instantiate(factory, settings.methodOptions);
}

/** The part that a netlist names is often only a placeholder, and so a poor start. */
const CATALOGUE_STARTS = 16;

/** All that `run` needs, from the settings: the optimizer inside its strategies, and its gradients. */
export function composeRun(
  framework: Framework,
  problem: Problem,
  settings: JobOptions,
  plan: Partial<RunPlan> = {},
): RunOptions {
  const { stopAt, maxAnalyses, seed, signal } = settings;
  const optimizer = chooseOptimizer(framework, problem, settings);
  const choosing =
    problem.differentiable &&
    problem.norm === 'minimax' &&
    problem.variables.some((one) => 'parts' in one);
  const starts = settings.starts ?? (choosing ? CATALOGUE_STARTS : undefined);
  const method = applyStrategies(framework, optimizer, {
    ...plan,
    problem,
    settings: { ...settings, starts },
  });
  const provider = framework
    .get(Tokens.gradients)
    .get(settings.gradient ?? (problem.differentiable ? 'adjoint' : 'broyden'));
  return {
    method,
    gradient: instantiate(provider, settings.gradientOptions),
    stopAt,
    maxAnalyses,
    seed,
    signal,
    clock: framework.get(Tokens.clock),
  };
}

export interface FinishedRun {
  readonly result: RunResult;
  readonly notes: readonly NoteEvent[];
}

/** Runs to the end, and passes each event to `onEvent`. */
export function runToEnd(
  problem: Problem,
  options: RunOptions,
  onEvent?: JobOptions['onEvent'],
): Promise<FinishedRun> {
  const notes: NoteEvent[] = [];
  let last: EndEvent;
  return new Promise((resolve, reject) => {
    run(problem, options).subscribe({
      next(event) {
        if (event.type === 'note') notes.push(event);
        if (event.type === 'end') last = event;
        onEvent?.(event);
      },
      error: reject,
      complete: () => resolve({ result: last.result, notes }),
    });
  });
}

type Grouped = { readonly group?: string };

/**
 * Minimizes a problem as the settings say. `variables` are the problem's own; those that are fixed
 * stay at their start, and the result holds them all.
 */
export async function minimize(
  framework: Framework,
  problem: Problem,
  variables: readonly (Variable & Grouped & { readonly fixed?: boolean })[],
  settings: JobOptions,
  errors: readonly Grouped[] = [],
  { startWorkers, costly, isOneStart, ...main }: MainRun = {},
): Promise<FinishedRun> {
  const free = variables.flatMap(({ fixed }, i) => (fixed ? [] : [i]));
  const subset = { variables: free, point: variables.map(({ start }) => start) };
  const posed = free.length === variables.length ? problem : restrict(problem, subset);
  const relaxed = isOneStart ? relaxationOf(posed) : undefined;
  const restricted = relaxed ?? posed;
  // Multi-start seeks relaxed optima by its local method, and a worker must do the same.
  const given = isOneStart ? asOneOfSeveralStarts(settings) : settings;
  const own = relaxed ? withoutGlobalStrategies(framework, given) : given;
  const options = composeRun(framework, restricted, own, {
    variableGroups: groupsOf(free.map((i) => variables[i])),
    errorGroups: groupsOf(errors),
    limitsOnly: isSpecProblem(restricted) && restricted.sources.every(({ limit }) => !limit.goal),
    showsHistory: isSpecProblem(restricted) && !isOneStart,
    startWorkers,
    costly,
  });
  const { result, notes } = await runToEnd(
    restricted,
    { ...options, ...main, ...(relaxed && { stopAt: undefined }) },
    settings.onEvent,
  );
  const point = [...embed(subset, result.point)];
  const named = Object.fromEntries(variables.map(({ name }, i) => [name, point[i]]));
  return { result: { ...result, point, variables: named }, notes };
}

/** The strategies inside multi-start do less for one of several starts, and must do so on a worker too. */
function asOneOfSeveralStarts(settings: JobOptions): JobOptions {
  return { ...settings, starts: 2, strategies: { ...settings.strategies, 'multi-start': false } };
}

function groupsOf(items: readonly Grouped[]): number[][] | undefined {
  const names = [...new Set(items.flatMap(({ group }) => group ?? []))];
  return names.length > 0
    ? names.map((name) => items.flatMap(({ group }, i) => (group === name ? [i] : [])))
    : undefined;
}
