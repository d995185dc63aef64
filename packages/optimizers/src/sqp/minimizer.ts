import type { Linearization, Point, ScaledProblem, Step } from '@equiripple/core';
import { dot } from '@equiripple/linalg';
import { advance, canEndOn, TrustRadius, type Termination } from '../shared/index.js';
import { secondOrderCorrection, watchdogSteps, type Trial } from './corrections.js';
import { initialHessian } from './hessian.js';
import { largestError, type SqpStep } from './merit.js';
import { QuadraticModel } from './model.js';
import type { PenaltyFunction } from './penalty.js';
import { GOOD, nextExactRadius, nextRadius, SUFFICIENT } from './radius.js';
import { Subproblem } from './subproblem.js';
import { TerminationTests, type Tolerances } from './termination.js';
import { predictorStep, radiusAfterCorrectors } from './valley.js';

export interface SqpSettings extends Tolerances {
  readonly radius: number;
}

/** What one run leaves to the next on the same variables. */
export interface WarmStart {
  subproblem: Subproblem;
  radius: number;
  /** The constraints that were found to conflict. */
  conflicts?: readonly string[];
}

export function coldStart(variables: number, { radius }: SqpSettings): WarmStart {
  return { subproblem: new Subproblem(variables), radius };
}

/** Trust-region SQP. docs/sqp.md has the method and its symbols. */
export class SqpMinimizer {
  private readonly model: QuadraticModel;
  private readonly radius: TrustRadius;
  private readonly tests: TerminationTests;
  private previous: Point | undefined;

  constructor(
    private readonly problem: ScaledProblem,
    public point: Point,
    settings: SqpSettings,
    private readonly warm: WarmStart,
    private readonly penalty?: PenaltyFunction,
  ) {
    const merit = penalty ?? largestError;
    this.model = new QuadraticModel(problem, merit, warm.subproblem);
    this.radius = new TrustRadius(warm.radius);
    this.tests = new TerminationTests(problem, merit, settings);
  }

  /** Iterates until a termination test holds, or the merit is below `target`. */
  async *minimize(target = -Infinity): AsyncGenerator<Step, Termination, void> {
    for (let fresh = false; ;) {
      const derivatives = await this.problem.linearize(this.point, { fresh });
      this.updateModel(derivatives);
      const step = this.computeTrustRegionStep(derivatives);

      const termination = this.checkTermination(step, derivatives, target);
      if (termination && canEndOn(derivatives, fresh) && !this.prepareRetry(termination))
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
    this.tests.record(this.point);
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
    const objective = this.model.meritOf(this.point);
    if (objective < target) return { status: 'converged', message: 'The target is reached.' };
    return this.tests.check({ ...this.point, objective }, derivatives, step, this.radius.value);
  }

  /** Steps also vanish when B has grown far too large, and a hair outside a constraint. */
  private prepareRetry({ model }: Termination): boolean {
    const { tests, penalty, point, radius, warm } = this;
    if (model && tests.isHessianInflated(model, warm.subproblem.hessian)) {
      warm.subproblem.hessian = initialHessian(point.x.length);
      return true;
    }
    if (!model || !penalty?.missed(point.errors).length || !tests.allowFinalStep()) return false;
    radius.value = Math.min(radius.value, 10 * penalty.distanceOutside(point.errors));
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
      this.warm.subproblem.valley.record(
        gainRatio,
        trial.step.predicted / Math.abs(model.meritOf(point)),
      );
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
    const strays =
      penalty &&
      penalty.distanceOutside(trial.last.errors) >
        penalty.distanceOutside(point.errors) + step.length / 4;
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
