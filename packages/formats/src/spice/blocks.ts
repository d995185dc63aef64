import { InputError, suggestion } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import { keywordOf, type Card, type Warn } from './cards.js';
import { checkLimit } from './limits.js';
import { splitCall } from './words.js';

/** The top level of a netlist, or the definition of a subcircuit. */
export interface Block {
  readonly name: string;
  readonly parent?: Block;
  /** A subcircuit's cards from `.subckt` to `.ends`, with those of any defined inside it. */
  whole: readonly Card[];
  readonly elements: Card[];
  readonly parameters: Card[];
  /** By lower-case name, as are the next two. */
  readonly functions: Map<string, Card>;
  readonly models: Map<string, Card>;
  readonly subcircuits: Map<string, Block>;
}

export interface Outline {
  readonly top: Block;
  /** The cards that hold for the whole circuit. As in ngspice, those of an unused subcircuit do not. */
  readonly directives: readonly Card[];
}

const DIRECTIVES = '.ac .sp .title .global .temp .option .options .opt'.split(' ');

/** Other analyses and requests for output, which cannot change a small-signal answer. */
const SKIPPED = new Set(
  `.op .dc .tran .noise .pz .tf .sens .disto .four .fft .pss .hb .lin .net .print .plot .probe .probe64 .save
  .meas .measure .width .wave .backanno .ic .nodeset .savebias .loadbias .csparam .watch .aliases
  .endaliases .protect .unprotect .prot .unprot .autoconverge`.split(/\s+/),
);

const REFUSED: Readonly<Record<string, string>> = {
  '.step':
    'To hold the limits at every value, list the values under "states" in a design file, or give the parameter a tolerance and optimize with `worstCase`.',
  '.if': 'Keep the branch that applies, or choose a value with {test ? a : b}.',
  '.alter': 'Make a netlist for each case.',
  '.data': 'Make a netlist for each case.',
  '.mc': 'Give tolerances in a design file, and run "yield".',
  '.wcase': 'Give tolerances in a design file, and optimize with `worstCase`.',
};

/** Sorts cards into the subcircuits that they stand in. Nothing is interpreted until it is used. */
export function outlineOf(cards: readonly Card[], foreign: boolean, warn: Warn): Outline {
  const top = emptyBlock('');
  const directives = new Map<Card, Block>();
  const openings: number[] = [];
  let block = top;
  let conditions = 0;

  function define<T>(table: Map<string, T>, item: T, card: Card, kind: string): void {
    const name = nameOn(card);
    if (!table.has(name.toLowerCase())) table.set(name.toLowerCase(), item);
    else warn(`The ${kind} ${quoted(name)} is defined again. The first one holds.`, card.location);
  }

  cards.forEach((card, index) => {
    const keyword = keywordOf(card);
    if (foreign && keyword === '.if') conditions++;
    else if (conditions > 0) conditions -= keyword === '.endif' ? 1 : 0;
    else if (keyword === undefined) block.elements.push(card);
    else if (/^\.(param(s|eters?)?|global_param)$/.test(keyword)) block.parameters.push(card);
    else if (keyword === '.func') block.functions.set(nameOn(card).toLowerCase(), card);
    else if (keyword === '.model') define(block.models, card, card, 'model');
    else if (keyword === '.subckt') {
      checkLimit('subcircuitDepth', openings.push(index), card.location);
      const inner = emptyBlock(nameOn(card), block);
      define(block.subcircuits, inner, card, 'subcircuit');
      block = inner;
    } else if (keyword === '.ends') {
      if (!block.parent) throw new InputError('This .ends has no .subckt.', card.location);
      block.whole = cards.slice(openings.pop(), index + 1);
      block = block.parent;
    } else if (DIRECTIVES.includes(keyword)) directives.set(card, block);
    else if (foreign && keyword === '.step') warn(unsupported(keyword, card).reason, card.location);
    else if (!foreign && !SKIPPED.has(keyword)) throw unsupported(keyword, card);
  });
  if (block !== top)
    throw new InputError('This .subckt has no .ends.', cards[openings.pop() ?? 0].location);
  const used = usedBlocks(top);
  return { top, directives: [...directives].flatMap(([card, own]) => (used.has(own) ? card : [])) };
}

function emptyBlock(name: string, parent?: Block): Block {
  const tables = { functions: new Map(), models: new Map(), subcircuits: new Map() };
  return { name, parent, whole: [], elements: [], parameters: [], ...tables };
}

function nameOn(card: Card): string {
  const name = /^\.\w+\s+([^\s(,=]+)/.exec(card.text)?.[1];
  if (name === undefined) throw new InputError(`${keywordOf(card)} needs a name.`, card.location);
  return name;
}

function unsupported(keyword: string, { location }: Card): InputError {
  if (Object.hasOwn(REFUSED, keyword))
    return new InputError(`${keyword} is not supported. ${REFUSED[keyword]}`, location);
  const known = '.param .func .model .subckt .ends .include .lib .end .control'.split(' ');
  const hint = suggestion(keyword, [...SKIPPED, ...DIRECTIVES, ...known]);
  return new InputError(`The card ${quoted(keyword)} is not supported.${hint}`, location);
}

/** A block, and then those that it is defined in. */
export function enclosing(block: Block): Block[] {
  return block.parent ? [block, ...enclosing(block.parent)] : [block];
}

export function findSubcircuit(block: Block | undefined, name: string): Block | undefined {
  return block && (block.subcircuits.get(name.toLowerCase()) ?? findSubcircuit(block.parent, name));
}

const wordsByBlock = new WeakMap<Block, Set<string>>();

/** Whether a lower-case name stands anywhere in a subcircuit, other than first on a card. */
export function mentions(block: Block, name: string): boolean {
  const words =
    wordsByBlock.get(block) ??
    new Set(
      block.whole.flatMap(({ text }) =>
        text
          .toLowerCase()
          .split(/[^\p{L}\d_]+/u)
          .slice(1),
      ),
    );
  wordsByBlock.set(block, words);
  return words.has(name);
}

/** Refuses a subcircuit that holds itself, or one that would grow too large, before any is built. */
function usedBlocks(top: Block): Set<Block> {
  const sizes = new Map<Block, number>();
  const open: Block[] = [];

  function sizeOf(block: Block, caller?: Card): number {
    if (open.includes(block)) {
      const circle = [...open.slice(open.indexOf(block)), block].map(({ name }) => name);
      throw new InputError(`A subcircuit holds itself: ${circle.join(' → ')}.`, caller?.location);
    }
    checkLimit('subcircuitDepth', open.push(block) - 1, caller?.location);
    const size = block.elements.reduce((before, card) => {
      const callee =
        'xX'.includes(card.text[0]) && findSubcircuit(block, splitCall(card)[0].at(-1)?.text ?? '');
      const after = before + 1 + (callee ? (sizes.get(callee) ?? sizeOf(callee, card)) : 0);
      checkLimit('elements', after, card.location);
      return after;
    }, 0);
    open.pop();
    sizes.set(block, size);
    return size;
  }

  sizeOf(top);
  return new Set(sizes.keys());
}
