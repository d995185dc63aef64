import { InputError, suggestion } from '@equiripple/core';
import { quoted } from '../text/quoted.js';

export type Complex = readonly [re: number, im: number];

/** What the line that starts with `#` says. */
export interface OptionLine {
  readonly hertzPerUnit: number;
  readonly parameter: 's' | 'y' | 'z' | 'h' | 'g';
  readonly format: 'ri' | 'ma' | 'db';
  /** One reference impedance for all ports, or since version 1.1 one for each. */
  readonly references: readonly Complex[];
}

const DEFAULTS: OptionLine = {
  hertzPerUnit: 1e9,
  parameter: 's',
  format: 'ma',
  references: [[50, 0]],
};

const WORDS = new Map<string, Partial<OptionLine>>([
  ['HZ', { hertzPerUnit: 1 }],
  ['KHZ', { hertzPerUnit: 1e3 }],
  ['MHZ', { hertzPerUnit: 1e6 }],
  ['GHZ', { hertzPerUnit: 1e9 }],
  ['THZ', { hertzPerUnit: 1e12 }],
  ['S', { parameter: 's' }],
  ['Y', { parameter: 'y' }],
  ['Z', { parameter: 'z' }],
  ['H', { parameter: 'h' }],
  ['G', { parameter: 'g' }],
  ['RI', { format: 'ri' }],
  ['MA', { format: 'ma' }],
  ['DB', { format: 'db' }],
]);

const REAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?`;
/** The specification has real references only, but scikit-rf has written `(10+10j)`. */
const IMPEDANCE = new RegExp(String.raw`^\(?(\+?${REAL})(?:([+-]${REAL})J)?\)?$`);

/** Reads the words after the `#`, in any order and case. */
export function readOptionLine(text: string): OptionLine {
  const words = text
    .toUpperCase()
    .replace(/\bR\s*=\s*|\bR(?=\d)/, 'R ')
    // A spreadsheet puts its separator between the words, and pads the line with it.
    .split(/[\s;]+|(?<!\d),|,(?!\d)/)
    .filter(Boolean);
  const given: Partial<OptionLine> = {};
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const references: Complex[] = [];
    for (let z; word === 'R' && (z = impedanceOf(words[i + 1] ?? '')); i++) references.push(z);
    if (word === 'R' && references.length === 0) {
      const found = words[i + 1] ? quoted(words[i + 1]) : 'nothing';
      throw broken(`R must be followed by a resistance above 0, as in "R 50", but has ${found}.`);
    }
    const meaning = word === 'R' ? { references } : WORDS.get(word);
    if (!meaning) {
      const hint = suggestion(word, WORDS.keys()) || ' It should read like "# GHz S MA R 50".';
      throw broken(`${quoted(word)} is no unit, parameter or format.${hint}`);
    }
    if (Object.keys(meaning)[0] in given) throw broken(`"${word}" follows another of its kind.`);
    Object.assign(given, meaning);
  }
  return { ...DEFAULTS, ...given };
}

function impedanceOf(word: string): Complex | undefined {
  // "50,000" could be fifty or fifty thousand, but no port has the second.
  const [, re, im = '0'] = IMPEDANCE.exec(word.replace(',', '.')) ?? [];
  const value = [Number(re), Number(im)] as const;
  return value[0] > 0 && value.every(Number.isFinite) ? value : undefined;
}

function broken(cause: string): InputError {
  return new InputError(`The option line is broken: ${cause}`);
}
