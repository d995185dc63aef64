import { RunError, type Matrix } from '@equiripple/core';
import { dot, maximumNorm, multiply, type ActiveLimit, type MinimaxStep } from '@equiripple/linalg';
import { hessianOf, initialHessian, type HessianEstimate } from './hessian.js';
import type { LocalModel, MeritFunction, SqpStep } from './merit.js';
import { ValleyDetector } from './valley.js';

const MOST_SOLVES = 12;

/** Minimizes the merit of f + Jh, plus ½ hᵀ(γG + B + μI)h, with μ set by the trust radius. */
export class Subproblem {
  hessian: HessianEstimate;
  /** λ, of the last step. */
  multipliers: Float64Array = new Float64Array(0);
  /** The last step's length, as a share of its radius. */
  radiusShare = 1;
  readonly valley = new ValleyDetector();
  /** μ, and the length of the step that it gave. */
  private damping = 0;
  private length = 0;
  private active: readonly ActiveLimit[] = [];

  constructor(variables: number) {
    this.hessian = initialHessian(variables);
  }

  solve(merit: MeritFunction, model: LocalModel, radius: number): SqpStep {
    const { errors, curvature } = model;
    const current = merit.evaluate(errors);
    const { row, slope } = merit.leaderOf(model);
    const least = (1e-9 * slope) / Math.max(1, radius);
    let weights = errors.map((_, j) => this.multipliers[j] ?? 0);
    if (!weights.some((weight) => weight > 0)) weights[row] = 1;
    this.damping = Math.max(
      least,
      this.damping * Math.max(1, this.length / radius) || slope / radius,
    );

    const search = dampingSearch(radius);
    for (let solves = 1; ; solves++) {
      const hessian = hessianOf(this.hessian, curvature, weights, this.valley.found);
      const answer = this.solveDamped(merit, { ...model, hessian });
      const { step, value, multipliers } = answer;
      const length = maximumNorm(step);
      const predicted = Math.max(0, current - value - dot(step, multiply(hessian, step)) / 2);
      weights = weights.map((weight, j) => (weight + multipliers[j]) / 2);

      const { damping } = this;
      const undamped = damping <= least || damping * dot(step, step) <= 0.01 * predicted;
      const tooLong = length > 1.25 * radius;
      const tooShort = length < 0.75 * radius && !undamped;
      const settled = !tooShort && (!curvature || solves > 1);
      if (!tooLong && (settled || solves >= MOST_SOLVES)) {
        [this.multipliers, this.length, this.radiusShare] = [multipliers, length, length / radius];
        const solveWith = (corrected: Float64Array): Float64Array =>
          this.solveDamped(merit, { ...model, hessian, errors: corrected }).step;
        return { ...answer, length, predicted, solveWith };
      }
      if (!tooLong && !tooShort) continue;
      const proposed = search(damping, length);
      this.damping = Math.max(solves < MOST_SOLVES ? least : 2 * damping, proposed);
    }
  }

  private solveDamped(
    merit: MeritFunction,
    model: LocalModel & { readonly hessian: Matrix },
  ): MinimaxStep {
    for (; Number.isFinite(this.damping); this.damping *= 10) {
      const answer = merit.solve({ ...model, damping: this.damping }, this.active);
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
