// What the page asks of the simulators of `equiripple studio`. The command imports this file too.
import type {
  Location,
  Quantity,
  Simulation,
  SimulatorOptions,
  SimulatorSetup,
  Warning,
} from '@equiripple/core';
import { decodeText } from '@equiripple/formats';

/** Each call is a POST of JSON to this path and then its name. */
export const CALL_PATH = '/simulator/';
export const KEY_HEADER = 'x-equiripple-key';

/** With the names of their options. `offline` is not among them, since it writes to the disk. */
export const SERVED_SIMULATORS = { ngspice: ['program'], command: ['command', 'output'] };

/** The page's files, in base 64. */
export interface EncodedSources {
  readonly main: string;
  readonly files: Readonly<Record<string, string>>;
}

/** What a simulator would run. It holds all that a user is asked to allow. */
export interface Runnable {
  readonly simulator: string;
  readonly options: SimulatorOptions;
  /** The design file, and then those that its netlist reads. */
  readonly paths: readonly string[];
  /** The netlist, and each included file that a state changes. */
  readonly texts: readonly string[];
}

export function runnableOf(
  simulator: string,
  { options, file, netlist }: SimulatorSetup,
): Runnable {
  const rewritten = netlist?.rewrite(new Map()) ?? [];
  return {
    simulator,
    options,
    paths: [file, ...(netlist?.files ?? [])].concat(netlist?.startupFile ?? []),
    texts: rewritten.map(({ name, bytes }) => decodeText(bytes, name).text),
  };
}

/** A simulator that the server has prepared. */
export interface Prepared {
  readonly id: string;
  readonly precision?: number;
  readonly deviceParameters?: readonly string[];
}

/** JSON has no NaN or infinity, so those are strings. */
export type EncodedNumbers = readonly (number | string)[];

export interface EncodedTrace {
  readonly at?: EncodedNumbers;
  readonly re: EncodedNumbers;
  readonly im?: EncodedNumbers;
}

/** All but `consent` stand for the members of `Simulator` and `PreparedSimulator`. */
export interface Calls {
  prepare(
    given: Pick<SimulatorSetup, 'variables' | 'requests'> & {
      sources: EncodedSources;
      runnable: Runnable;
    },
  ): (Prepared & { warnings: Warning[] }) | 'needs consent';
  check(given: { id: string; quantity: Quantity }): void;
  forQuantities(given: { id: string; quantities: readonly Quantity[] }): Prepared | undefined;
  simulate(
    given: { id: string; values: Readonly<Record<string, number>> },
    signal: AbortSignal,
  ): Promise<Simulation>;
  /** With no quantity, it only parses. */
  read(given: {
    id: string;
    output: string;
    quantity?: Quantity;
  }): EncodedTrace | { failure: string } | undefined;
  /** Asks in the terminal, and throws unless all that the sources would run is allowed. */
  consent(given: { sources: EncodedSources }, signal: AbortSignal): Promise<void>;
}

export type Reply<T> =
  | { readonly value: T }
  | { readonly error: string; readonly isInput?: boolean; readonly location?: Location };
