// Runs simulators for the page: what is on the disk, and what the user has allowed besides.
import { createHash } from 'node:crypto';
import {
  InputError,
  isInputError,
  type Location,
  type PreparedSimulator,
  type Quantity,
  type ResultReader,
  type Simulation,
  type Warning,
} from '@equiripple/core';
import { memoryFiles, openProject } from '@equiripple/preset';
import type {
  Calls,
  EncodedNumbers,
  EncodedSources,
  Prepared,
} from '../../../studio/src/simulation-protocol.js';
import { checkNames, listingFramework, SIMULATORS, withDiskPaths, type Bench } from './benches.js';
import { consentQuestion, type Ask } from './consent.js';
import { gatherDesign, type DesignFiles } from './design-files.js';

export interface Simulations {
  readonly calls: Calls;
  /** Drops what was read and simulated, since the user may have changed a file or a solver. */
  forget(): void;
}

interface Entry {
  readonly simulator: PreparedSimulator;
  readonly variables: readonly string[];
  readonly checkNames: (quantities: readonly Quantity[]) => void;
  /** Gives an error the page's name for its file. */
  readonly inPage: (error: unknown) => unknown;
  latest?: { readonly output: string; readonly read?: ResultReader };
}

const MOST_PREPARED = 1024;
const MOST_KEPT_LETTERS = 2 ** 26;

export function createSimulations(design: string, ask: Ask): Simulations {
  const allowed = new Set<string>();
  /** The least recently used first. */
  const entries = new Map<string, Entry>();
  /** The plots ask for the same points as the job that they follow. */
  const kept = new Map<string, Simulation>();
  let keptLetters = 0;
  let disk: DesignFiles | undefined;
  let opened: { readonly digest: string; readonly benches: readonly Bench[] } | undefined;
  let asking = false;

  const readDisk = (): DesignFiles => (disk ??= gatherDesign(design));

  /** Each state is prepared by a call of its own, with the same sources. */
  function benchesOf(sources: EncodedSources): readonly Bench[] {
    const digest = digestOf(sources);
    if (opened?.digest !== digest) opened = { digest, benches: open(sources, readDisk()) };
    return opened.benches;
  }

  function mayRun({ runnable }: Bench): boolean {
    return allowed.has(digestOf(runnable)) || !!find(readDisk().benches, runnable);
  }

  function add(id: string, entry: Entry): Prepared {
    entries.delete(id);
    entries.set(id, entry);
    if (entries.size > MOST_PREPARED) entries.delete([...entries.keys()][0]);
    const { precision, deviceParameters } = entry.simulator;
    return { id, precision, deviceParameters };
  }

  function entryOf(id: string): Entry {
    const entry = entries.get(id);
    if (!entry) throw new InputError('The server no longer has this design. Reload the page.');
    add(id, entry);
    return entry;
  }

  function dropResults(): void {
    kept.clear();
    keptLetters = 0;
  }

  const calls: Calls = {
    prepare({ sources, runnable, variables, requests }) {
      const own = find(benchesOf(sources), runnable);
      if (!own) throw new InputError('This job changes the netlist, so it needs the command line.');
      if (!mayRun(own)) return 'needs consent';
      const { benches, onDisk, served } = readDisk();
      const bench = find(benches, runnable) ?? own;
      const isNgspice = bench.runnable.simulator === 'ngspice';
      const check: Entry['checkNames'] = (quantities) =>
        isNgspice ? checkNames(quantities, benches) : undefined;
      for (const { quantities, at = [], location } of requests) {
        try {
          check(quantities);
        } catch (error) {
          throw isInputError(error) && !error.location
            ? new InputError(error.reason, location)
            : error;
        }
        checkNumbers(at);
      }
      const parameters = bench.setup.netlist?.circuit.parameters;
      if (isNgspice && !variables.every(({ key }) => parameters?.has(key)))
        throw new InputError('A variable is no parameter of the netlist.');

      const placed = (location?: Location): Location | undefined => {
        const file = bench.runnable.paths.find((path) => onDisk(path) === location?.file);
        return file === undefined ? location : { ...location, file };
      };
      const inPage = (error: unknown): unknown =>
        isInputError(error) ? new InputError(error.reason, placed(error.location)) : error;
      const warnings: Warning[] = [];
      const warn = ({ message, location }: Warning): unknown =>
        warnings.push({ message, ...(location && { location: placed(location) }) });
      const setup = withDiskPaths({ ...bench.setup, variables, requests, warn }, onDisk);
      try {
        const [definition] = SIMULATORS.filter(({ name }) => name === bench.runnable.simulator);
        const simulator = definition.prepare(setup);
        const included = bench.runnable.paths.slice(1).map((path) => served.files[path]);
        const id = digestOf([runnable, included, variables, simulator.identity]);
        const names = variables.map(({ name }) => name);
        return { ...add(id, { simulator, variables: names, checkNames: check, inPage }), warnings };
      } catch (error) {
        throw inPage(error);
      }
    },
    check: ({ id, quantity }) => entryOf(id).simulator.check?.(quantity),
    forQuantities({ id, quantities }) {
      const entry = entryOf(id);
      entry.checkNames(quantities);
      const simulator = entry.simulator.forQuantities?.(quantities);
      return (
        simulator &&
        add(digestOf([id, simulator.identity]), { ...entry, simulator, latest: undefined })
      );
    },
    async simulate({ id, values }, signal) {
      const { simulator, variables, inPage } = entryOf(id);
      const named = Object.fromEntries(variables.map((name) => [name, values[name]]));
      checkNumbers(Object.values(named));
      const point = JSON.stringify([id, named]);
      const known = kept.get(point);
      if (known) return known;
      try {
        // Neither of the served simulators returns named results.
        const simulation = (await simulator.simulate(named, signal)) as Simulation;
        if ('failure' in simulation) return simulation;
        if (keptLetters > MOST_KEPT_LETTERS) dropResults();
        kept.set(point, simulation);
        keptLetters += point.length + simulation.output.length;
        return simulation;
      } catch (error) {
        throw inPage(error);
      }
    },
    read({ id, output, quantity }) {
      const entry = entryOf(id);
      if (entry.latest?.output !== output)
        entry.latest = { output, read: entry.simulator.parse?.(output) };
      const trace = quantity && entry.latest.read?.(quantity);
      if (!trace || 'failure' in trace) return trace;
      const { at, re, im } = trace;
      return { ...trace, at: at && encoded(at), re: encoded(re), im: im && encoded(im) };
    },
    async consent({ sources }, signal) {
      const wanted = runnables(benchesOf(sources).filter((bench) => !mayRun(bench)));
      if (wanted.length === 0) return;
      if (asking) throw new InputError('Another question is open in the terminal.');
      const question = consentQuestion(wanted, runnables(readDisk().benches));
      asking = true;
      const agreed = await ask(question, signal).finally(() => (asking = false));
      if (!agreed) throw new InputError('The change was not allowed in the terminal.');
      for (const runnable of wanted) allowed.add(digestOf(runnable));
    },
  };
  return {
    calls,
    forget() {
      disk = opened = undefined;
      dropResults();
    },
  };
}

