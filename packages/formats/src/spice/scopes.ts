import { InputError, type Formula } from '@equiripple/core';
import { constant, symbol } from '@equiripple/expressions';
import { quoted } from '../text/quoted.js';
import { skippingIfForeign, warnOfMilli, type Assembly } from './assembly.js';
import type { Block } from './blocks.js';
import { findParameter, type Frame } from './frames.js';
import { checkLimit } from './limits.js';
import { siteAtEnd, type Declaration, type Site } from './parameters.js';
import { isNamed, wordsOf, type NamedWord } from './words.js';

const isName = (text: string): boolean =>
  /^[A-Za-z_]\w*$/.test(text) || /^[\p{L}_][\p{L}\d_]*$/u.test(text);

/** A block's parameters by lower-case name: the defaults on its first card, then its `.param`s. */
export function parameterWords(
  assembly: Assembly,
  block: Block,
  defaults: ReadonlyMap<string, NamedWord> = new Map(),
): Map<string, NamedWord> {
  const words = new Map(defaults);
  for (const card of block.parameters) {
    skippingIfForeign(assembly, () => {
      if (/^\S+\s+\w+\([^()=]*\)\s*=/.test(card.text))
        throw new InputError('Write a function with .func in place of .param.', card.location);
      for (const word of wordsOf(card, () => true).slice(1)) {
        if (!isNamed(word) || !isName(word.name)) {
          const reason = `Expected name=value, but found ${quoted(word.name ?? word.text)}.`;
          throw new InputError(reason, word.location);
        }
        const name = word.name.toLowerCase();
        if ((words.get(name) ?? word).text !== word.text)
          assembly.warn(`${word.name} is defined again. The last value holds.`, word.location);
        checkLimit('parameters', words.set(name, word).size, word.location);
      }
    });
  }
  return words;
}

/** Declares a frame's parameters, with the values that its X line gives in place of its own. */
export function declareScope(
  assembly: Assembly,
  frame: Frame,
  own: ReadonlyMap<string, NamedWord>,
  given: ReadonlyMap<string, NamedWord> = new Map(),
): void {
  const { caller } = frame;
  for (const name of own.keys()) frame.names.set(name, frame.path.toLowerCase() + name);

  // On an X line a name is the caller's, if the caller has it. So r={r} hands a value down.
  const outer = new Map<string, Formula>();
  for (const name of given.size > 0 ? own.keys() : []) {
    const key = findParameter(caller?.frame, name);
    if (key !== undefined) outer.set(name, symbol(key));
  }

  const declarations = [...own].map(([name, definition]): Declaration => {
    const key = frame.names.get(name) ?? name;
    const word = given.get(name) ?? definition;
    warnOfMilli(assembly, word);
    const isDefault = word.card === frame.block.whole[0];
    // Nothing can be defined by itself, so a default of r={r} also means the outer one.
    const outerKey = findParameter(caller?.frame, name);
    const names = given.has(name)
      ? outer
      : outerKey === undefined
        ? undefined
        : new Map([[name, symbol(outerKey)]]);
    const formula =
      skippingIfForeign(assembly, () => assembly.formulas.read(word, frame, { names })) ??
      constant(NaN);
    const { card, start, end, location } = word;
    const site: Site =
      caller && isDefault
        ? siteAtEnd(caller.frame, caller.word.card, (valueOf) => ` ${word.name}=${valueOf(key)}`)
        : { frame: caller && given.has(name) ? caller.frame : frame, card, start, end };
    return { key, name: frame.path + definition.name, formula, written: true, location, site };
  });
  assembly.table.declareAll(declarations);
  warnOfShadows(assembly, frame, given, outer);
}

/** In `X1 ... a=1 b={a}`, ngspice takes the subcircuit's `a` where other simulators take the caller's. */
function warnOfShadows(
  { table, warn }: Assembly,
  frame: Frame,
  given: ReadonlyMap<string, NamedWord>,
  outer: ReadonlyMap<string, Formula>,
): void {
  for (const [own, { text, location }] of outer.size > 0 ? given : []) {
    for (const name of text.toLowerCase().match(/(?<![\w.])[a-z_]\w*/g) ?? []) {
      const outside = outer.get(name);
      const inside = symbol(frame.names.get(name) ?? '');
      if (name === own || !outside || table.valueOf(outside) === table.valueOf(inside)) continue;
      warn(
        `Here ${name} is the caller's parameter. ngspice would take the subcircuit's own.`,
        location,
      );
    }
  }
}
