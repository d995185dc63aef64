import type { Problem, Variable } from '../contracts/problem.js';

/** The members of a variable, with none left that makes it discrete. */
export const CONTINUOUS = { series: undefined, step: undefined, values: undefined } as const;

export function isDiscrete({ series, step, values }: Variable): boolean {
  return (series ?? step ?? values) !== undefined;
}

/** Without exact derivatives every analysis counts, and a program may take only whole numbers. */
export function needsGridOnly({ differentiable, variables }: Problem): boolean {
  return !differentiable && variables.some((one) => (one.step ?? one.values) && !one.categorical);
}

/** The problem with values free to lie between the discrete ones. Nothing, if none may. */
export function relaxationOf(problem: Problem): Problem | undefined {
  const isRelaxed = (variable: Variable): boolean => isDiscrete(variable) && !variable.categorical;
  if (needsGridOnly(problem) || !problem.variables.some(isRelaxed)) return undefined;
  const variables = problem.variables.map((one) =>
    isRelaxed(one) ? { ...one, ...CONTINUOUS } : one,
  );
  return { ...problem, variables, evaluate: (x, request) => problem.evaluate(x, request) };
}

/** Keeps a variable within its listed values, and its steps in place should its bounds be narrowed. */
export function withDiscreteBounds<T extends Variable>(variable: T): T {
  const { min, max, step, stepFrom = Number.isFinite(min) ? min : 0 } = variable;
  if (step !== undefined) return { ...variable, stepFrom };
  const within = variable.values?.filter((value) => value >= min && value <= max) ?? [];
  if (within.length === 0) return variable;
  const sorted = within.toSorted((a, b) => a - b);
  return { ...variable, min: sorted[0], max: sorted[sorted.length - 1] };
}
