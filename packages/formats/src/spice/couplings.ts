import { symbol } from '@equiripple/expressions';
import type { Assembly, Statement } from './assembly.js';
import { checkLimit } from './limits.js';
import { startsLikeNumber } from './numbers.js';
import { followsDecimalComma, unexpectedWord, wordsOf } from './words.js';

/** Coefficients of 1, and those rounded in print, make a matrix that is only just definite. */
const ROUNDING = 1e-6;
/** A larger elimination would hold up the reading of the netlist. */
const MOST_UPDATES = 2e6;

/** K: two or more inductors, and the coefficient of each pair. */
export function readCoupling(statement: Statement): void {
  const [, ...inductors] = wordsOf(statement.card);
  const value = inductors.pop();
  if (!value || inductors.length < 2)
    throw statement.fault('needs two inductors and a coefficient.');
  checkLimit('inductors', inductors.length);
  statement.assembly.coupledPairs += (inductors.length * (inductors.length - 1)) / 2;
  checkLimit('pairs', statement.assembly.coupledPairs);
  if (inductors.some(({ text }) => startsLikeNumber(text))) {
    if (followsDecimalComma(value)) throw unexpectedWord(value, statement.name);
    throw statement.fault('must end with its coefficient. A core model is nonlinear.');
  }
  const names = inductors.map(({ text }) => text);
  if (new Set(names.map((name) => name.toLowerCase())).size < names.length)
    throw statement.fault('couples an inductor to itself.');
  const values = {
    value: statement.given('value', value, statement.parametersOf('coupling').value),
  };
  statement.place('coupling', [], values, { links: statement.link(names, ['inductor']) });
}

/**
 * Real windings store no negative energy, so the matrix of their coefficients is positive semidefinite.
 * It is eliminated winding by winding, and a negative pivot tells which of them are at fault.
 */
export function warnOfImpossibleCouplings({ elements, table, warn }: Assembly): void {
  const couplings = elements.filter(({ definition }) => definition.name === 'coupling');
  /** The upper triangle, by the indices of the inductors. */
  const rows = new Map<number, Map<number, number>>();
  const addTo = (i: number, k: number, amount: number): void => {
    const row = rows.get(i) ?? new Map([[i, 1 + ROUNDING]]);
    rows.set(i, row.set(k, (row.get(k) ?? 0) + amount));
  };
  for (const { links, parameters } of couplings) {
    const coefficient = table.valueOf(symbol(parameters.value));
    for (const i of links) for (const k of links) if (k >= i) addTo(i, k, k > i ? coefficient : 0);
  }

  let updates = 0;
  for (const [i, row] of [...rows].sort(([a], [b]) => a - b)) {
    const pivot = row.get(i) ?? 1;
    if (pivot <= 0) {
      const own = couplings.filter(({ links }) => links.includes(i));
      const names = own.slice(0, 6).map(({ name }) => name);
      warn(
        `No real windings have these couplings: with ${names.join(', ')} to ${elements[i].name}, the matrix of coefficients is not positive definite.`,
        own.at(-1)?.location,
      );
      return;
    }
    if ((updates += row.size ** 2 / 2) > MOST_UPDATES) return;
    for (const [k, a] of row)
      for (const [n, b] of row) if (k > i && n >= k) addTo(k, n, (-a * b) / pivot);
  }
}
