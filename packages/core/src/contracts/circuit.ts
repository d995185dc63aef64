import type { Location } from '../errors.js';
import type { ElementDefinition, ParameterDefinition, Settings } from './element.js';
import type { Formula } from './formula.js';
import type { NetworkData } from './network-data.js';

/** A named real value of a circuit: a `.param`, or one parameter of one element. */
export interface CircuitParameter {
  /** As the user would type it: `z1`, `R1`, `XF.m1_2`, `XA1.R1`, `XA1.gain`. */
  readonly name: string;
  /** Its symbols are the keys of other parameters. There are no cycles. */
  readonly formula: Formula;
  /** False for a default that the netlist leaves unsaid; patterns do not match those. */
  readonly written: boolean;
  /** For an element's parameter. */
  readonly definition?: ParameterDefinition;
  /** The setting, such as `order of XF`, that took its value once and for all. It cannot vary. */
  readonly fixedBy?: string;
  readonly location?: Location;
}

export interface ElementInstance {
  /** With its path through subcircuits: `XA1.R1`. */
  readonly name: string;
  readonly definition: ElementDefinition;
  /** In lower case. Ground is `0`; a subcircuit's own node is `xa1.x`. */
  readonly nodes: readonly string[];
  /** For every parameter of the definition, its key in `Circuit.parameters`. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly settings: Settings;
  /** Indices of the elements that this one names. */
  readonly links: readonly number[];
  readonly location?: Location;
}

/** A port is always terminated in its reference impedance, behind its AC source if it has one. */
export interface CircuitPort {
  readonly name: string;
  readonly nodes: readonly [positive: string, negative: string];
  /** Real, in ohms. Symbols are keys of `Circuit.parameters`. */
  readonly impedance: Formula;
  /** Makes the reference impedance complex: `impedance` + j `reactance`. */
  readonly reactance?: Formula;
  /** A one-port that is the reference at each frequency. `impedance` is then that of its file. */
  readonly data?: NetworkData;
  /** The open-circuit voltage that drives `V()` and `I()` responses. */
  readonly source: Formula;
  readonly location?: Location;
}

/** A netlist with its subcircuits expanded and every name resolved. */
export interface Circuit {
  readonly title: string;
  readonly file?: string;
  readonly elements: readonly ElementInstance[];
  /** In the order of their numbers. */
  readonly ports: readonly CircuitPort[];
  /**
   * By key: the name in lower case for a `.param`, and `element.parameter` for the rest. An
   * element's value has the key `r1.value` and the name `R1`. Each comes after those that it uses.
   */
  readonly parameters: ReadonlyMap<string, CircuitParameter>;
  /** From `.ac` or `.sp`. */
  readonly sweep?: Float64Array;
}
