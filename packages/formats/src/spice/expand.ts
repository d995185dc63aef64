import { InputError, locating, suggestion } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import { skippingIfForeign, nodeOf, Statement, type Assembly } from './assembly.js';
import { enclosing, findSubcircuit, mentions, type Block } from './blocks.js';
import type { Card } from './cards.js';
import { readControlled } from './controlled.js';
import { readCoupling } from './couplings.js';
import type { Frame } from './frames.js';
import { checkLimit } from './limits.js';
import { readLine } from './lines.js';
import { readLumped } from './lumped.js';
import { modelIn } from './models.js';
import { copiesOf } from './parasitics.js';
import { readPlugin } from './plugins.js';
import { declareScope, parameterWords } from './scopes.js';
import { resolvePath } from './search.js';
import { readSource } from './sources.js';
import {
  byName,
  isNamed,
  splitCall,
  unexpectedWord,
  wordsOf,
  type NamedWord,
  type Word,
} from './words.js';

const READERS: Readonly<Record<string, (statement: Statement) => void>> = {
  r: readLumped,
  l: readLumped,
  c: readLumped,
  k: readCoupling,
  t: readLine,
  v: readSource,
  i: readSource,
  p: readSource,
  e: readControlled,
  f: readControlled,
  g: readControlled,
  h: readControlled,
  b: readControlled,
};

/** What SPICE's other letters stand for. */
const OTHER_DEVICES: Readonly<Record<string, string>> = {
  d: 'a diode, which is nonlinear',
  q: 'a bipolar transistor, which is nonlinear',
  j: 'a JFET, which is nonlinear',
  m: 'a MOSFET, which is nonlinear',
  z: 'a MESFET, which is nonlinear',
  s: 'a switch, which is nonlinear',
  w: 'a switch, which is nonlinear',
  a: 'a code model, which is not built in',
  n: 'a compiled device, which is not built in',
  o: 'a lossy line model, which is not built in',
  y: 'a lossy line model, which is not built in',
  u: 'an RC line or a logic device, which is not built in',
};

/** Reads the elements of the top level, and those of every instance beneath it. */
export function expand(assembly: Assembly, top: Frame): Map<Block, number> {
  const instances = new Map<Block, number>();
  let characters = 0;

  function readFrame(frame: Frame): void {
    const { block } = frame;
    instances.set(block, (instances.get(block) ?? 0) + 1);
    const cards = block.whole
      .slice(0, 1)
      .concat(block.parameters, [...block.models.values()], block.elements);
    characters += cards.reduce((sum, { text }) => sum + text.length + frame.path.length, 0);
    checkLimit('expansion', characters, frame.caller?.word.location);
    block.elements.forEach((card) => {
      const statement = new Statement(assembly, frame, card, nameOf(card));
      locating(card.location, () =>
        assembly.foreign ? readForeign(statement) : readElement(statement),
      );
    });
    if (assembly.foreign)
      for (const card of block.models.values()) declareModelValues(assembly, frame, card);
  }

  function readForeign(statement: Statement): void {
    skippingIfForeign(assembly, () => readElement(statement));
    declareDeviceValues(statement);
  }

  function readElement(statement: Statement): void {
    const { key, card } = statement;
    const letter = card.text[0].toLowerCase();
    const reader = letter === 'x' ? readCall : READERS[letter];
    if (!reader) throw unknownDevice(statement, letter);
    const earlier = assembly.names.get(key);
    if (earlier) throw statement.fault(`is already defined, at ${earlier.file}:${earlier.line}.`);
    assembly.names.set(key, card.location);
    reader(statement);
  }

  function readCall(statement: Statement): void {
    const [[, ...pins], rest] = splitCall(statement.card);
    const callee = pins.pop();
    if (!callee)
      throw statement.fault('needs its nodes, and then the name of a subcircuit or an element.');
    const named = byName(rest, statement.name);
    const { name, key, frame, card } = statement;
    const block = findSubcircuit(frame.block, assembly.subcircuits?.get(key) ?? callee.text);
    const plugin = assembly.registry.find(callee.text);
    const path = block ? undefined : named.get('file');
    const file = path && resolvePath(path.text, card.source.file, assembly.files);
    const nodes = pins.map(({ text }) => nodeOf(assembly, frame, text));
    const call = {
      name,
      callee: callee.text,
      isSubcircuit: !!block,
      nodes,
      parameters: [...named.values()].map((word) => word.name),
      file,
      location: card.location,
    };
    assembly.calls.set(call, { frame, word: path ?? callee });
    if (block) readFrame(instantiate(statement, block, callee, pins, named));
    else if (plugin) readPlugin(statement, plugin, pins, named);
    else throw unknownCallee(statement, callee);
  }

  readFrame(top);
  return instances;
}

