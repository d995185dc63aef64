import {
  InputError,
  type GradientContext,
  type Linearization,
  type LinearizationRequest,
  type Matrix,
  type Problem,
} from '@equiripple/core';
import { euclideanNorm } from '@equiripple/linalg';
import { differences, suitedStep, type DifferenceOptions } from './differences.js';
import { afterOrdinary, afterSpecial, axes, type Directions } from './directions.js';
import { sampleAll, type Approximation, type Sample } from './sample.js';
import { rescaled, storedOf, type StoredJacobian } from './stored.js';
import { surprise, updated, type Secant } from './update.js';
import { matrixOf } from './weights.js';

export interface BroydenOptions extends DifferenceOptions {
  /** Iterations from one correction by perturbations to the next. */
  readonly interval?: number;
  /** The same in an optimizer's final stage. */
  readonly preciseInterval?: number;
  /** Whether Powell's special iterations are made, as they are by default. */
  readonly special?: boolean;
  /** Takes the place of the first perturbations. */
  readonly jacobian?: StoredJacobian;
  /** Is given the Jacobian of each iteration, to store for a later run. */
  readonly onJacobian?: (jacobian: StoredJacobian) => void;
}

/** Gives the weights of (10), each time that a Jacobian comes from elsewhere than the update. */
export type Weigher = (jacobian: Matrix, sample: Sample) => Matrix | undefined;

/** What one run leaves for the next. */
interface Remembered {
  readonly names: string;
  readonly jacobian: Matrix;
  readonly rates: Float64Array;
  readonly sample: Sample;
  readonly differenced: boolean;
}

const MEMORY_KEY = '@equiripple/gradients';
const FAILURES_BEFORE_CORRECTION = 2;
const ORDINARY_BETWEEN_SPECIAL = 2;
/** The 0.1 of (11). */
const AGREEMENT = 0.1;

/** The hybrid algorithm of Bandler, Chen, Daijavad and Madsen, 1988, section III. */
export class Hybrid implements Approximation {
  /** G, and the point from which the optimizer takes its steps. */
  private model: { jacobian: Matrix; base: Sample } | undefined;
  private weights: Matrix | undefined;
  private directions: Directions;
  private readonly differenced = new WeakMap<Sample, Matrix>();
  /** What the optimizer has evaluated since it last asked for derivatives. */
  private trials: Sample[] = [];
  private failures = 0;
  private sinceCorrection = 0;
  private sinceSpecial = 0;

  constructor(
    private readonly problem: Problem,
    private readonly context: GradientContext,
    private readonly options: BroydenOptions,
    private readonly weigh: Weigher,
  ) {
    this.directions = axes(problem.variables.length);
  }

  observe(sample: Sample): void {
    this.trials.push(sample);
  }

  async linearize(sample: Sample, request: LinearizationRequest = {}): Promise<Linearization> {
    const trials = this.trials.splice(0);
    let jacobian: Matrix | undefined;
    if (!this.model) jacobian = request.fresh ? undefined : this.inherit(sample);
    else {
      if (sample !== this.model.base) this.failures = 0;
      else if (trials.length > 0) this.failures++;
      if (trials.length > 0) this.sinceCorrection++;
      if (!this.differenced.has(sample) && !this.correctionDue(request)) {
        jacobian = await this.learn(this.model.jacobian, this.model.base, trials, sample);
      }
    }
    jacobian ??= await this.correct(sample);
    this.model = { jacobian, base: sample };

    const differenced = this.differenced.has(sample);
    const rates = this.context.rates(sample.point.x);
    const remembered: Remembered = { names: this.names(), jacobian, rates, sample, differenced };
    this.context.memory.set(MEMORY_KEY, remembered);
    this.options.onJacobian?.(storedOf(jacobian, rates, sample.smooth));
    return { ...sample.chain(jacobian), quality: differenced ? 'differenced' : 'updated' };
  }

  private correctionDue({ fresh, precise }: LinearizationRequest): boolean {
    const count = this.problem.variables.length;
    const { interval = Math.max(5, count), preciseInterval = Math.ceil(interval / 2) } =
      this.options;
    return (
      fresh === true ||
      this.failures >= FAILURES_BEFORE_CORRECTION ||
      this.sinceCorrection >= (precise ? preciseInterval : interval)
    );
  }

