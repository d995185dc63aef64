import {
  negated,
  product,
  sum,
  transposed,
  type FactoredMatrix,
  type MixedMatrix,
} from './mixed.js';

// Table 4.4 of Zhang 1987: what the large-change formulas become as the change goes to zero.

export interface EntrySensitivityRequest {
  /** N */
  readonly order: number;
  readonly row: number;
  readonly column: number;
  /** B and C. Each is the identity when absent. */
  readonly outputs?: MixedMatrix;
  readonly inputs?: MixedMatrix;
  /** A is symmetric and stays so: the entry's mirror image changes with it. */
  readonly symmetric?: boolean;
}

/** ∂(Bᵀ A⁻¹ C)/∂Aᵢⱼ: every response, by one entry. It takes two substitutions. */
export function sensitivityToEntry(
  matrix: FactoredMatrix,
  { order, row, column, outputs, inputs, symmetric }: EntrySensitivityRequest,
): MixedMatrix {
  const unit = (index: number): MixedMatrix => {
    const data = Float64Array.from({ length: order }, (_, i) => (i === index ? 1 : 0));
    return { rows: order, columns: 1, data };
  };
  const [p, q] = [matrix.solve(unit(row)), matrix.solveTransposed(unit(column))];
  const term = (a: MixedMatrix, b: MixedMatrix): MixedMatrix =>
    product(transposed(product(transposed(a), outputs)), product(transposed(b), inputs));
  return negated(symmetric && row !== column ? sum(term(p, q), term(q, p)) : term(p, q));
}

/**
 * ∂(bᵀ A⁻¹ c)/∂A: one response, by every entry. It takes two substitutions. For one response of
 * Bᵀ A⁻¹ C, pass its columns of B and C.
 */
export function sensitivityToMatrix(
  matrix: FactoredMatrix,
  output: MixedMatrix,
  input: MixedMatrix,
  { symmetric = false } = {},
): MixedMatrix {
  const general = negated(product(matrix.solveTransposed(output), transposed(matrix.solve(input))));
  if (!symmetric) return general;
  const paired = sum(general, transposed(general));
  // An entry on the diagonal is its own mirror image.
  for (const part of [paired.data, paired.imaginary]) {
    for (let at = 0; part && at < part.length; at += paired.rows + 1) part[at] /= 2;
  }
  return paired;
}
