import type { ScaledProblem, Point } from '@equiripple/core';
import { maximumNorm, multiply, type Matrix } from '@equiripple/linalg';
import { advance } from './limits.js';
import type { ModelStep } from './convergence.js';

export interface TriedStep<Plan> {
  readonly trial: Point;
  readonly taken: Plan;
  /** The decrease, as a share of what the first plan predicted. */
  readonly gainRatio: number;
}

interface Correction<Plan> {
  readonly jacobian: Matrix;
  /** Plans from the same point and derivatives, with other errors. */
  readonly replan: (errors: Float64Array) => Plan | undefined;
  /** How often a step may be corrected. */
  readonly most: number;
  /** What the plans predict, if that is not the objective. */
  readonly meritOf?: (errors: Float64Array) => number;
}

/** A step that gains more than this share of its promise needs no correction. */
const GOOD = 0.5;

/**
 * Analyses a step. Along a curved valley it ends up the side, and a first-order method must then
 * crawl. So, as Fletcher (1982) does, plan again with the errors shifted by what the linear model
 * missed, and analyse that step too if it promises to win back most of the loss.
 */
export async function tryStep<Plan extends ModelStep>(
  problem: ScaledProblem,
  point: Point,
  plan: Plan,
  { jacobian, replan, most, meritOf }: Correction<Plan>,
): Promise<TriedStep<Plan>> {
  const ratioOf = (value: number): number =>
    (point.objective - value) / (point.objective - plan.value);
  const take = async (taken: Plan): Promise<TriedStep<Plan>> => {
    const trial = await problem.evaluate(advance(problem, point.x, taken.step));
    const value = meritOf && trial.objective < Infinity ? meritOf(trial.errors) : trial.objective;
    return { trial, taken, gainRatio: ratioOf(value) };
  };
  let best = await take(plan);
  for (let k = 0; k < most; k++) {
    const { trial, taken, gainRatio } = best;
    if (gainRatio > GOOD || trial.objective === Infinity) break;
    const corrected = replan(
      multiply(jacobian, taken.step).map((rise, j) => trial.errors[j] - rise),
    );
    if (!corrected || ratioOf(corrected.value) < Math.max(GOOD, gainRatio + 0.3)) break;
    const bend = maximumNorm(corrected.step.map((h, i) => h - plan.step[i]));
    if (bend > maximumNorm(plan.step) / 2) break;
    const again = await take(corrected);
    if (!(again.gainRatio > gainRatio)) break;
    best = again;
  }
  return best;
}
