import { CONTINUOUS } from '@equiripple/core';
import {
  measurementProblem,
  type DesignVariable,
  type MeasurementProblem,
} from '@equiripple/design';
import { misfitOf, POOR_FIT, type Linearized } from '@equiripple/identification';
import { checkResponses, curvesOf, type Curve } from '../measured/curves.js';
import { minimizeFree, type Minimum } from '../measured/free-part.js';
import { identifiabilityOf, identifiabilityWarnings } from '../measured/identifiability.js';
import { linearize } from '../measured/linearize.js';
import { cell, roughPercent } from '../report/wording.js';
import { amountOf, isOutOfTolerance } from '../statistical/margins.js';
import type { MeasurementSet } from './measurement-sets.js';
import type { Identification, TuningContext } from './context.js';

interface Attempt extends Pick<Minimum, 'point' | 'objective'> {
  readonly linearized: Linearized;
  readonly curves: readonly Curve[];
  /** As a share of the data. */
  readonly misfit: number;
}

/** Starts to try when the nominal values lead to a poor fit. */
const FURTHER_STARTS = 8;

/** Fits the project's variables to every set of measurements at once. */
export async function identify(
  tuning: TuningContext,
  sets: readonly MeasurementSet[],
): Promise<Identification> {
  const { project, settings, context, warn } = tuning;
  const { network, variables } = project;
  const problemOf = (confined: boolean): MeasurementProblem =>
    measurementProblem({
      network,
      variables: variables.map((_, i) => asUnknown(tuning, i, sets.length > 1, confined)),
      // A built circuit need not meet the design's constraints.
      constraints: [],
      measurements: sets,
      norm: settings.norm ?? 1,
    });
  const [confined, open] = [problemOf(true), problemOf(false)];

  // The tolerances keep undecided variables near nominal, so they are left only for a much closer fit.
  const attempt = async (starts?: number): Promise<Minimum> => {
    const run = { label: 'identification' };
    const within = await minimizeFree(tuning, confined, confined.variables, run, { starts });
    const atEdge = confined.variables.some(
      ({ fixed, min, max }, i) =>
        !fixed && Math.min(within.point[i] - min, max - within.point[i]) <= 1e-6 * (max - min),
    );
    if (!atEdge) return within;
    const label = 'identification beyond the tolerances';
    const beyond = await minimizeFree(tuning, open, open.variables, { label, start: within.point });
    return beyond.objective < within.objective / 2 ? beyond : within;
  };
  const examine = async ({ point, objective }: Minimum): Promise<Attempt> => {
    const linearized = await linearize(network, open, point, context);
    const curves = curvesOf(open, sets, linearized.errors);
    return { point, objective, linearized, curves, misfit: misfitOf(curves) };
  };

  let found = await examine(await attempt());
  if (found.misfit > POOR_FIT) {
    const other = await attempt(settings.starts ?? FURTHER_STARTS);
    if (other.objective < found.objective) found = await examine(other);
  }
  const { point, linearized, curves, misfit } = found;
  if (misfit > POOR_FIT) {
    warn({
      message: `The identified circuit misses the measurement by ${roughPercent(misfit)}, so the prediction is doubtful. Check the netlist and the order of the ports, free more variables, or use the functional method.`,
    });
  }
  const farOff = checkResponses(curves, sets).warnings;
  farOff.forEach(warn);
  const identifiability = identifiabilityOf(open.variables, point, linearized);
  identifiabilityWarnings(identifiability).forEach(warn);
  const points = open.places.map((place) => Float64Array.from(place, (i) => point[i]));
  variables.forEach((variable, i) => {
    const { name, unit, start, location } = variable;
    if (!isOutOfTolerance(variable, points[0][i])) return;
    const message = `${name} is ${cell(points[0][i], unit)} as built, which is outside its tolerance about ${cell(start, unit)}.`;
    warn({ message, location });
  });
  const undecided = identifiability.tradeOffs.some(({ exact }) => exact);
  return { points, misfit, uncertain: undecided || misfit > POOR_FIT || farOff.length > 0 };
}

/** A variable is known only if it is fixed, and has neither a tolerance nor a range. */
function asUnknown(
  { project, ranges }: TuningContext,
  index: number,
  adjusted: boolean,
  confined: boolean,
): DesignVariable {
  const variable = project.variables[index];
  const { start, min, max } = variable;
  const [tolerance, range] = [amountOf(variable.tolerance, variable), ranges[index]];
  const reach = adjusted ? tolerance + range : tolerance || range;
  const room = confined && reach > 0 ? reach : Infinity;
  return {
    ...variable,
    min: Math.max(min, start - room),
    max: Math.min(max, start + room),
    // Beyond the tolerances, so narrow a scale would only drown a simulator's differences in rounding.
    scale: reach > 0 && (confined || start === 0) ? 2 * reach : variable.scale,
    fixed: variable.fixed && reach === 0,
    per: adjusted && range > 0 ? 'measurement' : undefined,
    ...CONTINUOUS,
    consistency: undefined,
  };
}
