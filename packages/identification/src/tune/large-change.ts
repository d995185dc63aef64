import { RunError, zeroMatrix, type Problem, type StrategyContext } from '@equiripple/core';
import {
  gram,
  maximumNorm,
  multiplyTransposed,
  solveQuadratic,
  euclideanNorm,
} from '@equiripple/linalg';

export interface LargeChangeTuning {
  /** Its errors are f(φ) - f(φ⁰). Its variables start as built, and their bounds are finite. */
  readonly problem: Problem;
  /** f(φ⁰) */
  readonly nominal: Float64Array;
}

const MOST_ROUNDS = 20;
/** In shares of a variable's range: the least change to take a slope over, and one that is settled. */
const [LEAST_CHANGE, SETTLED] = [1e-3, 1e-3];
/** Keeps a variable that has no effect of its own where it is. */
const DAMPING = 1e-10;

/**
 * Solves (3.66) of Zhang, 1987, in least squares and within the bounds: f(φᵃ) + Jᴸ Δρ = c f(φ⁰).
 * The large-change sensitivities Jᴸ are slopes over the adjustment itself, so the two are found by
 * turns. Gives the tuned values of the variables.
 */
export async function largeChangeTuning(
  { problem, nominal }: LargeChangeTuning,
  context: Pick<StrategyContext, 'evaluate'>,
): Promise<Float64Array> {
  const { variables } = problem;
  const n = variables.length;
  const widths = variables.map(({ min, max }) => max - min || 1);
  const built = Float64Array.from(variables, ({ start }) => start);
  const size = euclideanNorm(nominal) || 1;
  const deviationAt = async (x: Float64Array): Promise<Float64Array> => {
    const { errors, failure } = await context.evaluate(problem, x);
    if (failure) throw new RunError(`The tuned circuit cannot be analysed. ${failure}`);
    return errors;
  };
  const asBuilt = await deviationAt(built);
  let change: Float64Array = new Float64Array(n);

  for (let round = 0; round < MOST_ROUNDS; round++) {
    // One variable after another, so that the slopes add up to the whole change exactly.
    const system = zeroMatrix(nominal.length, n + 1);
    let [x, before] = [built, asBuilt];
    for (const [k, { start, min, max }] of variables.entries()) {
      const slight = Math.abs(change[k]) < LEAST_CHANGE;
      const move = slight ? Math.sign(max + min - 2 * start || 1) * LEAST_CHANGE : change[k];
      const moved = x.with(k, start + move * widths[k]);
      const after = await deviationAt(moved);
      after.forEach((value, j) => (system.data[j * (n + 1) + k] = (value - before[j]) / move));
      if (!slight) [x, before] = [moved, after];
    }
    nominal.forEach((value, j) => (system.data[j * (n + 1) + n] = -value / size)); // for c - 1

    const hessian = gram(system);
    const solution = solveQuadratic({
      hessian,
      damping: DAMPING * maximumNorm(hessian.data),
      gradient: multiplyTransposed(system, asBuilt),
      lower: [...variables.map(({ start, min }, k) => (min - start) / widths[k]), -Infinity],
      upper: [...variables.map(({ start, max }, k) => (max - start) / widths[k]), Infinity],
    });
    if (solution.status !== 'optimal') break;
    const next = solution.x.slice(0, n);
    const settled = next.every((value, k) => Math.abs(value - change[k]) <= SETTLED);
    change = next;
    if (settled) break;
  }
  return built.map((start, k) => {
    const { min, max } = variables[k];
    return Math.min(max, Math.max(min, start + change[k] * widths[k]));
  });
}
