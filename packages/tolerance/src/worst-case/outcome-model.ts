import {
  objectiveOf,
  submatrix,
  zeroMatrix,
  type Evaluation,
  type Matrix,
  type Problem,
  type SmoothForm,
} from '@equiripple/core';
import { euclideanNorm } from '@equiripple/linalg';
import { indicesOf, widthOf } from '../parts.js';
import { perturbedSlopes, smoothFormOf } from '../smooth-form.js';
import type { ToleranceRun } from '../tolerance-run.js';
import { Kriging, type Anchor } from './kriging.js';

/** The distance over which outcomes stay alike, in units of the tolerance that changes them most. */
const CORRELATION_LENGTH = 15;
const STRETCH = 1.5;

/** All the corners are one function at nearby points. This is that function, from a few analyses. */
export class OutcomeModel {
  /** The variables that move. */
  readonly moving: readonly number[];
  /** For each of them, its correlation length at first. */
  private lengths: number[] = [];
  private readonly anchors: Anchor[] = [];
  private form: SmoothForm | undefined;
  /** A factor on all the lengths. */
  private stretch = 1;
  private fitted: Kriging | undefined;

  constructor(
    private readonly run: ToleranceRun,
    private readonly problem: Problem,
  ) {
    this.moving = indicesOf(run.parts, ({ fixed, tolerance }) => !fixed || tolerance?.amount);
  }

  /** How many values and slopes of each function it holds. */
  get size(): number {
    return this.anchors.length * (this.moving.length + 1);
  }

  /** Analyses an outcome with its slopes, and takes it in. Gives its largest error. */
  async add(point: Float64Array): Promise<number> {
    const { run, problem, moving } = this;
    const derivatives = problem.differentiable && run.hasExactGradients;
    const [evaluation] = await run.evaluate([{ problem, point }], { derivatives, smooth: true });
    const objective = objectiveOf(evaluation.errors, 'minimax');
    if (objective === Infinity) return objective;
    const share = 2 * Math.sqrt(Math.max(evaluation.precision ?? problem.precision ?? 0, 1e-15));
    const steps = Float64Array.from(moving, (i) => share * this.sizeOf(i, point));
    const exact = evaluation.smooth ? evaluation.smooth.jacobian : evaluation.derivatives?.jacobian;
    const slopes = exact
      ? submatrix(exact, undefined, moving)
      : (await perturbedSlopes(run, [{ problem, point, evaluation }], moving, steps))[0];

    const form = smoothFormOf(evaluation);
    if (!this.form) [this.form, this.lengths] = [form, this.lengthsFrom(slopes, point)];
    const data = slopes.data.map((slope, at) => slope * this.lengths[at % moving.length]);
    this.anchors.push({
      point: this.scaled(point),
      values: form.values,
      slopes: { ...slopes, data },
    });
    this.fitted = undefined;
    return objective;
  }

  /** Shortens or lengthens the correlation, while that makes the anchors more likely. */
  adapt(): void {
    for (const factor of [1 / STRETCH, STRETCH]) {
      const other = new Kriging(this.anchors, factor * this.stretch);
      if (!(other.likelihood > this.kriging.likelihood)) continue;
      [this.fitted, this.stretch] = [other, other.length];
      return;
    }
  }

  /** How far a variable can move before the outcomes are unlike those analysed. */
  correlationLength(variable: number): number {
    return this.stretch * (this.lengths[this.moving.indexOf(variable)] ?? 0);
  }

  uncertainty(point: Float64Array): number {
    return this.kriging.uncertainty(this.scaled(point));
  }

  /** The errors that it predicts. They take no analysis. */
  evaluate(point: Float64Array, derivatives = false): Evaluation {
    const { values, slopes } = this.kriging.predict(this.scaled(point), derivatives);
    const predicted = this.form?.at?.(values) ?? { errors: values };
    if (!derivatives) return { errors: predicted.errors };
    const jacobian = zeroMatrix(values.length, point.length);
    slopes.data.forEach((slope, at) => {
      const column = at % slopes.columns;
      const row = (at - column) / slopes.columns;
      jacobian.data[row * point.length + this.moving[column]] = slope / this.lengths[column];
    });
    return { errors: predicted.errors, derivatives: smoothFormOf(predicted).chain(jacobian) };
  }

  private get kriging(): Kriging {
    return (this.fitted ??= new Kriging(this.anchors, this.stretch));
  }

  private scaled(point: Float64Array): Float64Array {
    return Float64Array.from(this.moving, (i, c) => point[i] / this.lengths[c]);
  }

  private sizeOf(i: number, point: Float64Array): number {
    const { scale, typical = 1 } = this.problem.variables[i];
    return (
      scale ?? (Math.max(Math.abs(point[i]), widthOf(this.run.parts[i].tolerance, 0)) || typical)
    );
  }

  /** A move counts for as much as it changes the values. A variable may gain an effect as it moves. */
  private lengthsFrom({ columns, data }: Matrix, point: Float64Array): number[] {
    const effects = this.moving.map((_, c) =>
      euclideanNorm(data.filter((_, at) => at % columns === c)),
    );
    const widths = this.moving.map((i) => widthOf(this.run.parts[i].tolerance, point[i]));
    const largest = Math.max(...effects.map((effect, c) => effect * widths[c]));
    return this.moving.map((i, c) =>
      Math.min((CORRELATION_LENGTH * largest) / effects[c] || Infinity, this.sizeOf(i, point)),
    );
  }
}
