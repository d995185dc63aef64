import {
  evaluateAll,
  pointOf,
  RunError,
  type Derivatives,
  type Evaluation,
  type ScaledProblem,
  type Linearization,
  type LinearizationRequest,
  type Matrix,
  type Point,
  type Problem,
} from '@equiripple/core';

/** An analysed point, with the functions whose derivatives are approximated there. */
export interface Sample {
  readonly point: Point;
  /** Those of the smooth form if the problem has one, and else the errors. */
  readonly values: Float64Array;
  readonly smooth: boolean;
  /** From a Jacobian of `values` to the derivatives of the errors. */
  chain(jacobian: Matrix): Derivatives;
  /** Why the point is of no use, if it is not. */
  readonly failure: string | undefined;
  /** The relative resolution of `values`, when it is worse than a double's. */
  readonly precision: number | undefined;
}

export async function sampleAll(problem: Problem, xs: readonly Float64Array[]): Promise<Sample[]> {
  if (xs.length === 0) return [];
  const evaluations =
    xs.length === 1 ? [await problem.evaluate(xs[0])] : await evaluateAll(problem, xs);
  return evaluations.map((evaluation, k) => sampleOf(problem, xs[k], evaluation));
}

function sampleOf(problem: Problem, x: Float64Array, evaluation: Evaluation): Sample {
  const { smooth } = evaluation;
  const point = pointOf(x, evaluation, problem);
  const values = smooth?.values ?? evaluation.errors;
  const usable = point.objective < Infinity && values.every(Number.isFinite);
  return {
    point: usable ? point : { ...point, objective: Infinity },
    values,
    smooth: smooth !== undefined,
    chain: (jacobian) => smooth?.chain(jacobian) ?? { jacobian },
    failure: usable ? undefined : (evaluation.failure ?? 'An error is not finite.'),
    precision: evaluation.precision ?? problem.precision,
  };
}

/** The part of a provider that differs from one to the next. */
export interface Approximation {
  /** The least relative change that is worth pursuing, if the problem's precision is no worse. */
  readonly resolution?: number;
  /** Told of each point that the optimizer evaluates. */
  observe?(sample: Sample): void;
  linearize(sample: Sample, request?: LinearizationRequest): Promise<Linearization>;
}

/** Shows an optimizer plain points, and keeps the samples behind them for an approximation. */
export function withApproximation(problem: Problem, approximation: Approximation): ScaledProblem {
  const { variables, constraints, norm } = problem;
  const samples = new WeakMap<Point, Sample>();
  let { precision } = problem;
  return {
    variables,
    constraints,
    norm,
    get precision() {
      return Math.max(precision ?? 0, approximation.resolution ?? 0) || undefined;
    },
    async evaluate(x) {
      // The optimizer may reuse its array, and an update needs to know where it has been.
      const [sample] = await sampleAll(problem, [x.slice()]);
      samples.set(sample.point, sample);
      precision = sample.precision ?? precision;
      approximation.observe?.(sample);
      return sample.point;
    },
    async linearize(point, request) {
      const sample = samples.get(point);
      if (!sample) throw new Error('`linearize` takes a point that `evaluate` returned.');
      if (sample.failure) throw new RunError(`There are no derivatives here. ${sample.failure}`);
      return approximation.linearize(sample, request);
    },
  };
}