  /** Perturbations, which are never repeated at one point: no update could better them there. */
  private async correct(sample: Sample): Promise<Matrix> {
    const jacobian =
      this.differenced.get(sample) ?? (await differences(this.problem, sample, this.options));
    if (!this.differenced.has(sample)) this.weights = this.weigh(jacobian, sample);
    this.differenced.set(sample, jacobian);
    this.failures = this.sinceCorrection = this.sinceSpecial = 0;
    return jacobian;
  }

  /** Updates by every trial step from `base`, and then by a special iteration if one is due. */
  private async learn(
    known: Matrix,
    base: Sample,
    trials: readonly Sample[],
    next: Sample,
  ): Promise<Matrix> {
    let jacobian = known;
    let latest: { size: number; foreseen: boolean } | undefined;
    // The accepted step goes last, so that it is the one that (3) holds for.
    for (const trial of [...trials.filter((other) => other !== next), next]) {
      const secant = secantOf(base, trial);
      if (!secant) continue;
      const foreseen =
        euclideanNorm(surprise(jacobian, secant)) < AGREEMENT * euclideanNorm(secant.change);
      latest = { size: euclideanNorm(secant.step), foreseen };
      jacobian = updated(jacobian, secant, this.weights);
      this.directions = afterOrdinary(this.directions, secant.step);
    }
    if (!latest || this.options.special === false) return jacobian;
    if (++this.sinceSpecial < ORDINARY_BETWEEN_SPECIAL) return jacobian;
    this.sinceSpecial = 0;
    return latest.foreseen ? jacobian : this.explore(jacobian, next, latest.size);
  }

  /** A special iteration, (A1): a step of the latest length in the most neglected direction. */
  private async explore(jacobian: Matrix, from: Sample, size: number): Promise<Matrix> {
    const { variables } = this.problem;
    const [direction] = this.directions;
    const { x } = from.point;
    const [ahead, behind] = [size, -size].map((multiple) =>
      x.map((value, i) =>
        Math.min(variables[i].max, Math.max(variables[i].min, value + multiple * direction[i])),
      ),
    );
    const distance = (to: Float64Array): number =>
      euclideanNorm(to.map((value, i) => value - x[i]));
    const target = distance(ahead) >= 0.99 * distance(behind) ? ahead : behind;
    this.directions = afterSpecial(this.directions);
    // Along a direction that the bounds close there is nothing to learn.
    if (distance(target) < size / 10) return jacobian;
    const secant = secantOf(from, (await sampleAll(this.problem, [target]))[0]);
    return secant ? updated(jacobian, secant, this.weights) : jacobian;
  }

  /** A first Jacobian that costs no analysis: the previous run's, or else the user's. */
  private inherit(sample: Sample): Matrix | undefined {
    const natural = this.recalled(sample) ?? this.given(sample);
    if (!natural) return undefined;
    const jacobian = rescaled(natural, this.context.rates(sample.point.x));
    this.weights = this.weigh(jacobian, sample);
    return jacobian;
  }

  private recalled({ smooth, values }: Sample): Matrix | undefined {
    const last = this.context.memory.get(MEMORY_KEY) as Remembered | undefined;
    const fits =
      last?.names === this.names() &&
      last.sample.smooth === smooth &&
      last.jacobian.rows === values.length;
    if (!fits) return undefined;
    return rescaled(
      last.jacobian,
      last.rates.map((rate) => 1 / rate),
    );
  }

  private given({ smooth, values, point }: Sample): Matrix | undefined {
    const stored = this.options.jacobian;
    if (!stored) return undefined;
    if ((stored.smooth ?? false) !== smooth) {
      const [has, needs] = smooth ? ['errors', 'smooth form'] : ['smooth form', 'errors'];
      throw new InputError(
        `The stored Jacobian is of a problem's ${has}, but this one needs that of its ${needs}.`,
      );
    }
    return matrixOf('stored Jacobian', stored.rows, values.length, point.x.length);
  }

  private names(): string {
    return this.problem.variables.map(({ name }) => name).join('\n');
  }
}

/** Nothing for a failed analysis, or for a step so short that the change is mostly rounding. */
function secantOf(from: Sample, to: Sample): Secant | undefined {
  const step = to.point.x.map((value, i) => value - from.point.x[i]);
  if (to.failure || euclideanNorm(step) < suitedStep(to, 1) / 10) return undefined;
  return { step, change: to.values.map((value, j) => value - from.values[j]) };
}
