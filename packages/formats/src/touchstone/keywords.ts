import { InputError, suggestion } from '@equiripple/core';
import { quoted } from '../text/quoted.js';

export const MAX_PORTS = 1000;

/** What the keywords of version 2 say. */
export interface Keywords {
  version?: string;
  ports?: number;
  twoPortOrder?: '12_21' | '21_12';
  points?: number;
  noisePoints?: number;
  matrixFormat?: 'full' | 'lower' | 'upper';
  /** These two may run over several lines. */
  references?: number[];
  modes?: string[];
}

const NAMES = [
  'Version',
  'Number of Ports',
  'Two-Port Data Order',
  'Number of Frequencies',
  'Number of Noise Frequencies',
  'Reference',
  'Matrix Format',
  'Mixed-Mode Order',
  'Begin Information',
  'End Information',
  'Network Data',
  'Noise Data',
  'End',
] as const;

export type Keyword = (typeof NAMES)[number];

const squeezed = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Splits a line that starts with `[` into its keyword and the rest. */
export function splitKeyword(line: string): [keyword: Keyword, rest: string] {
  const close = line.indexOf(']');
  if (close < 0) throw new InputError('The keyword has no closing "]".');
  const name = line.slice(1, close).slice(0, 60);
  const keyword = NAMES.find((known) => squeezed(known) === squeezed(name));
  if (!keyword) throw new InputError(`Unknown keyword [${name}].${suggestion(name, NAMES)}`);
  return [keyword, line.slice(close + 1).trim()];
}

/** What a keyword of the header sets. A list starts empty, for its lines to fill. */
export function settingOf(keyword: Keyword, argument: string): Keywords {
  function refuse(expected: string): never {
    throw new InputError(`[${keyword}] must be ${expected}, not ${quoted(argument)}.`);
  }
  const count = (): number =>
    /^\d+$/.test(argument) && Number(argument) > 0
      ? Number(argument)
      : refuse('a whole number above 0');
  const oneOf = <const Word extends string>(...words: readonly Word[]): Word =>
    words.find((word) => word === argument.toLowerCase()) ?? refuse(words.join(' or '));

  switch (keyword) {
    case 'Version':
      return { version: /^2(?:[.,][01]0*)?$/.test(argument) ? argument : refuse('2.0 or 2.1') };
    case 'Number of Ports':
      return { ports: count() };
    case 'Two-Port Data Order':
      return { twoPortOrder: oneOf('12_21', '21_12') };
    case 'Number of Frequencies':
      return { points: count() };
    case 'Number of Noise Frequencies':
      return { noisePoints: count() };
    case 'Matrix Format':
      return { matrixFormat: oneOf('full', 'lower', 'upper') };
    case 'Reference':
      return { references: [] };
    case 'Mixed-Mode Order':
      return { modes: [] };
    default:
      return {};
  }
}
