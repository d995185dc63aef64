import {
  objectiveOf,
  type Network,
  type Problem,
  type RunResult,
  type StrategyContext,
  type Warning,
} from '@equiripple/core';
import { specProblem, type DesignVariable, type SpecProblem } from '@equiripple/design';
import { composeRun, type JobOptions, type Project } from '@equiripple/project';
import { freePart } from '../measured/free-part.js';

/** What every stage of a tuning works with. All of them are runs inside one, on its budget. */
export interface Workshop {
  readonly project: Project;
  /** Their `method`, if any, is an optimizer. */
  readonly settings: JobOptions;
  readonly context: StrategyContext;
  /** How far each variable may be adjusted either way: 0 unless it is tunable. */
  readonly ranges: Float64Array;
  readonly warn: (warning: Warning) => void;
  readonly onBandCheck: () => void;
  /** Gives the answer so far, which stands if the run is stopped. */
  readonly propose: (plan: Plan) => void;
}

export interface Identification {
  /** The project's variables in each state, between which only the tunable ones differ. */
  readonly points: readonly Float64Array[];
  /** As a share of the data. */
  readonly misfit: number;
  /** Whether the model misses the data, or other values would fit them as well. */
  readonly doubtful: boolean;
}

/** Points hold all the project's variables. */
export interface Plan {
  /** The circuit as far as it is known. */
  readonly network: Network;
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly objectiveBefore: number;
  readonly objective: number;
  /** From the circuit as it was last measured. */
  readonly adjustments: Float64Array;
  /** What had been adjusted by then, since the circuit was built. */
  readonly earlier: Float64Array;
  /** Absent for the functional method. */
  readonly identification?: Identification;
  /** The circuit before, where that is not `network` at `before`. */
  readonly original?: { readonly network: Network; readonly point: Float64Array };
  /** The objective at each measurement, where they were asked for one by one. */
  readonly measured?: readonly number[];
}

/**
 * The variables of the next adjustment, from `current`. It keeps within its range, and so does its
 * sum with the `earlier` ones.
 */
export function adjustable(
  { project, ranges }: Pick<Workshop, 'project' | 'ranges'>,
  current: Float64Array,
  earlier: Float64Array,
): DesignVariable[] {
  return project.variables.map((variable, i) => {
    const [start, range] = [current[i], ranges[i]];
    const min = Math.max(variable.min, start - range + Math.max(0, -earlier[i]));
    const max = Math.min(variable.max, start + range - Math.max(0, earlier[i]));
    return {
      ...variable,
      start,
      min: Math.min(start, min),
      max: Math.max(start, max),
      scale: range || undefined,
      series: range > 0 ? variable.series : undefined,
      fixed: range === 0,
      per: undefined,
    };
  });
}

export function specsOn(
  { project, onBandCheck }: Workshop,
  network: Network,
  variables: readonly DesignVariable[],
): SpecProblem {
  const { constraints, requirements } = project;
  return specProblem({ network, variables, constraints, requirements, onBandCheck });
}

/** Over the whole of any band. */
export async function objectiveAt(
  { context }: Workshop,
  problem: Problem,
  point: Float64Array,
): Promise<number> {
  const found = await problem.refine?.(point);
  context.spend(found?.analyses ?? 0);
  if (found) return found.objective;
  return objectiveOf((await context.evaluate(problem, point)).errors, problem.norm);
}

export interface Stage {
  readonly label: string;
  readonly settings?: JobOptions;
  readonly start?: ArrayLike<number>;
}

export interface Descent extends Pick<RunResult, 'status' | 'message' | 'objective'> {
  readonly point: Float64Array;
}

/** Minimizes a problem over those of its variables that are not fixed. */
export async function descend(
  { project, context }: Workshop,
  problem: Problem,
  variables: readonly DesignVariable[],
  { label, settings = {}, start }: Stage,
): Promise<Descent> {
  const { part, whole } = freePart(problem, variables, start);
  const { method, stopAt } = composeRun(project.framework, part, settings);
  const run = await context.solve(part, { label, method, stopAt });
  return { ...run, point: whole(run.point) };
}
