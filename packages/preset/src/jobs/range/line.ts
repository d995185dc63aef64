import { breathing, restrictedDomain } from '@equiripple/core';
import { specProblem, type DesignVariable } from '@equiripple/design';
import { boundsOf, type Interval } from '@equiripple/tolerance';
import type { JobOptions } from '../../job.js';
import type { Project } from '../../project.js';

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
  const [low, high] = boundsOf(restrictedDomain(specProblem({ ...project }), subset));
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

/** Counts the work of a job, and says when it must stop. */
export interface Effort extends Pick<JobOptions, 'signal' | 'onProgress'> {
  analyses: number;
  bandChecks: number;
  /** Call it for each analysis. It gives signals and messages their turn. */
  spend(): Promise<void>;
  isSpent(): boolean;
}

export function createEffort({ maxAnalyses = Infinity, signal, onProgress }: JobOptions): Effort {
  const breathe = breathing();
  const effort: Effort = {
    analyses: 0,
    bandChecks: 0,
    signal,
    onProgress,
    async spend() {
      effort.analyses++;
      await breathe();
    },
    isSpent: () => effort.analyses >= maxAnalyses || (signal?.aborted ?? false),
  };
  return effort;
}
