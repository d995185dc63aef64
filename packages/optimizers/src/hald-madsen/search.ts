import {
  zeroMatrix,
  type ScaledProblem,
  type Linearization,
  type Matrix,
  type Point,
  type Step,
} from '@equiripple/core';
import { maximumNorm, multiply } from '@equiripple/linalg';
import {
  tryStep,
  terminationOf,
  learnCurvature,
  gradientChange,
  canEndOn,
  stepLimits,
  resolution,
  TrustRadius,
  typicalSlope,
  type Termination,
  type TriedStep,
} from '../shared/index.js';
import type { LinearModel, Piece, Plan, Planner } from './first-stage.js';
import { newtonPlan, residualOf } from './second-stage.js';

export interface Settings {
  readonly radius: number;
  readonly tolerance: number;
}

/** ν: stage 2 is tried when the active set has been the same for this many iterations. */
const STEADY_ITERATIONS = 3;
/** Stage 2 may raise the objective as it lowers the residual, but only this often in a row. */
const MOST_RISES = 2;
/** Stage 1 has had to keep its steps short. Those of stage 2 may at first be this much longer. */
const NEWTON_REACH = 10;

/** The state that the two stages share. */
export class TwoStageSearch {
  private readonly radius: TrustRadius;
  /** B, of the Lagrangian. Stage 1 has no use for it, but keeps it up for stage 2. */
  private readonly hessian: Matrix;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly planner: Planner,
    private readonly settings: Settings,
    private best: Point,
  ) {
    this.radius = new TrustRadius(settings.radius);
    this.hessian = zeroMatrix(best.x.length, best.x.length);
  }

  /** Linear steps in a trust box, until they end the run or point to one piece. */
  async *firstStage(): AsyncGenerator<Step, Termination | Piece, void> {
    const { problem, planner, radius, settings } = this;
    let [fresh, steady, active] = [false, 0, ''];
    let slopes = await problem.linearize(this.best);

    for (;;) {
      const point = this.best;
      if (fresh) slopes = await problem.linearize(point, { fresh });
      radius.restoreIfAccurate(slopes);
      const model = this.modelAt(point, slopes, radius.value);
      const plan = planner(model);
      const ending = terminationOf(problem, { ...slopes, ...plan, point }, settings.tolerance);
      if (ending && canEndOn(slopes, fresh)) return ending;
      fresh = ending !== undefined;
      if (fresh) continue;

      const { piece } = plan;
      const stepLength = maximumNorm(plan.step);
      steady = active === piece.active.join() ? steady + 1 : 1;
      active = piece.active.join();
      // A step that stops short of the box is already Newton's, on a regular problem.
      if (steady >= STEADY_ITERATIONS && stepLength > 0.99 * radius.value) {
        const wider = this.modelAt(point, slopes, NEWTON_REACH * radius.value);
        if (newtonPlan(wider, this.hessian, piece, problem.norm)) return piece;
      }

      const { trial, taken, gainRatio } = await this.tryWithCorrection(point, model, plan, planner);
      const failed = trial.objective === Infinity;
      const accepted = gainRatio > 0.01;
      radius.resize(resized(radius.value, stepLength, gainRatio), slopes);
      if (accepted) this.best = trial;
      yield { accepted, stepLength, trustRadius: radius.value, gainRatio, stage: 1 };

      // A rejected point shows curvature too, if its derivatives came free.
      if (accepted || (!failed && slopes.quality === 'exact')) {
        const next = await problem.linearize(trial);
        this.updateHessian(taken, slopes, next);
        if (accepted) slopes = next;
      } else slopes = await problem.linearize(point);
    }
  }

  /** Quasi-Newton steps on one piece, until they end the run or stage 1 must take over. */
  async *secondStage(piece: Piece): AsyncGenerator<Step, Termination | undefined, void> {
    const { problem, hessian, settings } = this;
    const planner = (model: LinearModel): Plan | undefined =>
      newtonPlan(model, hessian, piece, problem.norm);
    let [point, reach, rises] = [this.best, NEWTON_REACH * this.radius.value, 0];
    let slopes = await problem.linearize(point, { precise: true });

    for (let fresh = false; rises <= MOST_RISES;) {
      if (fresh) slopes = await problem.linearize(point, { fresh, precise: true });
      const model = this.modelAt(point, slopes, reach);
      const plan = planner(model);
      if (!plan) break;
      const ending = terminationOf(problem, { ...slopes, ...plan, point }, settings.tolerance);
      if (ending && canEndOn(slopes, fresh)) {
        // The equations may also be solved at a point above the best one, as beyond a jump.
        const noise = resolution(problem, point, typicalSlope(slopes.jacobian, plan.multipliers));
        if (point.objective <= this.best.objective + 1000 * noise) return ending;
        break;
      }
      fresh = ending !== undefined;
      if (fresh) continue;

      const { trial, taken, gainRatio } = await this.tryWithCorrection(point, model, plan, planner);
      const stepLength = maximumNorm(taken.step);
      const improved = trial.objective < this.best.objective;
      if (improved) this.best = trial;
      let accepted = false;
      if (trial.objective < Infinity) {
        const next = await problem.linearize(trial, { precise: true });
        // The step was made to cancel the Lagrangian's gradient, so that was -B step.
        const before = multiply(hessian, taken.step);
        const after = this.updateHessian(taken, slopes, next).map(
          (change, i) => change - before[i],
        );
        const residual = residualOf(piece, after, trial.errors);
        accepted = improved || residual < 0.999 * residualOf(piece, before, point.errors);
        slopes = next;
      }
      yield { accepted, stepLength, trustRadius: reach, gainRatio, stage: 2 };
      if (!accepted) break;
      point = trial;
      rises = improved ? 0 : rises + 1;
      if (improved) reach = Math.max(reach, 2 * stepLength);
    }
    return undefined;
  }

  private tryWithCorrection(
    point: Point,
    model: LinearModel,
    plan: Plan,
    planner: (model: LinearModel) => Plan | undefined,
  ): Promise<TriedStep<Plan>> {
    return tryStep(this.problem, point, plan, {
      jacobian: model.jacobian,
      replan: (errors) => planner({ ...model, errors }),
      most: 1,
    });
  }

  private modelAt({ x, errors }: Point, { jacobian }: Linearization, radius: number): LinearModel {
    return { errors, jacobian, ...stepLimits(this.problem, x, radius) };
  }

  /** Updates B, and returns the change of the Lagrangian's gradient over the step. */
  private updateHessian(
    { step, multipliers }: Plan,
    from: Linearization,
    to: Linearization,
  ): Float64Array {
    const change = gradientChange(from, to, multipliers);
    learnCurvature(this.hessian, step, change);
    return change;
  }
}

function resized(radius: number, stepLength: number, gainRatio: number): number {
  if (gainRatio > 0.75) return Math.max(radius, 2.5 * stepLength);
  if (gainRatio > 0.25) return radius;
  return stepLength / (gainRatio > 0.01 ? 2 : 4);
}
