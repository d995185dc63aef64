import type { Formula } from '@equiripple/core';
import { constant, divide, formula, multiply, ONE, ZERO } from '@equiripple/expressions';
import type { Statement } from './assembly.js';
import { splitByFrequency } from './controlled.js';
import { NOMINAL_TEMPERATURE, temperatureOf } from './formulas.js';
import { findModel, getModel, type Model } from './models.js';
import { copiesOf, placeParasitics } from './parasitics.js';
import {
  byName,
  followsDecimalComma,
  isNamed,
  unexpectedWord,
  wordsOf,
  type Word,
} from './words.js';

interface Kind {
  readonly element: string;
  /** The names of its value. The first two are also the types of its `.model` cards. */
  readonly names: readonly string[];
  readonly options: readonly string[];
  readonly modelOptions: readonly string[];
}

const THERMAL = ['tc1', 'tc2'];
/** PSpice's names for `tnom`, `temp` and `dtemp` on a model. */
const PSPICE_THERMAL = ['t_measured', 't_abs', 't_rel_global'];
const COMMON = ['m', 'scale', 'model', 'temp', 'dtemp', 'tc', ...THERMAL];
const SHAPE = ['narrow', 'short', 'defw', 'defl'];

const KINDS: Readonly<Record<string, Kind>> = {
  r: {
    element: 'resistor',
    names: ['r', 'res', 'resistance'],
    options: [...COMMON, 'ac', 'noisy', 'l', 'w'],
    modelOptions: [...THERMAL, 'tnom', 'rsh', ...SHAPE],
  },
  l: {
    element: 'inductor',
    names: ['l', 'ind', 'inductance'],
    options: [...COMMON, 'rser', 'rpar', 'cpar'],
    modelOptions: [...THERMAL, 'tnom'],
  },
  c: {
    element: 'capacitor',
    names: ['c', 'cap', 'capacitance'],
    options: [...COMMON, 'rser', 'lser', 'rlshunt', 'rpar', 'cpar', 'l', 'w'],
    modelOptions: [...THERMAL, 'tnom', 'cj', 'cjsw', ...SHAPE],
  },
};

/** Initial conditions, ratings and catalogue data, which do not bear on a small-signal response. */
const IGNORED = /^(ic|tol|pwr|ipk|irms|v|mfg|pn|type|bv_max)$/;

/** R, L and C. */
export function readLumped(statement: Statement): void {
  const kind = KINDS[statement.card.text[0].toLowerCase()];
  const words = wordsOf(statement.card);
  const nodes = statement.nodes(words, 2);
  const { value: definition } = statement.parametersOf(kind.element);
  const isPlain = words.length === 4 && !isNamed(words[3]) && !mayUseHertz(words[3]);
  if (isPlain && !statement.frame.copies && !findModel(statement, words[3].text))
    statement.place(kind.element, nodes, { value: statement.given('value', words[3], definition) });
  else readWithOptions(statement, kind, nodes, words.slice(3));
}

