import type { Location } from '../errors.js';
import type { Options } from './design.js';
import type { RunResult } from './events.js';
import type { Problem } from './problem.js';
import type { Awaitable } from './request.js';

export type Place = 'series' | 'shunt';

export interface ValueRange {
  readonly min: number;
  readonly max: number;
}

export interface LumpedPart {
  readonly place: Place;
  readonly kind: 'L' | 'C';
  readonly value: number;
  /**
   * Marks both parts of a resonator that stops a frequency, which follow one another: they are in
   * parallel in a series place, and in series in a shunt place.
   */
  readonly trap?: boolean;
  /** Its value is a free choice, for which the other parts make up, so it need not be optimized. */
  readonly fixed?: boolean;
}

/** `deg` is the electrical length at `f0`. A `line` is in series, and a stub in shunt. */
export interface LinePart {
  readonly place: Place;
  readonly kind: 'line' | 'open stub' | 'shorted stub';
  readonly z0: number;
  readonly deg: number;
  readonly f0: number;
  /** Bounds on `z0`, for a design that gives none. */
  readonly impedances: ValueRange;
}

/** Two lines side by side, entered at opposite ends. Their other ends are open. */
export interface CoupledLinesPart {
  readonly place: 'series';
  readonly kind: 'coupled lines';
  readonly ze: number;
  readonly zo: number;
  readonly deg: number;
  readonly f0: number;
}

/** Any element with two terminals, the second of which is grounded in a shunt place. */
export interface ElementPart {
  readonly place: Place;
  readonly kind: 'element';
  readonly element: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** The parameters to optimize. A tolerance is absolute, and serves the design that is written. */
  readonly variables: Readonly<
    Record<string, Partial<ValueRange> & { readonly tolerance?: number }>
  >;
}

export type NetworkPart = LumpedPart | LinePart | CoupledLinesPart | ElementPart;

/** A two-port with start values. Its parts are ideal: the job gives them their losses and sizes. */
export interface Proposal {
  /** From the first node to the second. None is a plain connection. */
  readonly parts: readonly NetworkPart[];
}

/** What the specifications ask of a lossless two-port over a band, as a limit on |S11 / S21|. */
export interface MaskBand {
  readonly kind: 'pass' | 'stop';
  readonly from: number;
  readonly to: number;
  /** The most in a pass band, and the least in a stop band. */
  readonly level: number;
  readonly location?: Location;
}

/** What the rest of the circuit presents to the two nodes, in ohms, at one frequency and state. */
export interface Termination {
  readonly frequency: number;
  readonly source: { readonly re: number; readonly im: number };
  readonly load: { readonly re: number; readonly im: number };
}

/** The inductors or capacitors that may be used. */
export interface PartStock extends Partial<ValueRange> {
  /** The quality factor at `f0`. Absent for lossless parts. */
  readonly q?: number;
  readonly f0?: number;
}

export interface SynthesisRequest {
  /** Where power is to be passed on, though `mask` has no level for it: those of a goal, say. */
  readonly bands: readonly { readonly from: number; readonly to: number }[];
  readonly mask: readonly MaskBand[];
  readonly inductors: PartStock;
  readonly capacitors: PartStock;
  /** The impedances that lines may have, if the design or its board says. */
  readonly lines?: ValueRange;
  /** The design's other keys for this network, such as `order`: those that the form lists. */
  readonly options: Options;
  /** For each state, and in it for each frequency. */
  readonly terminations: (frequencies: readonly number[]) => Promise<Termination[]>;
  /** Runs the design's optimizer on a problem of the form's own. */
  readonly minimize: (problem: Problem) => Promise<RunResult>;
  /** Counts evaluations of a model of the form's own that `minimize` did not make. */
  readonly count: (evaluations: number) => void;
  /** Await it between pieces of long work. It throws when the job is stopped. */
  readonly pause: () => Promise<void>;
  /** Uniform in [0, 1), from the job's seed. */
  readonly random: () => number;
}

/** Numbers by label, or a matrix. The result holds them under `name`, and the report as a table. */
export interface NetworkProperty {
  readonly name: string;
  readonly title: string;
  readonly unit?: string;
  readonly value: Readonly<Record<string, number>> | readonly (readonly number[])[];
}

export interface NetworkDescription {
  readonly properties?: readonly NetworkProperty[];
  /** Sentences for the user, such as a bound that no network can pass. */
  readonly notes?: readonly string[];
}

export interface SynthesisPlan {
  /**
   * `lowest` begins at `first`, and ends at the lowest order that meets the specifications. `every`
   * tries each order from `first` up, and takes the best network.
   */
  readonly search: 'lowest' | 'every';
  readonly orders: ValueRange & { readonly first: number };
  /** The most promising first. */
  readonly propose: (order: number) => Awaitable<readonly Proposal[]>;
  /** What there is to say of the chosen network, given with its final values. */
  describe?(parts: readonly NetworkPart[]): NetworkDescription;
}

/** A kind of network, such as `elliptic`. It proposes, and the optimizer finishes in the real circuit. */
export interface SynthesisForm {
  readonly name: string;
  readonly description: string;
  /** The keys that it takes in a design file beside `form`, with their meanings. */
  readonly options: Readonly<Record<string, string>>;
  /** Throws an `InputError` for specifications that it cannot realize. */
  plan(request: SynthesisRequest): Awaitable<SynthesisPlan>;
}
