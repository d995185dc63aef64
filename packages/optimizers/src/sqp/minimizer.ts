import type { Linearization, Point, ScaledProblem, Step } from '@equiripple/core';
import { dot, maximumNorm, multiply } from '@equiripple/linalg';
import {
  advance,
  canEndOn,
  fellBelow,
  terminationOf,
  TrustRadius,
  typicalSlope,
  type FinalModel,
  type Termination,
} from '../shared/index.js';
import { secondOrderCorrection, watchdogSteps, type Trial } from './corrections.js';
import { initialHessian } from './hessian.js';
import { largestError } from './merit.js';
import { QuadraticModel } from './model.js';
import type { PenaltyFunction } from './penalty.js';
import { GOOD, nextExactRadius, nextRadius, SUFFICIENT } from './radius.js';
import { SlowProgress } from './slow-progress.js';
import { Subproblem, type SqpStep } from './subproblem.js';
import { predictorStep, radiusAfterCorrectors } from './valley.js';

export interface SqpSettings {
  readonly radius: number;
  readonly tolerance: number;
  readonly progressTolerance: number;
}

/** What one run leaves to the next on the same variables. */
export interface WarmStart {
  subproblem: Subproblem;
  radius: number;
}

export function coldStart(variables: number, { radius }: SqpSettings): WarmStart {
  return { subproblem: new Subproblem(variables), radius };
}

/** How many steps below the tolerance may be taken to get inside the constraints. */
const MOST_FINAL_STEPS = 3;
const MOST_HESSIAN_RESETS = 3;
/** A relative gain below this is less than what the margin inside a constraint gives away. */
const CONSTRAINED_RESOLUTION = 1e-10;

/** Trust-region SQP. docs/sqp.md has the method and its symbols. */
export class SqpMinimizer {
  private readonly model: QuadraticModel;
  private readonly radius: TrustRadius;
  private readonly progress: SlowProgress;
  private previous: Point | undefined;
  private firstSlope = 0;
  private finalSteps = 0;
  private hessianResets = 0;

  constructor(
    private readonly problem: ScaledProblem,
    public point: Point,
    private readonly settings: SqpSettings,
    private readonly warm: WarmStart,
    private readonly penalty?: PenaltyFunction,
  ) {
    const merit = penalty ?? largestError;
    this.model = new QuadraticModel(problem, merit, warm.subproblem);
    this.radius = new TrustRadius(warm.radius);
    this.progress = new SlowProgress(merit, settings.progressTolerance);
  }

  /** Iterates until a termination test holds, or the merit is below `target`. */
  async *minimize(target = -Infinity): AsyncGenerator<Step, Termination, void> {
    for (let fresh = false; ; ) {
      const derivatives = await this.problem.linearize(this.point, { fresh });
      this.updateModel(derivatives);
      const step = this.computeTrustRegionStep(derivatives);

      const termination = this.checkTermination(step, derivatives, target);
      if (termination && canEndOn(derivatives, fresh) && !this.resetInflatedHessian(termination))
        return termination;
      fresh = termination !== undefined;
      if (fresh) continue;

      const firstTrial = await this.evaluateStep(step, derivatives);
      const trial = await this.correctIfPoor(firstTrial, derivatives);
      const gainRatio = this.gainRatioOf(trial.last, step);
      this.updateRadius(trial, gainRatio, derivatives);

      const accepted = gainRatio >= SUFFICIENT;
      if (accepted) this.acceptPoint(trial.last);
      const trustRadius = this.radius.value;
      yield { accepted, stepLength: step.length, trustRadius, gainRatio, stage: 2 };
    }
  }

  private updateModel(derivatives: Linearization): void {
    this.radius.restoreIfAccurate(derivatives);
    if (derivatives.quality === 'updated') return;
    this.model.learn(this.point, derivatives);
    this.progress.record(this.point);
  }

  private computeTrustRegionStep(derivatives: Linearization): SqpStep {
    const { point, radius, penalty, model, problem } = this;
    const solve = (): SqpStep => model.solve(point, derivatives, radius.value);
    if (!penalty) return solve();
    const local = model.localModelAt(point, derivatives);
    return penalty.steer(local, radius.value, problem.precision ?? 0, solve);
  }

