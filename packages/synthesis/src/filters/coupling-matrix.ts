import { fallingRoot, sequence } from '../sequences.js';
import { modePoles, phaseOf, type FilterFunction } from './chebyshev.js';

/** Row 0 is the source, rows 1 to n the resonators, and row n + 1 the load. */
export type CouplingMatrix = number[][];

/** What the rotations leave of an entry that is zero. */
const ROUNDING = 1e-9;

/**
 * The folded canonical matrix: Cameron (2003), section III. Its main line is positive. With at most
 * n - 2 transmission zeros, the source couples to the first resonator alone and the load to the last.
 */
export function foldedCouplingMatrix(filter: FilterFunction): CouplingMatrix {
  const matrix = transversalMatrix(filter);
  const last = matrix.length - 1;
  // From the outside in, each row is cleared from the right and then its column from the top.
  for (let row = 0, column = last; row < column - 1; row++, column--) {
    for (let k = column - 1; k > row + 1; k--) annihilate(matrix, row, k, k - 1);
    for (let k = row + 2; k < column - 1; k++) annihilate(matrix, column, k, k + 1);
  }
  const signs = [1];
  for (let k = 1; k <= last; k++) signs.push(signs[k - 1] * Math.sign(matrix[k - 1][k]));
  return matrix.map((entries, i) =>
    entries.map((entry, k) => (Math.abs(entry) < ROUNDING ? 0 : signs[i] * signs[k] * entry)),
  );
}

/**
 * Each resonator couples to both ports and to no other: Cameron (2003), section II. The residues come
 * from the phase of each mode, whose admittance is -j tan of it, and not from partial fractions.
 */
function transversalMatrix(filter: FilterFunction): CouplingMatrix {
  const resonators = modePoles(filter).flatMap((poles, mode) =>
    poles.map((_, k) => {
      // Bisecting the arc tangent reaches any frequency.
      const excess = (arc: number): number =>
        phaseOf(poles, Math.tan(arc)).angle - (k + 0.5) * Math.PI;
      const resonance = Math.tan(fallingRoot(excess, -Math.PI / 2, Math.PI / 2));
      const coupling = Math.sqrt(0.5 / phaseOf(poles, resonance).rate);
      return { resonance, toSource: coupling, toLoad: mode === 0 ? coupling : -coupling };
    }),
  );
  return [
    [0, ...resonators.map(({ toSource }) => toSource), 0],
    ...resonators.map(({ resonance, toSource, toLoad }, i) => [
      toSource,
      ...sequence(resonators.length, (k) => (k === i ? -resonance : 0)),
      toLoad,
    ]),
    [0, ...resonators.map(({ toLoad }) => toLoad), 0],
  ];
}

/** The similarity rotation that moves all of the entry (row, from) into (row, into). */
function annihilate(matrix: CouplingMatrix, row: number, from: number, into: number): void {
  const angle = Math.atan2(matrix[row][from], matrix[row][into]);
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const rotated = (a: number, b: number): number[] => [
    cosine * a + sine * b,
    cosine * b - sine * a,
  ];
  for (const entries of matrix)
    [entries[into], entries[from]] = rotated(entries[into], entries[from]);
  for (let k = 0; k < matrix.length; k++)
    [matrix[into][k], matrix[from][k]] = rotated(matrix[into][k], matrix[from][k]);
}
