import type { Linearization, Point, ScaledProblem } from '@equiripple/core';
import { stepLimits, typicalSlope } from '../shared/index.js';
import { rescaledHessian, updatedHessian, type LinearizedPoint } from './hessian.js';
import type { LocalModel, MeritFunction, SqpStep } from './merit.js';
import type { Subproblem } from './subproblem.js';

/** The model of a problem's merit function about any point, and what its Hessian learns on the way. */
export class QuadraticModel {
  /** The latest point with accurate derivatives, from which the next secant pair is taken. */
  private origin: LinearizedPoint | undefined;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly merit: MeritFunction,
    private readonly subproblem: Subproblem,
  ) {}

  get inValley(): boolean {
    return this.subproblem.valley.found;
  }

  meritOf({ errors, objective }: Point): number {
    return objective < Infinity ? this.merit.evaluate(errors) : Infinity;
  }

  localModelAt({ x, errors }: Point, derivatives: Linearization): LocalModel {
    return { errors, ...derivatives, ...stepLimits(this.problem, x) };
  }

  solve(point: Point, derivatives: Linearization, radius: number): SqpStep {
    return this.subproblem.solve(this.merit, this.localModelAt(point, derivatives), radius);
  }

  /** Updates the Hessian estimate from the way to a point, whose derivatives must be accurate. */
  learn(point: Point, derivatives: Linearization): void {
    const { x } = point;
    const { origin: from, subproblem, problem, inValley } = this;
    const to = (this.origin = { ...derivatives, x });
    if (!from || from.x === x) return;
    const { hessian, multipliers, radiusShare } = subproblem;
    // A forward difference keeps half the digits of the errors.
    const rounding = Math.max(problem.precision ?? 0, Number.EPSILON);
    const accuracy = derivatives.quality === 'exact' ? Number.EPSILON : Math.sqrt(rounding);
    const slope = typicalSlope(derivatives.jacobian, multipliers);
    const noise = accuracy * slope;
    const constrained = problem.constraintOf !== undefined;
    const pair = { from, to, multipliers, noise, radiusShare, inValley, constrained };
    const scaled = constrained
      ? rescaledHessian(
          hessian,
          slope / this.merit.leaderOf(this.localModelAt(point, derivatives)).slope,
        )
      : hessian;
    subproblem.hessian = updatedHessian(scaled, pair);
  }

  /** Returns a function that undoes whatever is learnt from now on. */
  snapshot(): () => void {
    const { origin, subproblem } = this;
    const { hessian } = subproblem;
    return () => void ([this.origin, subproblem.hessian] = [origin, hessian]);
  }
}
