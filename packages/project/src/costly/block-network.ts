import {
  defineElement,
  failedAnalysis,
  type Circuit,
  type ComplexArray,
  type ElementInstance,
  type Formula,
  type Network,
  type NetworkData,
  type Sweep,
} from '@equiripple/core';
import {
  add,
  evaluate,
  lookup,
  multiply,
  parameterResolution,
  subtract,
  symbol,
  symbolsOf,
} from '@equiripple/expressions';
import { blocksOf, type Block } from './blocks.js';

/** A block on one X line. */
export interface Instance {
  readonly block: Block;
  readonly element: ElementInstance;
  /** The indices of the network's variables that its parameters follow. */
  readonly variables: readonly number[];
  readonly parametersAt: (values: Float64Array) => Float64Array;
}

/** An instance's S-parameters at a point, and their slopes by some variables, by index. */
export interface InstanceData extends NetworkData {
  readonly slopes?: ReadonlyMap<number, ComplexArray>;
}

/** The data of every instance, or why there are none. `by` lists the variables whose slopes are wanted. */
export type DataSource = (
  values: Float64Array,
  by: readonly number[],
  signal?: AbortSignal,
) => Promise<readonly InstanceData[] | string>;

/** A slope is a difference over this share of a value, which stands out from a solver's last digits. */
const STEP = 2e-3;
const MOST_KEPT = 8;

export function instancesOf(circuit: Circuit, keys: readonly string[]): Instance[] {
  const resolve = parameterResolution(circuit, keys);
  return circuit.elements.flatMap((element) => {
    const block = blocksOf(circuit).find(({ definition }) => definition === element.definition);
    if (!block) return [];
    const formulas = block.parameters.map((name) =>
      resolve(symbol(element.parameters[name.toLowerCase()])),
    );
    const variables = [...keys.keys()].filter((i) =>
      formulas.some((one) => symbolsOf(one).has(keys[i])),
    );
    const parametersAt = (values: Float64Array): Float64Array => {
      const named = Object.fromEntries(variables.map((i) => [keys[i], values[i]]));
      return Float64Array.from(formulas, (one) => evaluate(one, named).re);
    };
    return { block, element, variables, parametersAt };
  });
}

/** Runs the solvers, all side by side. A slope takes one more run. */
export function solverData(instances: readonly Instance[]): DataSource {
  return async (values, by, signal) => {
    const runs = instances.map(async (instance): Promise<InstanceData | string> => {
      const run = (x: Float64Array): Promise<NetworkData | string> =>
        instance.block.run(instance.parametersAt(x), signal);
      const moved = instance.variables.filter((i) => by.includes(i));
      const steps = moved.map((i) => STEP * (values[i] || 1));
      const [data, ...others] = await Promise.all(
        [values, ...moved.map((i, k) => values.with(i, values[i] + steps[k]))].map(run),
      );
      const failure = [data, ...others].find((one) => typeof one === 'string');
      if (failure !== undefined || typeof data === 'string')
        return `${instance.element.name}: ${failure}`;
      const slopes = (others as NetworkData[]).map((other, k) => {
        const { re, im } = resampled(other, data.frequencies);
        const slope = (value: number, j: number, base: Float64Array): number =>
          (value - base[j]) / steps[k];
        return [
          moved[k],
          {
            re: re.map((v, j) => slope(v, j, data.s.re)),
            im: im.map((v, j) => slope(v, j, data.s.im)),
          },
        ] as const;
      });
      return { ...data, slopes: new Map(slopes) };
    });
    // Even after an abort or an error, every program has ended before this returns.
    await Promise.allSettled(runs);
    const all = await Promise.all(runs);
    return all.find((one) => typeof one === 'string') ?? (all as InstanceData[]);
  };
}

