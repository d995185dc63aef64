import type { Card } from './cards.js';
import { startsLikeNumber } from './numbers.js';

/**
 * Whether a first line reads like a dot card or an element. Prose can have an element's shape, as
 * "Lowpass filter order 5" does, so it must also share a node with the rest of the netlist.
 */
export function readsLikeCard(first: Card, rest: readonly Card[]): boolean {
  if (/^\.[a-z]/i.test(first.text)) return true;
  const [name, ...words] = first.text.toLowerCase().split(/\s+/);
  if (!/^[a-z][\w§]*$/.test(name) || words.length < 2) return false;
  const isValue = (word: string): boolean => startsLikeNumber(word) || /[={']/.test(word);
  const numbered = /^[a-z]{1,3}\d/.test(name);
  const valued = /^[rlcvi]/.test(name)
    ? /^(dc|ac|sin|pulse|pwl)\b/.test(words[2] ?? '') || (words.length > 2 && isValue(words[2]))
    : words.slice(2).some(isValue);
  if (numbered && valued) return true;
  if (!(numbered || valued || name[0] === 'x' || words.length === 3)) return false;
  const mentioned = new Set(rest.flatMap(({ text }) => text.toLowerCase().split(/\s+/, 5)));
  const shared = words.slice(0, 2).filter((node) => mentioned.has(node)).length;
  return shared >= (numbered || valued || name[0] === 'x' ? 1 : 2);
}
