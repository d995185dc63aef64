import type { Matrix, Problem } from '@equiripple/core';
import { euclideanNorm } from '@equiripple/linalg';
import { afterOrdinary, afterSpecial, axes, type Directions } from './directions.js';
import { sampleAll, type Sample } from './sample.js';
import { predictionError, type Secant } from './update.js';

const ORDINARY_BETWEEN_SPECIAL = 2;
/** The 0.1 in (11) of Bandler et al., 1988. */
const AGREEMENT = 0.1;

/** Powell's special iterations: steps that serve only to improve the Jacobian. */
export class SpecialIterations {
  private directions: Directions;
  private ordinary = 0;

  constructor(private readonly problem: Problem) {
    this.directions = axes(problem.variables.length);
  }

  /** Perturbations have explored every direction. */
  corrected(): void {
    this.ordinary = 0;
  }

  /** Follows an ordinary iteration, whose `secant` was planned on `jacobian`, if one is due. */
  async after(secant: Secant, jacobian: Matrix, from: Sample): Promise<Sample | undefined> {
    this.directions = afterOrdinary(this.directions, secant.step);
    if (++this.ordinary % ORDINARY_BETWEEN_SPECIAL !== 0) return undefined;
    const missed = euclideanNorm(predictionError(jacobian, secant));
    if (missed < AGREEMENT * euclideanNorm(secant.change)) return undefined;

    // (A1) of that paper, turned back or cut short by the bounds.
    const size = euclideanNorm(secant.step);
    const [direction] = this.directions;
    const { x } = from.point;
    const [ahead, behind] = [size, -size].map((multiple) => {
      const to = Float64Array.from(this.problem.variables, ({ min, max }, i) =>
        Math.min(max, Math.max(min, x[i] + multiple * direction[i])),
      );
      return { to, reach: euclideanNorm(to.map((value, i) => value - x[i])) };
    });
    const { to, reach } = ahead.reach >= 0.99 * behind.reach ? ahead : behind;
    this.directions = afterSpecial(this.directions);
    // Along a direction that the bounds close there is nothing to learn.
    return reach < size / 10 ? undefined : (await sampleAll(this.problem, [to]))[0];
  }
}
