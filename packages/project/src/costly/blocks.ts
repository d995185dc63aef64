import {
  defineElement,
  InputError,
  locating,
  Registry,
  Tokens,
  type Circuit,
  type Design,
  type ElementDefinition,
  type Framework,
  type Network,
  type NetworkData,
  type Probe,
  type Scheduler,
} from '@equiripple/core';
import { findParameter } from '@equiripple/design';
import type { BlockEntry, Netlist } from '@equiripple/formats';
import { openSimulator } from '../simulator.js';
import { coarseNetwork, readCoarse, valueIn } from './coarse.js';
import { costlySections } from './sections.js';

/** An element whose S-parameters come from a program. */
export interface Block {
  /** What stands for it in a circuit, until a run's data take its place. */
  readonly definition: ElementDefinition;
  /** As the netlist spells them, in the order that its networks take them. */
  readonly parameters: readonly string[];
  readonly ports: number;
  /** Its data for some values of its parameters, or why it has none. Equal values share a run. */
  run(values: Float64Array, signal?: AbortSignal): Promise<NetworkData | string>;
  /** It takes those of the parameters that it `has`, and then a mapping of the frequencies. */
  readonly coarse?: { readonly network: Network; readonly has: readonly number[] };
}

export interface CircuitWithBlocks extends Circuit {
  readonly blocks?: readonly Block[];
}

export function blocksOf(circuit: CircuitWithBlocks | undefined): readonly Block[] {
  return circuit?.blocks ?? [];
}

interface OpenBlocks {
  readonly blocks: readonly Block[];
  readonly scheduler: Scheduler;
}

/** A design is opened again for each state and for its final check, and all must share their runs. */
const opened = new WeakMap<readonly BlockEntry[], OpenBlocks>();

export function schedulerOf(design: Design): Scheduler | undefined {
  const { blocks } = costlySections(design);
  return blocks && opened.get(blocks)?.scheduler;
}

/** Reads a design's netlist with its blocks as elements. */
export function readWithBlocks(
  framework: Framework,
  design: Design,
  read: (options: { elements?: Registry<ElementDefinition>; foreign?: boolean }) => Netlist,
): Netlist {
  const { blocks: entries = [] } = costlySections(design);
  if (entries.length === 0) return read({});
  // A block's parameters are those that its X lines give, which a first reading finds.
  const { blocks } =
    opened.get(entries) ?? openBlocks(framework, design, entries, read({ foreign: true }));
  const known = framework.get(Tokens.elements);
  const elements = new Registry<ElementDefinition>(known.kind);
  for (const one of known.all()) elements.add(one, known.pluginOf(one.name) ?? '');
  blocks.forEach(({ definition }, k) =>
    locating(entries[k].location, () => elements.add(definition, 'blocks')),
  );
  const netlist = read({ elements });
  const circuit: CircuitWithBlocks = { ...netlist.circuit, blocks };
  return { ...netlist, circuit };
}

function openBlocks(
  framework: Framework,
  design: Design,
  entries: readonly BlockEntry[],
  netlist: Netlist,
): OpenBlocks {
  const timeouts = entries.map(({ simulator }) => simulator.timeout ?? 0);
  const timeout = timeouts.includes(0) ? undefined : Math.max(...timeouts);
  const { scheduler } = openSimulator(framework, { ...entries[0].simulator, timeout }, design);
  const frequency = firstFrequency(design, netlist.circuit);
  const blocks = entries.map((entry) =>
    locating(entry.location, (): Block => {
      const { name, simulator, ports } = entry;
      const calls = (netlist.calls ?? []).filter(
        ({ callee }) => callee.toLowerCase() === name.toLowerCase(),
      );
      if (calls.length === 0 || calls.some(({ isSubcircuit }) => isSubcircuit)) {
        throw new InputError(
          `The block "${name}" needs an X line that names it, as in "X1 a b ${name} len=1", and no subcircuit of that name.`,
        );
      }
      const model = entry.coarse && readCoarse(framework, entry.coarse).circuit;
      if (model && model.ports.length !== ports)
        throw new InputError(
          `The block "${name}" has ${ports} ports, and its coarse model ${model.ports.length}.`,
        );
      const parameters = [
        ...new Map(
          calls.flatMap((call) => call.parameters.map((one) => [one.toLowerCase(), one])),
        ).values(),
      ];
      const keys = parameters.map((one) => model && findParameter(model, one));
      const variables = parameters.map((one) => ({ name: one, key: one.toLowerCase() }));
      const network = openSimulator(framework, simulator, design, scheduler).network({
        variables,
        requests: [],
        warn() {},
      });
      const defaults = keys.map((key) => (model && key ? valueIn(model, key) : undefined));
      const coarse = model && {
        network: coarseNetwork(
          framework,
          model,
          variables.filter((_, k) => keys[k]),
          frequency,
        ),
        has: keys.flatMap((key, k) => (key ? k : [])),
      };
      const run: Block['run'] = (values, signal) =>
        dataOf(network, ports, frequency, values, signal);
      return {
        definition: placeholder(entry, parameters, defaults),
        parameters,
        ports,
        run,
        coarse,
      };
    }),
  );
  opened.set(entries, { blocks, scheduler });
  return { blocks, scheduler };
}

