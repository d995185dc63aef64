import { CELL, LANES } from '@equiripple/linalg';
import type { Entries } from '../circuit/entries.js';
import { once } from '../memoize.js';
import type { Differentiable, CompiledMatrix } from './evaluator.js';
import type { System } from './system.js';

// A drive b and an observation c, d border the matrix as M = [A b; cᵀ d]. With x and y each extended
// by a 1, the solutions of A x + b = 0 and Aᵀ y + c = 0 make the response R = -(cᵀ x + d) = -yᵀ M x
// stationary in both. So every derivative of R is -yᵀ M′ x, which is the adjoint method.

/** A drive or an observation, with its solution under the system's present factorization. */
export interface Border {
  readonly entries: Differentiable;
  /** x for a drive, and y for an observation. */
  solution(): number;
  /** The derivative of the solution by frequency. */
  slope(): number;
}

/** Leaves a reading in the cell `out`, and on request its derivative by each variable after it. */
export type BlockReader = (out: number, derivatives: boolean, isSingular: boolean) => void;

/** A vector of zeros, extended by a 1. */
export function extendedVector({ evaluator: { space }, size }: System): number {
  const vector = space.allocate(size + 1);
  space.numbers.fill(1, vector + size * CELL, vector + size * CELL + LANES);
  return vector;
}

export function createBorder(
  system: System,
  origin: number,
  side: 'drive' | 'observation',
  formulas: Entries,
): Border {
  const { evaluator, lu, matrix, size } = system;
  const entries = evaluator.differentiable(formulas);
  const transposed = side === 'observation';
  const solved = (
    vector: () => number,
    by: () => number,
    ...parts: CompiledMatrix[]
  ): (() => number) => {
    let version = -1;
    return () => {
      if (version === system.version) return vector();
      version = system.version;
      const operand = by();
      for (const part of parts) part().deductProduct(lu.rightSide, operand, transposed);
      lu.solve(vector(), transposed);
      return vector();
    };
  };
  const solution = solved(
    once(() => extendedVector(system)),
    () => origin,
    entries.value,
  );
  const slope = solved(
    once(() => evaluator.space.allocate(size + 1)),
    solution,
    matrix.byFrequency,
    entries.byFrequency,
  );
  return { entries, solution, slope };
}

export interface Transfer {
  readonly drive: Border;
  readonly observation: Border;
  /** A real constant to add. */
  readonly offset: number;
}

/** `method` says which solution gives the value, so that other readings can share it. */
export function transferReader(
  { evaluator, matrix }: System,
  origin: number,
  { drive, observation, offset }: Transfer,
  method: 'forward' | 'adjoint' | 'slope',
): BlockReader {
  const { space } = evaluator;
  const parts = [matrix, drive.entries, observation.entries];
  const deduct = (which: keyof Differentiable, out: number, y: number, x: number): void => {
    for (const part of parts) part[which]().deductForms(out, y, x);
  };

  return (out, derivatives, isSingular) => {
    space.numbers.fill(0, out, out + CELL * (derivatives ? 1 + evaluator.variables : 1));
    if (method === 'slope') {
      deduct('byFrequency', out, observation.solution(), drive.solution());
    } else {
      space.numbers.fill(offset, out, out + LANES);
      const x = method === 'forward' ? drive.solution() : origin;
      observation.entries.value().deductForms(out, origin, x);
      if (method === 'adjoint')
        drive.entries.value().deductForms(out, observation.solution(), origin);
    }
    if (isSingular) {
      // A singular matrix still defines the response if each system behind it has a solution.
      const solutions = [drive.solution(), observation.solution()];
      if (method === 'slope') solutions.push(drive.slope());
      const { numbers } = space;
      for (const solution of solutions)
        for (let k = 0; k < CELL; k++)
          if (Number.isNaN(numbers[solution + k])) numbers[out + k] = NaN;
    }
    if (!derivatives) return;

    const x = drive.solution();
    const y = observation.solution();
    if (method === 'slope') {
      deduct('byBoth', out + CELL, y, x);
      deduct('byVariable', out + CELL, observation.slope(), x);
      deduct('byVariable', out + CELL, y, drive.slope());
    } else {
      deduct('byVariable', out + CELL, y, x);
    }
  };
}
