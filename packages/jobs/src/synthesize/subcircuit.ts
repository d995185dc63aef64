// A network as SPICE text.
import { InputError } from '@equiripple/core';
import { writeNumber, type SynthesisEntry } from '@equiripple/formats';
import { branchesOf, stockOf, type Component } from './components.js';

export interface Subcircuit {
  readonly name: string;
  readonly text: string;
}

type Parameters = Readonly<Record<string, number | string>>;

const assignments = (parameters: Parameters): string[] =>
  Object.entries(parameters).map(
    ([key, value]) => `${key}=${typeof value === 'number' ? writeNumber(value) : value}`,
  );

/** A long card goes on in further lines. */
function card(words: readonly string[], parameters: Parameters = {}): string {
  const lines = [words.join(' ')];
  for (const assignment of assignments(parameters)) {
    if (lines[lines.length - 1].length + assignment.length >= 100) lines.push('+');
    lines[lines.length - 1] += ` ${assignment}`;
  }
  return lines.join('\n');
}

export function quotedPath(path: string): string {
  const quote = ['"', "'"].find((mark) => !path.includes(mark));
  if (quote && !/[\r\n]/.test(path)) return quote + path + quote;
  throw new InputError(`A netlist cannot hold the path ${JSON.stringify(path)}.`);
}

export function substrateCard(board: Parameters): string {
  return `.model board substrate (${assignments(board).join(' ')})`;
}

const isStrip = ({ part, values }: Component): boolean => part.kind !== 'element' && 'w' in values;

/** A strip's dimensions are parameters of the subcircuit, since its junctions share them. */
const dimension = ({ name }: Component, key: string): string => `${key}${name.slice(1)}`;

/** The name, inside the subcircuit, of one of a component's values. */
export function variableOf(component: Component, key: string, entry: SynthesisEntry): string {
  const { name, part } = component;
  if (isStrip(component)) return dimension(component, key);
  if (part.kind === 'element') return `${name}.${key}`;
  if (!('value' in part)) return `X${name}.${key}`;
  const stock = stockOf(entry, part.kind);
  if (component.choice) return stock?.choose?.library ? `X${name}` : `X${name}.file`;
  return stock?.losses ? `X${name}.${part.kind.toLowerCase()}` : name;
}

export function writeSubcircuit(
  components: readonly Component[],
  entry: SynthesisEntry,
): Subcircuit {
  const name = `${entry.name}_network`;
  const branches = branchesOf(components);
  const body = branches.flatMap((branch, k) =>
    cardsOf(branch, branches[k - 1]?.[0], branches[k + 1]?.[0], entry),
  );
  const through = body.filter(({ advances }) => advances).length;
  const node = (index: number): string =>
    index === 0 ? 'a' : index === through ? 'b' : `n${index}`;
  let at = 0;
  const cards = body.flatMap(({ write, advances }) => write(node(at), node(advances ? ++at : at)));
  const strips = components.filter(isStrip);
  const dimensions = strips.map((strip) =>
    card(
      ['.param'],
      Object.fromEntries(
        Object.entries(strip.values).map(([key, value]) => [dimension(strip, key), value]),
      ),
    ),
  );
  const lines = [
    `.subckt ${name} a b`,
    ...(strips.length > 0 && entry.board ? [substrateCard(entry.board), ...dimensions] : []),
    ...cards,
    ...(through === 0 ? ['Vwire a b 0'] : []),
    `.ends ${name}`,
  ];
  return { name, text: `${lines.join('\n')}\n` };
}

/** Cards at one node of the main path, or from that node to the next. */
interface Segment {
  readonly advances: boolean;
  readonly write: (from: string, to: string) => string[];
}

