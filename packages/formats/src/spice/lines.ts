import { divide } from '@equiripple/expressions';
import type { Statement } from './assembly.js';
import { copiesOf } from './parasitics.js';
import { byName, unexpectedWord, wordsOf } from './words.js';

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
    if (!LINE_OPTIONS.includes(name)) throw unexpectedWord(word, statement.name, LINE_OPTIONS);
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