  private checkTermination(
    step: SqpStep,
    derivatives: Linearization,
    target: number,
  ): Termination | undefined {
    const { problem, point, settings, penalty } = this;
    const objective = this.model.meritOf(point);
    if (objective < target) return { status: 'converged', message: 'The target is reached.' };
    const value = objective - step.predicted;
    const model = { ...derivatives, ...step, point: { ...point, objective }, value };
    const slope = typicalSlope(derivatives.jacobian, step.multipliers);
    this.firstSlope ||= slope;
    const termination =
      terminationOf(problem, model, settings.tolerance) ??
      (penalty && this.negligibleGain(step, slope, model));
    if (!termination) return this.progress.termination(slope);
    const justOutside = step.predicted > 0 && penalty && penalty.missed(point.errors).length > 0;
    return justOutside && this.finalSteps++ < MOST_FINAL_STEPS ? undefined : termination;
  }

  private negligibleGain(step: SqpStep, slope: number, model: FinalModel): Termination | undefined {
    // At an optimum of zero the slope vanishes, and the curvature shows the objective's size.
    const curvature = maximumNorm(this.warm.subproblem.hessian.rest.data);
    const least = CONSTRAINED_RESOLUTION * Math.max(slope, Math.min(curvature, this.firstSlope));
    if (step.predicted >= least || step.length > this.radius.value / 2) return undefined;
    return { ...fellBelow('predicted decrease', step.predicted, 'resolution', least), model };
  }

  /** Steps also vanish when B has grown far too large. The gradient that B balances then is not small. */
  private resetInflatedHessian({ model }: Termination): boolean {
    if (!model || this.hessianResets === MOST_HESSIAN_RESETS) return false;
    const { subproblem } = this.warm;
    const { step, jacobian, multipliers } = model;
    const gradient = maximumNorm(multiply(subproblem.hessian.rest, step));
    const slope = Math.max(typicalSlope(jacobian, multipliers), this.firstSlope / 100);
    const share = Math.max(0.01, 10 * Math.sqrt(this.problem.precision ?? 0));
    if (gradient <= share * slope) return false;
    subproblem.hessian = initialHessian(step.length);
    this.hessianResets++;
    return true;
  }

  private async evaluateStep(step: SqpStep, { jacobian, quality }: Linearization): Promise<Trial> {
    const { problem, point, previous, model } = this;
    const follows = previous && model.inValley && quality === 'exact';
    const move = follows ? predictorStep(step, jacobian, point, previous) : step.step;
    const first = await problem.evaluate(advance(problem, point.x, move));
    return { step, first, last: first, corrections: 0 };
  }

  private async correctIfPoor(trial: Trial, derivatives: Linearization): Promise<Trial> {
    const { problem, model, point } = this;
    if (trial.first.objective === Infinity) return trial;
    const gainRatio = this.gainRatioOf(trial.first, trial.step);
    if (derivatives.quality === 'exact' && gainRatio < SUFFICIENT) {
      this.warm.subproblem.valley.record(gainRatio, trial.step.predicted / Math.abs(model.meritOf(point)));
      return watchdogSteps(problem, model, point, trial);
    }
    if (derivatives.quality === 'differenced' && gainRatio < GOOD)
      return secondOrderCorrection(problem, model, point, trial, derivatives);
    return trial;
  }

  private updateRadius(trial: Trial, gainRatio: number, derivatives: Linearization): void {
    const { radius, point, model, penalty } = this;
    const { step, first, corrections } = trial;
    let next: number;
    if (derivatives.quality !== 'exact') next = nextRadius(radius.value, step.length, gainRatio);
    else if (model.inValley && corrections > 0)
      next = radiusAfterCorrectors(step.length, gainRatio, corrections);
    else {
      const lagrangian = dot(step.multipliers, first.errors);
      next = nextExactRadius(radius.value, step.length, {
        gainRatio,
        lagrangianRatio: (model.meritOf(point) - lagrangian) / step.predicted,
        usedWatchdog: this.gainRatioOf(first, step) < SUFFICIENT,
      });
    }
    // Far outside the constraints a penalty function may fall without end. Do not hurry after it.
    const strays = penalty?.strays(point.errors, trial.last.errors, step.length);
    radius.resize(strays ? Math.min(next, step.length) : next, derivatives);
  }

  private acceptPoint(point: Point): void {
    [this.previous, this.point] = [this.point, point];
    this.warm.radius = this.radius.value;
  }

  private gainRatioOf(trial: Point, { predicted }: SqpStep): number {
    return (this.model.meritOf(this.point) - this.model.meritOf(trial)) / predicted;
  }
}
