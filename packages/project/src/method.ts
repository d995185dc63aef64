import {
  embed,
  InputError,
  instantiate,
  restrict,
  run,
  Tokens,
  type EndEvent,
  type Framework,
  type Method,
  type NoteEvent,
  type Optimizer,
  type Problem,
  type RunOptions,
  type RunResult,
  type Variable,
} from '@equiripple/core';
import { decompose } from '@equiripple/decomposition';
import { inRounds, isSpecProblem, leavingZero, startsEmpty, type Pace } from '@equiripple/design';
import { multiStart, standardValues, type Scout } from '@equiripple/optimizers';
import type { JobOptions } from './job.js';

/** Groups for decomposition, as lists of indices. Those left out are found automatically. */
export interface Groups {
  readonly variableGroups?: number[][];
  readonly errorGroups?: number[][];
}

/** What only a job's main run is given. */
export interface Aids extends Pick<RunOptions, 'start' | 'checkpoint'> {
  readonly scout?: Scout;
}

/** The optimizer that the settings name, or the first that can minimize the problem's norm. */
export function chooseOptimizer(
  framework: Framework,
  { norm }: Pick<Problem, 'norm'>,
  settings: JobOptions,
): Optimizer {
  const optimizers = framework.get(Tokens.optimizers);
  const factory = settings.method
    ? optimizers.get(settings.method)
    : optimizers.all().find((candidate) => candidate.create({}).supports(norm));
  if (!factory) throw new InputError(`No method can minimize the norm "${norm}".`);
  return instantiate(factory, settings.methodOptions);
}

/** All that `run` needs, from the settings: the optimizer inside its strategies, and its gradients. */
export function composeRun(
  framework: Framework,
  problem: Problem,
  settings: JobOptions,
  groups?: Groups,
  { scout, ...aids }: Aids = {},
  pace: Pace = {},
): RunOptions {
  const { starts = 1, stopAt, maxAnalyses, seed, signal } = settings;
  let method: Method = chooseOptimizer(framework, problem, settings);
  if (settings.decompose) method = decompose(method, groups);
  if (problem.refine || pace.thrifty) method = inRounds(method, pace);
  if (problem.variables.some(startsEmpty)) method = leavingZero(method);
  if (problem.variables.some(({ series }) => series)) method = standardValues(method);
  if (starts > 1) method = multiStart(method, { starts, scout });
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
    ...aids,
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
  aids?: Aids,
): Promise<FinishedRun> {
  const free = variables.flatMap(({ fixed }, i) => (fixed ? [] : [i]));
  const subset = { variables: free, point: variables.map(({ start }) => start) };
  const restricted = free.length === variables.length ? problem : restrict(problem, subset);
  const groups = {
    variableGroups: groupsOf(free.map((i) => variables[i])),
    errorGroups: groupsOf(errors),
  };
  const { result, notes } = await runToEnd(
    restricted,
    composeRun(framework, restricted, settings, groups, aids, paceOf(restricted, settings, aids)),
    settings.onEvent,
  );
  const point = [...embed(subset, result.point)];
  const named = Object.fromEntries(variables.map(({ name }, i) => [name, point[i]]));
  return { result: { ...result, point, variables: named }, notes };
}

/** With more variables than this, the last few per cent of a margin take hundreds of analyses. */
const LARGE = 30;

function paceOf(
  problem: Problem,
  { stopAt, starts = 1, decompose }: JobOptions,
  aids?: Aids,
): Pace {
  if (!isSpecProblem(problem)) return {};
  const { variables, sources } = problem;
  const limitsOnly = sources.every(({ limit }) => !limit.goal);
  // Rounds after the first solve the whole problem, which independent parts are there to avoid.
  const apart = decompose && !problem.refine;
  return {
    thrifty: limitsOnly && stopAt === undefined && !apart && variables.length > LARGE,
    // Many starts, or a search for standard values, have rounds enough to fill a history.
    traced: starts === 1 && !aids?.start && !variables.some(({ series }) => series),
  };
}

function groupsOf(items: readonly Grouped[]): number[][] | undefined {
  const names = [...new Set(items.flatMap(({ group }) => group ?? []))];
  return names.length > 0
    ? names.map((name) => items.flatMap(({ group }, i) => (group === name ? [i] : [])))
    : undefined;
}
