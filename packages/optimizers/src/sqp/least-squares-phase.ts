import type { ScaledProblem, Point, Step } from '@equiripple/core';
import {
  addScaled,
  dot,
  gram,
  maximumNorm,
  multiply,
  multiplyTransposed,
  solveQuadratic,
  type QuadraticProgram,
} from '@equiripple/linalg';
import { advance, stepLimits, TrustRadius } from '../shared/index.js';
import type { LocalModel } from './merit.js';
import { nextRadius, SUFFICIENT } from './radius.js';

/** The stage has done its work when the objective is down to this share of the first. */
const NEAR = 0.03;
/** Each step aims inside the limits by this share of the objective, so that what is met stays met. */
const AIM = 0.2;
/** A step is slow if it takes less than this share off the sum of squares. */
const SLOW = 0.1;
const MOST_SLOW_STEPS = 3;

/**
 * The first stage, for a start that breaks many limits. The largest error then says little: it
 * may sit on a plateau, as a reflection does near 1, and to lower it a step may spoil all the others.
 * So this minimizes the sum of squares of the positive errors, by Levenberg and Marquardt's method,
 * for as long as that falls quickly. It returns the point to go on from.
 */
export async function* leastSquaresPhase(
  problem: ScaledProblem,
  start: Point,
  firstRadius: number,
  fewestErrors: number,
): AsyncGenerator<Step, Point, void> {
  const radius = new TrustRadius(firstRadius);
  const isFar = (point: Point): boolean =>
    point.objective > NEAR * start.objective && breaksManyLimits(point, fewestErrors);
  let [point, damping, slowSteps] = [start, 0, 0];

  while (slowSteps < MOST_SLOW_STEPS && isFar(point)) {
    const derivatives = await problem.linearize(point);
    radius.restoreIfAccurate(derivatives);
    const margin = AIM * point.objective;
    const excessAt = ({ errors }: Point): Float64Array => errors.map((error) => error + margin);
    const model = { ...derivatives, errors: excessAt(point), ...stepLimits(problem, point.x) };
    const plan = gaussNewtonStep(model, radius.value, damping / 4);
    const sum = halfSumOfSquares(model.errors);
    if (!plan || plan.predicted < (SLOW / 2) * sum) break;
    damping = plan.damping;

    const trial = await problem.evaluate(advance(problem, point.x, plan.step));
    const decrease =
      trial.objective < Infinity ? sum - halfSumOfSquares(excessAt(trial)) : -Infinity;
    const [gainRatio, stepLength] = [decrease / plan.predicted, maximumNorm(plan.step)];
    const accepted = gainRatio >= SUFFICIENT;
    radius.resize(nextRadius(radius.value, stepLength, gainRatio), derivatives);
    if (accepted) [point, slowSteps] = [trial, decrease < SLOW * sum ? slowSteps + 1 : 0];
    yield { accepted, stepLength, trustRadius: radius.value, gainRatio, stage: 1 };
  }
  return point.objective <= start.objective ? point : start;
}

/** With fewer variables or fewer positive errors than `fewest`, minimax steps do better. */
export function breaksManyLimits({ x, errors }: Point, fewest: number): boolean {
  const positive = errors.filter((error) => error > 0).length;
  return x.length >= fewest && positive >= Math.max(fewest, x.length / 4);
}

export function halfSumOfSquares(excess: Float64Array): number {
  return excess.reduce((sum, value) => sum + Math.max(0, value) ** 2, 0) / 2;
}

interface Damped {
  readonly step: Float64Array;
  readonly damping: number;
}

/** The Gauss-Newton step, for a model whose errors are measured from the level that is aimed at. */
export function gaussNewtonStep(
  model: LocalModel,
  radius: number,
  damping: number,
): (Damped & { readonly predicted: number }) | undefined {
  const { errors, jacobian, curvature } = model;
  const weights = curvature?.errors.map((j) => Math.max(0, errors[j]));
  const knownCurvature = curvature && gram(curvature.rows, weights);
  const after = ({ step }: Damped): Float64Array =>
    multiply(jacobian, step).map((change, j) => errors[j] + change);
  const stepFor = (counted: Float64Array, least: number): Damped | undefined => {
    const hessian = gram(jacobian, counted);
    if (knownCurvature) addScaled(hessian.data, 1, knownCurvature.data);
    const gradient = multiplyTransposed(
      jacobian,
      counted.map((flag, j) => flag * errors[j]),
    );
    return dampedStep({ ...model, gradient, hessian }, radius, least);
  };

  // First for the errors that are above the level, then also for those that this would lift above it.
  const first = stepFor(
    errors.map((error) => Number(error > 0)),
    damping,
  );
  const counted = first && after(first).map((value, j) => Number(value > 0 || errors[j] > 0));
  const plan = counted && stepFor(counted, first.damping);
  if (!plan) return undefined;
  const quadraticTerm = knownCurvature
    ? dot(plan.step, multiply(knownCurvature, plan.step)) / 2
    : 0;
  return {
    ...plan,
    predicted: halfSumOfSquares(errors) - halfSumOfSquares(after(plan)) - quadraticTerm,
  };
}

/** The solution with the least damping, from `least` up, that keeps it within the radius. */
function dampedStep(program: QuadraticProgram, radius: number, least: number): Damped | undefined {
  let damping = least || maximumNorm(program.gradient) / (10 * radius);
  while (damping > 0 && damping < Infinity) {
    const answer = solveQuadratic({ ...program, damping });
    const length = answer.status === 'optimal' ? maximumNorm(answer.x) : Infinity;
    if (answer.status === 'optimal' && length <= radius) return { step: answer.x, damping };
    damping *= Math.min(10, Math.max(2, length / radius));
  }
  return undefined;
}
