import type {
  Derivatives,
  Evaluation,
  LinearConstraint,
  Problem,
  Sparsity,
  Subset,
} from '../contracts/problem.js';
import { submatrix } from './matrix.js';
import { evaluateAll } from './objective.js';

/** Some errors of a problem, as functions of some of its variables. */
export function restrict(problem: Problem, subset: Subset): Problem {
  return problem.restrict?.(subset) ?? sliced(problem, subset);
}

/** The whole point that has `x` for the variables of a subset. */
export function embed({ variables, point }: Subset, x: ArrayLike<number>): Float64Array {
  const whole = Float64Array.from(point);
  variables.forEach((variable, i) => (whole[variable] = x[i]));
  return whole;
}

/** The variables and constraints of a restriction, for a problem that implements its own. */
export function restrictedDomain(
  problem: Problem,
  subset: Subset,
): Pick<Problem, 'variables' | 'constraints'> {
  const others = embed(subset, new Float64Array(subset.variables.length));
  const narrow = ({ coefficients, min, max, size }: LinearConstraint): LinearConstraint => {
    const held = coefficients.reduce((sum, coefficient, i) => sum + coefficient * others[i], 0);
    return {
      coefficients: subset.variables.map((i) => coefficients[i]),
      min: min - held,
      max: max - held,
      size,
    };
  };
  return {
    variables: subset.variables.map((i) => {
      const variable = problem.variables[i];
      // A value that has drifted towards zero must not take its scale with it.
      const typical =
        Math.max(variable.typical ?? 0, Math.abs(variable.start)) ||
        Math.abs(variable.typical ?? 1);
      return { ...variable, typical, start: subset.point[i] };
    }),
    constraints: problem.constraints
      .map(narrow)
      .filter(({ coefficients }) => coefficients.some(Boolean)),
  };
}

/** Evaluates everything, and keeps what was asked for. */
function sliced(problem: Problem, subset: Subset): Problem {
  const { errors: rows, variables: columns } = subset;
  const slice = (whole: Evaluation): Evaluation => {
    const { errors, derivatives, smooth } = whole;
    return {
      ...whole,
      errors: rows ? Float64Array.from(rows, (j) => errors[j]) : errors,
      derivatives: derivatives && sliceDerivatives(derivatives, rows, columns),
      smooth: smooth && {
        values: smooth.values,
        chain: (jacobian) => sliceDerivatives(smooth.chain(jacobian), rows),
      },
    };
  };
  const { constraintOf } = problem;
  const refine = rows ? undefined : problem.refine?.bind(problem);
  return {
    ...restrictedDomain(problem, subset),
    constraintOf: constraintOf && ((row) => constraintOf(rows?.[row] ?? row)),
    norm: problem.norm,
    differentiable: problem.differentiable,
    precision: problem.precision,
    sparsity: problem.sparsity && sliceSparsity(problem.sparsity, subset),
    evaluate: async (x, request) => slice(await problem.evaluate(embed(subset, x), request)),
    evaluateBatch:
      problem.evaluateBatch &&
      (async (points, request) => {
        const whole = points.map((x) => embed(subset, x));
        return (await evaluateAll(problem, whole, request)).map(slice);
      }),
    refine:
      refine &&
      (async (x, request) => {
        const found = await refine(embed(subset, x), request);
        return { ...found, problem: found.problem && restrict(found.problem, subset) };
      }),
  };
}

function sliceSparsity({ errors, smooth }: Sparsity, subset: Subset): Sparsity {
  const position = new Map(subset.variables.map((variable, at) => [variable, at]));
  const narrow = (variables: readonly number[]): number[] =>
    variables.flatMap((variable) => position.get(variable) ?? []);
  return {
    errors: (subset.errors?.map((j) => errors[j]) ?? errors).map(narrow),
    smooth: smooth?.map(narrow),
  };
}

function sliceDerivatives(
  { jacobian, curvature }: Derivatives,
  rows?: readonly number[],
  columns?: readonly number[],
): Derivatives {
  const part = submatrix(jacobian, rows, columns);
  if (!curvature) return { jacobian: part };
  const position = rows && new Map(rows.map((row, at) => [row, at]));
  const kept = curvature.errors.flatMap((error, k) =>
    !position || position.has(error) ? [k] : [],
  );
  const errors = kept.map((k) => position?.get(curvature.errors[k]) ?? curvature.errors[k]);
  return { jacobian: part, curvature: { errors, rows: submatrix(curvature.rows, kept, columns) } };
}
