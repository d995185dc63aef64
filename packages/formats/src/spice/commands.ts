import { InputError } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import type { Card, Warn } from './cards.js';
import type { NamedWord } from './words.js';

/** The options that bear on a small-signal answer. */
const OPTION = /(?<=\s)(temp|tnom|scale|[rcg]shunt|rseries|ngbehavior)\s*=\s*(\S*)/gi;
const ANALYSIS = /^(ac|sp|noise|run)$/;
const OPENS_BLOCK = /^(if|while|dowhile|repeat|foreach)$/;

const verbOf = ({ text }: Card): string => /\w+/.exec(text)?.[0].toLowerCase() ?? '';

function assignmentsOf(card: Card): NamedWord[] {
  return Array.from(card.text.matchAll(OPTION), ({ 0: all, 1: name, 2: text, index }) => {
    const end = index + all.length;
    return { name, text, start: end - text.length, end, card, location: card.location };
  });
}

/** What a startup file sets. There `set` does not reach the temperatures, though `option` does. */
export function startupOptions(commands: readonly Card[]): NamedWord[] {
  return commands.flatMap((card) => {
    const verb = verbOf(card);
    if (/^options?$/.test(verb)) return assignmentsOf(card);
    return verb === 'set' ? assignmentsOf(card).filter(({ name }) => !/^t/i.test(name)) : [];
  });
}

/**
 * The options that `.control` blocks set before their first small-signal analysis. Nothing is run, so a
 * change that depends on a loop or a variable, or that comes later, gets a warning.
 */
export function controlOptions(commands: readonly Card[], warn: Warn): NamedWord[] {
  const analysis = commands.findIndex((card) => ANALYSIS.test(verbOf(card)));
  let options: NamedWord[] = [];
  let skipped: Card | undefined;
  let depth = 0;
  commands.forEach((card, index) => {
    const verb = verbOf(card);
    depth += OPENS_BLOCK.test(verb) ? 1 : verb === 'end' ? -1 : 0;
    const holds = depth === 0 && (analysis < 0 || index < analysis);
    const own = /^(set|options?)$/.test(verb) ? assignmentsOf(card) : [];
    if (verb === 'reset' && holds) options = [];
    else if (holds && own.length > 0 && own.every(({ text }) => /^[-+.\w]+$/.test(text)))
      options.push(...own);
    else if (verb.startsWith('alter') && holds && analysis >= 0)
      throw new InputError(
        `${quoted(card.text)} changes the circuit before its analysis, and .control blocks are never run. Put the value in the netlist.`,
        card.location,
      );
    else if (verb.startsWith('alter') || own.length > 0) skipped ??= card;
  });
  if (skipped)
    warn(
      `.control blocks are never run, so ${quoted(skipped.text)} has no effect.`,
      skipped.location,
    );
  return options.filter(({ name }) => !/^ngbehavior$/i.test(name));
}
