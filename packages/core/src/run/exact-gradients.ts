import type { GradientProvider, Point } from '../contracts/method.js';
import type { Derivatives } from '../contracts/problem.js';
import { InputError, RunError } from '../errors.js';
import { pointOf } from '../problem/score.js';

/** The problem's own derivatives, which come with each analysis. */
export const exactGradients: GradientProvider = {
  name: 'adjoint',
  description: 'Exact derivatives, from the same analysis as the errors',
  wrap(problem) {
    if (!problem.differentiable) {
      throw new InputError(
        'This problem has no exact derivatives. Use the "broyden" or "perturbation" gradient.',
      );
    }
    const { variables, constraints, norm, precision } = problem;
    const kept = new WeakMap<Point, Derivatives | undefined>();
    return {
      variables,
      constraints,
      norm,
      precision,
      async evaluate(x) {
        const evaluation = await problem.evaluate(x, { derivatives: true });
        const { derivatives } = evaluation;
        const analysed = pointOf(x, evaluation, problem);
        // A point without a finite slope is no place to go on from.
        const usable = derivatives !== undefined && areFinite(derivatives.jacobian.data);
        const point = usable ? analysed : { ...analysed, objective: Infinity };
        kept.set(point, usable ? derivatives : undefined);
        return point;
      },
      async linearize(point) {
        const derivatives = kept.get(point);
        if (!derivatives)
          throw new RunError(
            'The derivatives are not finite at the starting point. Start from other values.',
          );
        return { ...derivatives, quality: 'exact' };
      },
    };
  },
};

/** Many times faster than `every`, which boxes each number. */
function areFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
