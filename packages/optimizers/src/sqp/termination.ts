import type { Linearization, Point, ScaledProblem } from '@equiripple/core';
import { maximumNorm, multiply } from '@equiripple/linalg';
import {
  brief,
  fellBelow,
  terminationOf,
  typicalSlope,
  type FinalModel,
  type Termination,
} from '../shared/index.js';
import type { HessianEstimate } from './hessian.js';
import type { MeritFunction, SqpStep } from './merit.js';

export interface Tolerances {
  readonly tolerance: number;
  readonly progressTolerance: number;
}

/** Progress is measured over this many iterations. */
const WINDOW = 30;
/** A relative gain below this is less than what the margin inside a constraint gives away. */
const CONSTRAINED_RESOLUTION = 1e-10;
/** How often a run may reset its Hessian estimate, and how many final steps it may take. */
const MOST_RETRIES = 3;

/** The tests that end a run of `sqp`. */
export class TerminationTests {
  private readonly points: Point[] = [];
  private firstSlope = 0;
  private hessianResets = 0;
  private finalSteps = 0;
  private mustStep = false;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly merit: MeritFunction,
    private readonly tolerances: Tolerances,
  ) {}

  record(point: Point): void {
    if (this.points.push(point) > WINDOW + 1) this.points.shift();
  }

  /** The point's `objective` is its merit. */
  check(
    point: Point,
    derivatives: Linearization,
    step: SqpStep,
    radius: number,
  ): Termination | undefined {
    const { problem, mustStep } = this;
    this.mustStep = false;
    if (mustStep && step.predicted > 0) return undefined;
    const model = { ...derivatives, ...step, point, value: point.objective - step.predicted };
    const slope = typicalSlope(derivatives.jacobian, step.multipliers);
    this.firstSlope ||= slope;
    return (
      terminationOf(problem, model, this.tolerances.tolerance) ??
      (problem.constraintOf && this.negligibleGain(model, step, slope, radius)) ??
      this.slowProgress(slope)
    );
  }

  /** Lets one more step through, however short, to get inside the constraints. */
  allowFinalStep(): boolean {
    return (this.mustStep = this.finalSteps++ < MOST_RETRIES);
  }

  /** At a true optimum, the gradient that B balances over the last step is small. */
  isHessianInflated(
    { step, jacobian, multipliers }: FinalModel,
    { rest }: HessianEstimate,
  ): boolean {
    const slope = Math.max(typicalSlope(jacobian, multipliers), this.firstSlope / 100);
    const share = Math.max(0.01, 10 * Math.sqrt(this.problem.precision ?? 0));
    return maximumNorm(multiply(rest, step)) > share * slope && this.hessianResets++ < MOST_RETRIES;
  }

  private negligibleGain(
    model: FinalModel,
    { predicted, length }: SqpStep,
    slope: number,
    radius: number,
  ): Termination | undefined {
    // An objective that falls to zero takes its slope with it, and then the first slope is the scale.
    const size = Math.abs(model.point.objective);
    const isVanishing = size < CONSTRAINED_RESOLUTION * this.firstSlope && length < 2e-3;
    const atZero = isVanishing && (predicted > size / 20 || this.finalSteps > 0);
    const least = CONSTRAINED_RESOLUTION * (atZero ? this.firstSlope : slope);
    const isCutShort = length > radius / 2 && !atZero && this.finalSteps === 0;
    if (predicted >= least || isCutShort) return undefined;
    return { ...fellBelow('predicted decrease', predicted, 'resolution', least), model };
  }

  /**
   * A design with hundreds of variables has long, nearly level valleys, where thousands of analyses
   * would buy a margin that nobody could measure.
   */
  private slowProgress(slope: number): Termination | undefined {
    const { points, merit } = this;
    if (points.length <= WINDOW) return undefined;
    const [then, now] = [points[0], points[WINDOW]].map(({ errors }) => merit.evaluate(errors));
    // An objective that is large through an offset is no measure of what can be gained.
    const least = this.tolerances.progressTolerance * Math.min(Math.abs(now), slope);
    if (then - now >= least) return undefined;
    const message = `The objective fell by ${brief(then - now)} in the last ${WINDOW} iterations, less than the ${brief(least)} that is worth going on for.`;
    return { status: 'stalled', message };
  }
}
