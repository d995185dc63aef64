import {
  trySolve,
  isBetter,
  outcomeOf,
  restrict,
  type Method,
  type Outcome,
  type Problem,
  type Strategy,
  type StrategyContext,
  type StrategyDefinition,
  type Variable,
} from '@equiripple/core';

/** Where the second run starts, as a share of a variable's usual size. */
const SECOND_START = 0.5;
/** A variable that ends within this share of its usual size has not left zero. */
const UNMOVED = 1e-6;
/** If that has no effect, like a picofarad in a slow transient, these multiples of it are tried. */
const MULTIPLES = [1, 30, 1e3, 3e4, 1e6];
/** The sizes that are tried for a variable of which nothing is known, from femto to kilo. */
const SIZES = [1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 1, 1e3];
/** A size has an effect when it changes an error by this share of the largest. */
const NOTICEABLE = 1e-3;

export const zeroStartStrategy: StrategyDefinition = {
  name: 'zero-start',
  description: 'Runs once more where a variable that starts at zero has no slope there',
  layer: 400,
  applies: ({ problem }) => problem.variables.some(startsAtZero),
  wrap: ({ method }) => leavingZero(method),
};

function usualSize({ scale, typical, min, max }: Variable): number | undefined {
  return scale ?? typical ?? (max - min < Infinity ? max - min : undefined);
}

/** Whether a variable is an amount that starts at zero, such as a capacitance, or a zero of unknown size. */
function startsAtZero(variable: Variable & { readonly unit?: string }): boolean {
  const { start, min, max, unit } = variable;
  // The length of a line may be negative, to take a fixture out.
  const amount = min === 0 || unit === 'deg' || unit === 's';
  return start === 0 && max > 0 && (amount || usualSize(variable) === undefined);
}

/**
 * Among resistances, a small reactance changes a modulus only to second order. So an inductor or a
 * capacitor of zero often has no slope at all, and a method takes a maximum for a minimum. Nor can it
 * resolve picofarads in steps of farads. Where a run leaves such a variable at zero, this runs once
 * more from a value that changes the errors.
 */
export function leavingZero(method: Method): Strategy {
  return {
    name: method.name,
    async solve(problem, context): Promise<Outcome> {
      const { start, stopAt, memory } = context;
      const run = { method, stopAt, sameProblem: true };
      // One start may be impossible to evaluate, as a series capacitor of zero is. The other may do.
      let best = await trySolve(context, problem, { ...run, label: 'from zero', start, memory });
      const reached = best instanceof Error ? start : Float64Array.from(best.point);
      const raised = await raiseFromZero(problem, reached, context);
      if (raised.some((value, i) => value !== reached[i])) {
        // A restriction to all the variables, so that they are scaled by their new start.
        const moved = restrict(problem, { variables: [...raised.keys()], point: raised });
        const second = await trySolve(context, moved, { ...run, label: 'from usual values' });
        const toBeat = best instanceof Error ? { objective: Infinity } : best;
        if (!(second instanceof Error) && isBetter(second, toBeat)) best = second;
      }
      if (best instanceof Error) throw best;
      return outcomeOf(best);
    },
  };
}

/** The point with each variable that began at zero, and still is there, at a value that changes the errors. */
async function raiseFromZero(
  problem: Problem,
  point: Float64Array,
  context: StrategyContext,
): Promise<Float64Array> {
  const raised = point.slice();
  for (const [i, variable] of problem.variables.entries()) {
    const usual = usualSize(variable);
    if (!startsAtZero(variable) || context.start[i] !== 0) continue;
    if (Math.abs(point[i]) > UNMOVED * (usual ?? 1)) continue;
    const first = usual && SECOND_START * Math.min(usual, variable.max);
    const sizes = first ? MULTIPLES.map((multiple) => multiple * first) : SIZES;
    raised[i] = (await leastEffectiveSize(problem, point, i, sizes, context)) ?? first ?? point[i];
  }
  return raised;
}

async function leastEffectiveSize(
  problem: Problem,
  point: Float64Array,
  index: number,
  sizes: readonly number[],
  context: StrategyContext,
): Promise<number | undefined> {
  const { errors: before } = await context.evaluate(problem, point);
  const enough = NOTICEABLE * before.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
  for (const size of enough < Infinity
    ? sizes.filter((value) => value <= problem.variables[index].max)
    : []) {
    const { errors } = await context.evaluate(problem, point.with(index, size));
    if (errors.some((error, j) => Math.abs(error - before[j]) > enough)) return size;
  }
  return undefined;
}
