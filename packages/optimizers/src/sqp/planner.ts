import { RunError, type Derivatives, type Matrix } from '@equiripple/core';
import {
  dot,
  maximumNorm,
  multiply,
  quadraticMinimaxStep,
  rowOf,
  type ActiveLimit,
  type Limits,
  type MinimaxStep,
} from '@equiripple/linalg';
import { firstEstimate, hessianOf, type Estimate } from './estimate.js';

/** The errors near a point, and the limits on a step from it. */
export interface LocalModel extends Derivatives, Limits {
  readonly errors: Float64Array;
}

export interface Plan extends MinimaxStep {
  readonly length: number;
  /** The decrease of the objective that the quadratic model promises. */
  readonly predicted: number;
  /** The step for other values of the errors, on the same model. */
  redo(errors: Float64Array): Float64Array;
}

const MOST_SOLVES = 12;

/** Chooses steps: minimizes t + ½ hᵀ(γG + B + μI)h subject to f + Jh <= t, with μ set by the radius. */
export class Planner {
  estimate: Estimate;
  /** λ: the multipliers of the last plan. */
  weights: Float64Array = new Float64Array(0);
  /** The last plan's length, as a share of its radius. */
  extent = 1;
  /** μ, and the length of the step that it gave. */
  private damping = 0;
  private length = 0;
  private active: readonly ActiveLimit[] = [];

  constructor(variables: number) {
    this.estimate = firstEstimate(variables);
  }

  plan(model: LocalModel, radius: number): Plan {
    const { errors, jacobian, curvature } = model;
    const objective = errors.reduce((a, b) => Math.max(a, b));
    const worst = errors.indexOf(objective);
    const slope = maximumNorm(rowOf(jacobian, worst)) || maximumNorm(jacobian.data) || 1;
    const least = (1e-9 * slope) / Math.max(1, radius);
    let weights = errors.map((_, j) => this.weights[j] ?? 0);
    if (!weights.some((weight) => weight > 0)) weights[worst] = 1;
    this.damping = Math.max(
      least,
      this.damping * Math.max(1, this.length / radius) || slope / radius,
    );

    const search = dampingSearch(radius);
    for (let solves = 1; ; solves++) {
      const hessian = hessianOf(this.estimate, curvature, weights);
      const answer = this.solve({ ...model, hessian });
      const { step, value, multipliers } = answer;
      const length = maximumNorm(step);
      const predicted = Math.max(0, objective - value - dot(step, multiply(hessian, step)) / 2);
      weights = weights.map((weight, j) => (weight + multipliers[j]) / 2);

      const { damping } = this;
      const undamped = damping <= least || damping * dot(step, step) <= 0.01 * predicted;
      const tooLong = length > 1.25 * radius;
      const tooShort = length < 0.75 * radius && !undamped;
      const settled = !tooShort && (!curvature || solves > 1);
      if (!tooLong && (settled || solves >= MOST_SOLVES)) {
        [this.weights, this.length, this.extent] = [multipliers, length, length / radius];
        const redo = (corrected: Float64Array): Float64Array =>
          this.solve({ ...model, hessian, errors: corrected }).step;
        return { ...answer, length, predicted, redo };
      }
      if (!tooLong && !tooShort) continue;
      const proposed = search(damping, length);
      this.damping = Math.max(solves < MOST_SOLVES ? least : 2 * damping, proposed);
    }
  }

  private solve(model: LocalModel & { readonly hessian: Matrix }): MinimaxStep {
    for (; Number.isFinite(this.damping); this.damping *= 10) {
      const answer = quadraticMinimaxStep({ ...model, damping: this.damping }, this.active);
      // Rounding can leave B indefinite, or the factors too poor to solve with. Damping mends both.
      if (answer.status !== 'optimal') continue;
      this.active = answer.active;
      return answer;
    }
    throw new RunError('No step can be computed, since the derivatives are not finite.');
  }
}

/** Given each damping and the length of its step, proposes the damping whose step is `radius` long. */
function dampingSearch(radius: number): (damping: number, length: number) => number {
  let last: { damping: number; length: number } | undefined;
  return (damping, length) => {
    // The secant method in logarithms. A step is never more than inversely proportional to μ, and
    // the multipliers move between solves, so an old bracket would not be one.
    const measured = last && -Math.log(length / last.length) / Math.log(damping / last.damping);
    const elasticity = Math.min(
      1,
      Math.max(0.1, measured === undefined || Number.isNaN(measured) ? 0.75 : measured),
    );
    last = { damping, length };
    return damping * Math.min(100, Math.max(0.01, (length / radius) ** (1 / elasticity)));
  };
}
