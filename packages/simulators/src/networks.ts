// The simulators as plain networks, for a program that has no design file.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  createScheduler,
  InputError,
  simulatedNetwork,
  type Executor,
  type Network,
  type Simulation,
  type Simulator,
  type SimulatorSetup,
} from '@equiripple/core';
import type { Netlist } from '@equiripple/formats';
import { command } from './command.js';
import { journalCache, type Journal } from './journal.js';
import { ngspice } from './ngspice/simulator.js';

export interface RunSettings {
  /** For one simulation, in seconds. An hour by default. */
  readonly timeout?: number;
  /** The most simulations at one time. By default, one for each processor. */
  readonly concurrency?: number;
  readonly journal?: Journal;
  /** Is given the way to simulate on this machine, and returns the way to use in its place. */
  readonly route?: (here: Runner) => Runner;
}

export type Runner = (values: Float64Array, signal?: AbortSignal) => Promise<Simulation>;

export interface NgspiceOptions extends RunSettings {
  /** From `readNetlist`, with `foreign: true`. */
  readonly netlist: Netlist;
  /** Keys of `netlist.circuit.parameters`. */
  readonly variables: readonly string[];
  /** `ngspice`, on PATH, by default. */
  readonly program?: string;
}

export interface CommandOptions extends RunSettings {
  /** The program and its arguments, among them `{variables}` and `{output}`. */
  readonly command: readonly string[];
  /** The name of the file that the program writes. Its ending tells Touchstone from CSV. */
  readonly output: string;
  /** Where the program runs. */
  readonly folder: string;
  /** The names under which the program is given the values. */
  readonly variables: readonly string[];
}

/** Runs a netlist's own analyses in ngspice. */
export function ngspiceNetwork(options: NgspiceOptions): Network {
  const { netlist, program } = options;
  return networkOf(ngspice, { options: { program }, file: 'design', netlist }, options);
}

/** Any program that reads values from a JSON file and writes Touchstone or CSV. */
export function commandNetwork(options: CommandOptions): Network {
  const { command: words, output, folder } = options;
  const file = join(folder, 'design');
  return networkOf(command, { options: { command: words, output }, file }, options);
}

function networkOf(
  definition: Simulator,
  setup: Pick<SimulatorSetup, 'options' | 'file' | 'netlist'>,
  settings: RunSettings & { readonly variables: readonly string[] },
): Network {
  const { variables, timeout, concurrency = availableParallelism(), journal, route } = settings;
  if (!(Number.isInteger(concurrency) && concurrency >= 1))
    throw new InputError(`The concurrency must be a whole number from 1 up, not ${concurrency}.`);
  const simulator = definition.prepare({
    ...setup,
    variables: variables.map((name) => ({ name, key: name })),
    requests: [],
    warn: ({ message }) => process.emitWarning(message),
  });
  const cache = journal && journalCache(journal);
  const scheduler = createScheduler(() => ({ concurrency, cache, remote }), timeout);
  const network = simulatedNetwork(scheduler, { name: definition.name, simulator, variables });
  const run = route?.((values, signal) => scheduler.serve(values, signal));
  const remote: Executor | undefined = run && {
    hire: async () => ({ places: concurrency, run, dismiss: async () => {} }),
  };
  return network;
}
