import { InputError, type GradientContext, type Matrix, type Problem } from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import type { Sample } from './sample.js';
import { matrixOf } from './weights.js';

/** A Jacobian in the problem's own units, as plain data that survives JSON. */
export interface StoredJacobian {
  /** One for each function, with one entry for each variable. */
  readonly rows: readonly (readonly number[])[];
  /** The functions are the values of the problem's smooth form, and not its errors. */
  readonly smooth?: boolean;
}

export interface StorageOptions {
  /** Takes the place of the first perturbations. */
  readonly jacobian?: StoredJacobian;
  /** Is given the Jacobian of each iteration, to store for a later run. */
  readonly onJacobian?: (jacobian: StoredJacobian) => void;
}

/** Jacobians that pass between runs, in natural units, since each run may scale differently. */
export interface Store {
  /** A first Jacobian that costs no analysis: the previous run's, or else the user's. */
  read(sample: Sample): Matrix | undefined;
  write(jacobian: Matrix, sample: Sample): void;
}

export function storeOf(
  problem: Problem,
  context: GradientContext,
  options: StorageOptions,
): Store {
  const names = problem.variables.map(({ name }) => name);
  const keyOf = ({ smooth, values }: Sample): string =>
    JSON.stringify([names, smooth, values.length]);
  return {
    read(sample) {
      const last = context.memory.get('broyden') as { key: string; natural: Matrix } | undefined;
      const natural = last?.key === keyOf(sample) ? last.natural : given(options.jacobian, sample);
      return natural && rescaled(natural, context.rates(sample.point.x));
    },
    write(jacobian, sample) {
      const natural = rescaled(
        jacobian,
        context.rates(sample.point.x).map((rate) => 1 / rate),
      );
      context.memory.set('broyden', { key: keyOf(sample), natural });
      options.onJacobian?.({
        rows: Array.from(sample.values, (_, j) => [...rowOf(natural, j)]),
        smooth: sample.smooth,
      });
    },
  };
}

function given(
  stored: StoredJacobian | undefined,
  { smooth, values, point }: Sample,
): Matrix | undefined {
  if (!stored) return undefined;
  if ((stored.smooth ?? false) !== smooth) {
    const [has, needs] = smooth ? ['errors', 'smooth form'] : ['smooth form', 'errors'];
    throw new InputError(
      `The stored Jacobian is of a problem's ${has}, but this one needs that of its ${needs}.`,
    );
  }
  return matrixOf('stored Jacobian', stored.rows, values.length, point.x.length);
}

function rescaled(jacobian: Matrix, factors: Float64Array): Matrix {
  const data = jacobian.data.map((entry, at) => entry * factors[at % jacobian.columns]);
  return { ...jacobian, data };
}
