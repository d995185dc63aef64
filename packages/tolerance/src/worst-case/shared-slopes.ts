// Broyden's update learns each corner's Jacobian apart, though all corners are one function at nearby
// points. Here they share what is known. Every Jacobian that has been found by perturbation is kept,
// the one at a new point is the smoothest interpolant of them (kriging), and the new point is
// perturbed only if it is too far from them or its values disagree with the interpolant.
import { zeroMatrix, type Evaluation, type Matrix, type Problem } from '@equiripple/core';
import { addScaled, cholesky, dot, euclideanNorm, multiply } from '@equiripple/linalg';
import { perturbedSlopes } from '../yield/outcome-jacobians.js';
import { smoothFormOf } from './corner-problem.js';
import type { ToleranceRun } from '../tolerance-run.js';

interface Anchor {
  readonly point: Float64Array;
  readonly values: Float64Array;
  /** Of `values`, by the free variables. */
  readonly slopes: Matrix;
}

/** The distance over which slopes stay alike, in units of the tolerance that changes the values most. */
const CORRELATION_LENGTH = 15;
/** The largest standard error of an interpolant, as a share of the slopes themselves. */
const MOST_UNCERTAINTY = 0.003;
/** The most by which it may miss the change of the values from the nearest anchor, as a share. */
const MOST_MISFIT = 0.01;
const MOST_ANCHORS = 80;
/** Keeps the equations solvable when two anchors all but coincide. */
const NUGGET = 1e-10;

/** A problem with estimated derivatives by its `free` variables. The run counts its analyses. */
export function withSharedSlopes(
  run: ToleranceRun,
  problem: Problem,
  free: readonly number[],
  widths: Float64Array,
): Problem {
  const { variables, constraints, norm } = problem;
  const anchors: Anchor[] = [];
  let metric: number[] = [];
  let factors: ReturnType<typeof cholesky>;

  const correlation = (a: Float64Array, b: Float64Array): number =>
    Math.exp(-free.reduce((sum, i, c) => sum + (metric[c] * (a[i] - b[i])) ** 2, 0) / 2);

  function interpolate(point: Float64Array, values: Float64Array): Matrix | undefined {
    if (!factors) return undefined;
    const near = Float64Array.from(anchors, (anchor) => correlation(anchor.point, point));
    const weights = factors.solve(near.slice());
    if (1 - dot(near, weights) > MOST_UNCERTAINTY ** 2) return undefined;
    const slopes = zeroMatrix(values.length, free.length);
    anchors.forEach((anchor, k) => addScaled(slopes.data, weights[k], anchor.slopes.data));

    // The trapezoidal rule, which is exact for a quadratic.
    const nearest = anchors[near.indexOf(Math.max(...near))];
    const step = Float64Array.from(free, (i) => point[i] - nearest.point[i]);
    const change = values.map((value, j) => value - nearest.values[j]);
    const missed = change.slice();
    for (const ends of [nearest.slopes, slopes]) addScaled(missed, -0.5, multiply(ends, step));
    const noise = 10 * (problem.precision ?? Number.EPSILON) * euclideanNorm(values);
    return euclideanNorm(missed) <= MOST_MISFIT * euclideanNorm(change) + noise
      ? slopes
      : undefined;
  }

  async function perturb(point: Float64Array, evaluation: Evaluation): Promise<Matrix> {
    const share = 2 * Math.sqrt(Math.max(evaluation.precision ?? problem.precision ?? 0, 1e-15));
    const steps = Float64Array.from(
      free,
      (i) => share * (Math.max(Math.abs(point[i]), widths[i]) || (variables[i].typical ?? 1)),
    );
    const [slopes] = await perturbedSlopes(run, [{ problem, point, evaluation }], free, steps);
    if (anchors.length === 0)
      metric = metricOf(
        slopes,
        free.map((i) => widths[i]),
      );
    anchors.push({ point, values: smoothFormOf(evaluation).values, slopes });
    if (anchors.length > MOST_ANCHORS) anchors.shift();
    const data = Float64Array.from(
      anchors.flatMap((a) =>
        anchors.map((b) => correlation(a.point, b.point) + (a === b ? NUGGET : 0)),
      ),
    );
    factors = cholesky({ rows: anchors.length, columns: anchors.length, data });
    return slopes;
  }

  return {
    variables,
    constraints,
    norm,
    precision: problem.precision,
    differentiable: true,
    async evaluate(point): Promise<Evaluation> {
      const [evaluation] = await run.evaluate([{ problem, point }]);
      if (!evaluation.errors.every(Number.isFinite)) return { ...evaluation, analyses: 0 };
      const form = smoothFormOf(evaluation);
      const slopes = interpolate(point, form.values) ?? (await perturb(point, evaluation));
      const byAll = zeroMatrix(slopes.rows, variables.length);
      slopes.data.forEach((slope, at) => {
        byAll.data[Math.floor(at / free.length) * byAll.columns + free[at % free.length]] = slope;
      });
      return { ...evaluation, derivatives: form.chain(byAll), analyses: 0 };
    },
  };
}

/** A move counts for as much as it changes the values. */
function metricOf({ columns, data }: Matrix, widths: readonly number[]): number[] {
  const sizes = widths.map((_, c) => euclideanNorm(data.filter((_, at) => at % columns === c)));
  const largest = Math.max(...sizes.map((size, c) => size * widths[c]));
  return sizes.map((size) => size / (CORRELATION_LENGTH * largest));
}
