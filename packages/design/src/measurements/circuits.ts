import type { LinearConstraint } from '@equiripple/core';
import type { DesignVariable } from '../variables.js';
import type { Measurement } from './measurement.js';

/** Several circuits that share some variables: (16) and (19) of Bandler et al., 1988. */
export interface Circuits {
  /** The common variables, and then those of each measurement, named `cgs@bias1`. */
  readonly variables: readonly DesignVariable[];
  readonly constraints: readonly LinearConstraint[];
  /** For each measurement, where each of the network's variables stands among `variables`. */
  readonly places: readonly (readonly number[])[];
  readonly ties: readonly Tie[];
}

/** A term of (3.49) of Zhang, 1987: factor · (x[variable] - x[reference]). */
export interface Tie {
  readonly variable: number;
  readonly reference: number;
  readonly factor: number;
}

/** A fit that is taken up again has a start for each measurement, by its name. */
type Resumable = DesignVariable & { readonly starts?: ReadonlyMap<string, number> };

export function spreadOverCircuits(
  own: readonly Resumable[],
  constraints: readonly LinearConstraint[],
  measurements: readonly Pick<Measurement, 'name'>[],
): Circuits {
  const common = own.filter(({ per }) => !per);
  const separate = own.filter(({ per }) => per);
  const variables = [
    ...common,
    ...measurements.flatMap(({ name }) =>
      separate.map((variable) => ({
        ...variable,
        name: `${variable.name}@${name}`,
        start: variable.starts?.get(name) ?? variable.start,
      })),
    ),
  ];
  const places = measurements.map((_, m) =>
    own.map((variable) =>
      variable.per
        ? common.length + m * separate.length + separate.indexOf(variable)
        : common.indexOf(variable),
    ),
  );

  const inEachCircuit = (constraint: LinearConstraint): LinearConstraint[] => {
    const shared = own.every(({ per }, i) => !per || constraint.coefficients[i] === 0);
    return (shared ? places.slice(0, 1) : places).map((place) => {
      const coefficients = variables.map(() => 0);
      place.forEach((at, i) => (coefficients[at] = constraint.coefficients[i]));
      return { ...constraint, coefficients };
    });
  };
  const ties = places.slice(1).flatMap((place) =>
    own.flatMap((variable, i) => {
      const { per, fixed, consistency = 0 } = variable;
      if (!per || fixed || consistency === 0) return [];
      return {
        variable: place[i],
        reference: places[0][i],
        factor: consistency / sizeOf(variable),
      };
    }),
  );
  return { variables, constraints: constraints.flatMap(inEachCircuit), places, ties };
}

/** What a change of a variable is measured against, so that picofarads and ohms weigh alike. */
export function sizeOf({ scale, start, typical }: DesignVariable): number {
  return scale ?? (Math.abs(start) || typical || 1);
}
