import {
  InputError,
  RunError,
  scaleProblem,
  warnOfUnknownOptions,
  type Problem,
} from '@equiripple/core';
import { differences, roundingOf, suitedStep } from './differences.js';
import { sampleAll } from './sample.js';

export interface CheckOptions {
  /** The variables' `start` by default. */
  readonly at?: ArrayLike<number>;
  /** The relative difference above which a derivative is wrong. 1e-5 by default. */
  readonly tolerance?: number;
  /** Aborting rejects the check with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A derivative that the problem and the differences disagree on, in the problem's own units. */
export interface Mismatch {
  /** The index of the error function. */
  readonly error: number;
  readonly variable: string;
  readonly given: number;
  readonly differenced: number;
  /** Their difference over the larger of the two. */
  readonly discrepancy: number;
}

export interface GradientCheck {
  readonly ok: boolean;
  /** The worst first. */
  readonly mismatches: readonly Mismatch[];
  readonly message: string;
}

/** Compares a problem's own derivatives with central differences, at four analyses a variable. */
export async function checkGradients(
  problem: Problem,
  options: CheckOptions = {},
): Promise<GradientCheck> {
  warnOfUnknownOptions('checkGradients', options, ['at', 'tolerance', 'signal']);
  const { at, tolerance = 1e-5, signal } = options;
  const x = pointWithin(problem, at);
  const { problem: scaled, rates } = scaleProblem(problem, x);
  const u = Float64Array.from(scaled.variables, ({ start }) => start);
  const { derivatives } = await scaled.evaluate(u, { derivatives: true });
  // The sparsity and the smooth form's chain rule may be wrong too, so neither is used.
  const bare: Problem = {
    ...scaled,
    sparsity: undefined,
    async evaluate(point) {
      signal?.throwIfAborted();
      return { ...(await scaled.evaluate(point, { signal })), smooth: undefined };
    },
    evaluateBatch: undefined,
  };
  const [base] = await sampleAll(bare, [u]);
  if (base.failure) throw new RunError(`The point cannot be evaluated. ${base.failure}`);
  if (!derivatives) throw new InputError('This problem has no derivatives of its own to check.');

  const step = suitedStep(base, 2);
  const near = await differences(bare, base, { sides: 2, step });
  const far = await differences(bare, base, { sides: 2, step: 2 * step });
  const units = rates(u);
  const mismatches: Mismatch[] = [];
  near.data.forEach((differenced, entry) => {
    const [j, i] = [Math.floor(entry / x.length), entry % x.length];
    const { name, min, max } = problem.variables[i];
    const given = derivatives.jacobian.data[entry];
    // What the differences are themselves unsure of: their curvature, and their rounding.
    const rounding = (10 * roundingOf(base) * Math.max(1, Math.abs(base.values[j]))) / step;
    const uncertainty = Math.abs(differenced - far.data[entry]) + rounding;
    const [gap, size] = [
      Math.abs(given - differenced),
      Math.max(Math.abs(given), Math.abs(differenced)),
    ];
    if (min === max || (Number.isFinite(given) && gap <= tolerance * size + uncertainty)) return;
    mismatches.push({
      error: j,
      variable: name,
      given: given / units[i],
      differenced: differenced / units[i],
      discrepancy: Number.isFinite(given) ? gap / size : Infinity,
    });
  });
  mismatches.sort((a, b) => b.discrepancy - a.discrepancy);
  return {
    ok: mismatches.length === 0,
    mismatches,
    message: summaryOf(mismatches, near.data.length),
  };
}

function pointWithin({ variables }: Problem, at?: ArrayLike<number>): Float64Array {
  if (at && at.length !== variables.length) {
    throw new InputError(`The point has ${at.length} values for ${variables.length} variables.`);
  }
  return Float64Array.from(variables, ({ start, min, max }, i) =>
    Math.min(max, Math.max(min, at?.[i] ?? start)),
  );
}

function summaryOf(mismatches: readonly Mismatch[], count: number): string {
  if (mismatches.length === 0) return `All ${count} derivatives agree with central differences.`;
  const [{ error, variable, given, differenced }] = mismatches;
  return (
    `Central differences contradict ${mismatches.length} of ${count} derivatives. ` +
    `The worst is that of errors[${error}] by ${variable}: ` +
    `${given.toPrecision(7)}, against ${differenced.toPrecision(7)}.`
  );
}
