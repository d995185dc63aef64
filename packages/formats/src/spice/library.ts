import { InputError, type Files, type Location } from '@equiripple/core';
import { decodeText } from '../text/text.js';
import { outlineOf, type Block } from './blocks.js';
import { cardsOf, keywordOf, type Card, type Source } from './cards.js';
import { loadDeck, type Deck } from './load.js';
import { splitCall } from './words.js';

/** A file of subcircuits, such as a vendor's models. */
export interface Library {
  readonly subcircuits: readonly { name: string; pins: number; location: Location }[];
  /** The cards that one subcircuit needs, so that it can be read without all the others. */
  textFor(name: string): string;
}

export function readLibrary(file: string, files: Files): Library {
  const { text, ...encoding } = decodeText(files.read(file), file);
  // A library has no title, so it is given one, on a line before its first.
  const source = { file, content: { ...encoding, text: `* Library\n${text}` }, firstLine: 0 };
  const ignore = (): void => {};
  const { top } = outlineOf(loadDeck(source, false, files, ignore).cards, true, ignore);
  const common = [...top.parameters, ...top.functions.values()];

  function cardsFor(block: Block, taken: Set<Block | Card>): Card[] {
    taken.add(block);
    const words = block.whole.flatMap(({ text }) => text.toLowerCase().split(/[\s(),=]+/));
    const used = words.flatMap((word) => {
      const [inner, model] = [top.subcircuits.get(word), top.models.get(word)];
      if (inner && !taken.has(inner)) return cardsFor(inner, taken);
      return model && !taken.has(model) && taken.add(model) ? [model] : [];
    });
    return [...block.whole, ...used];
  }

  return {
    subcircuits: [...top.subcircuits.values()].map(({ name, whole: [header] }) => ({
      name,
      pins: splitCall(header)[0].length - 2,
      location: header.location,
    })),
    textFor(name) {
      const block = top.subcircuits.get(name.toLowerCase());
      const cards = [...common, ...(block ? cardsFor(block, new Set()) : [])];
      return cards.map((card) => card.text.replaceAll('\n', ' ')).join('\n');
    },
  };
}

/** The netlist with an `.include` at its end for each library that it does not read; nothing if it reads all. */
export function includingLibraries(
  { main, references }: Deck,
  libraries: readonly string[],
  files: Files,
): Source | undefined {
  const missing = [...new Set(libraries)].filter(
    (one) => !references.some(({ file }) => file === one),
  );
  if (missing.length === 0) return undefined;
  const lines = missing.map((library) => {
    const path = pathFrom(main.file, library);
    if (files.resolve(path, main.file) === library) return `.include "${path}"\n`;
    throw new InputError(`Add an .include of "${library}" to the netlist.`, { file: main.file });
  });
  const { text } = main.content;
  const end = cardsOf(main, 0).find((card) => keywordOf(card) === '.end')?.offset ?? text.length;
  const before = text.slice(0, end).replace(/(?<=[^\n])$/, '\n');
  return { ...main, content: { ...main.content, text: before + lines.join('') + text.slice(end) } };
}

/** The path by which the file `from` names the file `to`, where the two paths tell it. */
export function pathFrom(from: string, to: string): string {
  const folders = from
    .split(/[\\/]/)
    .slice(0, -1)
    .filter((folder) => folder !== '.');
  const target = to.split(/[\\/]/);
  let shared = 0;
  while (shared < folders.length && folders[shared] === target[shared]) shared++;
  const up = folders.slice(shared);
  if (up.includes('..') || (shared === 0 && /^([\\/]|\w:)/.test(to))) return to;
  return [...up.map(() => '..'), ...target.slice(shared)].join('/');
}
