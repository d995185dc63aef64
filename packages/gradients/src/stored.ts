import type { Matrix } from '@equiripple/core';

/** A Jacobian in the problem's own units, as plain data that survives JSON. */
export interface StoredJacobian {
  /** One for each function, with one entry for each variable. */
  readonly rows: readonly (readonly number[])[];
  /** The functions are the values of the problem's smooth form, and not its errors. */
  readonly smooth?: boolean;
}

/** A Jacobian after a change of variables, whose own derivatives are `factors`. */
export function rescaled(jacobian: Matrix, factors: Float64Array): Matrix {
  const data = jacobian.data.map((entry, at) => entry * factors[at % jacobian.columns]);
  return { ...jacobian, data };
}

/** `rates` are dx/du at the point of the Jacobian, which is by the scaled variables u. */
export function storedOf(jacobian: Matrix, rates: Float64Array, smooth: boolean): StoredJacobian {
  const rows = Array.from({ length: jacobian.rows }, (_, j) =>
    Array.from(rates, (rate, i) => jacobian.data[j * jacobian.columns + i] / rate),
  );
  return { rows, smooth };
}
