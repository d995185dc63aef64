import {
  CONTINUOUS,
  objectiveOf,
  type Network,
  type Problem,
  type StrategyContext,
  type Warning,
} from '@equiripple/core';
import { specProblem, type DesignVariable, type SpecProblem } from '@equiripple/design';
import { adjustmentBounds, type Correction } from '@equiripple/identification';
import type { JobOptions, Project } from '@equiripple/project';

/** What every stage of a tuning works with. All of them are runs inside one, on its budget. */
export interface TuningContext {
  readonly project: Project;
  /** Their `method`, if any, is an optimizer. */
  readonly settings: JobOptions;
  readonly context: StrategyContext;
  /** How far each variable may be adjusted: 0 unless it is tunable. */
  readonly ranges: Float64Array;
  readonly warn: (warning: Warning) => void;
  readonly onBandCheck: () => void;
  /** Gives the answer so far, which stands if the run is stopped. */
  readonly propose: (plan: TuningPlan) => void;
}

export interface Identification {
  /** The project's variables in each set of measurements, between which only the tunable ones differ. */
  readonly points: readonly Float64Array[];
  /** As a share of the data. */
  readonly misfit: number;
  /** Whether the model misses the data, or other values would fit them as well. */
  readonly uncertain: boolean;
}

/** Points hold all the project's variables. */
export interface TuningPlan {
  /** What the model lacks to be the circuit, if the circuit was not identified. */
  readonly correction?: Correction;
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
  /** The same at `before`, where that is another. */
  readonly correctionBefore?: Correction;
  /** The objective at each measurement, where they were asked for one by one. */
  readonly measured?: readonly number[];
}

/** The variables of the next adjustment, from `current` and after the `earlier` ones. */
export function adjustable(
  { project, ranges }: Pick<TuningContext, 'project' | 'ranges'>,
  current: Float64Array,
  earlier: Float64Array,
): DesignVariable[] {
  return project.variables.map((variable, i) => {
    const [range, { direction }] = [ranges[i], variable];
    return {
      ...variable,
      ...adjustmentBounds(variable, { amount: range, direction }, current[i], earlier[i]),
      ...(range === 0 && CONTINUOUS),
      fixed: range === 0,
      per: undefined,
    };
  });
}

export function tuningProblem(
  { project, onBandCheck }: TuningContext,
  network: Network,
  variables: readonly DesignVariable[],
): SpecProblem {
  const { constraints, requirements } = project;
  return specProblem({ network, variables, constraints, requirements, onBandCheck });
}

/** Over the whole of any band. */
export async function objectiveAt(
  { context }: TuningContext,
  problem: Problem,
  point: Float64Array,
): Promise<number> {
  const found = await problem.refine?.(point);
  context.spend(found?.analyses ?? 0);
  if (found) return found.objective;
  return objectiveOf((await context.evaluate(problem, point)).errors, problem.norm);
}
