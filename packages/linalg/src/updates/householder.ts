import { maximumNorm, multiply, type Matrix } from '../dense/matrix.js';
import {
  factorDense,
  identity,
  moduli,
  negated,
  product,
  sum,
  transposed,
  type FactoredMatrix,
  type MixedMatrix,
} from './mixed.js';

/**
 * Zhang 1987, (4.3) to (4.6). The square formulas, with inversion (SIF) and without (SF), need a
 * regular D. The vertical (VRF) and horizontal (HRF) rectangular formulas take any D.
 */
export type HouseholderFormula = 'SIF' | 'SF' | 'VRF' | 'HRF';

/** The responses Bᵀ A⁻¹ C of a matrix that changes by V D Wᵀ. It covers every row of Table 4.2. */
export interface LargeChangeSetup {
  /** V, N by r₁. */
  readonly left: MixedMatrix;
  /** W, N by r₂. */
  readonly right: MixedMatrix;
  /** B, N by m′. The identity when absent. */
  readonly outputs?: MixedMatrix;
  /** C, N by n′. The identity when absent. */
  readonly inputs?: MixedMatrix;
  /** By default VRF or HRF, whichever has the smaller reduced system. */
  readonly formula?: HouseholderFormula;
}

export interface ResponseChange {
  /** Δ(Bᵀ A⁻¹ C) */
  readonly change: MixedMatrix;
  /** How many substitutions it took in the reduced system. */
  readonly substitutions: number;
  /**
   * How many times the reduced system may magnify rounding errors: 1 for no change, `Infinity`
   * when it is singular. The units of the unknowns do not affect it.
   */
  condition(): number;
}

export interface LargeChange {
  readonly formula: HouseholderFormula;
  /** The order of the reduced system. */
  readonly order: number;
  /** How many substitutions the preparation took in the large system. */
  readonly substitutions: number;
  /** The effect of one D, r₁ by r₂, from the reduced system alone. */
  update(changes: MixedMatrix): ResponseChange;
}

/** Does once what all changes have in common, with the fewest substitutions of Table 4.3. */
export function largeChange(matrix: FactoredMatrix, setup: LargeChangeSetup): LargeChange {
  const [r1, r2] = [setup.left.columns, setup.right.columns];
  const { formula = r1 >= r2 ? 'VRF' : 'HRF' } = setup;
  if (r1 !== r2 && (formula === 'SIF' || formula === 'SF')) {
    throw new RangeError(`${formula} needs a square D, not ${r1} by ${r2}. Use VRF or HRF.`);
  }
  const { outward, loop, inward, substitutions } = prepare(matrix, setup);
  const order = formula === 'HRF' ? r1 : r2;

  function update(changes: MixedMatrix): ResponseChange {
    if (changes.rows !== r1 || changes.columns !== r2) {
      throw new RangeError(`D must be ${r1} by ${r2}, not ${changes.rows} by ${changes.columns}.`);
    }
    const { offset, coupling, before, after } = arrangements[formula](changes, loop);
    const reduced = factorDense(sum(offset, product(...coupling)));
    const inverse = (): MixedMatrix => reduced.solve(identity(order));
    const [front, back] = [product(outward, before), after ? product(after, inward) : inward];
    // One substitution for each input, for each output, or for each column of the inverse.
    const fewest = Math.min(back.columns, front.rows, order);
    const change =
      fewest === back.columns
        ? product(front, reduced.solve(back))
        : fewest === front.rows
          ? product(transposed(reduced.solveTransposed(transposed(front))), back)
          : product(front, inverse(), back);
    return {
      change: negated(change),
      substitutions: fewest,
      // Bauer's and Skeel's measure, with the terms of H apart so that their cancellation counts.
      condition() {
        const terms = sum(
          moduli(offset),
          coupling.map(moduli).reduce((a, b) => product(a, b)),
        );
        return spectralRadius(product(moduli(inverse()), terms));
      },
    };
  }
  return { formula, order, substitutions, update };
}

/** Every formula is Δ(A⁻¹) = -A⁻¹ V · before · H⁻¹ · after · Wᵀ A⁻¹, with H = offset + Π coupling. */
interface Arrangement {
  readonly offset: MixedMatrix;
  readonly coupling: readonly [MixedMatrix, ...MixedMatrix[]];
  readonly before?: MixedMatrix;
  readonly after?: MixedMatrix;
}

/** From D and Z = Wᵀ A⁻¹ V. */
const arrangements: Record<HouseholderFormula, (d: MixedMatrix, z: MixedMatrix) => Arrangement> = {
  SIF: (d, z) => ({ offset: factorDense(d).solve(identity(d.rows)), coupling: [z] }),
  SF: (d, z) => ({ offset: d, coupling: [d, z, d], before: d, after: d }),
  VRF: (d, z) => ({ offset: identity(d.columns), coupling: [z, d], before: d }),
  HRF: (d, z) => ({ offset: identity(d.rows), coupling: [d, z], after: d }),
};

interface Prepared {
  /** Bᵀ A⁻¹ V */
  readonly outward: MixedMatrix;
  /** Wᵀ A⁻¹ V */
  readonly loop: MixedMatrix;
  /** Wᵀ A⁻¹ C */
  readonly inward: MixedMatrix;
  readonly substitutions: number;
}

/** Zhang 1987, (4.22) to (4.24): by the original system, by the adjoint one, or by each for its own half. */
function prepare(
  matrix: FactoredMatrix,
  { left, right, outputs, inputs }: LargeChangeSetup,
): Prepared {
  const original = left.columns + (inputs?.columns ?? Infinity);
  const adjoint = right.columns + (outputs?.columns ?? Infinity);
  const substitutions = Math.min(original, adjoint, left.columns + right.columns);
  const read = (solutions: MixedMatrix): MixedMatrix =>
    outputs ? product(transposed(outputs), solutions) : solutions;

  if (inputs && substitutions === original) {
    const [pV, wT] = [matrix.solve(left), transposed(right)];
    const inward = product(wT, matrix.solve(inputs));
    return { outward: read(pV), loop: product(wT, pV), inward, substitutions };
  }
  const qW = transposed(matrix.solveTransposed(right));
  const outward =
    outputs && substitutions === adjoint
      ? product(transposed(matrix.solveTransposed(outputs)), left)
      : read(matrix.solve(left));
  return { outward, loop: product(qW, left), inward: product(qW, inputs), substitutions };
}

const POWER_STEPS = 12;

/** An upper bound, by Collatz and Wielandt, for a non-negative matrix whose diagonal is at least 1. */
function spectralRadius(matrix: Matrix): number {
  let vector: Float64Array = new Float64Array(matrix.rows).fill(1);
  let radius = 1;
  for (let step = 0; step < POWER_STEPS; step++) {
    const image = multiply(matrix, vector);
    radius = Math.max(1, maximumNorm(image.map((value, i) => value / vector[i])));
    if (!Number.isFinite(radius)) return Infinity;
    const size = maximumNorm(image);
    vector = image.map((value) => value / size);
  }
  return radius;
}