function placeholder(
  { name, ports }: BlockEntry,
  parameters: readonly string[],
  defaults: readonly (number | undefined)[],
): ElementDefinition {
  const description = 'a parameter of the block, which another of its X lines gives';
  return defineElement({
    name: name.toLowerCase(),
    description: 'S-parameters from a program',
    terminals: [...Array.from({ length: ports }, (_, k) => `p${k + 1}`), 'reference?'],
    parameters: Object.fromEntries(
      parameters.map((one, k) => [one.toLowerCase(), { description, default: defaults[k] }]),
    ),
    model() {
      throw new InputError(`This analysis needs the equations of "${name}", and a block has none.`);
    },
  });
}

/** One at which a block's data must exist, to ask for them the first time. */
function firstFrequency({ specs, goal = [], measurements }: Design, { sweep }: Circuit): number {
  const stated = [...specs, ...goal].flatMap(({ frequencies }) =>
    frequencies.kind === 'band'
      ? frequencies.to
      : frequencies.kind === 'samples'
        ? frequencies.values[0]
        : [],
  );
  const measured = measurements.flatMap((one) =>
    one.kind === 'values' ? one.at : (one.from ?? []),
  );
  const [frequency = sweep?.[0]] = [...stated, ...measured];
  if (frequency !== undefined) return frequency;
  throw new InputError('A design with blocks needs frequencies: in a spec, or on an .ac line.');
}

/** S11, S12 and so on, row by row, and then the reference of each port. */
export function scatteringProbes(ports: number, frequencies: Float64Array): Probe[] {
  const numbers = Array.from({ length: ports }, (_, k) => k + 1);
  return [
    ...numbers.flatMap((row) =>
      numbers.map((column): Probe => ({ quantity: { kind: 'S', row, column }, frequencies })),
    ),
    ...numbers.map((port): Probe => ({
      quantity: { kind: 'reference', port },
      frequencies: frequencies.subarray(0, 1),
    })),
  ];
}

/** A run at the solver's own frequencies. */
async function dataOf(
  network: Network,
  ports: number,
  frequency: number,
  values: Float64Array,
  signal?: AbortSignal,
): Promise<NetworkData | string> {
  const first = await network
    .sweep(scatteringProbes(ports, Float64Array.of(frequency)))
    .analyze(values, { signal });
  if (first.failure) return first.failure;
  const frequencies = first.readings[0].knownAt ?? Float64Array.of(frequency);
  const { readings, failure } = await network
    .sweep(scatteringProbes(ports, frequencies))
    .analyze(values, { signal });
  const entries = ports * ports;
  const part = (key: 're' | 'im'): Float64Array =>
    new Float64Array(entries * frequencies.length).map(
      (_, at) => readings[at % entries][key][Math.floor(at / entries)],
    );
  const references = readings.slice(entries).map(({ re }) => re[0]);
  return failure ?? { ports, frequencies, references, s: { re: part('re'), im: part('im') } };
}
