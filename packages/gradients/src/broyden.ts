import {
  checkOptions,
  numberRule,
  Rules,
  warnOfUnknownOptions,
  type GradientProvider,
  type Matrix,
} from '@equiripple/core';
import { curvedEstimate } from './curved.js';
import { linearEstimate } from './estimate.js';
import { Hybrid, type Estimator, type HybridOptions } from './hybrid.js';
import { HYBRID_OPTIONS, HYBRID_RULES } from './options.js';
import { withApproximation } from './sample.js';
import { learntWeights, matrixOf } from './weights.js';

export interface BroydenOptions extends HybridOptions {
  /** Puts each step's prediction error down to curvature, as by default. False gives the rank-one update. */
  readonly curved?: boolean;
}

export interface WeightedBroydenOptions extends HybridOptions {
  /**
   * How curved each function is in each variable: 0 where it is linear or constant. One row for
   * each value of the smooth form, or for each error if there is none. Found automatically if absent.
   */
  readonly weights?: readonly ArrayLike<number>[];
}

/** Perturbs once, and then learns the Jacobian from the optimizer's own steps. */
export function broyden(options: BroydenOptions = {}): GradientProvider {
  warnOfUnknownOptions('broyden', options, [...HYBRID_OPTIONS, 'curved']);
  checkOptions('broyden', options, { ...HYBRID_RULES, curved: Rules.switch });
  const { curved = true } = options;
  // A stored Jacobian is right at no known point, so its prediction errors are not all curvature.
  const estimator: Estimator = (jacobian, sample, differenced) =>
    curved && differenced ? curvedEstimate(jacobian, sample) : linearEstimate(jacobian);
  return {
    name: 'broyden',
    description: "Secant updates from the optimizer's own steps, corrected by perturbations",
    wrap: (problem, context) =>
      withApproximation(problem, new Hybrid(problem, context, options, estimator)),
  };
}

/** The rank-one update, weighted to spare the derivatives that are zero or constant. */
export function weightedBroyden(options: WeightedBroydenOptions = {}): GradientProvider {
  warnOfUnknownOptions('weighted-broyden', options, [...HYBRID_OPTIONS, 'weights']);
  const table = options.weights;
  const negative = table?.flatMap((row) => Array.from(row)).find((weight) => weight < 0);
  const rule = numberRule('zero or more', (weight) => weight >= 0);
  checkOptions(
    'weighted-broyden',
    { ...options, weights: negative },
    { ...HYBRID_RULES, weights: rule },
  );
  return {
    name: 'weighted-broyden',
    description: "Broyden's update, weighted to keep the structure of the Jacobian",
    wrap(problem, context) {
      let weights: Matrix | undefined;
      const estimator: Estimator = (jacobian) => {
        weights = table
          ? matrixOf('weights', table, jacobian.rows, jacobian.columns)
          : learntWeights(jacobian, weights);
        return linearEstimate(jacobian, weights);
      };
      return withApproximation(problem, new Hybrid(problem, context, options, estimator));
    },
  };
}
