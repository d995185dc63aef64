import type { GradientProvider, Matrix } from '@equiripple/core';
import { Hybrid, type BroydenOptions, type Weigher } from './hybrid.js';
import { checkDifferenceOptions, demand, demandSwitch } from './options.js';
import { landscapeOf } from './sample.js';
import { learntWeights, matrixOf } from './weights.js';

export interface WeightedBroydenOptions extends BroydenOptions {
  /**
   * How curved each function is in each variable: 0 where it is linear or constant. One row for
   * each value of the smooth form, or for each error if there is none. Found automatically if absent.
   */
  readonly weights?: readonly ArrayLike<number>[];
}

/** Perturbs once, and then learns the Jacobian from the optimizer's own steps. */
export function broyden(options: BroydenOptions = {}): GradientProvider {
  checkOptions(options);
  return {
    name: 'broyden',
    description: "Broyden's update with Powell's special iterations, corrected by perturbations",
    wrap: (problem, context) =>
      landscapeOf(problem, new Hybrid(problem, context, options, () => undefined)),
  };
}

/** As `broyden`, but an update spares the derivatives that are zero or constant. */
export function weightedBroyden(options: WeightedBroydenOptions = {}): GradientProvider {
  checkOptions(options);
  const { weights } = options;
  const signed = weights?.some((row) => Array.from(row).some((weight) => weight < 0));
  demand('weights', weights && 'negative', !signed, 'zero or more');
  return {
    name: 'weighted-broyden',
    description: "Broyden's update, weighted to keep the structure of the Jacobian",
    wrap(problem, context) {
      let learnt: Matrix | undefined;
      const weigh: Weigher = (jacobian) =>
        weights
          ? matrixOf('weights', weights, jacobian.rows, jacobian.columns)
          : (learnt = learntWeights(jacobian, learnt));
      return landscapeOf(problem, new Hybrid(problem, context, options, weigh));
    },
  };
}

function checkOptions(options: BroydenOptions): void {
  checkDifferenceOptions(options);
  for (const name of ['interval', 'preciseInterval'] as const) {
    const value = options[name];
    const counts = typeof value === 'number' && value >= 1 && Math.floor(value) === value;
    demand(name, value, counts, 'a whole number from 1 up');
  }
  demandSwitch('special', options.special);
}
