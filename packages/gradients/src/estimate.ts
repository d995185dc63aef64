import type { Matrix } from '@equiripple/core';
import { euclideanNorm } from '@equiripple/linalg';
import { suitedStep } from './differences.js';
import type { Sample } from './sample.js';
import { updated, type Secant } from './update.js';

/** What is known of the Jacobian between one correction and the next. */
export interface Estimate {
  /** Takes in a step from one sample to another. */
  learn(from: Sample, to: Sample): void;
  jacobianAt(sample: Sample): Matrix;
}

/** Nothing for a failed analysis, or for a step so short that the change is mostly rounding. */
export function secantOf(from: Sample, to: Sample): Secant | undefined {
  const step = to.point.x.map((value, i) => value - from.point.x[i]);
  if (to.failure || euclideanNorm(step) < suitedStep(to, 1) / 10) return undefined;
  return { step, change: to.values.map((value, j) => value - from.values[j]) };
}

/** One matrix for every point, which each step changes by (2) or, weighted, (10) of Bandler et al., 1988. */
export function linearEstimate(first: Matrix, weights?: Matrix): Estimate {
  let jacobian = first;
  return {
    learn(from, to) {
      const secant = secantOf(from, to);
      if (secant) jacobian = updated(jacobian, secant, weights);
    },
    jacobianAt: () => jacobian,
  };
}
