import type {
  Evaluation,
  LinearConstraint,
  NonlinearConstraint,
  Norm,
  Problem,
  Variable,
} from '../contracts/problem.js';
import type { Awaitable, EvaluationRequest } from '../contracts/request.js';
import { InputError } from '../errors.js';
import { checkOptions, Rules, warn, warnOfUnknownOptions } from '../options.js';
import { withDiscreteBounds } from './discrete.js';
import { sizeOfTerms } from './objective.js';

/** A problem in the terms of a plain function. */
export interface FunctionProblem {
  /** Each a start, or a start with a name, bounds and the rest. */
  readonly variables: readonly (number | (Partial<Variable> & { readonly start: number }))[];
  errors(x: Float64Array): Awaitable<ArrayLike<number>>;
  /** One row for each error. Without it, a gradient provider approximates the derivatives. */
  jacobian?(x: Float64Array): Awaitable<readonly ArrayLike<number>[]>;
  /** Values that must not be above 0. Results call them `inequalities[0]` and so on. */
  inequalities?(x: Float64Array): Awaitable<ArrayLike<number>>;
  inequalityJacobian?(x: Float64Array): Awaitable<readonly ArrayLike<number>[]>;
  /** Values that must be 0. Results call them `equalities[0]` and so on. */
  equalities?(x: Float64Array): Awaitable<ArrayLike<number>>;
  equalityJacobian?(x: Float64Array): Awaitable<readonly ArrayLike<number>[]>;
  /** `minimax` by default. */
  readonly norm?: Norm;
  /** Linear constraints, which no analysed point breaks. */
  readonly constraints?: readonly {
    readonly coefficients: readonly number[];
    readonly min?: number;
    readonly max?: number;
  }[];
  /** The relative resolution of the errors, when it is worse than a double's. */
  readonly precision?: number;
  /** How many points an asynchronous function may be evaluated at together. 1 by default. */
  readonly concurrency?: number;
}

/** The members of a `FunctionProblem` that a plain-function call takes among its options. */
export const PROBLEM_OPTIONS = [
  'jacobian',
  'inequalities',
  'inequalityJacobian',
  'equalities',
  'equalityJacobian',
  'constraints',
  'precision',
  'concurrency',
] as const;

const VARIABLE_KEYS = [
  'name',
  'start',
  'min',
  'max',
  'scale',
  'typical',
  'series',
  'step',
  'stepFrom',
  'values',
  'categorical',
];

/** Each function with its Jacobian, in the order of their rows. */
const FUNCTIONS = [
  ['errors', 'jacobian'],
  ['inequalities', 'inequalityJacobian'],
  ['equalities', 'equalityJacobian'],
] as const;

export function defineProblem(definition: FunctionProblem): Problem {
  checkDefinition(definition);
  const variables = definition.variables.map(variableOf);
  const columns = variables.length;
  const functions = FUNCTIONS.filter(([name]) => definition[name]);
  const lacking = functions.find(([, jacobian]) => !definition[jacobian]);
  const unused = lacking && functions.find(([, jacobian]) => definition[jacobian]);
  if (unused) warn(`"${unused[1]}" is not used, since "${lacking[1]}" is not given.`);
  /** How many values each function gives. The first point that has an answer tells. */
  let counts: number[] | undefined;

  async function evaluate(x: Float64Array, request?: EvaluationRequest): Promise<Evaluation> {
    const values: Float64Array[] = [];
    for (const [name] of functions) values.push(valuesOf(name, await definition[name]!(x.slice())));
    const errors = Float64Array.from(values.flatMap((part) => Array.from(part)));
    // A point that has no answer may give any number of values.
    if (!errors.every(Number.isFinite)) return { errors };
    counts ??= values.map(({ length }) => length);
    counts.forEach((count, k) => {
      if (values[k].length === count) return;
      throw new InputError(
        `The function gave ${count} ${functions[k][0]} at one point, and ${values[k].length} at another.`,
      );
    });
    if (!request?.derivatives || lacking) return { errors };

    const rows: ArrayLike<number>[] = [];
    for (const [k, [name, jacobian]] of functions.entries()) {
      const part = await definition[jacobian]!(x.slice());
      if (part.length !== counts[k] || part.some((row) => row.length !== columns)) {
        const whose = k === 0 ? '' : ` of the ${name}`;
        throw new InputError(
          `The Jacobian${whose} must have ${counts[k]} rows of ${columns} numbers.`,
        );
      }
      for (const row of part) rows.push(row);
    }
    const data = new Float64Array(rows.length * columns);
    rows.forEach((row, j) => data.set(row, j * columns));
    return { errors, derivatives: { jacobian: { rows: rows.length, columns, data } } };
  }

  function constraintOf(row: number): NonlinearConstraint | undefined {
    let [k, index] = [0, row];
    while (counts && index >= counts[k]) index -= counts[k++];
    const [name] = functions[k];
    return k === 0 ? undefined : { name: `${name}[${index}]`, equality: name === 'equalities' };
  }

  const { norm = 'minimax', constraints = [], precision, concurrency = 1 } = definition;
  return {
    variables,
    constraints: constraints.map((given, k) => linearConstraintOf(given, k, variables)),
    norm,
    differentiable: !lacking,
    precision,
    evaluate,
    ...(functions.length > 1 && { constraintOf }),
    ...(concurrency > 1 && { evaluateBatch: concurrently(evaluate, concurrency) }),
  };
}

