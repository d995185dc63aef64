import type { Circuit } from './circuit.js';
import type { Formula } from './formula.js';
import type { ComplexArray } from './network-data.js';
import type { Awaitable, EvaluationRequest } from './request.js';

/** Something that an analysis yields, from which responses are computed. Ports count from 1. */
export type Quantity = {
  /** For the network of a design with states: which one. An engine is never given it. */
  readonly state?: string;
} & (
  | { readonly kind: 'S' | 'Y' | 'Z'; readonly row: number; readonly column: number }
  /** Between two nodes (the second may be `0`), driven by the netlist's AC sources. */
  | { readonly kind: 'V'; readonly nodes: readonly [string, string] }
  /** Into the first terminal of an element or port, by lower-case name. */
  | { readonly kind: 'I'; readonly element: string }
  /** A variable or a parameter, by its key. No engine is asked for one. */
  | { readonly kind: 'parameter'; readonly key: string }
  /** The reference impedance of a port, which may be complex. */
  | { readonly kind: 'reference'; readonly port: number }
  /** As a ratio, with the source at 290 K. The noise of the output's termination is left out. */
  | { readonly kind: 'noiseFactor'; readonly output: number; readonly input: number }
  /** The power that an element, an instance or a port takes, over that available at the port `input`. */
  | { readonly kind: 'transducerGain'; readonly element: string; readonly input: number }
  /** A real result of an external simulator, by name: a `.meas` or a CSV column. */
  | {
      readonly kind: 'measured';
      readonly name: string;
      /** With this, it is a vector of that analysis: `v(out)`, `i(vdd)`, `@m1[gm]` or `inoise`. */
      readonly analysis?: 'op' | 'tran' | 'dc' | 'noise';
    }
);

export interface Probe {
  readonly quantity: Quantity;
  /** Asks for the quantity's derivative by frequency, per hertz, in its place. */
  readonly slope?: boolean;
  /** In any order. A quantity that has no frequency is asked for at `[NaN]`. */
  readonly frequencies: Float64Array;
}

/** A probe's value at each of its frequencies; NaN where the circuit is singular. */
export interface Reading extends ComplexArray {
  /** On request. The derivative at frequency k by variable v has the index k · variables + v. */
  readonly gradient?: ComplexArray;
  /** For values that are interpolated: the ascending frequencies at which they are really known. */
  readonly knownAt?: Float64Array;
  /** The relative resolution of values that a simulator printed. */
  readonly precision?: number;
}

export interface Analysis {
  /** One for each probe. */
  readonly readings: readonly Reading[];
  /** Why some readings are NaN: where the matrix is singular, or what the simulator said. */
  readonly failure?: string;
  /** The relative resolution of these readings, where only they reveal it. */
  readonly precision?: number;
  /** The answer was remembered, and cost nothing. */
  readonly cached?: boolean;
}

export interface AnalysisRequest extends EvaluationRequest {
  /**
   * An earlier analysis by the same sweep, which nobody will read again. The engine may write the new
   * one into its arrays: fresh memory for a large gradient can cost more than to compute it.
   */
  readonly reuse?: Analysis;
}

/** A fixed set of probes, ready to be read at many points. */
export interface Sweep {
  analyze(values: Float64Array, request?: AnalysisRequest): Awaitable<Analysis>;
  /** Independent points at once, where that is faster than one after another. */
  analyzeBatch?(points: readonly Float64Array[], request?: EvaluationRequest): Promise<Analysis[]>;
}

/** A circuit, or an external simulator, with its variables chosen and its structure analysed. */
export interface Network {
  /** The name of the engine behind it. */
  readonly engine: string;
  readonly differentiable: boolean;
  /** The relative resolution of its readings, when it is worse than a double's. */
  readonly precision?: number;
  /**
   * Each new point runs another program, whose answers are remembered. Its results are only those
   * that the program writes, and it cannot be prepared again for another circuit.
   */
  readonly costly?: boolean;
  /** The vectors of `op` that describe its devices, such as `@m1[gm]`. */
  readonly deviceParameters?: readonly string[];
  /**
   * Cheap enough to call for every new set of frequencies. Gradients are by the variables listed in
   * `by`, or by all. Throws an `InputError` for a probe that cannot be read. A sweep that will be
   * read `often` may prepare for that, and no bit of its readings may depend on earlier reads.
   */
  sweep(probes: readonly Probe[], by?: readonly number[], often?: boolean): Sweep;
  /** The variables on which a quantity can depend, if those are not all. */
  readonly variablesOf?: (quantity: Quantity) => readonly number[];
  /**
   * Ascending frequencies, in a band above 0 Hz, that crowd around every pole of a quantity however
   * narrow it is. Without this, a band is known only as finely as it is sampled.
   */
  readonly resonances?: (
    values: Float64Array,
    quantity: Quantity,
    band: readonly [from: number, to: number],
  ) => Float64Array;
}

export interface Engine {
  readonly name: string;
  readonly description: string;
  /** Whether it heeds a port's `reactance` and `data`. If not, it is given no circuit that has them. */
  readonly complexReferences?: boolean;
  /**
   * What stands in the way of this engine on a circuit, or else its estimate of the time of one
   * analysis at one frequency, in nanoseconds. `auto` takes the lowest.
   */
  assess(circuit: Circuit, variables: readonly string[]): { obstacle: string } | { cost: number };
  /**
   * `variables` are keys of `circuit.parameters`, whose formulas give way to the values passed to
   * `analyze`. Throws an `InputError` for a floating node or a loop of sources.
   */
  prepare(circuit: Circuit, variables: readonly string[]): Network;
}

export interface ResponseScope {
  /** A complex formula that stands for the quantity. */
  readonly read: (quantity: Quantity) => Formula;
  /** The total derivative by frequency, per hertz. */
  readonly slope: (formula: Formula) => Formula;
}

/** A name or function of the response language, such as `db` or `mu`. */
export interface ResponseDefinition {
  /** Matched in any letter case. */
  readonly name: string;
  readonly description: string;
  /** The unit of the result, for tables and plots. */
  readonly unit?: string;
  /** How many arguments it may take. One that takes none needs no parentheses. */
  readonly arity: readonly number[];
  build(args: readonly Formula[], scope: ResponseScope): Formula;
}
