// Equation numbers in this folder are those of Zhang, "Large-scale optimization", thesis, 1987.

/** A value that may have strayed. */
export interface Suspect {
  readonly nominal: number;
  /** How far it may stray and still be sound, in its own unit. */
  readonly tolerance: number;
  readonly min: number;
  readonly max: number;
}

/** The likeliest values of the suspects, among all that explain the measurements. */
export interface Explanation {
  readonly values: Float64Array;
  /** Others that the method rates just as highly. */
  readonly ties: readonly Float64Array[];
  readonly converged: boolean;
}

/** A part this many times from its nominal value is open or shorted. */
export const CATASTROPHIC = 1e6;

/** A suspect's change, in tolerances. */
export interface Scale {
  value(change: number): number;
  change(value: number): number;
  /** The derivative of the value by the change. */
  rate(value: number): number;
  /** The change that multiplies the value by e, or adds its own size to it. */
  readonly large: number;
  readonly least: number;
  readonly most: number;
}

/** A positive part changes by ratios, so that a resistance and its conductance are judged alike. */
export function scaleOf({ nominal, tolerance, min, max }: Suspect): Scale {
  if (nominal > 0 && min >= 0) {
    const step = tolerance / nominal;
    const change = (value: number): number => Math.log(value / nominal) / step;
    return {
      value: (steps) => nominal * Math.exp(steps * step),
      change,
      rate: (value) => value * step,
      large: 1 / step,
      least: change(Math.max(min, nominal / CATASTROPHIC)),
      most: change(Math.min(max, nominal * CATASTROPHIC)),
    };
  }
  return {
    value: (steps) => nominal + steps * tolerance,
    change: (value) => (value - nominal) / tolerance,
    rate: () => tolerance,
    large: Math.max(20, Math.abs(nominal) / tolerance),
    least: (min - nominal) / tolerance,
    most: (max - nominal) / tolerance,
  };
}

/** The suspects that some values put out of tolerance. */
export function faultyAmong(suspects: readonly Suspect[], values: Float64Array): number[] {
  return suspects.flatMap(({ nominal, tolerance }, i) =>
    Math.abs(values[i] - nominal) > tolerance ? i : [],
  );
}
