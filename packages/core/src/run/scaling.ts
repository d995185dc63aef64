import type { Evaluation, Problem, Variable } from '../contracts/problem.js';
import { scaleColumns } from '../problem/matrix.js';
import { evaluateAll } from '../problem/objective.js';

/** One variable's change of units, from its own value x to the optimizer's u. */
interface Axis {
  scaled(x: number): number;
  natural(u: number): number;
  /** dx/du */
  rate(x: number): number;
}

export interface Scaling {
  readonly problem: Problem;
  /** A scaled point in the variables' own units. */
  readonly natural: (u: Float64Array) => Float64Array;
  readonly scaled: (x: Float64Array) => Float64Array;
  /** dx/du for each variable, at a scaled point. */
  readonly rates: (u: Float64Array) => Float64Array;
}

/** The same problem in variables of order one, starting from `start`. */
export function scaleProblem(problem: Problem, start: Float64Array): Scaling {
  const axes = problem.variables.map((variable, i) =>
    chooseAxis(
      variable,
      problem.constraints.some(({ coefficients }) => coefficients[i] !== 0),
    ),
  );
  const variables = problem.variables.map(({ name, min, max }, i): Variable => {
    const axis = axes[i];
    return {
      name,
      start: axis.scaled(start[i]),
      min: axis.scaled(min),
      max: axis.scaled(max),
      scale: 1,
    };
  });

  // The start and the bounds come back exactly, whatever the rounding.
  const natural = (u: Float64Array): Float64Array =>
    u.map((value, i) => {
      const { min, max } = problem.variables[i];
      if (value === variables[i].start) return start[i];
      if (value <= variables[i].min) return min;
      if (value >= variables[i].max) return max;
      return Math.min(max, Math.max(min, axes[i].natural(value)));
    });
  const rates = (x: Float64Array): Float64Array => x.map((value, i) => axes[i].rate(value));
  const convert = (evaluation: Evaluation, x: Float64Array): Evaluation =>
    evaluation.derivatives
      ? { ...evaluation, derivatives: scaleColumns(evaluation.derivatives, rates(x)) }
      : evaluation;

  return {
    natural,
    scaled: (x) => x.map((value, i) => axes[i].scaled(value)),
    rates: (u) => rates(natural(u)),
    problem: {
      variables,
      constraints: problem.constraints.map(({ coefficients, min, max }) => {
        const row = coefficients.map((coefficient, i) => coefficient * axes[i].rate(start[i]));
        const size = Math.hypot(...row) || 1;
        return { coefficients: row.map((entry) => entry / size), min: min / size, max: max / size };
      }),
      constraintOf: problem.constraintOf,
      norm: problem.norm,
      differentiable: problem.differentiable,
      precision: problem.precision,
      sparsity: problem.sparsity,
      async evaluate(u, request) {
        const x = natural(u);
        return convert(await problem.evaluate(x, request), x);
      },
      async evaluateBatch(points, request) {
        const xs = points.map(natural);
        return (await evaluateAll(problem, xs, request)).map((evaluation, k) =>
          convert(evaluation, xs[k]),
        );
      },
    },
  };
}

function chooseAxis(variable: Variable, constrained: boolean): Axis {
  const { start, min, max, scale, typical } = variable;
  if (scale !== undefined) return linear(scale);
  // A positive value with room to move by a decade acts through ratios. A logarithm would bend a
  // linear constraint, though.
  if (min > 0 && max >= 10 * min && start > 0 && !constrained) return logarithmic(start);
  // The start tells the size of a value that keeps its sign: half a nanohenry is no small inductance.
  // One that may cross zero, such as a coupling, may just happen to start near it.
  const mostGrowth = min >= 0 || max <= 0 ? 1 : 100;
  const size = Math.max(
    Math.abs(start),
    Math.min(typical ?? 0, mostGrowth * Math.abs(start) || Infinity),
  );
  const width = max - min;
  if (size === 0) return linear(width > 0 && width < Infinity ? width / 2 : 1);
  return linear(width > 0 ? Math.min(size, width) : size);
}

function linear(scale: number): Axis {
  return { scaled: (x) => x / scale, natural: (u) => u * scale, rate: () => scale };
}

function logarithmic(unit: number): Axis {
  return {
    scaled: (x) => 1 + Math.log(x / unit),
    natural: (u) => unit * Math.exp(u - 1),
    rate: (x) => x,
  };
}
