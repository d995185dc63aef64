import {
  embed,
  InputError,
  restrict,
  type Framework,
  type NestedRun,
  type Problem,
  type RunResult,
  type StrategyContext,
} from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import { composeRun, type JobOptions } from '@equiripple/project';

export interface FreePart {
  /** The problem in just the variables that are not fixed. */
  readonly part: Problem;
  /** The whole point at which those have some values. */
  readonly whole: (x: ArrayLike<number>) => Float64Array;
}

export function freePart(
  problem: Problem,
  variables: readonly DesignVariable[],
  point: ArrayLike<number> = variables.map(({ start }) => start),
): FreePart {
  const subset = { variables: variables.flatMap(({ fixed }, i) => (fixed ? [] : i)), point };
  return { part: restrict(problem, subset), whole: (x) => embed(subset, x) };
}

export interface Minimum extends Pick<RunResult, 'status' | 'message' | 'objective'> {
  /** With the fixed variables. */
  readonly point: Float64Array;
}

/** Minimizes a problem over its free variables, as a run inside another and on that one's budget. */
export async function minimizeFree(
  { project, context }: { project: { framework: Framework }; context: StrategyContext },
  problem: Problem,
  variables: readonly DesignVariable[],
  { start, ...run }: Pick<NestedRun, 'label' | 'start' | 'maxAnalyses'>,
  settings: JobOptions = {},
): Promise<Minimum> {
  const { part, whole } = freePart(problem, variables, start);
  const { method, stopAt } = composeRun(project.framework, part, settings);
  const result = await context.solve(part, { ...run, method, stopAt });
  return { ...result, point: whole(result.point) };
}

/** A built circuit has one part in each place, and no part lies between two of a catalogue. */
export function refuseChoices(variables: readonly DesignVariable[]): void {
  const choice = variables.find(({ parts, fixed }) => parts && !fixed);
  if (!choice) return;
  throw new InputError(
    `${choice.name} is a choice among parts, but this circuit is built. Name its part in the netlist, and leave out "choose".`,
    choice.location,
  );
}
