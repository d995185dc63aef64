import {
  trySolve,
  outcomeOf,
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
/** If that is not felt, as a picofarad is not in a slow transient, these multiples of it are tried. */
const MULTIPLES = [1, 30, 1e3, 3e4, 1e6];
/** The sizes that are tried for a variable of which nothing is known, from femto to kilo. */
const SIZES = [1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 1, 1e3];
/** A size is felt when it changes an error by this share of the largest. */
const FELT = 1e-3;

function usualSize({ scale, typical, min, max }: Variable): number | undefined {
  return scale ?? typical ?? (max - min < Infinity ? max - min : undefined);
}

/** Whether a variable starts with nothing there, as a capacitor of zero, or with no clue to its size. */
export function startsEmpty(variable: Variable & { readonly unit?: string }): boolean {
  const { start, min, max, unit } = variable;
  // The length of a line may be negative, to take a fixture out.
  const amount = min === 0 || unit === 'deg' || unit === 's';
  return start === 0 && max > 0 && (amount || usualSize(variable) === undefined);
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
      const run = { method, stopAt, sameProblem: true };
      // One start may be impossible to evaluate, as a series capacitor of zero is. The other may do.
      let best = await trySolve(context, problem, { ...run, label: 'from zero', start, memory });
      const reached = best instanceof Error ? start : Float64Array.from(best.point);
      const lifted = await lift(problem, reached, context);
      if (lifted.some((value, i) => value !== reached[i])) {
        // A restriction to all the variables, so that they are scaled by their new start.
        const moved = restrict(problem, { variables: [...lifted.keys()], point: lifted });
        const second = await trySolve(context, moved, { ...run, label: 'from usual values' });
        const toBeat = best instanceof Error ? Infinity : best.objective;
        if (!(second instanceof Error) && second.objective < toBeat) best = second;
      }
      if (best instanceof Error) throw best;
      return outcomeOf(best);
    },
  };
}

/** The point with each variable that began empty, and still is, at a value that the errors feel. */
async function lift(
  problem: Problem,
  point: Float64Array,
  context: StrategyContext,
): Promise<Float64Array> {
  const lifted = point.slice();
  for (const [i, variable] of problem.variables.entries()) {
    const usual = usualSize(variable);
    if (!startsEmpty(variable) || context.start[i] !== 0) continue;
    if (Math.abs(point[i]) > UNMOVED * (usual ?? 1)) continue;
    const first = usual && LIFT * Math.min(usual, variable.max);
    const sizes = first ? MULTIPLES.map((multiple) => multiple * first) : SIZES;
    lifted[i] = (await leastFelt(problem, point, i, sizes, context)) ?? first ?? point[i];
  }
  return lifted;
}

async function leastFelt(
  problem: Problem,
  point: Float64Array,
  index: number,
  sizes: readonly number[],
  context: StrategyContext,
): Promise<number | undefined> {
  const { errors: before } = await context.evaluate(problem, point);
  const enough = FELT * before.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
  for (const size of enough < Infinity
    ? sizes.filter((value) => value <= problem.variables[index].max)
    : []) {
    const { errors } = await context.evaluate(problem, point.with(index, size));
    if (errors.some((error, j) => Math.abs(error - before[j]) > enough)) return size;
  }
  return undefined;
}
