import type { Landscape, Linearization, Point, Step } from '@equiripple/core';
import {
  addScaled,
  dot,
  gram,
  maximumNorm,
  multiply,
  multiplyTransposed,
  solveQuadratic,
} from '@equiripple/linalg';
import { advance, stepLimits, TrustRadius } from '../shared/index.js';
import { nextRadius, SUFFICIENT } from './radius.js';

/** With fewer variables than this, or fewer broken limits, minimax steps do better from the start. */
const CROWD = 20;
/** The stage has done its work when the objective is down to this share of the first. */
const NEAR = 0.03;
/** A step is slow if it takes less than this share off the sum of squares. */
const SLOW = 0.1;
const MOST_SLOW_STEPS = 3;

/**
 * The first stage, for a start that breaks a crowd of limits. The largest error then says little: it
 * may sit on a plateau, as a reflection does near 1, and to lower it a step may spoil all the others.
 * So this minimizes the sum of squares of the positive errors, by Levenberg and Marquardt's method,
 * for as long as that falls quickly. It returns the point to go on from.
 */
export async function* approach(
  landscape: Landscape,
  start: Point,
  firstRadius: number,
): AsyncGenerator<Step, Point, void> {
  const radius = new TrustRadius(firstRadius);
  const variables = start.x.length;
  const isFar = ({ errors, objective }: Point): boolean =>
    variables >= CROWD &&
    objective > NEAR * start.objective &&
    errors.filter((error) => error > 0).length >= Math.max(CROWD, variables / 4);
  let [point, damping, slowSteps] = [start, 0, 0];

  while (slowSteps < MOST_SLOW_STEPS && isFar(point)) {
    const slopes = await landscape.linearize(point);
    radius.review(slopes);
    const plan = planSquares(landscape, point, slopes, radius.value, damping / 4);
    const sum = halfSumOfSquares(point);
    if (!plan || plan.predicted < (SLOW / 2) * sum) break;
    damping = plan.damping;

    const trial = await landscape.evaluate(advance(landscape, point.x, plan.step));
    const decrease = sum - halfSumOfSquares(trial);
    const [gainRatio, stepLength] = [decrease / plan.predicted, maximumNorm(plan.step)];
    const accepted = gainRatio >= SUFFICIENT;
    radius.resize(nextRadius(radius.value, stepLength, gainRatio), slopes);
    if (accepted) [point, slowSteps] = [trial, decrease < SLOW * sum ? slowSteps + 1 : 0];
    yield { accepted, stepLength, trustRadius: radius.value, gainRatio, stage: 1 };
  }
  return point.objective <= start.objective ? point : start;
}

function halfSumOfSquares({ errors, objective }: Point): number {
  if (objective === Infinity) return Infinity;
  return errors.reduce((sum, error) => sum + Math.max(0, error) ** 2, 0) / 2;
}

/** The Gauss-Newton step, with the least damping from `guess` up that keeps it within the radius. */
function planSquares(
  landscape: Landscape,
  { x, errors }: Point,
  { jacobian, curvature }: Linearization,
  radius: number,
  guess: number,
): { step: Float64Array; predicted: number; damping: number } | undefined {
  const excess = errors.map((error) => Math.max(0, error));
  const gradient = multiplyTransposed(jacobian, excess);
  const hessian = gram(jacobian, excess.map(Math.sign));
  if (curvature) {
    const weights = curvature.errors.map((j) => excess[j]);
    addScaled(hessian.data, 1, gram(curvature.rows, weights).data);
  }
  const program = { gradient, hessian, ...stepLimits(landscape, x) };
  let damping = guess || maximumNorm(gradient) / (10 * radius);
  while (damping > 0 && damping < Infinity) {
    const answer = solveQuadratic({ ...program, damping });
    const length = answer.status === 'optimal' ? maximumNorm(answer.x) : Infinity;
    if (answer.status === 'optimal' && length <= radius) {
      const step = answer.x;
      return {
        step,
        damping,
        predicted: -dot(gradient, step) - dot(step, multiply(hessian, step)) / 2,
      };
    }
    damping *= Math.min(10, Math.max(2, length / radius));
  }
  return undefined;
}
