import type { RunResult } from '@equiripple/core';
import { measurementProblem, type Measurement, type MeasurementProblem } from '@equiripple/design';
import type { Project } from '@equiripple/project';
import type { Curve } from '../measured/curves.js';

export interface Fitted {
  readonly problem: MeasurementProblem;
  readonly run: RunResult;
  /** Absent if the run ended before any point was analysed. */
  readonly curves?: readonly Curve[];
}

export function fitProblem(
  { network, variables, constraints }: Project,
  measurements: readonly Measurement[],
  norm = 1,
): MeasurementProblem {
  return measurementProblem({ network, variables, constraints, measurements, norm });
}

/** The project's variables in each fitted circuit. There is one, unnamed, unless they differ. */
export function circuitPoints(
  { problem, run }: Fitted,
  measurements: readonly Measurement[],
): { name?: string; point: Float64Array }[] {
  const points = problem.places.map((place) => Float64Array.from(place, (i) => run.point[i]));
  const several = points.length > 1 && problem.variables.some(({ per }) => per);
  return several
    ? points.map((point, m) => ({ name: measurements[m].name, point }))
    : [{ point: points[0] }];
}
