import {
  checkOptions,
  warnOfUnknownOptions,
  type GradientProvider,
  type Linearization,
} from '@equiripple/core';
import { differences, type DifferenceOptions } from './differences.js';
import { DIFFERENCE_RULES } from './options.js';
import { withApproximation, type Sample } from './sample.js';

/** Finite differences at every point from which the optimizer goes on. */
export function perturbation(options: DifferenceOptions = {}): GradientProvider {
  warnOfUnknownOptions('perturbation', options, Object.keys(DIFFERENCE_RULES));
  checkOptions('perturbation', options, DIFFERENCE_RULES);
  return {
    name: 'perturbation',
    description: 'Finite differences, at one analysis for each variable or group of variables',
    wrap(problem) {
      const kept = new WeakMap<Sample, Linearization>();
      return withApproximation(problem, {
        async linearize(sample) {
          const linearization = kept.get(sample) ?? {
            ...sample.chain(await differences(problem, sample, options)),
            quality: 'differenced',
          };
          kept.set(sample, linearization);
          return linearization;
        },
      });
    },
  };
}
