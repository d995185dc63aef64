import type { Location } from '../errors.js';

/** An amount in a variable's own unit, or as a fraction of its value. */
export interface Spread {
  readonly amount: number;
  readonly relative: boolean;
  /** For one that is not symmetric: how far its middle is above the value, in `amount`s. */
  readonly skew?: number;
}

/** Parts to choose among: Touchstone files, or the subcircuits of a library. */
export interface Catalogue {
  /** Of paths from the design file's folder, or of the names of subcircuits. */
  readonly patterns: readonly string[];
  /** Resolved against the design file. */
  readonly library?: string;
}

export interface VariableEntry {
  /** A name, or a pattern with `*`. */
  readonly pattern: string;
  readonly start?: number;
  readonly min?: number;
  readonly max?: number;
  readonly scale?: number;
  readonly fixed?: boolean;
  /** Those of its numbers that were typed with a unit, for that to be checked. */
  readonly typed?: readonly string[];
  readonly tolerance?: Spread;
  readonly tune?: Spread;
  /** The only way that tuning can move its value. Absent if it goes both ways. */
  readonly direction?: 'up' | 'down';
  readonly distribution?: 'uniform' | 'normal';
  readonly series?: string;
  readonly step?: number;
  readonly values?: readonly number[];
  readonly choose?: Catalogue;
  readonly per?: 'measurement' | 'state';
  /** With `per: 'state'`: the start in some states, by their names. */
  readonly stateStarts?: Readonly<Record<string, number>>;
  /** The weight of the penalty on differences between measurements. */
  readonly consistency?: number;
  /** Its group, for decomposition. */
  readonly group?: string;
  readonly location?: Location;
}

export type Frequencies =
  | {
      readonly kind: 'samples';
      readonly values: readonly number[];
      readonly log: boolean;
      /** They came from `from`, `to` and `points`, and so stand for the band between them. */
      readonly spansBand?: boolean;
    }
  /** Every frequency between the two. */
  | { readonly kind: 'band'; readonly from: number; readonly to: number; readonly log: boolean }
  /** None was given: the netlist's sweep, or a result that has no frequency. */
  | { readonly kind: 'unstated' };

/** Corners in order of frequency, joined by straight lines. Two at one frequency make a step. */
export type Mask = readonly (readonly [frequency: number, level: number])[];

export interface Spec {
  readonly name?: string;
  readonly response: string;
  readonly frequencies: Frequencies;
  /** `equals` sets both. */
  readonly min?: number;
  readonly max?: number;
  /** For a limit that changes with frequency. `min` or `max` is then its strictest corner. */
  readonly masks?: { readonly min?: Mask; readonly max?: Mask };
  readonly goal?: 'minimize' | 'maximize';
  /** Its numbers as they were typed, for their units to be checked. */
  readonly typed?: { readonly levels: readonly string[]; readonly frequencies: readonly string[] };
  /** The names of the states in which it holds. All, by default. */
  readonly states?: readonly string[];
  readonly weight: number;
  /** Its group, for decomposition. */
  readonly group?: string;
  readonly location?: Location;
}

/** A section of a library, in place of the one that the netlist takes from it. */
export interface LibrarySection {
  /** It is known by its name, in whatever folder. */
  readonly file: string;
  readonly section: string;
  readonly replaces?: string;
}

/** How a state's circuit differs from the netlist. */
export interface NetlistChanges {
  /** In degrees Celsius. */
  readonly temp?: number;
  /** By name. A path counts from the design file's folder. */
  readonly set?: Readonly<Record<string, number | string>>;
  readonly lib?: readonly LibrarySection[];
  readonly location?: Location;
}

export interface StateEntry extends NetlistChanges {
  readonly name: string;
  /** In place of the design's own. Resolved against the design file. */
  readonly netlist?: string;
}

export type MeasurementEntry = {
  readonly name: string;
  readonly weight: number;
  /** The state in which it was made, and the values that differed from it. */
  readonly state?: string;
  readonly set?: NetlistChanges['set'];
  readonly location?: Location;
} & (
  | {
      readonly kind: 'file';
      /** Resolved against the design file. */
      readonly file: string;
      readonly from?: number;
      readonly to?: number;
      /** The file's port for each port of the circuit. */
      readonly ports?: readonly number[];
      /** What to compare, each with its weight; every S-parameter when absent. */
      readonly responses?: Readonly<Record<string, number>>;
      /** For a table: the response under each heading, or `frequency`, `time` or `sweep` for its axis. */
      readonly columns?: Readonly<Record<string, string>>;
    }
  | {
      readonly kind: 'values';
      readonly at: number;
      readonly values: Readonly<Record<string, readonly [re: number, im: number]>>;
      /** By response, the numbers that were typed with a unit, for that to be checked. */
      readonly typed?: Readonly<Record<string, readonly string[]>>;
    }
);