function nameOf({ text }: Card): string {
  return text.slice(0, text.search(/[\s(,=]|$/));
}

function instantiate(
  statement: Statement,
  block: Block,
  callee: Word,
  nodes: readonly Word[],
  given: ReadonlyMap<string, NamedWord>,
): Frame {
  const { assembly } = statement;
  const [[, , ...formals], defaults] = splitCall(block.whole[0]);
  if (nodes.length !== formals.length) {
    const count = `${nodes.length} node${nodes.length === 1 ? '' : 's'}`;
    throw statement.fault(`has ${count}, but the subcircuit ${block.name} has ${formals.length}.`);
  }
  const pins = new Map<string, string>();
  formals.forEach(({ text, location }, i) => {
    const node = nodeOf(assembly, statement.frame, nodes[i].text);
    const pin = text.toLowerCase();
    if ((pins.get(pin) ?? node) !== node)
      throw new InputError(`The subcircuit ${block.name} lists the pin ${text} twice.`, location);
    pins.set(pin, node);
  });

  const own = parameterWords(assembly, block, byName(defaults, `The subcircuit ${block.name}`));
  for (const [name, word] of given) {
    if (own.has(name) || name === 'm') continue;
    // A body may use a name that only its X lines define.
    if (!mentions(block, name))
      throw unexpectedWord(word, `The subcircuit ${block.name}`, own.keys());
    own.set(name, word);
  }
  const multiplier = own.has('m') ? undefined : given.get('m');
  const frame: Frame = {
    block,
    path: `${statement.name}.`,
    caller: { frame: statement.frame, word: callee },
    pins,
    names: new Map(),
    copies: multiplier ? copiesOf(statement, multiplier) : statement.frame.copies,
  };
  for (const [pin, node] of pins) {
    if (nodeOf(assembly, frame, pin) === node) continue;
    const message = `The pin ${pin} of ${block.name} is a global node, so ${statement.name} does not connect it to ${node}.`;
    assembly.warn(message, statement.card.location);
  }
  declareScope(assembly, frame, own, given);
  return frame;
}

function unknownDevice(statement: Statement, letter: string): InputError {
  const { text, location } = statement.card;
  const device = /^\S+\s+\S+\s+\S/.test(text) && OTHER_DEVICES[letter];
  if (device) return statement.fault(`is ${device}. Use "simulator: ngspice" in a design file.`);
  return new InputError(
    `${quoted(text)} is no element or card. A comment starts with "*".`,
    location,
  );
}

function unknownCallee(statement: Statement, callee: Word): InputError {
  const known = [
    ...enclosing(statement.frame.block).flatMap(({ subcircuits }) => [...subcircuits.keys()]),
    ...statement.assembly.registry.all().map(({ name }) => name),
  ];
  const hint = suggestion(callee.text, known) || ' Is an .include or a plugin missing?';
  return statement.fault(
    `names ${quoted(callee.text)}, which is no subcircuit or element.${hint}`,
    callee,
  );
}

/** Makes each `name=value` of a device that is not simulated here a parameter, such as `M1.w`. */
function declareDeviceValues(statement: Statement): void {
  const { assembly, card } = statement;
  if (Object.hasOwn(READERS, card.text[0].toLowerCase()) || /^x/i.test(card.text)) return;
  for (const word of skippingIfForeign(assembly, () => wordsOf(card).filter(isNamed)) ?? [])
    skippingIfForeign(assembly, () => statement.given(word.name.toLowerCase(), word));
}

function declareModelValues(assembly: Assembly, frame: Frame, card: Card): void {
  const model = skippingIfForeign(assembly, () => modelIn(assembly, frame, card));
  for (const name of model?.words.keys() ?? [])
    skippingIfForeign(assembly, () => model?.value(name));
}
