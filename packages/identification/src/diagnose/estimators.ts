// Equation numbers in this file are those of Zhang, 1987.
import { zeroMatrix, type Matrix } from '@equiripple/core';
import {
  dot,
  euclideanNorm,
  l1Step,
  maximumNorm,
  multiply,
  rowOf,
  solveQuadratic,
  svd,
  type Limits,
} from '@equiripple/linalg';

export type Estimator = 'l1' | 'l2' | 'qp';

/** A x = b of (3.17), with readings of order one and with the weights of (3.32) inside x. */
export interface Equations extends Pick<Limits, 'lower' | 'upper'> {
  readonly matrix: Matrix;
  /** Relative, if it comes from differences. */
  readonly matrixError?: number;
  readonly right: Float64Array;
}

export interface EstimateSettings {
  readonly estimator: Estimator;
  /** The error of a reading, where it is known to be more than the residuals show. */
  readonly accuracy?: number;
}

export interface Estimate {
  readonly x: Float64Array;
  /** Other answers of the same l1 norm. */
  readonly ties: () => Float64Array[];
}

/** No instrument is better than the first, and a scatter above the second is no noise. */
const [LEAST_NOISE, MOST_NOISE] = [1e-9, 0.02];
/** δ of (3.37), and the weight that holds each quadratic program to the last answer. */
const [DELTA, PROXIMITY] = [1e-6, 1e-3];
const MAX_PROGRAMS = 30;

/** The least x that meets the equations, as the estimator measures size: (3.32). */
export function estimate(equations: Equations, settings: EstimateSettings): Estimate {
  const { directions, noise } = principalForm(equations);
  const n = equations.matrix.columns;
  // The bounds may forbid an exact match. The equations then give way.
  for (let slack = Math.max(noise, settings.accuracy ?? 0); slack < 1e6; slack *= 10) {
    const constraints = directions.map(({ coefficients, level, strength }) => ({
      coefficients,
      min: level - slack / strength,
      max: level + slack / strength,
    }));
    const found = solveWithin(n, { ...equations, constraints }, settings.estimator);
    if (found) return found;
  }
  return { x: new Float64Array(n), ties: () => [] };
}

/**
 * The thesis has fewer equations than unknowns, and exact data. A sweep has more, and noise. So
 * A x = b becomes one equation for each singular vector, each as slack as the noise makes it. A
 * direction weaker than the matrix's own error is no equation at all.
 */
function principalForm({ matrix, matrixError = 0, right }: Equations): {
  directions: { coefficients: Float64Array; level: number; strength: number }[];
  noise: number;
} {
  const { values, vectors } = svd(matrix);
  const left = right.slice();
  const directions = [...values]
    .filter((value) => value > Math.max(1e-11, matrixError) * values[0])
    .map((strength, k) => {
      const coefficients = rowOf(vectors, k);
      const image = multiply(matrix, coefficients);
      const level = dot(image, left) / strength ** 2;
      image.forEach((entry, row) => (left[row] -= level * entry));
      return { coefficients, level, strength };
    });
  const spare = right.filter(Boolean).length - directions.length;
  const scatter = spare > 0 ? euclideanNorm(left) / Math.sqrt(spare) : 0;
  return { directions, noise: Math.min(MOST_NOISE, Math.max(LEAST_NOISE, 3 * scatter)) };
}

function solveWithin(n: number, limits: Limits, estimator: Estimator): Estimate | undefined {
  if (estimator === 'l2') {
    // With no slack and no bound in the way, this is the generalized inverse, (3.35).
    const least = solveQuadratic({ ...limits, gradient: new Float64Array(n), damping: 1 });
    return least.status === 'optimal' ? { x: least.x, ties: () => [] } : undefined;
  }
  const identity = zeroMatrix(n, n);
  for (let i = 0; i < n; i++) identity.data[i * n + i] = 1;
  const linear = l1Step({ ...limits, errors: new Float64Array(n), jacobian: identity }); // (3.45)
  if (!linear) return undefined;
  const x = estimator === 'qp' ? merrill(limits, linear.step) : linear.step;
  // Merrill's first program is this linear one, so its ties are his too.
  const ties = (): Float64Array[] => {
    const others = linear.alternatives();
    const differs = (other: Float64Array): boolean =>
      maximumNorm(other.map((entry, i) => entry - x[i])) > 1e-4 * maximumNorm(x);
    return others.length > 0 ? [linear.step, ...others].filter(differs) : [];
  };
  return { x, ties };
}

/**
 * Minimizes Σ √(|x| + δ) by a sequence of quadratic programs in y ≥ 0: (3.37) to (3.43). They keep
 * the equations as constraints, which is the limit of his penalty for large β, and better posed.
 */
function merrill({ lower, upper, constraints = [] }: Limits, sparse: Float64Array): Float64Array {
  const [n, size] = [sparse.length, maximumNorm(sparse)];
  if (size === 0) return sparse;
  const signOf = (k: number): number => (k < n ? 1 : -1);
  const doubled = (entry: (k: number) => number): Float64Array =>
    Float64Array.from({ length: 2 * n }, (_, k) => entry(k));
  const limits = {
    lower: new Float64Array(2 * n),
    upper: doubled(
      (k) => (k < n ? (upper?.[k] ?? Infinity) : -(lower?.[k - n] ?? -Infinity)) / size,
    ),
    constraints: constraints.map(({ coefficients, min, max }) => ({
      coefficients: doubled((k) => signOf(k) * coefficients[k % n]),
      min: min / size,
      max: max / size,
    })),
  };
  let y: Float64Array = new Float64Array(2 * n); // (3.39)
  for (let program = 0; program < MAX_PROGRAMS; program++) {
    const slopes = y.map((entry) => 0.5 / Math.sqrt(entry + DELTA)); // (3.42)
    const damping = PROXIMITY * Math.min(...slopes);
    const gradient = slopes.map((slope, k) => slope - damping * y[k]);
    const next = solveQuadratic({ ...limits, gradient, damping });
    if (next.status !== 'optimal') return sparse;
    const moved = maximumNorm(next.x.map((entry, k) => entry - y[k]));
    y = next.x;
    if (moved < 1e-9) break;
  }
  return sparse.map((_, i) => size * (y[i] - y[n + i])); // (3.40)
}
