import type { Linearization, Point, ScaledProblem, Step } from '@equiripple/core';
import { dot, maximumNorm, multiply } from '@equiripple/linalg';
import {
  advance,
  canEndOn,
  stepLimits,
  terminationOf,
  TrustRadius,
  typicalSlope,
  type Termination,
} from '../shared/index.js';
import { updatedHessian, type LinearizedPoint } from './hessian.js';
import { largestError, type LocalModel, type MeritFunction } from './merit.js';
import type { PenaltyFunction } from './penalty.js';
import { GOOD, nextExactRadius, nextRadius, SUFFICIENT } from './radius.js';
import { SlowProgress } from './slow-progress.js';
import { Subproblem, type SqpStep } from './subproblem.js';

export interface SqpSettings {
  readonly radius: number;
  readonly tolerance: number;
}

/** What one run leaves to the next on the same variables. */
export interface WarmStart {
  subproblem: Subproblem;
  radius: number;
}

export function coldStart(variables: number, { radius }: SqpSettings): WarmStart {
  return { subproblem: new Subproblem(variables), radius };
}

/** How many steps may follow from a trial that fell short, before the method goes back. */
const MOST_WATCHDOG_STEPS = 3;
/** How many steps below the tolerance may be taken to get inside the constraints. */
const MOST_FINAL_STEPS = 3;

/** Trust-region SQP. docs/sqp.md has the method and its symbols. */
export class SqpMinimizer {
  private readonly merit: MeritFunction;
  private readonly radius: TrustRadius;
  private readonly progress: SlowProgress;
  /** The latest point with accurate derivatives, from which the next secant pair is taken. */
  private secantOrigin: LinearizedPoint | undefined;
  private finalSteps = 0;

  constructor(
    private readonly problem: ScaledProblem,
    public point: Point,
    private readonly settings: SqpSettings,
    private readonly warm: WarmStart,
    private readonly penalty?: PenaltyFunction,
  ) {
    this.merit = penalty ?? largestError;
    this.radius = new TrustRadius(warm.radius);
    this.progress = new SlowProgress(this.merit);
  }

  /** Iterates until a termination test holds, or the merit is below `target`. */
  async *minimize(target = -Infinity): AsyncGenerator<Step, Termination, void> {
    for (let fresh = false; ;) {
      const derivatives = await this.problem.linearize(this.point, { fresh });
      const step = this.computeTrustRegionStep(derivatives);

      const termination = this.checkTermination(step, derivatives, target);
      if (termination && canEndOn(derivatives, fresh)) return termination;
      fresh = termination !== undefined;
      if (fresh) continue;

      const firstTrial = await this.evaluateStep(this.point, step.step);
      const trial = await this.correctIfPoor(firstTrial, step, derivatives);
      const gainRatio = this.gainRatioOf(trial, step);
      this.updateRadius(step, derivatives, firstTrial, gainRatio);

      const accepted = gainRatio >= SUFFICIENT;
      if (accepted) this.acceptTrial(trial);
      const trustRadius = this.radius.value;
      yield { accepted, stepLength: step.length, trustRadius, gainRatio, stage: 2 };
    }
  }

  private computeTrustRegionStep(derivatives: Linearization): SqpStep {
    const { point, radius, penalty, merit, warm, problem } = this;
    radius.restoreIfAccurate(derivatives);
    if (derivatives.quality !== 'updated') {
      this.secantOrigin = this.updateHessian(this.secantOrigin, point, derivatives);
      this.progress.record(point);
    }
    const model = this.modelAt(point, derivatives);
    const solve = (): SqpStep => warm.subproblem.solve(merit, model, radius.value);
    return penalty ? penalty.steer(model, radius.value, problem.precision ?? 0, solve) : solve();
  }

  private checkTermination(
    step: SqpStep,
    derivatives: Linearization,
    target: number,
  ): Termination | undefined {
    const { problem, point, settings, penalty } = this;
    const objective = this.meritOf(point);
    if (objective < target) return { status: 'converged', message: 'The target is reached.' };
    const value = objective - step.predicted;
    const model = { ...derivatives, ...step, point: { ...point, objective }, value };
    const termination = terminationOf(problem, model, settings.tolerance);
    if (!termination)
      return this.progress.termination(typicalSlope(derivatives.jacobian, step.multipliers));
    const justOutside = step.predicted > 0 && penalty && penalty.missed(point.errors).length > 0;
    return justOutside && this.finalSteps++ < MOST_FINAL_STEPS ? undefined : termination;
  }

