// Broyden's update finds the slope half-way along a step, and each step undoes part of what the
// last one taught. After perturbations the slope at one point is known, so every later prediction error can
// be put down to curvature instead. This is (5) and (6) of Bandler et al., 1988, with the Hessian
// that they lack taken as the smallest that explains all the steps at once.
import { zeroMatrix, type Matrix } from '@equiripple/core';
import { addScaled, dot, cholesky, euclideanNorm, maximumNorm, rowOf } from '@equiripple/linalg';
import { secantOf, type Estimate } from './estimate.js';
import type { Sample } from './sample.js';
import { predictionError } from './update.js';

const MOST_POINTS = 60;
/** Over distances below this, a cubic spline takes up what no quadratic can. */
const SPLINE_LENGTH = 0.02;
/** Against the steepest variable's, so that one whose slopes are zero may still be curved. */
const LEAST_SLOPE = 1e-3;
/** Keeps the equations solvable when two points all but coincide. */
const NUGGET = 1e-9;

/** Interpolates the points since `anchor`, and keeps to its `jacobian` there. */
export function curvedEstimate(jacobian: Matrix, anchor: Sample): Estimate {
  const known: { sample: Sample; offset: Float64Array; missed: Float64Array }[] = [];
  const metric = metricOf(jacobian);
  const stretched = (vector: Float64Array): Float64Array =>
    vector.map((value, i) => value * metric[i]);
  return {
    learn(_, sample) {
      const secant = secantOf(anchor, sample);
      if (!secant || known.some((entry) => entry.sample === sample)) return;
      known.push({
        sample,
        offset: stretched(secant.step),
        missed: predictionError(jacobian, secant),
      });
      if (known.length > MOST_POINTS) known.shift();
    },
    jacobianAt(sample) {
      const here = secantOf(anchor, sample)?.step;
      if (!here || known.length === 0) return jacobian;
      const noise = (10 * (sample.precision ?? 0)) ** 2;
      const gram = zeroMatrix(known.length, known.length);
      known.forEach(({ offset }, k) => {
        const row = rowOf(gram, k);
        row.set(known.map((other) => kernel(offset, other.offset)));
        row[k] += NUGGET * row[k] + noise;
      });
      const factors = cholesky(gram);
      if (!factors) return jacobian;
      const slopes = known.map(({ offset }) => stretched(kernelSlope(stretched(here), offset)));
      const result = { ...jacobian, data: jacobian.data.slice() };
      for (let j = 0; j < result.rows; j++) {
        const shares = factors.solve(Float64Array.from(known, ({ missed }) => missed[j]));
        slopes.forEach((slope, k) => addScaled(rowOf(result, j), shares[k], slope));
      }
      return result;
    },
  };
}

/** A variable with steep slopes tends to have much curvature too, so its moves count as longer. */
function metricOf({ columns, data }: Matrix): Float64Array {
  const squares = new Float64Array(columns);
  data.forEach((entry, at) => (squares[at % columns] += entry ** 2));
  const largest = maximumNorm(squares) || 1;
  return squares.map((square) => Math.sqrt(Math.sqrt(square / largest) + LEAST_SLOPE));
}

/**
 * (a · b)² gives the quadratic whose Hessian has the least Frobenius norm. The rest is the spline
 * |a - b|³, less its value and slope where either offset is zero.
 */
function kernel(a: Float64Array, b: Float64Array): number {
  const [p, q, product] = [euclideanNorm(a), euclideanNorm(b), dot(a, b)];
  const spline = distance(a, b) ** 3 - p ** 3 - q ** 3 + 3 * product * (p + q);
  return product ** 2 + SPLINE_LENGTH * spline;
}

/** The gradient of `kernel` by a. */
function kernelSlope(a: Float64Array, b: Float64Array): Float64Array {
  const [p, q, product, apart] = [euclideanNorm(a), euclideanNorm(b), dot(a, b), distance(a, b)];
  const alongA = 3 * SPLINE_LENGTH * (apart - p + product / p);
  const alongB = 3 * SPLINE_LENGTH * (p + q - apart) + 2 * product;
  return a.map((value, i) => alongA * value + alongB * b[i]);
}

function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}
