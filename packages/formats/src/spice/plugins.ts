import {
  locating,
  parametersOf,
  terminalsOf,
  type ElementDefinition,
  type Formula,
  type Location,
  type NetworkData,
  type SettingDefinition,
  type Settings,
} from '@equiripple/core';
import { constant } from '@equiripple/expressions';
import { readNetworkFile } from '../plugin.js';
import { quoted } from '../text/quoted.js';
import { nodeOf, type Assembly, type Statement } from './assembly.js';
import { formulaOfS } from './controlled.js';
import { getModel, type Model } from './models.js';
import { outsideRange } from './parameters.js';
import { readNamed, resolvePath } from './search.js';
import { unexpectedWord, unquoted, type NamedWord, type Word } from './words.js';

const MODEL_NAMES = ['sub', 'model'];

/** An X line that names an element plugin. `sub=` or `model=` names a card of defaults. */
export function readPlugin(
  statement: Statement,
  definition: ElementDefinition,
  pins: readonly Word[],
  named: ReadonlyMap<string, NamedWord>,
): void {
  const { assembly, frame } = statement;
  if (frame.copies) throw statement.fault('is a plugin, so its subcircuit cannot take m=.');
  const offered = definition.settings ?? {};
  const modelName = MODEL_NAMES.find(
    (name) => named.has(name) && !namesOf(definition).includes(name),
  );
  const modelWord = named.get(modelName ?? '');
  const model = modelWord && getModel(statement, modelWord);

  const settings: Record<string, Settings[string]> = {};
  for (const [name, setting] of Object.entries(offered)) {
    const own = named.get(name);
    const word = own ?? model?.words.get(name);
    const owner = own || !model ? statement : model.statement;
    const value = word ? readSetting(owner, word, setting) : setting.default;
    if (value === undefined) throw statement.fault(`needs ${name}= (${setting.description}).`);
    settings[name] = value;
  }

  const parameters = parametersOf(definition, settings);
  const known = [...Object.keys(parameters), ...Object.keys(offered)];
  // SPICE's own name for a length is l.
  const saysL = known.includes('len') && !known.includes('l') && !named.has('len');
  const spelt = (name: string): string => (saysL && name === 'len' ? 'l' : name);
  const allowed = new Set([modelName, ...known.map(spelt)]);
  for (const [name, word] of named)
    if (!allowed.has(name))
      throw unexpectedWord(word, `${statement.name} (${definition.name})`, known);
  if (model) checkModel(model, known);

  const terminals = terminalsOf(definition, settings);
  const least = terminals.filter((terminal) => !terminal.endsWith('?')).length;
  if (pins.length < least || pins.length > terminals.length) {
    const count = least === terminals.length ? least : `${least} to ${terminals.length}`;
    const list = terminals.length <= 12 ? ` (${terminals.join(' ')})` : '';
    throw statement.fault(
      `has ${pins.length} node${pins.length === 1 ? '' : 's'}, but ${definition.name} takes ${count}${list}.`,
    );
  }

  const values: Record<string, Formula> = {};
  for (const [name, parameter] of Object.entries(parameters)) {
    const word = named.get(spelt(name));
    const fallback = word ? undefined : (model?.value(name, parameter) ?? parameter.default);
    if (word) values[name] = statement.given(name, word, parameter);
    else if (fallback !== undefined) values[name] = statement.assumed(name, fallback, parameter);
    else throw statement.fault(`needs ${name}= (${parameter.description}).`);
  }
  checkValidity(statement, definition, values);
  const nodes = pins.map(({ text }) => nodeOf(assembly, frame, text));
  statement.place(definition.name, nodes, values, { settings });
}

/** Warns of dimensions at which the model is inaccurate, as a width without its suffix would be. */
function checkValidity(
  { assembly, card }: Statement,
  { name, validity = {} }: ElementDefinition,
  values: Readonly<Record<string, Formula | undefined>>,
): void {
  for (const [ratio, [low, high]] of Object.entries(validity)) {
    const [top, bottom = 1] = ratio
      .split('/')
      .map((parameter) => assembly.table.valueOf(values[parameter] ?? constant(NaN)));
    if (top >= low * bottom && top <= high * bottom) continue;
    const value = Number((top / bottom).toPrecision(3));
    if (value < low || value > high)
      assembly.warn(
        `${ratio} is ${value}, but ${name} is accurate only from ${low} to ${high}.`,
        card.location,
      );
  }
}

/** The names that an element takes, as far as they are known without its settings. */
function namesOf({ parameters, settings = {} }: ElementDefinition): string[] {
  return [
    ...Object.keys(typeof parameters === 'object' ? parameters : {}),
    ...Object.keys(settings),
  ];
}

/** A card may serve several kinds of element, but a name that none has is a mistake. */
function checkModel({ words, statement }: Model, known: readonly string[]): void {
  for (const [name, word] of words) {
    if (known.includes(name)) continue;
    if (statement.assembly.registry.all().some((other) => namesOf(other).includes(name))) continue;
    throw unexpectedWord(word, `The model ${statement.name}`, known);
  }
}

function readSetting(
  statement: Statement,
  word: NamedWord,
  setting: SettingDefinition,
): Settings[string] {
  switch (setting.kind) {
    case 'integer': {
      const value = statement.setting(word);
      const problem = Number.isInteger(value)
        ? outsideRange(value, setting)
        : 'must be a whole number.';
      if (problem) throw statement.fault(`has a bad setting: ${word.name} ${problem}`, word);
      return value;
    }
    case 'text': {
      const text = unquoted(word.text);
      const { choices = [text] } = setting;
      const choice = choices.find((known) => known.toLowerCase() === text.toLowerCase());
      if (choice !== undefined) return choice;
      throw statement.fault(
        `cannot have ${word.name}=${quoted(text)}. Choose from ${choices.join(', ')}.`,
        word,
      );
    }
    case 'network':
      return readNetwork(statement, word);
    case 'formula':
      return formulaOfS(statement, word);
  }
}

export function readNetwork({ assembly }: Statement, word: Word): NetworkData {
  const { text, card, start, end, location } = word;
  const file = locating(location, () => resolvePath(text, card.source.file, assembly.files));
  assembly.references.push({ card, start, end, file });
  return networkIn(assembly, file, location);
}

/** Each file is read once. */
export function networkIn(assembly: Assembly, file: string, location?: Location): NetworkData {
  const { files, formats = [], networks } = assembly;
  const known = networks.get(file);
  if (known) return known;
  const { data, warnings } = readNetworkFile(formats, readNamed(file, files, location), file);
  for (const warning of warnings) assembly.warn(warning.message, warning.location);
  networks.set(file, data);
  return data;
}
