import {
  restrict,
  type Method,
  type Outcome,
  type Problem,
  type Strategy,
  type StrategyContext,
  type Variable,
} from '@equiripple/core';

/** Where the second run starts, as a share of a variable's usual size. */
const LIFT = 0.5;
/** A variable that ends within this share of its usual size has not left zero. */
const UNMOVED = 1e-6;
/** The sizes that are tried for a variable of which nothing is known, from femto to kilo. */
const SIZES = [1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 1, 1e3];
/** A size is felt when it changes an error by this share of the largest. */
const FELT = 1e-3;

function usualSize({ scale, typical, min, max }: Variable): number | undefined {
  return scale ?? typical ?? (max - min < Infinity ? max - min : undefined);
}

/** Whether a variable starts with nothing there, as a capacitor of zero, or with no clue to its size. */
export function startsEmpty(variable: Variable): boolean {
  const { start, min, max } = variable;
  return start === 0 && max > 0 && (min === 0 || usualSize(variable) === undefined);
}

/**
 * Among resistances, a small reactance changes a modulus only to second order. So an inductor or a
 * capacitor of zero often has no slope at all, and a method takes a maximum for a minimum. Nor can it
 * resolve picofarads in steps of farads. Where a run leaves such a variable at zero, this runs once
 * more from a value that the errors feel.
 */
export function leavingZero(method: Method): Strategy {
  return {
    name: method.name,
    async solve(problem, context): Promise<Outcome> {
      const { start, stopAt, memory } = context;
      const terms = { method, stopAt, sameProblem: true };
      let best = await context.solve(problem, { ...terms, label: 'from zero', start, memory });
      const reached = Float64Array.from(best.point);
      const lifted = reached.slice();
      for (const [i, variable] of problem.variables.entries()) {
        const usual = usualSize(variable);
        if (!startsEmpty(variable) || start[i] !== 0) continue;
        if (Math.abs(reached[i]) > UNMOVED * (usual ?? 1)) continue;
        const size = usual ?? (await leastFelt(problem, reached, i, context));
        if (size !== undefined) lifted[i] = LIFT * Math.min(size, variable.max);
      }
      if (lifted.some((value, i) => value !== reached[i])) {
        // A restriction to all the variables, so that they are scaled by their new start.
        const moved = restrict(problem, { variables: [...lifted.keys()], point: lifted });
        const second = await context
          .solve(moved, { ...terms, label: 'from usual values' })
          .catch((error: unknown) => {
            // A second start that cannot be evaluated must not cost the first run its result.
            if (error instanceof Error && error.name === 'RunError') return best;
            throw error;
          });
        if (second.objective < best.objective) best = second;
      }
      const status = best.status === 'converged' ? 'converged' : 'stalled';
      return { status, message: best.message };
    },
  };
}

async function leastFelt(
  problem: Problem,
  point: Float64Array,
  index: number,
  context: StrategyContext,
): Promise<number | undefined> {
  const { errors: before } = await context.evaluate(problem, point);
  const enough = FELT * before.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
  for (const size of SIZES.filter((value) => value <= problem.variables[index].max)) {
    const { errors } = await context.evaluate(problem, point.with(index, size));
    if (errors.some((error, j) => Math.abs(error - before[j]) > enough)) return size;
  }
  return undefined;
}
