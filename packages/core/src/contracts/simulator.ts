import type { Location, Warning } from '../errors.js';
import type { Circuit } from './circuit.js';
import type { SimulatorOptions } from './design.js';
import type { Quantity } from './engine.js';
import type { Awaitable } from './request.js';

/**
 * A costly source of results with no derivatives, which a design file names under `simulator`. The
 * framework adds the cache, the journal, time-outs, and runs side by side or on other machines.
 */
export interface Simulator {
  readonly name: string;
  readonly description: string;
  /** What each option means. Any other is refused before `prepare` is called. */
  readonly options?: Readonly<Record<string, string>>;
  /** Called as a design is opened, so it simulates nothing. Throws an `InputError` for a bad setup. */
  prepare(setup: SimulatorSetup): PreparedSimulator;
}

export interface SimulatorSetup {
  readonly options: SimulatorOptions;
  /** The design file. Paths among the options start from its folder. */
  readonly file: string;
  /** `key` is the variable's key in `netlist.circuit.parameters`. */
  readonly variables: readonly { readonly name: string; readonly key: string }[];
  readonly netlist?: SimulatorNetlist;
  /** One for each spec and measurement. A simulator may leave out what none of them reads. */
  readonly requests: readonly ResultRequest[];
  readonly warn: (warning: Warning) => void;
}

/** A netlist of which only the parameters were read. */
export interface SimulatorNetlist {
  readonly circuit: Circuit;
  /** Every file that was read. */
  readonly files: readonly string[];
  /** The `.spiceinit` or `spice.rc` that ngspice would read. */
  readonly startupFile?: string;
  /** With new values, by key: the main file, then each included file that had to change. */
  rewrite(
    values: ReadonlyMap<string, number>,
    options?: { readonly relocate?: (path: string) => string },
  ): { readonly name: string; readonly bytes: Uint8Array }[];
}

export interface ResultRequest {
  readonly quantities: readonly Quantity[];
  /** The frequencies or times that a spec states: its samples, or the ends of its band. */
  readonly at?: readonly number[];
  readonly location?: Location;
}

export interface PreparedSimulator {
  /**
   * One run, with the values by name and in SI units. Runs overlap. Return a `failure` for a point
   * that cannot be simulated, and the search backs off; a thrown error ends the job. `signal` aborts
   * at the time-out and when the job is stopped.
   */
  simulate(
    values: Readonly<Record<string, number>>,
    signal: AbortSignal,
  ): Awaitable<{ readonly results: NamedResults } | Simulation>;
  /** Reads the `output` of a simulation, if that is what `simulate` returns. */
  parse?(output: string): ResultReader;
  /** Throws an `InputError` for a quantity that no run could give. */
  check?(quantity: Quantity): void;
  /** For one that leaves out what was not requested: another that gives these, unless it does. */
  forQuantities?(quantities: readonly Quantity[]): PreparedSimulator | undefined;
  /** The vectors of `op` that a report should list, such as `@m1[gm]`. */
  readonly deviceParameters?: readonly string[];
  /** The relative error of its results, from which the step of a perturbation follows. */
  readonly precision?: number;
  /**
   * All that decides its results but the values, as JSON-safe data. Only runs of the same identity
   * are taken from a cache. By default: its name, its options, the variables' names and the netlist.
   */
  readonly identity?: unknown;
  /** It keeps its own results, so no cache is asked or told. */
  readonly keepsResults?: boolean;
}

/** Under the names that responses use, in any case: `S21`, `V(out)`, or `gain` for `meas(gain)`. */
export type NamedResults = Readonly<Record<string, number | Trace>>;

/** One result: a value at each of some frequencies or times, or a single value. */
export interface Trace {
  /** Ascending. Absent for a single value. */
  readonly at?: ArrayLike<number>;
  /** That of `at`. Hertz by default. */
  readonly unit?: string;
  readonly re: ArrayLike<number>;
  readonly im?: ArrayLike<number>;
  /** The relative resolution of its values as they were printed. */
  readonly precision?: number;
  /** It has no corners, so cubics join its samples better than straight lines do. */
  readonly smooth?: boolean;
}

/** Throws an `InputError` for a quantity that no run has. A `failure` is the fault of this point. */
export type ResultReader = (quantity: Quantity) => Trace | { readonly failure: string };

/** What one simulation left: its results as text, or why it has none. */
export type Simulation =
  | {
      readonly output: string;
      /** Its complaints, to quote if a result is missing. */
      readonly said: readonly string[];
    }
  | { readonly failure: string };

/** One finished simulation, as plain data that survives JSON. */
export interface JournalEntry {
  /** A digest of what was simulated. Entries of another netlist or command are ignored. */
  readonly subject: string;
  readonly values: readonly number[];
  readonly simulation: Simulation;
}

/**
 * Keeps simulations beyond the project that ran them. One that is found here still counts as an
 * analysis when it is first used, so a resumed job has the counts of an unbroken one.
 */
export interface SimulationCache {
  get(subject: string, values: readonly number[]): Awaitable<Simulation | undefined>;
  set(entry: JournalEntry): Awaitable<void>;
}
