import {
  unlessItFails,
  zeroMatrix,
  type Matrix,
  type Problem,
  type StrategyContext,
  type Variable,
} from '@equiripple/core';

export interface SamplingOptions {
  /** How many random points to take: 10, or 2 where a gradient costs an analysis per variable. */
  readonly samples?: number;
  /** How far the points stray from the center, as a fraction of each variable's size. 0.1 by default. */
  readonly spread?: number;
  /** What each error is divided by, f⁰ in (6.6). 1 by default, as errors carry their weights. */
  readonly errorScales?: ArrayLike<number>;
}

export interface Sensitivities {
  /** S of Zhang 1987, (6.6): one row for each variable, one column for each error. */
  readonly matrix: Matrix;
  /** Whether the run's gradients come from perturbations, which makes them costly. */
  readonly perturbed: boolean;
}

/**
 * The Monte Carlo analysis of Zhang 1987, (6.6). The center is the first point, and the others are drawn around
 * it. A point that cannot be analysed is left out; nothing comes back if the center is such a point.
 */
export async function sampleSensitivities(
  problem: Problem,
  center: Float64Array,
  context: Pick<StrategyContext, 'differentiate' | 'random'>,
  { samples, spread = 0.1, errorScales }: SamplingOptions,
): Promise<Sensitivities | undefined> {
  const sizes = problem.variables.map((variable, i) => sizeOf(variable, center[i]));
  const draw = (): Float64Array =>
    center.map((value, i) => {
      const { min, max } = problem.variables[i];
      const low = Math.max(min, value - spread * sizes[i]);
      const high = Math.min(max, value + spread * sizes[i]);
      return low + (high - low) * context.random();
    });

  let perturbed = true;
  const watched: Problem = {
    ...problem,
    evaluateBatch: problem.evaluateBatch?.bind(problem),
    evaluate(x, request) {
      if (request?.derivatives) perturbed = false;
      return problem.evaluate(x, request);
    },
  };
  const first = await jacobianAt(watched, center, context);
  if (!first) return undefined;

  const matrix = zeroMatrix(first.columns, first.rows);
  const accumulate = ({ rows, columns, data }: Matrix): void => {
    for (let j = 0; j < rows; j++) {
      const errorScale = errorScales?.[j] ?? 1;
      for (let i = 0; i < columns; i++) {
        matrix.data[i * rows + j] += ((data[j * columns + i] * sizes[i]) / errorScale) ** 2;
      }
    }
  };
  accumulate(first);
  for (let left = (samples ?? (perturbed ? 2 : 10)) - 1; left > 0; left--) {
    const jacobian = await jacobianAt(problem, draw(), context);
    if (jacobian) accumulate(jacobian);
  }
  return { matrix, perturbed };
}

/** φ⁰ in (6.6). A variable at zero takes its size from what else is known of it. */
function sizeOf({ start, min, max, scale, typical = 0 }: Variable, value: number): number {
  const width = max - min;
  const size = scale ?? (Math.max(Math.abs(value), Math.abs(start)) || typical);
  return size > 0 ? Math.min(size, width) : width < Infinity ? width / 2 : 1;
}

async function jacobianAt(
  problem: Problem,
  x: Float64Array,
  context: Pick<StrategyContext, 'differentiate'>,
): Promise<Matrix | undefined> {
  const found = await unlessItFails(context.differentiate(problem, x));
  const usable = found && found.objective < Infinity && found.jacobian.data.every(Number.isFinite);
  return usable ? found.jacobian : undefined;
}
