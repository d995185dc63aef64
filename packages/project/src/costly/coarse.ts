import {
  InputError,
  isInputError,
  locating,
  Tokens,
  type Circuit,
  type Framework,
  type Network,
  type Sweep,
  type Variable,
  type VariableEntry,
} from '@equiripple/core';
import { findParameter, matchParameters, withParameters } from '@equiripple/design';
import { evaluate, parameterResolution, symbol } from '@equiripple/expressions';
import { readNetlist, type CoarseEntry, type Netlist } from '@equiripple/formats';
import { prepareOnEngine } from '../engine-choice.js';

/** A cheap netlist that stands in for a solver. */
export function readCoarse(framework: Framework, { file, location }: CoarseEntry): Netlist {
  const [files, elements] = [framework.get(Tokens.files), framework.get(Tokens.elements)];
  const formats = framework.get(Tokens.formats).all();
  return locating(location, () => readNetlist({ file }, { files, elements, formats }));
}

export function valueIn(circuit: Circuit, key: string): number {
  return evaluate(parameterResolution(circuit)(symbol(key))).re;
}

/** The entries of a design that has a netlist of its own, starting from the coarse model's values. */
export function startingFrom(coarse: Circuit, entries: readonly VariableEntry[]): VariableEntry[] {
  const starts = entries.flatMap((entry) =>
    entry.choose ? [] : matchParameters(coarse, entry).map((key) => ({ key, entry })),
  );
  const given = new Set(starts.flatMap(({ key, entry }) => (entry.start === undefined ? [] : key)));
  return [
    ...entries,
    ...starts.flatMap(({ key, entry: { location } }) =>
      given.has(key) ? [] : { pattern: key, start: valueIn(coarse, key), location },
    ),
  ];
}

/** A coarse circuit in a design's variables, and then those of `FREQUENCY_MAPPING`. */
export function coarseNetwork(
  framework: Framework,
  coarse: Circuit,
  variables: readonly Pick<Variable, 'name'>[],
  frequency: number | undefined,
): Network {
  const keys = variables.map(({ name }) => {
    const key = findParameter(coarse, name);
    if (key) return key;
    throw new InputError(`The coarse model has no parameter for the variable ${name}.`, {
      file: coarse.file ?? '',
    });
  });
  return withFrequencyMapping(
    withParameters(prepareOnEngine(framework, coarse, keys), coarse, keys),
    frequency,
  );
}

/** A coarse model is read at f · (1 + stretch) + shift · (the middle frequency). */
export const FREQUENCY_MAPPING: readonly Variable[] = ['frequency stretch', 'frequency shift'].map(
  (name) => ({ name, start: 0, min: -0.3, max: 0.3, scale: 1 }),
);

/** How many mappings of the frequencies are kept prepared: a point, and a difference for each part. */
const KEPT = 4;

/** A network with the two variables of `FREQUENCY_MAPPING` after its own. It gives no derivatives. */
function withFrequencyMapping(network: Network, middle = 0): Network {
  return {
    engine: network.engine,
    differentiable: false,
    sweep(probes) {
      const sweeps = new Map<string, Sweep>([['0,0', network.sweep(probes, [])]]);
      return {
        analyze(values) {
          const [stretch, shift] = values.subarray(-2);
          const key = `${stretch},${shift}`;
          const mapped = (f: number): number =>
            f > 0 ? Math.max(f / 2, f * (1 + stretch) + shift * middle) : f;
          let sweep = sweeps.get(key);
          try {
            sweep ??= network.sweep(
              probes.map((probe) => ({ ...probe, frequencies: probe.frequencies.map(mapped) })),
              [],
            );
          } catch (error) {
            // Data in the model may end where the band does.
            if (!isInputError(error)) throw error;
            sweep = network.sweep(probes, []);
          }
          sweeps.delete(key);
          if (sweeps.set(key, sweep).size > KEPT) sweeps.delete([...sweeps.keys()][0]);
          return sweep.analyze(values.slice(0, -2));
        },
      };
    },
  };
}