export type SimulatorEntry = { readonly timeout?: number; readonly location?: Location } & (
  | { readonly kind: 'ngspice'; readonly program?: string }
  | { readonly kind: 'command'; readonly command: readonly string[]; readonly output: string }
  | { readonly kind: 'plugin'; readonly name: string; readonly options: SimulatorOptions }
);

export type SimulatorOptions = Readonly<
  Record<string, Options[string] | readonly Options[string][] | undefined>
>;

/** Options of a run that a design file may give, and the command line may override. */
export interface OptimizerSettings {
  readonly method?: string;
  readonly gradient?: string;
  readonly engine?: string;
  readonly stopAt?: number;
  readonly maxAnalyses?: number;
  readonly starts?: number;
  readonly decompose?: boolean;
  readonly worstCase?: boolean;
  readonly forYield?: boolean;
  readonly norm?: number;
  readonly samples?: number;
  readonly seed?: number;
  readonly threads?: number;
  /** For the optimizer, such as `alpha` and `beta` of `madsen`. */
  readonly methodOptions?: Options;
  readonly gradientOptions?: Options;
  /** By name: `true` or its options to use a strategy, `false` to leave it out. */
  readonly strategies?: Readonly<Record<string, Options | boolean>>;
}

export type Options = Readonly<Record<string, number | string | boolean>>;

/** The ports of each mixed-mode port: plus and then minus, or a single-ended one alone. */
export type PortPairs = readonly (readonly number[])[];

/** A design file, checked, with its numbers in SI units and its paths resolved. */
export interface Design {
  readonly file: string;
  readonly title?: string;
  readonly netlist?:
    | { readonly kind: 'file'; readonly file: string; readonly location?: Location }
    /** `location` is that of the text's first line. */
    | { readonly kind: 'inline'; readonly text: string; readonly location?: Location };
  readonly ports: readonly {
    readonly node: string;
    readonly reference: string;
    readonly z0: number;
    /** The imaginary part of a complex `z0`. */
    readonly reactance?: number;
    /** A one-port's data, resolved against the design file, in place of `z0`. */
    readonly file?: string;
    readonly location?: Location;
  }[];
  readonly pairs?: { readonly ports: PortPairs; readonly location?: Location };
  /** As written: package names, or paths from the design file's folder. */
  readonly plugins: readonly string[];
  readonly variables: readonly VariableEntry[];
  readonly constraints: readonly { readonly text: string; readonly location?: Location }[];
  readonly states?: readonly StateEntry[];
  /** Those of the state that this design stands for. */
  readonly changes?: NetlistChanges;
  readonly specs: readonly Spec[];
  /** The entries of `minimize` or `maximize`, each with its `goal`. The specs are then hard limits. */
  readonly goal?: readonly Spec[];
  /** The values under `set`, of states and measurements, that were typed with a unit, for that to be checked. */
  readonly typedSettings?: readonly Pick<VariableEntry, 'pattern' | 'typed' | 'location'>[];
  /** Each spec's weight is divided by the size of its limits, so that margins are relative. */
  readonly balance?: boolean;
  readonly measurements: readonly MeasurementEntry[];
  readonly simulator?: SimulatorEntry;
  readonly optimizer: OptimizerSettings;
  /** Those of the plugins' sections that it has, each as its plugin read it. */
  readonly sections?: Readonly<Record<string, unknown>>;
  /** The file's data with each value as it was typed, for a job that writes a design from it. */
  readonly written?: Readonly<Record<string, unknown>>;
}

/** Where files come from: a disk, or a browser's memory. */
export interface Files {
  /** The path of `path` as it is written inside the file `from`. */
  resolve(path: string, from: string): string;
  /** Throws an `InputError` that says why, when the file cannot be read. */
  read(path: string): Uint8Array;
  /** The names in a resolved folder, with `/` after those of folders. Catalogues need it. */
  list?(folder: string): readonly string[];
}
