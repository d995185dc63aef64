import {
  createScheduler,
  InputError,
  isInputError,
  locating,
  refuseUnlistedOptions,
  simulatedNetwork,
  Tokens,
  type Design,
  type Framework,
  type Network,
  type ResultRequest,
  type Scheduler,
  type Simulator,
  type SimulatorEntry,
  type SimulatorOptions,
  type SimulatorSetup,
} from '@equiripple/core';
import { parseResponse, quantitiesRead, type Requirement } from '@equiripple/design';

/** The simulator that a design names. All its networks share one scheduler. */
export interface OpenSimulator {
  readonly scheduler: Scheduler;
  /** Workers know networks by their order, so all must be made as the design is opened. */
  network(bench: Omit<SimulatorSetup, 'options' | 'file'>): Network;
}

export function openSimulator(
  framework: Framework,
  entry: SimulatorEntry,
  { file, optimizer }: Design,
  shared?: Scheduler,
): OpenSimulator {
  const { location = { file }, timeout } = entry;
  const { definition, options } = locating(location, () => definitionOf(framework, entry));
  const scheduler =
    shared ??
    locating(location, () =>
      createScheduler(() => {
        const executor = framework.get(Tokens.executor);
        return {
          concurrency: executor?.threads ?? optimizer.threads,
          cache: framework.get(Tokens.simulationCache),
          remote: executor?.threads === undefined ? executor : undefined,
        };
      }, timeout),
    );
  return {
    scheduler,
    network(bench) {
      const { name } = definition;
      const warn: typeof bench.warn = (warning) => bench.warn({ location, ...warning });
      const simulator = locating(location, () => {
        const prepared = definition.prepare({ ...bench, options, file, warn });
        if (typeof prepared?.simulate === 'function') return prepared;
        throw new InputError(`"prepare" of the simulator "${name}" must return { simulate }.`);
      });
      const variables = bench.variables.map((variable) => variable.name);
      const identity = simulator.identity ?? [name, options, variables, textOf(framework, bench)];
      return simulatedNetwork(scheduler, { name, simulator, variables, identity }, bench.requests);
    },
  };
}

function definitionOf(
  framework: Framework,
  entry: SimulatorEntry,
): { definition: Simulator; options: SimulatorOptions } {
  const { kind, timeout: _, location: __, ...own } = entry;
  const { name, options } = entry.kind === 'plugin' ? entry : { name: kind, options: own };
  const simulators = framework.get(Tokens.simulators);
  if (kind !== 'plugin' && !simulators.find(name)) {
    throw new InputError(
      'This design runs an external simulator, which only the command line can start, or a program that uses simulatorsPlugin. Run it with "equiripple optimize".',
    );
  }
  const definition = simulators.get(name);
  refuseUnlistedOptions(definition, options);
  return { definition, options: options as SimulatorOptions };
}

function textOf(framework: Framework, { netlist }: Pick<SimulatorSetup, 'netlist'>): string[] {
  if (!netlist) return [];
  const included = netlist.files.filter((file) => file !== netlist.circuit.file);
  const contents = included.map((file) => framework.get(Tokens.files).read(file));
  return [netlist.rewrite(new Map())[0].bytes, ...contents].map((bytes) =>
    new TextDecoder().decode(bytes),
  );
}

/** All that a design's specs and measurements read. */
export function requestsOf(
  framework: Framework,
  { specs, goal = [], measurements }: Design,
  requirements: readonly Requirement[],
): ResultRequest[] {
  const stated = [...specs, ...goal];
  const ofSpecs = requirements.map((requirement, k) => {
    const { response, location } = requirement;
    const curves = response.inputs.flatMap(({ derived }) => derived?.from.over ?? []);
    const at = [requirement, ...curves]
      .flatMap(({ samples = [], band }) => [...samples, ...(band ? [band.from, band.to] : [])])
      .filter(Number.isFinite);
    const isStated = stated[k]?.frequencies.kind !== 'unstated' || stated[k].masks;
    return { quantities: quantitiesRead(response), at: isStated ? at : undefined, location };
  });
  const ofMeasurements = measurements.map((entry) => ({
    quantities: responsesOf(entry).flatMap((text) => {
      try {
        return quantitiesRead(parseResponse(text, framework.get(Tokens.responses)));
      } catch (error) {
        // The job that reads the measurement says what is wrong with it.
        if (isInputError(error)) return [];
        throw error;
      }
    }),
    location: entry.location,
  }));
  return [...ofSpecs, ...ofMeasurements];
}

function responsesOf(entry: Design['measurements'][number]): string[] {
  return Object.keys(entry.kind === 'values' ? entry.values : (entry.responses ?? { S11: 1 }));
}
