import { submatrix, type Evaluation, type Matrix, type Problem } from '@equiripple/core';
import { addScaled, multiply, rowOf } from '@equiripple/linalg';

/** The errors of one outcome, with their derivatives by the centers. Nothing, if it failed. */
export type Linearized = { readonly errors: Float64Array; readonly jacobian: Matrix } | undefined;

/** Only so many errors of each outcome, the nearest to their limits, are in the model. */
const MOST_ERRORS = 48;
/** The largest error is smoothed this many times more finely than the step from pass to fail. */
const SHARPNESS = 4;
/** The margin, in blurs, of an outcome that could not be evaluated. */
const FAILED_HEIGHT = 30;
/** The model is too rough for gains below this share of its slope to mean anything. */
const RESOLUTION = 1e-4;

/** How far each error scatters upwards: its standard deviation, if it is normal. */
export function scatterOf(outcomes: readonly Linearized[]): Float64Array {
  const all = outcomes.flatMap((outcome) => outcome?.errors ?? []);
  const scatter = (all[0] ?? new Float64Array()).map((_, j) => {
    const sorted = Float64Array.from(all, (errors) => errors[j]).sort();
    const quantile = (share: number): number => sorted[Math.floor(share * sorted.length)];
    // The lower half may be stretched without bound, as by a null in decibels.
    return (quantile(0.9) - quantile(0.5)) / 1.28;
  });
  const widest = scatter.reduce((most, value) => Math.max(most, value), 0) || 1;
  return scatter.map((value) => value || 1e-3 * widest);
}

/**
 * The yield near one center, from outcomes that move with it, each along its own tangents. The step
 * from pass to fail is blurred to a logistic curve, so that the model has a gradient. It takes no analysis.
 */
export class YieldModel {
  private readonly outcomes: readonly Linearized[];

  /** `blurs` has the width of that curve for each error. */
  constructor(
    readonly center: Float64Array,
    outcomes: readonly Linearized[],
    blurs: Float64Array,
  ) {
    this.outcomes = outcomes.map((outcome) => {
      if (!outcome) return undefined;
      const heights = outcome.errors.map((error, j) => error / blurs[j]);
      const rows = [...heights.keys()]
        .sort((a, b) => heights[b] - heights[a])
        .slice(0, MOST_ERRORS);
      const jacobian = submatrix(outcome.jacobian, rows);
      jacobian.data.forEach((slope, at) => {
        jacobian.data[at] = slope / blurs[rows[Math.floor(at / jacobian.columns)]];
      });
      return { errors: Float64Array.from(rows, (j) => heights[j]), jacobian };
    });
  }

  /** The share of the outcomes that fail at the center. */
  get failing(): number {
    const failed = this.outcomes.filter((outcome) => !outcome || outcome.errors[0] > 0);
    return failed.length / this.outcomes.length;
  }

  /** The logarithm of the odds of failing, which keeps its slope where nearly all pass or all fail. */
  logOdds(values: Float64Array): { value: number; gradient: Float64Array } {
    const step = values.map((value, i) => value - this.center[i]);
    const heights = this.outcomes.map((outcome) => {
      const gradient = new Float64Array(step.length);
      if (!outcome) return { value: FAILED_HEIGHT, gradient };
      const { errors, jacobian } = outcome;
      const moved = multiply(jacobian, step).map((change, j) => SHARPNESS * (errors[j] + change));
      const { value, weights } = softMaximum(moved);
      weights.forEach((weight, j) => {
        if (weight > Number.EPSILON) addScaled(gradient, weight, rowOf(jacobian, j));
      });
      return { value: value / SHARPNESS, gradient };
    });
    const logFails = Float64Array.from(heights, ({ value }) => -softPlus(-value));
    const logPasses = Float64Array.from(heights, ({ value }) => -softPlus(value));
    const [fails, passes] = [softMaximum(logFails), softMaximum(logPasses)];
    const gradient = new Float64Array(step.length);
    heights.forEach((height, k) => {
      const rate =
        fails.weights[k] * Math.exp(logPasses[k]) + passes.weights[k] * Math.exp(logFails[k]);
      addScaled(gradient, rate, height.gradient);
    });
    return { value: fails.value - passes.value, gradient };
  }

  problem(domain: Pick<Problem, 'variables' | 'constraints'>): Problem {
    const evaluate = (values: Float64Array): Evaluation => {
      const { value, gradient } = this.logOdds(values);
      const jacobian = { rows: 1, columns: values.length, data: gradient };
      return { errors: Float64Array.of(value), derivatives: { jacobian } };
    };
    return { ...domain, norm: 'minimax', differentiable: true, precision: RESOLUTION, evaluate };
  }
}

/** log Σ exp, and its derivatives. */
function softMaximum(values: Float64Array): { value: number; weights: Float64Array } {
  const top = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const terms = values.map((value) => Math.exp(value - top));
  const sum = terms.reduce((total, term) => total + term, 0);
  return { value: top + Math.log(sum), weights: terms.map((term) => term / sum) };
}

function softPlus(value: number): number {
  return Math.max(value, 0) + Math.log1p(Math.exp(-Math.abs(value)));
}
