import type { ElementEquations, Term, TermMatrix } from '@equiripple/core';
import { add, divide, multiply, negate, subtract, unary } from '@equiripple/expressions';

/** P v + Q i + R w = source, in the port voltages v, the port currents i and internal unknowns w. */
export interface PortEquations {
  readonly voltage: TermMatrix;
  readonly current: TermMatrix;
  readonly internal?: TermMatrix;
  readonly source?: readonly Term[];
}

/** Any form of an element that has ports, in the one form that holds them all. */
export function portEquationsOf(
  model: Exclude<ElementEquations, { form: 'stamp' }>,
): PortEquations {
  if (model.form === 'implicit') return model;
  const map = (entry: (value: Term, identity: number, column: number) => Term): TermMatrix =>
    model.matrix.map((row, i) => row.map((value, j) => entry(value, i === j ? 1 : 0, j)));
  const unit = (): TermMatrix => map((_, identity) => identity);
  switch (model.form) {
    case 'admittance':
      return { voltage: map(negate), current: unit(), source: model.source };
    case 'impedance':
      return { voltage: unit(), current: map(negate), source: model.source };
    case 'scattering': {
      // b - S a = 0, where a and b are (v ± r i) / 2√r.
      const roots = model.references.map((reference) => unary('sqrt', reference));
      const byVoltage = roots.map((root) => divide(0.5, root));
      const byCurrent = roots.map((root) => multiply(-0.5, root));
      return {
        voltage: map((s, identity, j) => multiply(subtract(identity, s), byVoltage[j])),
        current: map((s, identity, j) => multiply(add(identity, s), byCurrent[j])),
      };
    }
    case 'chain': {
      const [[a, b], [c, d]] = model.matrix;
      return {
        voltage: [
          [1, negate(a)],
          [0, negate(c)],
        ],
        current: [
          [0, b],
          [1, d],
        ],
      };
    }
  }
}
