import {
  createFramework,
  guardPlugin,
  parametersOf,
  terminalsOf,
  Tokens,
  type ElementDefinition,
  type ParameterDefinition,
  type Settings,
} from '@equiripple/core';
import { analyze, builtInPlugins, memoryFiles, openProject } from '@equiripple/preset';
import { demand } from './check.js';

/** Where to check an element. */
export interface ElementSample {
  /** By default each parameter's `typical` value, or else its `default`. */
  readonly values?: Readonly<Record<string, number>>;
  /** Parameters to leave unwritten and unchecked, such as a second name for another. */
  readonly omit?: readonly string[];
  /** As a netlist would write them. A `network` is the name of one of `files`. */
  readonly settings?: Readonly<Record<string, number | string>>;
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** By default from 1 kHz to 10 GHz, or across the model's `band`. */
  readonly frequencies?: readonly number[];
  /**
   * A netlist with ports that holds the element once, in place of a 50 Ω port at each terminal. It
   * is for an element that cannot stand alone, or whose settings shape its terminals by a file.
   */
  readonly netlist?: string;
}

/** For each frequency, an S-matrix or its derivative: row by row, each real part then its imaginary. */
export type Matrices = number[][];

/** An element in a netlist, analysed just as a user's would be. */
export interface Bench {
  readonly ports: number;
  readonly parameters: Readonly<Record<string, ParameterDefinition>>;
  readonly values: Readonly<Record<string, number>>;
  readonly band: readonly [low: number, high: number];
  readonly frequencies: readonly number[];
  /** With `by`, that parameter reaches the model as a variable and not as a constant. */
  read(
    frequencies: readonly number[],
    changes?: Readonly<Record<string, number>>,
    by?: string,
  ): Promise<{ s: Matrices; derivative: Matrices }>;
}

const USUAL_FREQUENCIES = [1e3, 1e6, 1.1e8, 1e9, 3e9, 1e10];

export async function createBench(
  element: ElementDefinition,
  sample: ElementSample,
): Promise<Bench> {
  let band: Bench['band'] = [0, Infinity];
  const watched: ElementDefinition = {
    ...element,
    model(parameters, context) {
      const model = element.model(parameters, context);
      band = model?.band ?? band;
      return model;
    },
  };
  const others = builtInPlugins.map((plugin) => ({
    ...plugin,
    elements: plugin.elements?.filter(({ name }) => name !== element.name),
  }));
  const own = guardPlugin({ name: 'under test', elements: [watched] });
  const netlist = sample.netlist ?? netlistAround(element, sample);
  const files = memoryFiles({ ...sample.files, 'bench.cir': netlist });
  const framework = createFramework([...others, own]).provide(Tokens.files, () => files);
  const project = openProject(framework, 'bench.cir');
  const circuit = project.netlist?.circuit;
  const instance = circuit?.elements.find(({ definition }) => definition.name === element.name);
  demand(!!circuit && !!instance, `The netlist does not use ${element.name}.`);

  const parameters = checkedParameters(element, instance.settings, sample);
  const values = sampleValues(parameters, sample);
  const read: Bench['read'] = async (frequencies, changes, by) => {
    const set = Object.entries({ ...values, ...changes }).map(
      ([name, value]) => [instance.parameters[name], value] as const,
    );
    const wrt = by === undefined ? [] : [instance.parameters[by]];
    const options = { frequencies, set: Object.fromEntries(set), wrt, engine: 'nodal' };
    const { responses, sensitivities } = (await analyze(project, options)).result;
    const numbers = circuit.ports.map((_, i) => i + 1);
    const names = numbers.flatMap((row) => numbers.map((column) => `S(${row},${column})`));
    return {
      s: frequencies.map((_, k) => names.flatMap((name) => responses[name][k])),
      derivative: frequencies.map((_, k) =>
        names.flatMap((name) => wrt.flatMap((key) => sensitivities[name][key][k])),
      ),
    };
  };
  // The model tells its band only when it is first run.
  await read([]);
  const frequencies = sample.frequencies ?? frequenciesWithin(band);
  return { ports: circuit.ports.length, parameters, values, band, frequencies, read };
}

function netlistAround(element: ElementDefinition, sample: ElementSample): string {
  const defaults = Object.entries(element.settings ?? {}).map(([name, setting]) => {
    const value = sample.settings?.[name] ?? setting.default;
    demand(value !== undefined, `The setting "${name}" has no default: give it in "settings".`);
    return [name, value] as const;
  });
  const settings: Settings = Object.fromEntries(defaults);
  const nodes = terminalsOf(element, settings).map((_, i) => `n${i + 1}`);
  const values = sampleValues(checkedParameters(element, settings, sample), sample);
  const words = Object.entries({ ...sample.settings, ...values })
    .filter(([, value]) => value !== Infinity)
    .map(([name, value]) => `${name}=${value}`);
  const ports = nodes.map((node, i) => `P${i + 1} ${node} 0 port=${i + 1} z0=50`);
  return ['Bench', ['X1', ...nodes, element.name, ...words].join(' '), ...ports].join('\n');
}

function checkedParameters(
  element: ElementDefinition,
  settings: Settings,
  { omit = [] }: ElementSample,
): Bench['parameters'] {
  const all = Object.entries(parametersOf(element, settings));
  return Object.fromEntries(all.filter(([name]) => !omit.includes(name)));
}

function sampleValues(
  parameters: Bench['parameters'],
  { values = {} }: ElementSample,
): Record<string, number> {
  const stray = Object.keys(values).find((name) => !Object.hasOwn(parameters, name));
  demand(stray === undefined, `There is a value for "${stray}", which is no parameter.`);
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { typical, default: fallback }]) => {
      const value = values[name] ?? typical ?? fallback;
      demand(value !== undefined, `"${name}" needs a typical value, or one in "values".`);
      return [name, value];
    }),
  );
}

function frequenciesWithin([low, high]: Bench['band']): number[] {
  if (high < Infinity) return [0.013, 0.21, 0.47, 0.73, 0.99].map((t) => low + t * (high - low));
  return USUAL_FREQUENCIES.map((f) => f + 1.01 * low);
}
