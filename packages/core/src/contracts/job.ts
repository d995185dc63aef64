import type { Location, Warning } from '../errors.js';
import type { EventBase, NoteEvent, RunEvent } from './events.js';

/** An option of a job. The command makes a flag of it, and the studio a control. */
export interface JobOption {
  readonly description: string;
  /** A `number` may have an SI prefix and a unit. Only a program can give an `object`. */
  readonly type: 'switch' | 'number' | 'integer' | 'text' | 'object';
  /** What help calls its value: `n`, `name`, `A:B`. */
  readonly placeholder?: string;
  /** Its flag without the dashes, if that is not its own name in kebab case. */
  readonly flag?: string;
  readonly min?: number;
  readonly max?: number;
  readonly choices?: readonly string[];
  readonly required?: boolean;
  /** It may be given many times, and its value is the list. */
  readonly repeatable?: boolean;
  /**
   * Turns typed text into plain data, or throws an `InputError`. `earlier` is what it returned for
   * the same option before, unless the option is `repeatable`.
   */
  parse?(text: string, earlier?: unknown): unknown;
}

/** All of a job that is known without a project. `Job`, in `@equiripple/project`, is the whole. */
export interface JobDeclaration {
  /** Its subcommand. */
  readonly name: string;
  /** For help: it begins with a verb, in lower case. */
  readonly description: string;
  /** The file that it takes: a design file by default, or with `null` none. */
  readonly input?: { readonly name: string; readonly description: string } | null;
  readonly options?: Readonly<Record<string, JobOption>>;
  /** It honours `checkpoint`, and so the command offers to resume it. */
  readonly resumable?: boolean;
  run(project: never, options: never): Promise<unknown>;
}

/** The keys and indices that lead to a value, from the section that holds it. */
export type SectionPath = readonly (string | number)[];

export interface SectionContext {
  /** The line of a key or an item, for an `InputError`. */
  locate(path: SectionPath): Location;
  /** A path as it is written in the design file, made ready for `Files.read`. */
  resolve(file: string): string;
}

/** A top-level key of the design file. What `read` returns is in `Design.sections`, by this name. */
export interface DesignSection<T = unknown> {
  readonly name: string;
  readonly description: string;
  /** As JSON Schema, for editors. */
  readonly schema?: object;
  /** `data` is maps and lists, in which each single value is still the text that was typed. */
  read(data: unknown, context: SectionContext): T;
}

/** How far some work has come that is no optimization. */
export interface ProgressEvent extends EventBase {
  readonly type: 'progress';
  readonly done: number;
  readonly total: number;
}

/** The tally of a Monte Carlo analysis, after each batch of samples. */
export interface SamplesEvent extends EventBase {
  readonly type: 'samples';
  readonly done: number;
  readonly total: number;
  readonly passed: number;
}

/** A built circuit has been measured with these adjustments. */
export interface MeasurementEvent extends EventBase {
  readonly type: 'measurement';
  /** From 1. */
  readonly measurement: number;
  readonly adjustments: Readonly<Record<string, number>>;
}

export interface WarningEvent extends EventBase, Warning {
  readonly type: 'warning';
}

/** The responses of the specs at a new best point. Sent only on request. */
export interface ResponsesEvent extends EventBase {
  readonly type: 'responses';
  readonly variables: Readonly<Record<string, number>>;
  /** One for each spec that has frequencies, in each of its states. */
  readonly responses: readonly {
    readonly response: string;
    readonly state?: string;
    readonly frequencies: readonly number[];
    readonly values: readonly number[];
  }[];
}

/** What a job sends while it works. Those that are of no run count as the outermost run's. */
export type WorkEvent =
  RunEvent | ProgressEvent | SamplesEvent | MeasurementEvent | WarningEvent | ResponsesEvent;

type WithoutOrigin<Event> = Event extends unknown ? Omit<Event, keyof EventBase> : never;

/** An event as a job gives it to `emit`, which adds `run`, `parent` and `analyses`. */
export type EmittedEvent = WithoutOrigin<Exclude<WorkEvent, RunEvent> | NoteEvent>;
