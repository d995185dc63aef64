import { cholesky } from '@equiripple/linalg';
import { clamp, sumOf } from '../sequences.js';
import { lossesOf, rangesOf, residualsOf, type Ladder, type MatchTask } from './model.js';

export interface RatedLadder extends Ladder {
  /** The greatest loss over the samples. */
  readonly worst: number;
  /** Of the model, to get here from where it was last rated. */
  readonly evaluations: number;
}

const DIFFERENCE_STEP = 1e-6;

export function rate(ladder: Ladder, task: MatchTask): RatedLadder {
  const worst = Math.max(...lossesOf(residualsOf(ladder, task)));
  return { ...ladder, worst: Number.isNaN(worst) ? Infinity : worst, evaluations: 1 };
}

/**
 * Lowers the p-norm of the losses by Levenberg and Marquardt's method on the reweighted residuals.
 * A large p stands in for the worst loss: Bandler and Charalambous (1972).
 */
export function descend(
  start: Ladder,
  task: MatchTask,
  p: number,
  iterations: number,
): RatedLadder {
  const { topology } = start;
  const ranges = topology.flatMap((slot) => rangesOf(slot, task));
  const [lower, upper] = [
    ranges.map(({ min }) => Math.log(min)),
    ranges.map(({ max }) => Math.log(max)),
  ];
  let evaluations = 0;
  const evaluate = (x: Float64Array): Float64Array => {
    evaluations++;
    return residualsOf({ topology, x }, task);
  };
  const normOf = (residuals: Float64Array): number => {
    const losses = lossesOf(residuals);
    const worst = Math.max(...losses);
    return worst * sumOf(losses, (loss) => (loss / worst) ** p) ** (1 / p);
  };

  let { x } = start;
  let residuals = evaluate(x);
  let damping = 1e-2;
  for (let iteration = 0; iteration < iterations && damping < 1e4; iteration++) {
    const columns = Array.from(x, (value, i) =>
      evaluate(x.with(i, value + DIFFERENCE_STEP)).map(
        (r, k) => (r - residuals[k]) / DIFFERENCE_STEP,
      ),
    );
    const { gradient, hessian } = normalEquations(residuals, columns, p);
    // A value that is pressed against its bound takes no part in the step.
    gradient.forEach((slope, i) => {
      if (slope > 0 ? x[i] <= lower[i] : x[i] >= upper[i]) hessian[i * x.length + i] = 1e12;
    });
    const before = normOf(residuals);
    for (; damping < 1e4; damping *= 5) {
      const step = cholesky({ rows: x.length, columns: x.length, data: hessian }, damping)?.solve(
        gradient,
      );
      const trial = x.map((value, i) =>
        clamp(value - clamp(step?.[i] ?? 0, -1, 1), lower[i], upper[i]),
      );
      const trialResiduals = evaluate(trial);
      if (!(normOf(trialResiduals) < before)) continue;
      [x, residuals, damping] = [trial, trialResiduals, damping / 5];
      break;
    }
    if (normOf(residuals) > before * (1 - 1e-4)) break;
  }
  return { ...rate({ topology, x }, task), evaluations: evaluations + 1 };
}

/** Of Σ (loss / worst)ᵖ over 2p, without the residuals' second derivatives. */
function normalEquations(
  residuals: Float64Array,
  columns: readonly Float64Array[],
  p: number,
): { gradient: Float64Array; hessian: Float64Array } {
  const n = columns.length;
  const losses = lossesOf(residuals);
  const worst = Math.max(...losses);
  const [gradient, hessian] = [new Float64Array(n), new Float64Array(n * n)];
  losses.forEach((loss, sample) => {
    const k = 3 * sample;
    const dot = (a: Float64Array, b: Float64Array): number =>
      a[k] * b[k] + a[k + 1] * b[k + 1] + a[k + 2] * b[k + 2];
    const weight = (loss / worst) ** (p - 1) / worst;
    const slopes = columns.map((column) => dot(column, residuals));
    for (let i = 0; i < n; i++) {
      gradient[i] += weight * slopes[i];
      for (let j = 0; j <= i; j++)
        hessian[i * n + j] +=
          weight * (dot(columns[i], columns[j]) + (2 * (p - 1) * slopes[i] * slopes[j]) / loss);
    }
  });
  return { gradient, hessian };
}