/** By name, or through a `.func`. */
const mayUseHertz = ({ text }: Word): boolean => /hertz|\(/i.test(text);

function readWithOptions(statement: Statement, kind: Kind, nodes: string[], words: Word[]): void {
  const { valueWord, model, modelFirst, named, noiseless } = classifyWords(statement, kind, words);
  const { value: definition } = statement.parametersOf(kind.element);
  const option = (name: string): Formula | undefined => {
    const word = named.get(name);
    return word && statement.given(name, word);
  };

  const given = (word: Word): Formula => {
    const { formulas } = statement.assembly;
    const read = mayUseHertz(word) && formulas.read(word, statement.frame, { takesHertz: true });
    const varies = read && splitByFrequency(statement, read).settings;
    return varies ? read : statement.given('value', word, definition);
  };
  const nominal = valueWord
    ? given(valueWord)
    : statement.assumed(
        'value',
        modelValue(statement, kind, model, option),
        definition,
        ` ${kind.names[0]}=`,
      );
  const factors = [
    option('scale'),
    temperatureFactor(statement, model, option),
    modelFirst && model ? multiplier(kind, model) : undefined,
  ];
  const single = factors.reduce<Formula>(
    (value, factor) => multiply(value, factor ?? ONE),
    option('ac') ?? nominal,
  );

  const copies = copiesOf(statement, named.get('m'));
  const total = kind.element === 'capacitor' ? multiply(single, copies) : divide(single, copies);
  const { value, settings: shape } = splitByFrequency(statement, total);
  const noisy = named.get('noisy');
  const quiet = noiseless || (noisy && statement.setting(noisy) === 0);
  const settings = quiet && kind.element === 'resistor' ? { ...shape, noisy: 0 } : shape;
  const inner = placeParasitics(statement, nodes, named, copies);
  statement.place(kind.element, inner, { value }, { settings });
}

interface LumpedWords {
  valueWord?: Word;
  model?: Model;
  /** PSpice's order: the model's name, and then the value. */
  modelFirst?: boolean;
  named: Map<string, Word>;
  noiseless: boolean;
}

/** The value and the model's name come in either order, and either may be left out. */
function classifyWords(statement: Statement, kind: Kind, words: readonly Word[]): LumpedWords {
  const found: Omit<LumpedWords, 'named'> = { noiseless: false };
  const options: Word[] = [];
  words.forEach((word, i) => {
    const name = word.name?.toLowerCase();
    const model = name === undefined && !found.model && findModel(statement, word.text);
    if (name === 'q' || name === 'flux')
      throw statement.fault('is nonlinear. Use "simulator: ngspice" in a design file.', word);
    if (name === 'tc') options.push({ ...word, name: 'tc1' });
    else if (name === 'model') found.model = getModel(statement, word);
    else if (name !== undefined && kind.options.includes(name)) options.push(word);
    else if (name !== undefined && IGNORED.test(name)) return;
    else if (name !== undefined && !kind.names.includes(name))
      throw unexpectedWord(word, statement.name, kind.options);
    else if (words[i - 1]?.name?.toLowerCase() === 'tc' && name === undefined)
      options.push({ ...word, name: 'tc2' });
    else if (/^noiseless$/i.test(word.text)) found.noiseless = true;
    else if (model && (found.valueWord || !/^[\d.]+$/.test(word.text))) found.model = model;
    else if (!found.valueWord)
      Object.assign(found, { valueWord: word, modelFirst: !!found.model && !name });
    else if (
      /^[a-z]\w{3,}$/i.test(word.text) &&
      !/^ohms?$/i.test(word.text) &&
      !followsDecimalComma(word)
    )
      found.model = getModel(statement, word);
    else throw unexpectedWord({ ...word, name: undefined }, statement.name);
  });
  if (found.model) checkModel(statement, kind, found.model);
  return { ...found, named: byName(options, statement.name) };
}

function checkModel(statement: Statement, kind: Kind, model: Model): void {
  const { name } = model.statement;
  if (!kind.names.includes(model.type))
    throw statement.fault(`needs a model of type ${kind.names[0]}, but ${name} is of another.`);
  const known = [...kind.names, ...kind.modelOptions, ...PSPICE_THERMAL];
  for (const [parameter, word] of model.words) {
    if (PSPICE_THERMAL.includes(parameter))
      statement.assembly.warn(
        `${parameter} is read as in PSpice. ngspice does so only with "set ngbehavior=ps".`,
        word.location,
      );
    if (known.includes(parameter) || IGNORED.test(parameter)) continue;
    // A coefficient of zero does nothing, but a temperature of zero does.
    if (/^(t_|temp)/.test(parameter) || model.statement.setting(word) !== 0)
      throw unexpectedWord(word, `The model ${name}`, known);
  }
}

type Option = (name: string) => Formula | undefined;

/** The value of an element that gives none: the model's own, or that of its length and width. */
function modelValue(
  statement: Statement,
  kind: Kind,
  model: Model | undefined,
  option: Option,
): Formula {
  const sheet = model?.value('rsh') ?? model?.value('cj');
  const length = sheet && (option('l') ?? model?.value('defl'));
  const value = kind.names.map((name) => model?.value(name)).find(Boolean);
  if (sheet && value)
    throw statement.fault('has a model with both a value and an rsh or a cj. Give only one.');
  if (!model || !sheet || !length) {
    if (value) return value;
    throw statement.fault('needs two nodes and a value.');
  }
  const scale = statement.assembly.options.get('scale');
  if (scale && Number(scale.text) !== 1)
    throw statement.fault('has a length and a width, and ".options scale" is not supported.');
  const width = option('w') ?? model.value('defw') ?? constant(10e-6);
  const [short, narrow, edge] = ['short', 'narrow', 'cjsw'].map(
    (name) => model.value(name) ?? ZERO,
  );
  if (kind.element === 'resistor')
    return formula`${sheet} * (${length} - 2 * ${short}) / (${width} - 2 * ${narrow})`;
  const [long, wide] = [formula`${length} - ${short}`, formula`${width} - ${narrow}`];
  return formula`${sheet} * ${long} * ${wide} + 2 * ${edge} * (${long} + ${wide})`;
}

/** PSpice's RES, IND and CAP models scale the value by their R, L or C. */
function multiplier(kind: Kind, model: Model): Formula | undefined {
  const factor = model.type === kind.names[1] ? model.value(kind.names[0]) : undefined;
  const { assembly, name, card } = model.statement;
  if (factor && assembly.table.valueOf(factor) !== 1) {
    const message = `The model ${name} multiplies its elements' values, as in PSpice. ngspice does not.`;
    assembly.warn(message, card.location);
  }
  return factor;
}

/** The factor by which temperature changes a value. */
function temperatureFactor(
  statement: Statement,
  model: Model | undefined,
  option: Option,
): Formula {
  const [linear, square] = THERMAL.map((name) => option(name) ?? model?.value(name) ?? ZERO);
  const ambient = temperatureOf(statement.frame);
  const tnom = statement.assembly.options.get('tnom');
  const [measured, absolute, relative] = PSPICE_THERMAL.map((name) => model?.value(name));
  const nominal =
    model?.value('tnom') ?? measured ?? (tnom ? statement.read(tnom) : NOMINAL_TEMPERATURE);
  const own =
    option('temp') ?? absolute ?? formula`${ambient} + ${option('dtemp') ?? relative ?? 0}`;
  const rise = formula`${own} - ${nominal}`;
  return formula`1 + ${linear} * ${rise} + ${square} * ${rise} ^ 2`;
}