/** Opens the page's files, and nothing of the disk. */
function open({ main, files }: EncodedSources, { served }: DesignFiles): Bench[] {
  const contents = Object.entries(files).map(([path, text]) => [path, Buffer.from(text, 'base64')]);
  const benches: Bench[] = [];
  openProject(listingFramework(memoryFiles(Object.fromEntries(contents)), benches), main);
  for (const { runnable, setup } of benches) {
    const { simulator, paths } = runnable;
    // ngspice alone is given a copy, and of the main netlist alone.
    const copied = simulator === 'ngspice' ? setup.netlist?.circuit.file : undefined;
    const file = paths.slice(1).find((one) => one !== copied && files[one] !== served.files[one]);
    if (file === undefined) continue;
    throw new InputError(
      `The simulator reads "${file}" from the disk, where it is not as in the page. Download it and save it there.`,
      { file },
    );
  }
  return benches;
}

function find(benches: readonly Bench[], runnable: Bench['runnable']): Bench | undefined {
  const wanted = JSON.stringify(runnable);
  return benches.find((bench) => JSON.stringify(bench.runnable) === wanted);
}

function runnables(benches: readonly Bench[]): Bench['runnable'][] {
  return benches.map(({ runnable }) => runnable);
}

function digestOf(data: unknown): string {
  return createHash('sha256').update(JSON.stringify(data)).digest('hex');
}

/** Values and frequencies are written into a simulator's input. */
function checkNumbers(numbers: readonly number[]): void {
  if (!numbers.every(Number.isFinite))
    throw new InputError('A value or a frequency is not a finite number.');
}

function encoded(numbers: ArrayLike<number>): EncodedNumbers {
  return Array.from(numbers, (number) => (Number.isFinite(number) ? number : String(number)));
}
