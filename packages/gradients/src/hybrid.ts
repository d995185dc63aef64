import type {
  GradientContext,
  Linearization,
  LinearizationRequest,
  Matrix,
  Problem,
} from '@equiripple/core';
import { euclideanNorm, multiply } from '@equiripple/linalg';
import { differences, type DifferenceOptions } from './differences.js';
import { secantOf, type Estimate } from './estimate.js';
import type { Approximation, Sample } from './sample.js';
import { Schedule, type Intervals } from './schedule.js';
import { SpecialIterations } from './special.js';
import { storeOf, type StorageOptions, type Store } from './stored.js';
import { groupingOf } from './structure.js';
import { predictionError } from './update.js';

export interface HybridOptions extends DifferenceOptions, Intervals, StorageOptions {
  /** Makes Powell's special iterations. Off by default: with corrections, they seldom repay their cost. */
  readonly special?: boolean;
}

/** Starts an estimate from a Jacobian at a sample, which was `differenced` there or else stored. */
export type Estimator = (jacobian: Matrix, sample: Sample, differenced: boolean) => Estimate;

/** The point from which the optimizer takes its steps, and the Jacobian that it was given there. */
interface Model {
  readonly base: Sample;
  readonly jacobian: Matrix;
  readonly estimate: Estimate;
  readonly schedule: Schedule;
}

/** The hybrid algorithm of Bandler, Chen, Daijavad and Madsen, 1988, section III. */
export class Hybrid implements Approximation {
  /** Updates converge only linearly at the end, so further digits would take a third of the run. */
  readonly resolution = 1e-8;
  private model: Model | undefined;
  /** What the optimizer has evaluated since it last asked for derivatives. */
  private readonly trials: Sample[] = [];
  private readonly differenced = new WeakMap<Sample, Matrix>();
  private readonly special: SpecialIterations | undefined;
  private readonly store: Store;

  constructor(
    private readonly problem: Problem,
    context: GradientContext,
    private readonly options: HybridOptions,
    private readonly estimator: Estimator,
  ) {
    this.special = options.special ? new SpecialIterations(problem) : undefined;
    this.store = storeOf(problem, context, options);
  }

  observe(sample: Sample): void {
    this.trials.push(sample);
  }

  async linearize(sample: Sample, request: LinearizationRequest = {}): Promise<Linearization> {
    const trials = this.trials.splice(0);
    const last = this.model;
    if (trials.length > 0) last?.schedule.record(sample.point.objective, sample !== last.base);
    let updatedModel: Model | undefined;
    if (
      !request.fresh &&
      !this.differenced.has(sample) &&
      !last?.schedule.isCorrectionDue(request)
    ) {
      updatedModel = last
        ? await this.update(last, trials, sample)
        : this.fromStoredJacobian(sample);
    }
    this.model = updatedModel ?? (await this.correct(sample));

    const { jacobian } = this.model;
    this.store.write(jacobian, sample);
    return { ...sample.chain(jacobian), quality: updatedModel ? 'updated' : 'differenced' };
  }

  /** Perturbations, which are never repeated at one point: no update could better them there. */
  private async correct(base: Sample): Promise<Model> {
    const jacobian =
      this.differenced.get(base) ?? (await differences(this.problem, base, this.options));
    this.differenced.set(base, jacobian);
    return this.startModel(jacobian, base);
  }

  private fromStoredJacobian(base: Sample): Model | undefined {
    const jacobian = this.store.read(base);
    return jacobian && this.startModel(jacobian, base);
  }

  private startModel(jacobian: Matrix, base: Sample): Model {
    const { problem, options } = this;
    const cost = groupingOf(problem, base, options.grouped).groups.length * (options.sides ?? 1);
    this.special?.corrected();
    return {
      base,
      jacobian,
      estimate: this.estimator(jacobian, base, this.differenced.has(base)),
      schedule: new Schedule(base.point.objective, cost, options),
    };
  }

  /** Learns from the trial steps, and then from a special iteration if one is due. */
  private async update(last: Model, trials: Sample[], next: Sample): Promise<Model> {
    const { base, jacobian, estimate } = last;
    const steps = trials.filter((trial) => trial !== next && isWorthLearningFrom(last, trial));
    // An accepted step goes last, so that the secant equation holds for it: Bandler et al., 1988, (3).
    if (next !== base) steps.push(next);
    for (const trial of steps) estimate.learn(base, trial);
    const secant = steps.length > 0 && secantOf(base, steps[steps.length - 1]);
    const explored = secant && (await this.special?.after(secant, jacobian, next));
    if (explored) estimate.learn(next, explored);
    return { ...last, base: next, jacobian: estimate.jacobianAt(next) };
  }
}

/**
 * A rejected step whose prediction error exceeds the whole predicted change has met something else, such
 * as a transistor's saturation, and would only spoil the slopes on this side of it.
 */
function isWorthLearningFrom({ base, jacobian }: Model, trial: Sample): boolean {
  const secant = secantOf(base, trial);
  if (!secant) return false;
  return (
    euclideanNorm(predictionError(jacobian, secant)) <=
    euclideanNorm(multiply(jacobian, secant.step))
  );
}
