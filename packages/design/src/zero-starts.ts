import {
  restrict,
  type Method,
  type Outcome,
  type Strategy,
  type Variable,
} from '@equiripple/core';

/** Where the second run starts, as a share of a variable's usual size. */
const LIFT = 0.5;

/** Whether a variable starts with nothing there: no capacitor, no inductor, no length of line. */
export function startsEmpty({ start, min, max }: Variable): boolean {
  return start === 0 && min === 0 && max > 0;
}

/**
 * Among resistances, a small reactance changes a modulus only to second order. So an inductor or a
 * capacitor of zero often has no slope at all, and a method takes a maximum for a minimum. Where a
 * run leaves such a variable at its start, this runs once more from a usual value.
 */
export function leavingZero(method: Method): Strategy {
  return {
    name: method.name,
    async solve(problem, context): Promise<Outcome> {
      const { start, stopAt, memory } = context;
      const terms = { method, stopAt, sameProblem: true };
      let best = await context.solve(problem, { ...terms, label: 'from zero', start, memory });
      const lifted = best.point.map((value, i) => {
        const variable = problem.variables[i];
        const { max, scale = variable.typical ?? (max < Infinity ? max : 1) } = variable;
        const unmoved = startsEmpty(variable) && start[i] === 0 && value < 1e-6 * scale;
        return unmoved ? LIFT * Math.min(scale, max) : value;
      });
      if (lifted.some((value, i) => value !== best.point[i])) {
        // A restriction to all the variables, so that they are scaled by their new start.
        const moved = restrict(problem, { variables: lifted.map((_, i) => i), point: lifted });
        const second = await context.solve(moved, { ...terms, label: 'from usual values' });
        if (second.objective < best.objective) best = second;
      }
      return {
        status: best.status === 'converged' ? 'converged' : 'stalled',
        message: best.message,
      };
    },
  };
}
