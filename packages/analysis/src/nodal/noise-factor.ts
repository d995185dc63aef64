import { CELL, LANES } from '@equiripple/linalg';
import type { Differentiable } from './evaluator.js';
import type { System } from './system.js';
import type { BlockReader, Border } from './transfer.js';

/** Correlation matrices of noise sources: those of the input's termination, and all that add to it. */
export interface NoiseSources {
  readonly input: Differentiable;
  readonly added: readonly Differentiable[];
}

/**
 * The adjoint solution y of the output voltage carries every equation's noise there, so sources of
 * correlation C give the power N = yᵀ C ȳ. With A z + 2 C ȳ = 0, its derivative is
 * Re(yᵀ C′ ȳ + yᵀ A′ z). The noise factor is 1 + N(added) / N(input).
 */
export function noiseFactorReader(
  { evaluator, lu, matrix, size }: System,
  output: Border,
  sources: NoiseSources,
): BlockReader {
  const { space, variables } = evaluator;
  const conjugate = space.allocate(size + 1);
  const z = space.allocate(size + 1);
  const fromInput = space.allocate(1 + variables);
  const inputs = [sources.input];

  /** Leaves -N and its derivatives in the real parts at `out`. */
  function deductPower(out: number, parts: readonly Differentiable[], derivatives: boolean): void {
    const y = output.solution();
    space.numbers.fill(0, out, out + CELL * (derivatives ? 1 + variables : 1));
    for (const { value } of parts) value().deductForms(out, y, conjugate);
    if (!derivatives) return;
    for (const { value, byVariable } of parts) {
      byVariable().deductForms(out + CELL, y, conjugate);
      value().deductProduct(lu.rightSide, conjugate, false);
    }
    lu.solve(z, false);
    const { numbers } = space;
    for (let i = z; i < z + size * CELL; i++) numbers[i] *= 2;
    matrix.byVariable().deductForms(out + CELL, y, z);
  }

  return (out, derivatives) => {
    const y = output.solution();
    let { numbers } = space;
    for (let i = 0; i < size * CELL; i++)
      numbers[conjugate + i] = i % CELL < LANES ? numbers[y + i] : -numbers[y + i];
    deductPower(out, sources.added, derivatives);
    deductPower(fromInput, inputs, derivatives);

    ({ numbers } = space);
    const end = CELL * (derivatives ? 1 + variables : 1);
    for (let lane = 0; lane < LANES; lane++) {
      // With no gain this is a zero, which must be negative like any other -N.
      const reference = -Math.abs(numbers[fromInput + lane]);
      const excess = numbers[out + lane] / reference;
      for (let i = lane; i < end; i += CELL) {
        numbers[out + i] = (numbers[out + i] - excess * numbers[fromInput + i]) / reference;
        numbers[out + i + LANES] = 0;
      }
      numbers[out + lane] = 1 + excess;
    }
  };
}
