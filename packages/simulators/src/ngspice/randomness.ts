// A netlist that draws random numbers gives another answer on each run, and a search would report
// the luckiest of them.
import { InputError, type Warning } from '@equiripple/core';
import type { NetlistSource } from './source.js';

/** The functions that scatter a parameter about their first argument, with their other arguments. */
const SCATTER = { agauss: 'a, s', gauss: 'r, s', aunif: 'a', unif: 'r', limit: 'a' };
// `limit` of three arguments clamps, as in PSpice.
const SCATTERED = /\b(?:(a?gauss|a?unif)\s*\(|(limit)\s*\([^(),]*,[^(),]*\))/g;
const DRAWN = /\b(sgauss|sunif|rnd|poisson|exponential)\s*\(/;
const RANDOM_SOURCE = /^[vi].*\b(trnoise|trrandom)\b/;

/** The lines to add to a netlist so that its runs repeat. */
export function repeatabilityCards(
  { statements }: NetlistSource,
  warn: (warning: Warning) => void,
): string[] {
  const has = (pattern: RegExp): boolean => statements.some(({ text }) => pattern.test(text));
  const source = statements.find(({ text }) => RANDOM_SOURCE.test(text));
  if (source && !has(/^set\s+notrnoise\b/)) {
    throw new InputError(
      `${RANDOM_SOURCE.exec(source.text)?.[1]} is random, so two runs at the same values differ and no verdict would hold. Use a .noise analysis, or a fixed waveform.`,
      source.location,
    );
  }

  const scattered = new Map<string, Warning['location']>();
  for (const { text, isCommand, location } of statements) {
    for (const [, gaussian, name = gaussian] of isCommand ? [] : text.matchAll(SCATTERED))
      if (!scattered.has(name)) scattered.set(name, location);
  }
  for (const name of scattered.keys())
    if (has(new RegExp(`^\\.func\\s+${name}\\b`))) scattered.delete(name);
  const drawn = statements.find(({ text, isCommand }) => isCommand && DRAWN.test(text));
  const [first] = scattered;
  if (!first && !drawn) return [];

  // A script that reloads the circuit is a Monte Carlo loop, and its draws are what it measures.
  if (drawn || has(/^(reset|mc_source|setseed)\b|^\.opt.*\bseed\b/)) {
    const message =
      'The netlist draws random numbers. Every run gets the same ones, so the verdict holds for those alone.';
    warn({ message, location: drawn?.location ?? first[1] });
    return ['.control', 'pre_setseed 1', '.endc'];
  }
  const message = `${first[0]} is random, so it is held at its nominal value. For the scatter, give the variables a "tolerance".`;
  warn({ message, location: first[1] });
  return [...scattered.keys()].map(
    (name) => `.func ${name}(nominal, ${SCATTER[name as keyof typeof SCATTER]}) {nominal}`,
  );
}
