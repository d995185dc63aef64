/** A complex number for each of several things, with the parts stored apart. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The noise parameters of a two-port, at ascending frequencies of their own. */
export interface NoiseData {
  readonly frequencies: Float64Array;
  /** In dB. */
  readonly minimumFigure: Float64Array;
  /** Against the reference impedance of port 1. */
  readonly optimumReflection: ComplexArray;
  /** In ohms. */
  readonly resistance: Float64Array;
}

/** Tabulated single-ended S-parameters, as power waves against real reference impedances. */
export interface NetworkData {
  /** The file that they came from, for messages. */
  readonly file?: string;
  readonly ports: number;
  /** In hertz, ascending. */
  readonly frequencies: Float64Array;
  /** In ohms, one for each port. */
  readonly references: readonly number[];
  /** S(i + 1, j + 1) at frequency k has the index (k · ports + i) · ports + j. */
  readonly s: ComplexArray;
  readonly noise?: NoiseData;
}
