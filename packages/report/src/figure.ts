/** Plain or typed. A value that is not finite (JSON's `null` too) is left out of a plot. */
export type Numbers = ArrayLike<number>;

/** From low to high. */
export type Interval = readonly [number, number];

export type Status = 'pass' | 'fail' | 'warning';

export interface Axis {
  readonly label: string;
  /** Values are in this unit, unprefixed. `Hz`, `F`, `Ω` and the like get a prefix on the plot. */
  readonly unit?: string;
  /** Linear by default. */
  readonly scale?: 'linear' | 'log';
  /** Holds the axis still, as an animation needs. By default it suits the data. */
  readonly range?: Interval;
}

/** What a series is to the reader, which decides how it is drawn. */
export type Role = 'result' | 'before' | 'measured' | 'pinned';

export interface Series {
  /** Series with one label share a colour: a response before and after is two roles of one label. */
  readonly label: string;
  /** `result` by default. */
  readonly role?: Role;
  /** Ascending. */
  readonly x: Numbers;
  readonly y: Numbers;
}

/** The shaded room between two curves. It takes the colour of the series with its label. */
export interface Envelope {
  readonly label: string;
  readonly x: Numbers;
  readonly lower: Numbers;
  readonly upper: Numbers;
}

/** A mask. The results and envelopes that it governs are marked where they cross it. */
export interface Limit {
  /** A `target` is drawn, but nothing violates it. */
  readonly kind: 'upper' | 'lower' | 'target';
  /** Corners of a mask that is straight between them as drawn. One corner is a single point. */
  readonly x: Numbers;
  readonly y: Numbers;
  /** The limit holds at each `x` alone, and not between them. */
  readonly discrete?: boolean;
  /** Its kind's name in the legend, in place of `Upper limit`, `Lower limit` or `Target`. */
  readonly label?: string;
  /** The label of the series that it governs. By default it governs all. */
  readonly series?: string;
}

export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
  readonly status?: Status;
}

interface Titled {
  /** The stem of its file's name. Any text will do. */
  readonly name: string;
  readonly title: string;
  /** Shown under the figure in a report. */
  readonly caption?: string;
}

export interface CurvesFigure extends Titled {
  readonly kind: 'curves';
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly envelopes?: readonly Envelope[];
  readonly limits?: readonly Limit[];
  readonly markers?: readonly Marker[];
  /** Shaded stretches of the x axis, such as a variable's valid values. */
  readonly intervals?: readonly { readonly range: Interval; readonly label?: string }[];
}

/** Objectives against analyses, as steps, on an axis that suits their signs and decades. */
export interface ConvergenceFigure extends Titled {
  readonly kind: 'convergence';
  /** `Analyses` and `Objective` by default. */
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly series: readonly Series[];
  /** A level to rule across, such as 0 where the specifications are just met. */
  readonly goal?: { readonly value: number; readonly label: string };
}

/** A reflection coefficient along a sweep. */
export interface Locus {
  readonly label: string;
  readonly role?: Role;
  readonly real: Numbers;
  readonly imaginary: Numbers;
  /** In hertz, to label the ends. */
  readonly frequencies?: Numbers;
  /** In ohms, for a readout of the impedance. */
  readonly reference?: number;
}

/** The chart shrinks to leave room for |Γ| > 1. */
export interface SmithFigure extends Titled {
  readonly kind: 'smith';
  readonly loci: readonly Locus[];
  /** Limits on |Γ|, drawn as circles. */
  readonly limits?: readonly number[];
  /** Shows only the square that reaches so far from this Γ. */
  readonly view?: { readonly real: number; readonly imaginary: number; readonly reach: number };
}

export interface Bar {
  readonly label: string;
  readonly value: number;
  /** Written beside the bar in place of its value. */
  readonly text?: string;
  /** Shaded behind the bar, such as a tolerance. */
  readonly band?: Interval;
  readonly status?: Status;
}

/** Horizontal bars from zero, in the order given. */
export interface BarsFigure extends Titled {
  readonly kind: 'bars';
  readonly axis: Omit<Axis, 'scale'>;
  readonly bars: readonly Bar[];
  /** What the bands are, for the legend. `Tolerance` by default. */
  readonly bandLabel?: string;
}

/** Samples are binned so that a limit falls between two bins. */
export interface HistogramFigure extends Titled {
  readonly kind: 'histogram';
  readonly axis: Pick<Axis, 'label' | 'unit'>;
  readonly samples: Numbers;
  readonly lower?: number;
  readonly upper?: number;
  readonly nominal?: number;
}

export interface HeatMapFigure extends Titled {
  readonly kind: 'heatmap';
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** `values[row][column]`. Signed values get two hues, one each side of zero. */
  readonly values: readonly Numbers[];
  /** What the colour means. */
  readonly value: Omit<Axis, 'range'>;
}

export interface VariableRow {
  readonly label: string;
  readonly unit?: string;
  readonly start: number;
  readonly result: number;
  readonly lower?: number;
  readonly upper?: number;
}

/** Where each variable started and ended between its bounds. */
export interface VariablesFigure extends Titled {
  readonly kind: 'variables';
  readonly variables: readonly VariableRow[];
}

export interface SchematicPart {
  readonly symbol: 'inductor' | 'capacitor' | 'line' | 'coupled lines' | 'block';
  /** Its name, and then its values. */
  readonly labels: readonly string[];
}

/** Two parts are in parallel in a series branch, and in series in a shunt one. */
export interface SchematicBranch {
  readonly place: 'series' | 'shunt';
  readonly parts: readonly SchematicPart[];
  /** A shunt branch that is not grounded. */
  readonly open?: boolean;
}

/** A ladder network, from the first terminal to the second. */
export interface SchematicFigure extends Titled {
  readonly kind: 'schematic';
  readonly terminals: readonly [string, string];
  readonly branches: readonly SchematicBranch[];
}

/** Coupled resonators. The first row of the symmetric matrix is the source, and the last the load. */
export interface CouplingsFigure extends Titled {
  readonly kind: 'couplings';
  readonly matrix: readonly Numbers[];
}

export type Figure =
  | CurvesFigure
  | ConvergenceFigure
  | SmithFigure
  | BarsFigure
  | HistogramFigure
  | HeatMapFigure
  | VariablesFigure
  | SchematicFigure
  | CouplingsFigure;

export interface FigureOptions {
  /** In pixels; 880 by default. Text keeps its size, so give the width at which it will be seen. */
  readonly width?: number;
  /** Of the plotting area, for figures that are not a list of rows. */
  readonly height?: number;
}
