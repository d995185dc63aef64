// Equation numbers in this file are those of Zhang, 1987.
import type { Matrix } from '@equiripple/core';
import { euclideanNorm, maximumNorm, multiply } from '@equiripple/linalg';
import { estimate, type EstimateSettings } from './estimators.js';
import { scaleOf, type Explanation, type Scale, type Suspect } from './suspects.js';

/** Calculated less measured, and its derivatives by the suspects' values. */
export interface Linearized {
  readonly errors: Float64Array;
  readonly jacobian: Matrix;
  /** Relative, if it is not exact. */
  readonly jacobianError?: number;
}

/** Gives nothing where the circuit cannot be analysed. */
export type Linearize = (values: Float64Array) => Promise<Linearized | undefined>;

const [MAX_STEPS, MAX_HALVINGS] = [60, 6];
/** In tolerances. */
const SETTLED = 1e-6;

/**
 * The component connection model, Γ = L₂₁ R L₁₂ of (3.29). For small changes R is the diagonal of
 * changes itself, (3.31), and column i of L₂₁ times row i of L₁₂ is the sensitivity to part i. A
 * fault is no small change, so the model is rebuilt about each estimate, by an analysis that amounts
 * to the exact (3.30). It needs no branches, and so serves any parameter and any response.
 */
export async function diagnoseByConnection(
  linearize: Linearize,
  suspects: readonly Suspect[],
  settings: EstimateSettings,
  start: ArrayLike<number> = suspects.map(({ nominal }) => nominal),
): Promise<Explanation> {
  const scales = suspects.map(scaleOf);
  const valuesOf = (changes: Float64Array): Float64Array =>
    changes.map((change, i) => scales[i].value(change));
  const limits = { lower: scales.map(({ least }) => least), upper: scales.map(({ most }) => most) };
  let changes: Float64Array = Float64Array.from(scales, (scale, i) => scale.change(start[i]));
  let model = await linearize(Float64Array.from(start));
  let reach = 1;

  for (let step = 0; model && step < MAX_STEPS; step++) {
    const { errors, jacobianError = 0 } = model;
    const matrix = byChanges(model.jacobian, scales, valuesOf(changes));
    const right = multiply(matrix, changes).map((sum, row) => sum - errors[row]); // (3.36)
    // Far from a match the linear model errs more than the data do. To match it closely would take
    // wild changes in the parts that the data hardly see.
    const miss = euclideanNorm(errors);
    const accuracy = Math.max(settings.accuracy ?? 0, miss * Math.min(0.1, miss));
    const { x, ties } = estimate(
      { matrix, matrixError: jacobianError, right, ...limits },
      { ...settings, accuracy },
    );
    const from = changes;
    const move = x.map((change, i) => change - from[i]);
    if (maximumNorm(move) <= Math.max(SETTLED, jacobianError) * (1 + maximumNorm(x)))
      return { values: valuesOf(x), ties: ties().map(valuesOf), converged: true };

    // A step towards a likelier answer may cost some of the match, but only a little of it.
    const size = maximumNorm(move.map((change, i) => change / scales[i].large));
    const allowed = Math.max(miss, 2 * residualOf(matrix, x, right));
    let trial: Linearized | undefined;
    for (let halving = 0; !trial && halving < MAX_HALVINGS; halving++) {
      const share = Math.min(1, reach / size);
      const tried = from.map((change, i) => change + share * move[i]);
      const found = await linearize(valuesOf(tried));
      const bending = (share * size) ** 2 * 0.1 ** (1 + step / 10);
      if (found && euclideanNorm(found.errors) <= allowed + bending)
        [trial, changes] = [found, tried];
      reach = trial ? Math.min(1, 2 * reach) : (share * size) / 3;
    }
    model = trial;
  }
  return { values: valuesOf(changes), ties: [], converged: false };
}

function residualOf(matrix: Matrix, x: Float64Array, right: Float64Array): number {
  return euclideanNorm(multiply(matrix, x).map((sum, row) => sum - right[row]));
}

/** A Jacobian by the values, as one by the changes. */
export function byChanges(
  jacobian: Matrix,
  scales: readonly Scale[],
  values: ArrayLike<number>,
): Matrix {
  const rates = scales.map((scale, i) => scale.rate(values[i]));
  return { ...jacobian, data: jacobian.data.map((slope, k) => slope * rates[k % rates.length]) };
}