function cardsOf(
  branch: readonly Component[],
  before: Component | undefined,
  after: Component | undefined,
  entry: SynthesisEntry,
): Segment[] {
  const [first, second] = branch;
  if (isStrip(first)) return stripCards(first, before, after, entry);
  if (first.part.place === 'series')
    return [
      { advances: true, write: (from, to) => branch.map((one) => idealCard(one, from, to, entry)) },
    ];
  const inner = first.name.toLowerCase();
  const end = second || first.part.kind === 'open stub' ? inner : '0';
  const write = (from: string): string[] => [
    idealCard(first, from, end, entry),
    ...(second ? [idealCard(second, inner, '0', entry)] : []),
  ];
  return [{ advances: false, write }];
}

function idealCard(
  { name, part, values, choice }: Component,
  from: string,
  to: string,
  entry: SynthesisEntry,
): string {
  if (part.kind === 'element')
    return card([name, from, to, part.element], { ...part.parameters, ...values });
  if (part.kind === 'coupled lines') {
    const [near, far] = ['a', 'b'].map((end) => name.toLowerCase() + end);
    return card([`X${name}`, from, near, far, to, 'coupled_tline'], { ...values, f0: part.f0 });
  }
  if (!('value' in part)) return card([`X${name}`, from, to, 'tline'], { ...values, f0: part.f0 });
  const { losses, choose } = stockOf(entry, part.kind) ?? {};
  if (choice && choose?.library) return card([`X${name}`, from, to, choice.name]);
  if (choice) return card([`X${name}`, from, to, 'touchstone'], { file: quotedPath(choice.name) });
  if (!losses) return card([name, from, to, writeNumber(values.value)]);
  const element = part.kind === 'L' ? 'inductor_q' : 'capacitor_q';
  return card([`X${name}`, from, to, element], {
    [part.kind.toLowerCase()]: values.value,
    ...losses,
  });
}

/** A microstrip with the step, the tee, the open end or the via that it needs. */
function stripCards(
  strip: Component,
  before: Component | undefined,
  after: Component | undefined,
  entry: SynthesisEntry,
): Segment[] {
  const { name, part } = strip;
  const [w, len, gap] = ['w', 'len', 'gap'].map((key) => `{${dimension(strip, key)}}`);
  const [near, far] = ['a', 'b'].map((end) => name.toLowerCase() + end);
  const element = (
    suffix: string,
    nodes: string[],
    model: string,
    parameters: Parameters,
  ): string => card([`X${name}${suffix}`, ...nodes, model], { sub: 'board', ...parameters });
  const widthOf = (neighbour?: Component): string | undefined =>
    neighbour?.part.kind === 'line' ? `{${dimension(neighbour, 'w')}}` : undefined;
  const along = (write: Segment['write']): Segment => ({ advances: true, write });

  if (part.kind === 'coupled lines') {
    const ends = [near, far].map((node) =>
      element(`end${node.at(-1)}`, [node], 'microstrip_open', { w }),
    );
    return [
      along((from, to) => [
        element('', [from, near, far, to], 'coupled_microstrip', { w, gap, len }),
        ...ends,
      ]),
    ];
  }
  if (part.kind === 'line') {
    const line = along((from, to) => [element('', [from, to], 'microstrip', { w, len })]);
    const w1 = widthOf(before);
    return w1
      ? [along((from, to) => [element('step', [from, to], 'microstrip_step', { w1, w2: w })]), line]
      : [line];
  }
  // Where no line of the network leads to the tee, the main line is taken to go on as it is on the other side.
  const main = widthOf(before) ?? widthOf(after) ?? w;
  const { smallestFeature = 0, board } = entry;
  const end =
    part.kind === 'open stub'
      ? element('end', [far], 'microstrip_open', { w })
      : element('via', [far], 'microstrip_via', {
          d: Math.max(smallestFeature, (board?.h ?? 0) / 2),
        });
  return [
    along((from, to) => [
      element('tee', [from, to, near], 'microstrip_tee', {
        w1: main,
        w2: widthOf(after) ?? main,
        w3: w,
      }),
      element('', [near, far], 'microstrip', { w, len }),
      end,
    ]),
  ];
}