function checkDefinition(definition: FunctionProblem): void {
  const known = ['variables', 'errors', 'norm', ...PROBLEM_OPTIONS];
  warnOfUnknownOptions('defineProblem', definition, known);
  const rules = Object.fromEntries(FUNCTIONS.flat().map((name) => [name, Rules.function]));
  checkOptions('the problem', definition, { ...rules, concurrency: Rules.count });
  for (const [name, jacobian] of FUNCTIONS) {
    if (!definition[name] && (name === 'errors' || definition[jacobian]))
      throw new InputError(`The problem lacks the function "${name}".`);
  }
}

function variableOf(given: FunctionProblem['variables'][number], i: number): Variable {
  const variable = typeof given === 'number' ? { start: given } : given;
  const { name = `x${i + 1}`, min = -Infinity, max = Infinity }: Partial<Variable> = variable;
  warnOfUnknownOptions(`The variable ${name}`, variable, VARIABLE_KEYS);
  return withDiscreteBounds({ ...variable, name, min, max });
}

function linearConstraintOf(
  given: NonNullable<FunctionProblem['constraints']>[number],
  k: number,
  variables: readonly Variable[],
): LinearConstraint {
  const { coefficients, min = -Infinity, max = Infinity } = given;
  if (coefficients?.length !== variables.length) {
    throw new InputError(
      coefficients
        ? `Constraint ${k + 1} has ${coefficients.length} coefficients for ${variables.length} variables.`
        : `Constraint ${k + 1} has no coefficients. Give nonlinear constraints as "inequalities" or "equalities".`,
    );
  }
  warnOfUnknownOptions(`Constraint ${k + 1}`, given, ['coefficients', 'min', 'max', 'size']);
  return { coefficients, min, max, size: sizeOfTerms(coefficients, variables) };
}

/** A bare number would read as an empty list, and so as no constraint at all. */
function valuesOf(name: string, values: ArrayLike<number>): Float64Array {
  if (typeof values === 'object' && values !== null) return Float64Array.from(values);
  throw new InputError(
    `The function "${name}" must return a list of numbers, not ${String(values)}.`,
  );
}

/** Keeps up to `concurrency` evaluations under way. After a throw or an abort it begins no more. */
function concurrently(
  evaluate: Problem['evaluate'],
  concurrency: number,
): Problem['evaluateBatch'] {
  return async (points, request) => {
    const evaluations: Evaluation[] = [];
    const thrown: unknown[] = [];
    let next = 0;
    const work = async (): Promise<void> => {
      try {
        for (let k = next++; k < points.length && thrown.length === 0; k = next++) {
          evaluations[k] = request?.signal?.aborted
            ? { errors: Float64Array.of(NaN), failure: 'It was interrupted.', analyses: 0 }
            : await evaluate(points[k], request);
        }
      } catch (error) {
        thrown.push(error);
      }
    };
    await Promise.all(Array.from({ length: Math.min(concurrency, points.length) }, work));
    if (thrown.length > 0) throw thrown[0];
    return evaluations;
  };
}
