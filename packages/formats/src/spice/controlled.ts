import type { Formula, InputError, Settings } from '@equiripple/core';
import {
  differentiation,
  isConstant,
  multiply,
  ONE,
  symbol,
  symbolsOf,
  ZERO,
} from '@equiripple/expressions';
import { nodeOf, type Statement } from './assembly.js';
import { checkLimit } from './limits.js';
import { copiesOf } from './parasitics.js';
import { byName, isNamed, unexpectedWord, wordsOf, type Word } from './words.js';

/** A voltage between two nodes, or the current of a source. */
type Control = { readonly nodes: readonly string[] } | { readonly source: string };

/** A linear source's output is a sum of these. */
interface Term {
  readonly control: Control;
  readonly gain: Formula;
}

const FORMULAS = /^(value|vol|cur|v|i)$/i;
const OPTIONS = ['m', 'laplace'];
/** LTspice's hints for its transient analysis. */
const IGNORED = /^(ic|tripdv|tripdt|window|nfft|mtol)$/i;

/** E, F, G, H and B, with a gain, a polynomial or a formula. Each must be linear. */
export function readControlled(statement: Statement): void {
  const { card } = statement;
  const letter = card.text[0].toLowerCase();
  if (/\s(table|freq|chebyshev)\s*[{(=]/i.test(card.text))
    throw statement.fault(
      'is given by a table, which is not supported. Use "simulator: ngspice" in a design file.',
    );
  const words = wordsOf(card, (name) => FORMULAS.test(name) || /^laplace$/i.test(name));
  const nodes = statement.nodes(words, 2);
  const rest = withPSpiceFormsNamed(words.slice(3)).filter(({ name }) => !IGNORED.test(name ?? ''));
  const expression = rest.find(({ name }) => FORMULAS.test(name ?? ''));
  const positional = rest.filter((word) => !isNamed(word));
  const named = byName(
    rest.filter((word) => isNamed(word) && word !== expression),
    statement.name,
  );
  for (const [name, word] of named)
    if (!OPTIONS.includes(name)) throw unexpectedWord(word, statement.name, OPTIONS);
  if (expression && positional.length > 0) throw unexpectedWord(positional[0], statement.name);
  if (!expression && letter === 'b') throw statement.fault('needs V= or I=.');

  const laplace = named.get('laplace');
  const terms = expression
    ? formulaTerms(statement, expression)
    : listedTerms(statement, positional, 'fh'.includes(letter), laplace !== undefined);
  const isVoltage = letter === 'b' ? /^v/i.test(expression?.name ?? '') : 'eh'.includes(letter);
  const shape = laplace && formulaOfS(statement, laplace);
  placeTerms(statement, nodes, terms, isVoltage, copiesOf(statement, named.get('m')), shape);
}

/** Puts PSpice's `VALUE {x}` and `LAPLACE {x} = {h}` in the form `value={x} laplace={h}`. */
function withPSpiceFormsNamed(words: readonly Word[]): readonly Word[] {
  const [first, second, third] = words;
  if (!second || isNamed(first)) return words;
  if (/^value$/i.test(first.text)) return [{ ...second, name: 'value' }, ...words.slice(2)];
  if (!/^laplace$/i.test(first.text)) return words;
  const [input, shape] = isNamed(second) ? [second.name, second] : [second.text, third];
  if (!shape) return words;
  const others = words.slice(words.indexOf(shape) + 1);
  return [{ ...second, name: 'value', text: input }, { ...shape, name: 'laplace' }, ...others];
}

/** A formula in which `s` is the complex frequency. */
export function formulaOfS(statement: Statement, word: Word): Formula {
  const { formulas, table } = statement.assembly;
  if (table.parameters.has('s'))
    throw statement.fault('is a function of s, so no .param may be called s. Rename it.', word);
  return formulas.read(word, statement.frame, {
    dialect: 'laplace',
    takesHertz: true,
    names: new Map([['s', symbol('s')]]),
  });
}

/** A parameter cannot depend on frequency, so a value that does goes into the setting `laplace`. */
export function splitByFrequency(
  { assembly }: Statement,
  value: Formula,
  shape?: Formula,
): { value: Formula; settings?: Settings } {
  return !assembly.table.parameters.has('s') && symbolsOf(value).has('s')
    ? { value: ONE, settings: { laplace: multiply(value, shape ?? ONE) } }
    : { value, settings: shape && { laplace: shape } };
}

function nonlinear(statement: Statement): InputError {
  return statement.fault('is nonlinear. Use "simulator: ngspice" in a design file.');
}

function listedTerms(
  statement: Statement,
  words: Word[],
  byCurrent: boolean,
  shaped: boolean,
): Term[] {
  const { assembly, frame } = statement;
  const width = byCurrent ? 1 : 2;
  const controlAt = (i: number): Control =>
    byCurrent
      ? { source: words[i].text }
      : { nodes: [words[i], words[i + 1]].map(({ text }) => nodeOf(assembly, frame, text)) };
  const { value: definition } = statement.parametersOf(
    kindOf(/^[eh]/i.test(statement.card.text), byCurrent),
  );

  if (!/^poly$/i.test(words[0]?.text ?? '')) {
    if (words.length > width + 1) throw unexpectedWord(words[width + 1], statement.name);
    if (words.length < width + (shaped ? 0 : 1))
      throw statement.fault(
        `needs two nodes, ${byCurrent ? 'a source' : 'two control nodes'} and a gain.`,
      );

    const gain = words.length > width ? statement.given('value', words[width], definition) : ONE;
    return [{ control: controlAt(0), gain }];
  }

  const count = Number(words[1]?.text);
  const coefficients = words.slice(2 + count * width);
  if (!Number.isInteger(count) || count < 1 || coefficients.length === 0)
    throw statement.fault('needs POLY(n), then n controls, then the coefficients.');
  checkLimit('controls', count);
  // In SPICE 2 the lone coefficient of POLY(1) is the gain. Otherwise the first is a DC offset.
  const gains = count === 1 && coefficients.length === 1 ? coefficients : coefficients.slice(1);
  if (gains === coefficients)
    assembly.warn(
      'The lone coefficient of POLY(1) is a gain, as in PSpice. To ngspice it is an offset.',
      words[0].location,
    );
  if (gains.slice(count).some((word) => statement.setting(word) !== 0)) throw nonlinear(statement);
  return gains.slice(0, count).map((word, i) => ({
    control: controlAt(2 + i * width),
    gain: statement.given(count === 1 ? 'value' : `p${i + 1}`, word, definition),
  }));
}

/** A formula is linear when its derivatives by the voltages and currents hold none of them. */
function formulaTerms(statement: Statement, word: Word): Term[] {
  const { assembly, frame } = statement;
  const controls = new Map<string, Control>();
  function probe(kind: string, names: readonly string[]): Formula {
    if (names.includes('') || names.length > (kind === 'v' ? 2 : 1))
      throw statement.fault('has a V() or an I() that is not V(a), V(a, b) or I(source).', word);
    const nodes = [names[0], names[1] ?? '0'].map((name) => nodeOf(assembly, frame, name));
    const id = `${kind}(${names.join().toLowerCase()})`;
    checkLimit('controls', controls.set(id, kind === 'v' ? { nodes } : { source: names[0] }).size);
    return symbol(id);
  }
  const output = assembly.formulas.read(word, frame, {
    probe,
    dialect: 'behavioral',
    takesHertz: true,
  });
  const gains = differentiation((name) => controls.has(name))(output);
  const used = symbolsOf(output);
  return [...controls].flatMap(([id, control]) => {
    const gain = gains.get(id) ?? ZERO;
    const switches = used.has(id) && isConstant(gain, 0);
    if (switches || [...symbolsOf(gain)].some((name) => controls.has(name)))
      throw nonlinear(statement);
    return used.has(id) ? [{ control, gain }] : [];
  });
}

function kindOf(isVoltage: boolean, byCurrent: boolean): string {
  return `${byCurrent ? 'cc' : 'vc'}${isVoltage ? 'vs' : 'cs'}`;
}

/** The elements whose current may be a control. */
const CONTROLLING_KINDS = ['voltage_source', 'inductor', 'vcvs', 'ccvs'];

/** One source for each term: voltages in series, and currents in parallel. */
function placeTerms(
  statement: Statement,
  [plus, minus]: readonly string[],
  terms: readonly Term[],
  isVoltage: boolean,
  copies: Formula,
  shape?: Formula,
): void {
  const all = terms.length > 0 ? terms : [{ control: { nodes: ['0', '0'] }, gain: ZERO }];
  const joint = (i: number): string =>
    i === 0 ? plus : i === all.length ? minus : `${statement.key}#${i}`;
  all.forEach(({ control, gain }, i) => {
    const output = isVoltage ? [joint(i), joint(i + 1)] : [plus, minus];
    const part = i === 0 ? undefined : `term${i + 1}`;
    const { value: driving, settings } = splitByFrequency(
      statement,
      isVoltage ? gain : multiply(gain, copies),
      shape,
    );
    if ('nodes' in control) {
      const nodes = [...output, ...control.nodes];
      statement.place(kindOf(isVoltage, false), nodes, { value: driving }, { settings, part });
      return;
    }
    if (statement.frame.copies)
      throw statement.fault('is controlled by a current, so its subcircuit cannot take m=.');
    const links = statement.link([control.source], CONTROLLING_KINDS);
    statement.place(kindOf(isVoltage, true), output, { value: driving }, { settings, links, part });
  });
}
