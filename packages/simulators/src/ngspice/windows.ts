// ngspice measures over whatever part of a window its analysis reaches, and says nothing of the rest.
import { readNumber, writeNumber } from '@equiripple/formats';
import type { Statement } from './source.js';

/** Which words of an analysis give its ends. A transient may leave out its start. */
const ENDS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  tran: [3, 2],
  ac: [3, 4],
  sp: [3, 4],
  dc: [2, 3],
};
const ROUNDING = 1e-9;

/**
 * How the `from` or `to` of a measurement lies outside its analysis, if it does. Only numbers, and
 * parameters that are numbers, are compared.
 */
export function windowFault(
  measure: Statement,
  statements: readonly Statement[],
): string | undefined {
  const kind = /^\.?meas\w*\s+(\w+)/.exec(measure.text)?.[1] ?? '';
  const earlier = measure.isCommand ? statements.slice(0, statements.indexOf(measure)) : [];
  const last = earlier.findLast(
    ({ isCommand, keyword }) => isCommand && [kind, 'run', 'setplot'].includes(keyword),
  );
  const cards = statements.filter(({ keyword }) => keyword === `.${kind}`);
  const analyses = last?.keyword === kind ? [last] : cards;
  const places = ENDS[kind];
  if (!places || analyses.length !== 1 || last?.keyword === 'setplot') return undefined;

  const words = analyses[0].text.replace(/\suic\b/, '').match(/\{.*?\}|'.*?'|\S+/g) ?? [];
  const ends = places.map((k) => numberOf(words[k] ?? '0', statements));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  for (const [, key, word] of measure.text.matchAll(/\s(from|to)\s*=\s*(\{.*?\}|'.*?'|\S+)/g)) {
    const value = numberOf(word, statements);
    const slack = ROUNDING * Math.abs(value);
    // To ngspice, 0 is an end that was not given.
    if (value !== 0 && (value + slack < low || value - slack > high))
      return `it has ${key}=${writeNumber(value)}, and .${kind} runs from ${writeNumber(low)} to ${writeNumber(high)}`;
  }
  return undefined;
}

/** `NaN` for a formula. */
function numberOf(word: string, statements: readonly Statement[]): number {
  const bare = (text: string): string => text.replace(/[{}'\s]/g, '');
  const values = statements
    .filter(({ keyword }) => keyword === '.param' || keyword === 'alterparam')
    .flatMap(({ text }) => [...text.matchAll(/(\w+)\s*=(.*?)(?=[\s,]+\w+\s*=|$)/g)])
    .flatMap(([, name, value]) => (name === bare(word) ? [value] : []));
  return readNumber(bare(values.length === 1 ? values[0] : word), () => {}) ?? NaN;
}
