import { RunError, type NetworkPart, type Proposal, type ValueRange } from '@equiripple/core';
import type { StockEntry, SynthesisEntry } from '@equiripple/formats';
import { pairFor, stripFor, type Board } from '@equiripple/synthesis';

/** A part of a network as it will be built. It is JSON, so that a worker can be given it. */
export interface Component {
  /** `L1`, `C2`, `T3` for a line, or `X4` for any other element: numbered along the network. */
  readonly name: string;
  readonly part: NetworkPart;
  /** What is optimized: `value`, `z0` and `deg`, a strip's `w`, `gap` and `len`, and so on. */
  readonly values: Readonly<Record<string, number>>;
  readonly ranges: Readonly<Record<string, Partial<ValueRange>>>;
  /** The catalogue's part, once one is chosen. */
  readonly choice?: { readonly name: string; readonly source: string };
}

export const DISCRETE_KEYS = ['series', 'step', 'values', 'choose'];

/** Without bounds of the design's, a part may move by this factor from its start. */
const REACH = 100;

/** Coupled sections stay near a quarter wave. Far from it they find nulls that no built filter would repeat. */
const COUPLED_LENGTH_REACH = 1.15;

export const stockOf = (entry: SynthesisEntry, kind: 'L' | 'C'): StockEntry | undefined =>
  kind === 'L' ? entry.inductors : entry.capacitors;

export async function componentsOf(
  { parts }: Proposal,
  entry: SynthesisEntry,
  board?: Board,
): Promise<Component[]> {
  const components = [];
  for (const [k, part] of parts.entries()) {
    const letter =
      part.kind === 'L' || part.kind === 'C' ? part.kind : part.kind === 'element' ? 'X' : 'T';
    const { values, ranges } = await freeValues(part, entry, board);
    const within = Object.entries(values).map(([key, value]) => {
      const { min = -Infinity, max = Infinity } = ranges[key];
      if (Number.isFinite(value)) return [key, Math.min(max, Math.max(min, value))];
      throw new RunError(
        `The form "${entry.form}" has proposed ${letter}${k + 1} with ${key} = ${value}.`,
      );
    });
    components.push({
      name: `${letter}${k + 1}`,
      part,
      values: Object.fromEntries(within),
      ranges,
    });
  }
  return components;
}

async function freeValues(
  part: NetworkPart,
  entry: SynthesisEntry,
  board?: Board,
): Promise<Pick<Component, 'values' | 'ranges'>> {
  const about = (value: number, factor: number): ValueRange => ({
    min: rounded(value / factor),
    max: rounded(value * factor),
  });
  if (part.kind === 'element') {
    const values = Object.keys(part.variables).map((key) => [key, part.parameters[key]]);
    return { values: Object.fromEntries(values), ranges: part.variables };
  }
  if ('value' in part) {
    const { min: least, max: most } = stockOf(entry, part.kind) ?? {};
    const min = least || about(Math.min(part.value, most ?? Infinity), REACH).min;
    const max = most ?? about(Math.max(part.value, min), REACH).max;
    return { values: { value: part.value }, ranges: { value: { min, max } } };
  }
  if (part.kind === 'coupled lines') {
    const { ze, zo, deg } = part;
    if (!board)
      return {
        values: { ze, zo, deg },
        ranges: { ze: about(ze, 4), zo: about(zo, 4), deg: about(deg, COUPLED_LENGTH_REACH) },
      };
    const pair = await pairFor(part, board);
    return {
      values: { ...pair },
      ranges: { w: board.widths, gap: board.gaps, len: about(pair.len, COUPLED_LENGTH_REACH) },
    };
  }
  const deg = {
    min: rounded(Math.min(0.5, part.deg / 4)),
    max: Math.max(180, Math.ceil(part.deg)),
  };
  const z0 = entry.lines ?? {
    min: rounded(part.impedances.min),
    max: rounded(part.impedances.max),
  };
  if (!board) return { values: { z0: part.z0, deg: part.deg }, ranges: { z0, deg } };
  const strip = await stripFor(part, board);
  const [narrowest, widest] = [
    await stripFor({ ...part, z0: z0.max }, board),
    await stripFor({ ...part, z0: z0.min }, board),
  ];
  const [min, max] = [deg.min, 1.1 * deg.max].map((angle) =>
    rounded((strip.len * angle) / part.deg),
  );
  const w = { min: Number(narrowest.w.toPrecision(4)), max: Number(widest.w.toPrecision(4)) };
  return { values: { ...strip }, ranges: { w, len: { min, max } } };
}

/** A bound of our own choosing, as a person would write it. */
const rounded = (bound: number): number => Number(bound.toPrecision(2));

/** The ideal part with the component's values. A strip keeps the impedance that it was made for. */
export function partOf({ part, values }: Component): NetworkPart {
  if (part.kind === 'element') return { ...part, parameters: { ...part.parameters, ...values } };
  return 'w' in values ? part : { ...part, ...values };
}

/** Each part by itself, but for the two of a trap, which stay together. */
export function branchesOf(components: readonly Component[]): Component[][] {
  const branches: Component[][] = [];
  const inTrap = ({ part }: Component): boolean => 'trap' in part && part.trap === true;
  for (const component of components) {
    const last = branches.at(-1);
    if (last?.length === 1 && inTrap(last[0]) && inTrap(component)) last.push(component);
    else branches.push([component]);
  }
  return branches;
}

/** Whether its inductors or capacitors must take listed values. */
export function isDiscreteEntry({ inductors, capacitors }: SynthesisEntry): boolean {
  return [inductors, capacitors].some((stock) =>
    DISCRETE_KEYS.some((key) => stock && key in stock.variable),
  );
}
