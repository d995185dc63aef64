import { InputError, locating } from '@equiripple/core';
import { skippingIfForeign, warnOfMilli, type Assembly } from './assembly.js';
import { keywordOf, type Card } from './cards.js';
import { controlOptions, startupOptions } from './commands.js';
import type { Frame } from './frames.js';
import { checkLimit } from './limits.js';
import type { Deck } from './load.js';
import { followsDecimalComma, isNamed, unexpectedWord, wordsOf, type NamedWord } from './words.js';

/** Options that add parts to every node or inductor. */
const REFUSED_OPTIONS = /^(rshunt|cshunt|gshunt|rseries)$/i;

/** Collects `.global` and the options. As in ngspice, each of these holds over those before it: the startup file, `.options`, `.temp`, `.control`. */
export function readOptions(assembly: Assembly, deck: Deck, directives: readonly Card[]): void {
  const { options, globals, foreign, warn } = assembly;
  const given = foreign ? [] : startupOptions(deck.startup?.commands ?? []);
  const temperatures: NamedWord[] = [];
  for (const card of directives) {
    const keyword = keywordOf(card) ?? '';
    if (!/^\.(global|temp|opt)/.test(keyword)) continue;
    const [first, ...words] = wordsOf(card);
    if (keyword === '.global') {
      for (const { text } of words) globals.add(text.toLowerCase());
    } else if (keyword === '.temp') {
      const values = isNamed(first) ? [first, ...words] : words;
      if (values.length !== 1) throw new InputError('.temp takes one temperature.', card.location);
      temperatures.push({ ...values[0], name: 'temp' });
    } else given.push(...words.filter(isNamed));
  }
  const commanded = skippingIfForeign(assembly, () =>
    controlOptions(deck.commands, foreign ? () => {} : warn),
  );
  for (const word of [...given, ...temperatures, ...(commanded ?? [])])
    options.set(word.name.toLowerCase(), word);
  for (const [name, { text, location }] of foreign ? [] : options) {
    if (REFUSED_OPTIONS.test(name) && Number(text) !== 0)
      throw new InputError(
        `The option ${name} changes the circuit, and is not supported. Write the parts out.`,
        location,
      );
  }
  assembly.formulas.signedPowers = /lt|hs/i.test(options.get('ngbehavior')?.text ?? '');
}

/** The frequencies of the first `.ac` or `.sp` card. */
export function readSweep(
  assembly: Assembly,
  top: Frame,
  directives: readonly Card[],
): Float64Array | undefined {
  const [card, second] = directives.filter((card) => /^\.(ac|sp)$/.test(keywordOf(card) ?? ''));
  if (!card) return undefined;
  if (second) assembly.warn('Only the first sweep is used.', second.location);
  return locating(card.location, () => {
    const [keyword, spacing, ...words] = wordsOf(card);
    const comma = words.find(followsDecimalComma);
    if (comma && words.length > 3 && !/^list$/i.test(spacing.text))
      throw unexpectedWord(comma, keyword.text);
    for (const word of words) warnOfMilli(assembly, word);
    const values = words.map((word) => assembly.table.valueOf(assembly.formulas.read(word, top)));
    if (!values.every((value) => value >= 0 && value < Infinity))
      throw new InputError('The numbers of a sweep must be finite, and not negative.');
    // A fourth number on .sp asks ngspice for noise.
    const counted =
      /^\.sp/i.test(keyword.text) && values.length === 4 ? values.slice(0, 3) : values;
    return sweep(spacing?.text.toLowerCase(), counted);
  });
}

function sweep(spacing: string | undefined, values: readonly number[]): Float64Array {
  if (spacing === 'list' && values.length > 0) return Float64Array.from(new Set(values)).sort();
  if (!/^(lin|dec|oct)$/.test(spacing ?? '') || values.length !== 3)
    throw new InputError(
      'Write a sweep as lin, dec or oct, then the points, the start and the stop.',
    );
  const [points, start, stop] = values;
  if (!Number.isInteger(points) || points < 1)
    throw new InputError('A sweep needs a whole number of points, from 1 up.');
  if (stop < start) {
    const hint = stop < 1 ? ' M is milli to SPICE: write meg for mega.' : '';
    throw new InputError(`The sweep stops at ${stop} Hz, below its start at ${start} Hz.${hint}`);
  }
  if (spacing !== 'lin' && start === 0)
    throw new InputError('A logarithmic sweep cannot start at 0 Hz.');
  if (start === stop) return Float64Array.of(start);

  // As in ngspice, a sweep by decades is stretched to end at its stop, and one by octaves is not.
  const span = spacing === 'dec' ? Math.log10(stop / start) : Math.log2(stop / start);
  const steps = spacing === 'lin' ? points - 1 : Math.floor(span * points + 1e-9);
  checkLimit('points', steps + 1);
  const frequencies = new Float64Array(steps + 1).fill(start);
  for (let i = 1; i <= steps; i++) {
    if (spacing === 'lin') frequencies[i] = start + ((stop - start) * i) / steps;
    else if (spacing === 'dec') frequencies[i] = start * 10 ** ((span * i) / steps);
    else frequencies[i] = start * 2 ** (i / points);
  }
  if (spacing !== 'oct' && steps > 0) frequencies[steps] = stop;
  return frequencies;
}
