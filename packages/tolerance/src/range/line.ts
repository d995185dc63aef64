import { restrictedDomain, type Problem, type StrategyContext } from '@equiripple/core';
import type { Interval } from './intervals.js';
import { boundsOf } from './optimizer.js';

/** What is known of a variable beyond its bounds. */
export interface LineHints {
  /** It is not taken below zero, though its bounds allow that. */
  readonly positive?: boolean;
  /** The responses repeat after this much, as after a whole turn of a transmission line. */
  readonly period?: number;
  /** It is a lumped part's value, in which nothing repeats. */
  readonly lumped?: boolean;
}

/** One variable of a problem, with the others held still. */
export interface Line extends LineHints {
  readonly index: number;
  readonly name: string;
  /** What its own bounds and the constraints allow, with `far` for an open side. */
  readonly bounds: Interval;
  /** Its present value, brought within the bounds. */
  readonly start: number;
  /** The size of a large change. */
  readonly size: number;
  /** A value so large that it stands for infinity. */
  readonly far: number;
  /** The whole point at which the variable has a value. */
  pointAt(this: void, value: number): Float64Array;
}

/** The run of which the work along a line is a part. */
export interface LineRun {
  readonly context: StrategyContext;
  readonly onProgress?: (done: number, total: number) => void;
  bandChecks: number;
}

export function lineThrough(
  problem: Problem,
  point: ArrayLike<number>,
  index: number,
  hints: LineHints,
): Line {
  const { name, start: first, typical = 0 } = problem.variables[index];
  const [least, high] = boundsOf(restrictedDomain(problem, { variables: [index], point }));
  const low = hints.positive ? Math.max(least, Math.min(0, high)) : least;
  const start = Math.min(high, Math.max(low, point[index]));
  const size = Math.abs(start) || Math.abs(first) || typical || 1;
  const far = 1e12 * Math.max(size, typical);
  return {
    ...hints,
    index,
    name,
    bounds: [Math.max(low, -far), Math.min(high, far)],
    start,
    size,
    far,
    pointAt: (value) => Float64Array.from(point).fill(value, index, index + 1),
  };
}

/** Whether a value is so near `far` that it stands for infinity too. */
export function isUnbounded({ far }: Line, value: number): boolean {
  return !(Math.abs(value) < far / 1e3);
}

/** Work along a line asks this rather than be thrown out, since it keeps what it has found. */
export function mustStop({ context }: LineRun): boolean {
  return context.signal.aborted || context.budget().remaining === 0;
}

/** Nothing, if the run must stop. */
export async function errorsUnlessStopped(
  run: LineRun,
  problem: Problem,
  point: Float64Array,
): Promise<Float64Array | undefined> {
  try {
    return (await run.context.evaluate(problem, point)).errors;
  } catch (error) {
    if (mustStop(run)) return undefined;
    throw error;
  }
}
