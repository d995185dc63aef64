import { divide } from '@equiripple/expressions';
import type { Statement } from './assembly.js';
import { checkLimit } from './limits.js';
import { startsLikeNumber } from './numbers.js';
import { copiesOf } from './parasitics.js';
import { byName, followsDecimalComma, stray, wordsOf } from './words.js';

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
    if (followsDecimalComma(value)) throw stray(value, statement.name);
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

const LINE_OPTIONS = ['z0', 'zo', 'td', 'f', 'nl'];

/** T: its length is a delay, or `nl` wavelengths at the frequency `f`. */
export function readLine(statement: Statement): void {
  const words = wordsOf(statement.card);
  const nodes = statement.nodes(words, 4);
  // Initial conditions are a list, of which only the first has the name.
  let listing = false;
  const options = words.slice(5).filter(({ name }) => {
    if (name !== undefined) listing = name.toLowerCase() === 'ic';
    // rel and abs set the steps of a transient analysis.
    return !listing && !/^(rel|abs)$/i.test(name ?? '');
  });
  const named = byName(options, statement.name);
  for (const [name, word] of named)
    if (!LINE_OPTIONS.includes(name)) throw stray(word, statement.name, LINE_OPTIONS);
  const [impedance, other, delay, frequency, length] = LINE_OPTIONS.map((name) => named.get(name));
  const definitions = statement.parametersOf('delay_line');
  const z0Word = impedance ?? other;
  if (!z0Word) throw statement.fault('needs z0=.');
  const z0 = statement.given('z0', z0Word, definitions.z0);
  if (statement.assembly.table.valueOf(z0) === 0) throw statement.fault('has a z0 of zero.');
  if (delay && (frequency ?? length))
    statement.assembly.warn(
      `${statement.name} has td=, so its f= and nl= are ignored.`,
      delay.location,
    );
  const wavelengths = { description: 'Length in wavelengths at f', typical: 0.25 };
  const hertz = { description: 'Frequency of nl', unit: 'Hz', min: 0 };
  if (!delay && !frequency)
    statement.assembly.warn(
      `${statement.name} has neither td= nor f=, so its length is in wavelengths at 1 GHz, as in ngspice.`,
      statement.card.location,
    );
  const td = delay
    ? statement.given('td', delay, definitions.td)
    : divide(
        length
          ? statement.given('nl', length, wavelengths)
          : statement.assumed('nl', 0.25, wavelengths),
        frequency ? statement.given('f', frequency, hertz) : statement.assumed('f', 1e9, hertz),
      );
  statement.place('delay_line', nodes, { z0: divide(z0, copiesOf(statement)), td });
}
