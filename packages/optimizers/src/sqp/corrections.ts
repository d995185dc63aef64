// A good step along a curved valley ends up its side, and looks poor: the Maratos effect. These
// remedies go on from such a trial before it is judged.
import type { Linearization, Point, ScaledProblem } from '@equiripple/core';
import { maximumNorm, multiply } from '@equiripple/linalg';
import { advance } from '../shared/index.js';
import type { SqpStep } from './merit.js';
import type { QuadraticModel } from './model.js';
import { SUFFICIENT } from './radius.js';
import { correctorStep, MOST_CORRECTORS } from './valley.js';

/** A step, and where it has led. */
export interface Trial {
  readonly step: SqpStep;
  /** The point at the end of the step, and the point after any corrections. */
  readonly first: Point;
  readonly last: Point;
  readonly corrections: number;
}

const MOST_WATCHDOG_STEPS = 3;

/**
 * The trial's exact derivatives came free, so go on from it while that promises to beat the point
 * that was left (Chamberlain, Powell, Lemaréchal and Pedersen, 1982). In a valley, the steps are
 * correctors.
 */
export async function watchdogSteps(
  problem: ScaledProblem,
  model: QuadraticModel,
  from: Point,
  { step: firstStep, first }: Trial,
): Promise<Trial> {
  const { predicted } = firstStep;
  const { inValley } = model;
  const riseAt = (point: Point): number => model.meritOf(point) - model.meritOf(from);
  const forget = model.snapshot();
  let [last, corrections, length] = [first, 0, firstStep.length];
  while (corrections < (inValley ? MOST_CORRECTORS : MOST_WATCHDOG_STEPS)) {
    const [point, rise] = [last, riseAt(last)];
    const derivatives = await problem.linearize(point);
    model.learn(point, derivatives);
    const solveWithin = (radius: number): SqpStep => model.solve(point, derivatives, radius);
    const step = inValley
      ? correctorStep(solveWithin, length / 2, rise, predicted)
      : solveWithin(length / 2);
    if (!step || (!inValley && step.predicted < rise + predicted / 4)) break;

    last = await problem.evaluate(advance(problem, point.x, step.step));
    corrections++;
    length = inValley ? Math.min(length, 4 * step.length) : step.length;
    if (-riseAt(last) >= SUFFICIENT * predicted)
      return { step: firstStep, first, last, corrections };
    if (riseAt(last) >= (inValley ? rise : Infinity)) break;
  }
  // Curvature that was measured that far away is no guide to shorter steps.
  forget();
  return { step: firstStep, first, last, corrections };
}

/** Where derivatives cost analyses: solve again with f(x + h) - Jh for f (Fletcher, 1982). */
export async function secondOrderCorrection(
  problem: ScaledProblem,
  model: QuadraticModel,
  from: Point,
  trial: Trial,
  { jacobian }: Linearization,
): Promise<Trial> {
  const { first } = trial;
  const { step, length, solveWith } = trial.step;
  const corrected = solveWith(multiply(jacobian, step).map((rise, j) => first.errors[j] - rise));
  if (maximumNorm(corrected.map((value, i) => value - step[i])) > length / 2) return trial;
  const last = await problem.evaluate(advance(problem, from.x, corrected));
  return model.meritOf(last) < model.meritOf(first) ? { ...trial, last, corrections: 1 } : trial;
}
