import { InputError, type Problem, type Warning } from '@equiripple/core';
import {
  measurementProblem,
  sizeOf,
  type DesignVariable,
  type Measurement,
  type MeasurementProblem,
} from '@equiripple/design';
import type { Suspect } from '@equiripple/identification';
import type { Project } from '@equiripple/project';
import { largestModulus, RELATIVE_UNITS } from '../measured/curves.js';
import { freePart, refuseChoices } from '../measured/free-part.js';
import { listed } from '../report/wording.js';
import { amountOf, checkAmounts } from '../statistical/margins.js';

export interface CircuitUnderTest {
  readonly project: Project;
  /** The free variables. */
  readonly suspects: readonly (Suspect & { readonly variable: DesignVariable })[];
  /** Weighted so that the largest reading in each unit is 1. */
  readonly measurements: readonly Measurement[];
  /** Their errors, as functions of the suspects. */
  readonly problem: Problem;
  /** The same as functions of all the project's variables. */
  readonly whole: MeasurementProblem;
  readonly warnings: readonly Warning[];
  /** The whole point at which the suspects have some values. */
  pointOf(values: ArrayLike<number>): Float64Array;
}

const USUAL_TOLERANCE = 0.05;
/** The dense programs take the cube of this in time. */
const MOST_SUSPECTS = 400;

export function circuitUnderTest(
  project: Project,
  given: readonly Measurement[],
): CircuitUnderTest {
  const { design, variables, network } = project;
  const free = variables.filter(({ fixed }) => !fixed);
  if (free.length === 0) {
    throw new InputError(
      'No part is suspect. List the parts that may be faulty under "variables", as in "R*": { tolerance: 5% }.',
      { file: design.file },
    );
  }
  if (free.length > MOST_SUSPECTS) {
    throw new InputError(
      `There are ${free.length} suspects, and the most is ${MOST_SUSPECTS}. Narrow the "variables".`,
      { file: design.file },
    );
  }
  const several = variables.find(({ per }) => per);
  if (several) {
    throw new InputError(
      `${several.name} has "per: measurement", but a diagnosis is of one circuit. Use "fit" for several.`,
      several.location,
    );
  }

  refuseChoices(variables);
  checkAmounts(free);

  const measurements = normalized(given);
  const problem = measurementProblem({
    network,
    variables,
    constraints: [],
    measurements,
    norm: 2,
  });
  const { part, whole } = freePart(problem, variables);
  const unstated = free.filter(({ tolerance }) => !tolerance);
  const names = listed(unstated.map(({ name }) => name));
  const warnings = [
    ...unstated.slice(0, 1).map(({ location }) => ({
      message: `No tolerance is given for ${names}, so ${100 * USUAL_TOLERANCE}% is assumed.`,
      location,
    })),
    ...design.constraints.slice(0, 1).map(({ location }) => ({
      message: 'The "constraints" are not used: a faulty part need not keep to them.',
      location,
    })),
  ];
  return {
    project,
    suspects: free.map((variable) => {
      const { start: nominal, min, max } = variable;
      return { variable, nominal, min, max, tolerance: toleranceOf(variable) };
    }),
    measurements,
    problem: part,
    whole: problem,
    warnings,
    pointOf: whole,
  };
}

function toleranceOf(variable: DesignVariable): number {
  const { name, tolerance, location } = variable;
  if (!tolerance) return USUAL_TOLERANCE * sizeOf(variable);
  const amount = amountOf(tolerance, variable);
  if (amount > 0) return amount;
  throw new InputError(
    `The tolerance of ${name} comes to zero. Give one in its own unit, or mark it "fixed: true" if it cannot be at fault.`,
    location,
  );
}

/** Volts, amperes and decibels must weigh alike, and an instrument's error goes with its range. */
function normalized(measurements: readonly Measurement[]): Measurement[] {
  const ranges = new Map(RELATIVE_UNITS);
  const all = measurements.flatMap(({ comparisons }) => comparisons);
  for (const { response, measured } of all) {
    if (RELATIVE_UNITS.has(response.unit)) continue;
    ranges.set(response.unit, Math.max(ranges.get(response.unit) ?? 0, largestModulus(measured)));
  }
  const heaviest = all.reduce((most, { weight }) => Math.max(most, weight), 0) || 1;
  return measurements.map(({ name, comparisons }) => ({
    name,
    comparisons: comparisons.map((one) => ({
      ...one,
      weight: one.weight / heaviest / (ranges.get(one.response.unit) || 1),
    })),
  }));
}
