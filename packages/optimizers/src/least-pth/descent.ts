import {
  zeroMatrix,
  type ScaledProblem,
  type Linearization,
  type Matrix,
  type Point,
  type Step,
} from '@equiripple/core';
import { dot, euclideanNorm, maximumNorm, multiply, multiplyTransposed } from '@equiripple/linalg';
import {
  advance,
  tryStep,
  terminationOf,
  fellBelow,
  learnCurvature,
  gradientChange,
  canEndOn,
  stepLimits,
  type ModelStep,
  type StepLimits,
  type Termination,
} from '../shared/index.js';
import { meritOf, type Power } from './merit.js';
import { minimizeModel, type PowerModel } from './model.js';

/** The first damping keeps the first step, in scaled variables, shorter than this. */
const FIRST_STEP = 0.3;
/** A norm that falls by more than this share a step has small residuals (Fletcher and Xu, 1987). */
const FAST_DECREASE = 0.1;
const MOST_CORRECTIONS = 3;
/** A gain of this share of the function's value is worth a fresh start. */
const LEAST_RESTART_GAIN = 1e-6;
/** How often the first damping is cut by ten in search of such a gain. */
const MOST_DAMPING_CUTS = 8;

/** Its value is that of the least pth function. */
interface Plan extends ModelStep {
  readonly model: PowerModel;
}

/**
 * Levenberg and Marquardt's method, for any least pth function: each step minimizes that function of
 * the linearized errors, with damping. When progress is slow, the errors' own curvature matters,
 * and a BFGS estimate of it joins the damping. All three carry over from one p to the next.
 */
export class PowerDescent {
  private readonly hessian: Matrix;
  private readonly zeroHessian: Matrix;
  private damping = 0;
  private lastRestart = Infinity;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly tolerance: number,
    public point: Point,
  ) {
    this.hessian = zeroMatrix(point.x.length, point.x.length);
    this.zeroHessian = zeroMatrix(point.x.length, point.x.length);
  }

  /** `enough` is the share of the function's value below which a further gain is not wanted. */
  async *minimize(
    power: Power,
    enough = 0,
    stage?: number,
  ): AsyncGenerator<Step, Termination, void> {
    const { problem, hessian } = this;
    let [fresh, smallResiduals] = [false, false];
    let slopes = await problem.linearize(this.point);
    // The damping from before a run of failures that rough derivatives may have caused.
    let dampingBeforeUpdates = Infinity;

    for (;;) {
      if (fresh) slopes = await problem.linearize(this.point, { fresh });
      if (slopes.quality !== 'updated') this.damping = Math.min(this.damping, dampingBeforeUpdates);
      const point = { ...this.point, objective: meritOf(this.point.errors, power).value };
      const plan = this.plan(power, slopes, smallResiduals ? this.zeroHessian : hessian);
      const { step, multipliers } = plan;
      const predicted = point.objective - plan.value;
      const wanted = enough * Math.abs(point.objective);
      const ending =
        predicted < wanted
          ? fellBelow('predicted decrease', predicted, 'tolerance', wanted)
          : terminationOf(problem, { ...slopes, ...plan, point }, this.tolerance);
      fresh = ending !== undefined && !canEndOn(slopes, fresh);
      if (fresh) continue;
      if (ending) {
        if (enough > 0 || !this.restartsUndamped(power, point, slopes)) return ending;
        continue;
      }

      const { trial, taken, gainRatio } = await tryStep(problem, point, plan, {
        jacobian: slopes.jacobian,
        replan: (errors) => planOf({ ...plan.model, errors }),
        most: slopes.quality === 'updated' ? 0 : MOST_CORRECTIONS,
        meritOf: (errors) => meritOf(errors, power).value,
      });
      const stepLength = maximumNorm(taken.step);
      const accepted = gainRatio > 0.01;
      dampingBeforeUpdates =
        slopes.quality === 'updated' && !accepted
          ? Math.min(dampingBeforeUpdates, this.damping)
          : Infinity;
      this.damping = nextDamping(this.damping, gainRatio, predicted / dot(step, step));
      smallResiduals = !power.signed && gainRatio * predicted > FAST_DECREASE * point.objective;
      if (accepted) this.point = trial;
      yield { accepted, stepLength, gainRatio, ...(stage && { stage }) };

      const next = await problem.linearize(this.point);
      if (accepted) learnCurvature(hessian, taken.step, gradientChange(slopes, next, multipliers));
      slopes = next;
    }
  }

  /**
   * Damping and curvature that were learnt across a narrow valley make a step along it short, far
   * from any minimum. They are dropped if a step without them promises a gain, unless that has
   * been tried at this level.
   */
  private restartsUndamped(power: Power, point: Point, slopes: Linearization): boolean {
    const { objective } = point;
    const leastGain = LEAST_RESTART_GAIN * Math.abs(objective);
    if (this.lastRestart - objective <= leastGain) return false;
    this.lastRestart = objective;
    this.damping = 0;
    this.hessian.data.fill(0);
    for (let k = 0; k < MOST_DAMPING_CUTS; k++, this.damping /= 10) {
      const { step, value } = this.plan(power, slopes, this.zeroHessian);
      if (objective - value > 2 * leastGain) return true;
      if (maximumNorm(step) > FIRST_STEP / 10) break;
    }
    return false;
  }

  private plan(power: Power, { jacobian }: Linearization, hessian: Matrix): Plan {
    const { problem, point } = this;
    const { errors, x } = point;
    const { value, slopes: multipliers } = meritOf(errors, power);
    const slope = euclideanNorm(multiplyTransposed(jacobian, multipliers));
    const limitsAfter = (step: Float64Array): StepLimits =>
      stepLimits(problem, advance(problem, x, step));
    const model = { power, errors, jacobian, hessian, damping: 0, limitsAfter };
    this.damping ||= slope / FIRST_STEP;
    for (; slope > 0 && this.damping < Infinity; this.damping *= 10) {
      const found = planOf({ ...model, damping: this.damping });
      if (found) return found;
    }
    return { model, step: new Float64Array(x.length), value, multipliers };
  }
}

function planOf(model: PowerModel): Plan | undefined {
  const found = minimizeModel(model);
  if (!found) return undefined;
  const { step, merit } = found;
  const value = merit.value + dot(step, multiply(model.hessian, step)) / 2;
  return { model, step, value, multipliers: merit.slopes };
}

/** `stiffness` is the damping that would have halved the step, however little there was. */
function nextDamping(damping: number, gainRatio: number, stiffness: number): number {
  if (gainRatio > 0.75) return damping / 4;
  if (gainRatio > 0.25) return damping;
  return (gainRatio > 0.01 ? 1 : 2) * (damping + Math.max(damping, stiffness));
}
