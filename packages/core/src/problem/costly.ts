import type { CostlyResponses } from '../contracts/costly.js';
import type { Evaluation, Problem } from '../contracts/problem.js';
import { InputError } from '../errors.js';

/**
 * The responses of a costly problem, modelled by a coarse one that has the same errors. The coarse
 * variables are the costly ones in their order, and then any that only the coarse model has.
 */
export function responsesOf(costly: Problem, coarse: Problem): CostlyResponses {
  const { variables, constraints, norm, constraintOf } = costly;
  if (coarse.variables.length < variables.length) {
    throw new InputError(
      `The coarse problem has ${coarse.variables.length} variables, and the costly one ${variables.length}.`,
    );
  }
  let sample: Evaluation | undefined;
  const valuesOf = ({ errors, smooth }: Evaluation): Float64Array =>
    sample?.smooth?.at && smooth ? smooth.values : errors;
  return {
    variables: [...variables.keys()],
    at(_, evaluation) {
      sample ??= evaluation;
      return valuesOf(evaluation);
    },
    coarse: {
      parameters: coarse.variables.slice(variables.length),
      async at(x, parameters) {
        const values = valuesOf(await coarse.evaluate(Float64Array.of(...x, ...parameters)));
        const count = sample && valuesOf(sample).length;
        if (values.length === count) return values;
        if (!values.every(Number.isFinite)) return new Float64Array(count ?? 1).fill(NaN);
        throw new InputError(
          `The coarse problem gives ${values.length} values, and the costly one ${count}.`,
        );
      },
    },
    replacedBy: (model) => ({
      variables,
      constraints,
      constraintOf,
      norm,
      differentiable: true,
      async evaluate(x, request) {
        const { values, jacobian } = await model(x, request?.derivatives ?? false);
        const evaluation: Evaluation = sample?.smooth?.at?.(values) ?? { errors: values };
        const derivatives = jacobian && (evaluation.smooth?.chain(jacobian) ?? { jacobian });
        return { ...evaluation, derivatives, analyses: 1 };
      },
    }),
  };
}
