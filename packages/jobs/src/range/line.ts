import { periodicYield, restrictedDomain } from '@equiripple/core';
import { specProblem, type DesignVariable } from '@equiripple/design';
import type { JobOptions, Project } from '@equiripple/project';
import { boundsOf, type Interval } from '@equiripple/tolerance';

/** One variable of a project, with the others held still. */
export interface Line {
  readonly project: Project;
  readonly index: number;
  readonly variable: DesignVariable;
  /** What its own bounds and the constraints allow, with `far` for an open side. */
  readonly bounds: Interval;
  /** Its present value, brought within the bounds. */
  readonly start: number;
  /** The size of a large change. */
  readonly size: number;
  /** A value so large that it stands for infinity. */
  readonly far: number;
  /** The whole point at which the variable has a value. */
  pointAt(value: number): Float64Array;
}

export function lineThrough(project: Project, point: ArrayLike<number>, index: number): Line {
  const variable = project.variables[index];
  const subset = { variables: [index], point };
  const [least, high] = boundsOf(restrictedDomain(specProblem({ ...project }), subset));
  const low = isKeptPositive(project, variable) ? Math.max(least, Math.min(0, high)) : least;
  const start = Math.min(high, Math.max(low, point[index]));
  const size = Math.abs(start) || Math.abs(variable.start) || variable.typical || 1;
  const far = 1e12 * Math.max(size, variable.typical ?? 0);
  return {
    project,
    index,
    variable,
    bounds: [Math.max(low, -far), Math.min(high, far)],
    start,
    size,
    far,
    pointAt: (value) => Float64Array.from(point).fill(value, index, index + 1),
  };
}

/** Whether a value is so near `far` that it stands for infinity too. */
export function isEndless({ far }: Line, value: number): boolean {
  return !(Math.abs(value) < far / 1e3);
}

/** Nothing is known of a simulator's parameter, but a negative width or length means nothing to most. */
export function isKeptPositive({ design }: Project, { start, min }: DesignVariable): boolean {
  return design.simulator !== undefined && start > 0 && min === -Infinity;
}

/** Counts the work of a job, and says when it must stop. */
export interface Effort extends Pick<JobOptions, 'signal' | 'onProgress'> {
  analyses: number;
  bandChecks: number;
  /** Call it for each analysis. It gives signals and messages their turn. */
  spend(): Promise<void>;
  isSpent(): boolean;
}

export function createEffort({ maxAnalyses = Infinity, signal, onProgress }: JobOptions): Effort {
  const yieldIfDue = periodicYield();
  const effort: Effort = {
    analyses: 0,
    bandChecks: 0,
    signal,
    onProgress,
    async spend() {
      effort.analyses++;
      await yieldIfDue();
    },
    isSpent: () => effort.analyses >= maxAnalyses || (signal?.aborted ?? false),
  };
  return effort;
}
