import { DualActiveSet, type ActiveLimit } from './dual-active-set.js';
import {
  boundedSolution,
  impose,
  inverseFactor,
  type Curved,
  type LimitMultipliers,
  type Limits,
} from './limits.js';

/** Minimize gradient · x + ½ xᵀ(hessian + damping I) x within the limits. */
export interface QuadraticProgram extends Limits, Curved {
  readonly gradient: ArrayLike<number>;
}

export interface QuadraticSolution extends LimitMultipliers {
  readonly status: 'optimal';
  readonly x: Float64Array;
}

/** No point meets the limits, or the curvature is not positive definite. */
export interface Unsolved {
  readonly status: 'infeasible' | 'indefinite';
}

/** Solves a strictly convex quadratic program, warm from the `active` of an earlier solution. */
export function solveQuadratic(
  program: QuadraticProgram,
  warm: readonly ActiveLimit[] = [],
): QuadraticSolution | Unsolved {
  const n = program.gradient.length;
  const factor = inverseFactor(n, program);
  if (!factor) return { status: 'indefinite' };
  const solver = new DualActiveSet(n, program.constraints?.length ?? 0);
  solver.setCurvature(factor);
  solver.gradient.set(program.gradient);
  if (!impose(solver, program)) return { status: 'infeasible' };
  solver.begin(warm);
  if (!solver.solve()) return { status: 'infeasible' };
  const { multipliers, active } = solver;
  return {
    status: 'optimal',
    x: boundedSolution(solver, n),
    boundMultipliers: multipliers.slice(0, n),
    constraintMultipliers: multipliers.slice(n),
    active,
  };
}