/** S-parameters at other frequencies, by straight lines. Beyond the data they keep their last values. */
export function resampled({ ports, frequencies, s }: NetworkData, at: Float64Array): ComplexArray {
  const entries = ports * ports;
  const [re, im] = [s.re, s.im].map((known) => {
    let k = 0;
    const values = new Float64Array(at.length * entries);
    at.forEach((f, n) => {
      while (k + 2 < frequencies.length && frequencies[k + 1] < f) k++;
      const next = Math.min(k + 1, frequencies.length - 1);
      const share = Math.min(
        1,
        Math.max(0, (f - frequencies[k]) / (frequencies[next] - frequencies[k]) || 0),
      );
      for (let e = 0; e < entries; e++)
        values[n * entries + e] =
          (1 - share) * known[k * entries + e] + share * known[next * entries + e];
    });
    return values;
  });
  return { re, im };
}

/** A network that puts each block's data into the circuit, so that all around them has exact derivatives. */
export function networkWithBlocks(
  circuit: Circuit,
  keys: readonly string[],
  prepare: (circuit: Circuit) => Network,
  source?: DataSource,
): Network {
  const instances = instancesOf(circuit, keys);
  if (instances.length === 0) return prepare(circuit);
  const dataAt = source ?? solverData(instances);
  const costly = [...new Set(instances.flatMap(({ variables }) => variables))];
  const networks = new Map<string, Network | string>();

  async function networkAt(
    values: Float64Array,
    by: readonly number[],
    signal?: AbortSignal,
  ): Promise<Network | string> {
    const key = `${costly.map((i) => values[i]).join()} ${by.join()}`;
    let network = networks.get(key);
    if (network) return network;
    const data = await dataAt(values, by, signal);
    const substitutes = new Map(
      typeof data === 'string'
        ? []
        : instances.map(({ element }, k) => [element, withData(element, data[k], keys, values)]),
    );
    network =
      typeof data === 'string'
        ? data
        : prepare({
            ...circuit,
            elements: circuit.elements.map((one) => substitutes.get(one) ?? one),
          });
    if (networks.set(key, network).size > MOST_KEPT) networks.delete([...networks.keys()][0]);
    return network;
  }

  return {
    engine: 'auto',
    differentiable: true,
    costly: source === undefined,
    sweep(probes, by, often) {
      const sweeps = new WeakMap<Network, Sweep>();
      const sloped = costly.filter((i) => by?.includes(i) ?? true);
      return {
        async analyze(values, { derivatives, signal } = {}) {
          const network = await networkAt(values, derivatives ? sloped : [], signal);
          if (typeof network === 'string') return failedAnalysis(probes, network);
          const sweep = sweeps.get(network) ?? network.sweep(probes, by, often);
          sweeps.set(network, sweep);
          return sweep.analyze(values, { derivatives, signal });
        },
      };
    },
  };
}

/** The element as its data, to first order in the variables whose slopes are known. */
function withData(
  element: ElementInstance,
  { ports, frequencies, references, s, slopes = new Map() }: InstanceData,
  keys: readonly string[],
  values: Float64Array,
): ElementInstance {
  const sloped = [...slopes.keys()];
  const definition = defineElement({
    name: element.definition.name,
    description: element.definition.description,
    terminals: element.definition.terminals,
    parameters: Object.fromEntries(sloped.map((i) => [`v${i}`, { description: keys[i] }])),
    passive: true,
    model(variables, { f, terminals }) {
      const table = ({ re, im }: ComplexArray, entry: number): Formula => {
        const column = (all: Float64Array): Float64Array =>
          frequencies.map((_, k) => all[k * ports * ports + entry]);
        return lookup({ x: frequencies, re: column(re), im: column(im) }, f);
      };
      const entryOf = (entry: number): Formula =>
        [...slopes].reduce(
          (sum, [i, slope]) =>
            add(sum, multiply(table(slope, entry), subtract(variables[`v${i}`], values[i]))),
          table(s, entry),
        );
      return {
        form: 'scattering',
        matrix: references.map((_, row) =>
          references.map((_, column) => entryOf(row * ports + column)),
        ),
        references,
        ports: references.map((_, i) => [i, terminals > ports ? ports : 'ground']),
        band: [frequencies[0], frequencies[frequencies.length - 1]],
      };
    },
  });
  return {
    ...element,
    definition,
    parameters: Object.fromEntries(sloped.map((i) => [`v${i}`, keys[i]])),
  };
}