  /** A good step along a curved valley ends up its side, and looks poor: the Maratos effect. */
  private async correctIfPoor(
    trial: Point,
    step: SqpStep,
    derivatives: Linearization,
  ): Promise<Point> {
    const [gainRatio, { quality }] = [this.gainRatioOf(trial, step), derivatives];
    if (trial.objective === Infinity) return trial;
    if (quality === 'exact' && gainRatio < SUFFICIENT) return this.watchdogSteps(trial, step);
    if (quality === 'differenced' && gainRatio < GOOD)
      return this.secondOrderCorrection(trial, step, derivatives);
    return trial;
  }

  /**
   * The trial's exact derivatives came free, so go on from it while that promises to beat the point
   * that was left (Chamberlain, Powell, Lemaréchal and Pedersen, 1982).
   */
  private async watchdogSteps(first: Point, firstStep: SqpStep): Promise<Point> {
    const { subproblem } = this.warm;
    const { hessian } = subproblem;
    const wanted = this.meritOf(this.point) - firstStep.predicted / 4;
    let [trial, origin, length] = [first, this.secantOrigin, firstStep.length];
    for (let k = 0; k < MOST_WATCHDOG_STEPS && trial.objective < Infinity; k++) {
      const derivatives = await this.problem.linearize(trial);
      origin = this.updateHessian(origin, trial, derivatives);
      const step = subproblem.solve(this.merit, this.modelAt(trial, derivatives), length / 2);
      if (this.meritOf(trial) - step.predicted > wanted) break;
      [trial, length] = [await this.evaluateStep(trial, step.step), step.length];
      if (this.gainRatioOf(trial, firstStep) >= SUFFICIENT) {
        this.secantOrigin = origin;
        return trial;
      }
    }
    // Curvature that was measured that far away is no guide to shorter steps.
    subproblem.hessian = hessian;
    return trial;
  }

  /** Where derivatives cost analyses: solve again with f(x + h) - Jh for f (Fletcher, 1982). */
  private async secondOrderCorrection(
    trial: Point,
    { step, length, solveWith }: SqpStep,
    { jacobian }: Linearization,
  ): Promise<Point> {
    const corrected = solveWith(multiply(jacobian, step).map((rise, j) => trial.errors[j] - rise));
    if (maximumNorm(corrected.map((value, i) => value - step[i])) > length / 2) return trial;
    const second = await this.evaluateStep(this.point, corrected);
    return this.meritOf(second) < this.meritOf(trial) ? second : trial;
  }

  private updateRadius(
    step: SqpStep,
    derivatives: Linearization,
    firstTrial: Point,
    gainRatio: number,
  ): void {
    const { radius, point } = this;
    const lagrangian = dot(step.multipliers, firstTrial.errors);
    const next =
      derivatives.quality === 'exact'
        ? nextExactRadius(radius.value, step.length, {
            gainRatio,
            lagrangianRatio: (this.meritOf(point) - lagrangian) / step.predicted,
            usedWatchdog: this.gainRatioOf(firstTrial, step) < SUFFICIENT,
          })
        : nextRadius(radius.value, step.length, gainRatio);
    radius.resize(next, derivatives);
  }

  private acceptTrial(trial: Point): void {
    this.point = trial;
    this.warm.radius = this.radius.value;
  }

  /** Learns from the way to a point, and returns that point as the origin of the next secant pair. */
  private updateHessian(
    from: LinearizedPoint | undefined,
    { x }: Point,
    derivatives: Linearization,
  ): LinearizedPoint {
    const to = { ...derivatives, x };
    if (!from || from.x === x) return to;
    const { subproblem } = this.warm;
    const { hessian, multipliers, radiusShare } = subproblem;
    // A forward difference keeps half the digits of the errors.
    const rounding = Math.max(this.problem.precision ?? 0, Number.EPSILON);
    const accuracy = derivatives.quality === 'exact' ? Number.EPSILON : Math.sqrt(rounding);
    const noise = accuracy * typicalSlope(derivatives.jacobian, multipliers);
    subproblem.hessian = updatedHessian(hessian, { from, to, multipliers, noise, radiusShare });
    return to;
  }

  private modelAt({ x, errors }: Point, derivatives: Linearization): LocalModel {
    return { errors, ...derivatives, ...stepLimits(this.problem, x) };
  }

  private evaluateStep({ x }: Point, step: Float64Array): Promise<Point> {
    return this.problem.evaluate(advance(this.problem, x, step));
  }

  private meritOf({ errors, objective }: Point): number {
    return objective < Infinity ? this.merit.evaluate(errors) : Infinity;
  }

  private gainRatioOf(trial: Point, { predicted }: SqpStep): number {
    return (this.meritOf(this.point) - this.meritOf(trial)) / predicted;
  }
}
