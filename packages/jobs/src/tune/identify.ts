import {
  measurementProblem,
  type DesignVariable,
  type MeasurementProblem,
} from '@equiripple/design';
import type { Linearized } from '@equiripple/identification';
import { curvesOf, matchOf, POOR_FIT, shareOf } from '../measured/curves.js';
import { identifiabilityOf, identifiabilityWarnings } from '../measured/findings.js';
import { linearize } from '../measured/linearize.js';
import { cell, roughPercent } from '../report/wording.js';
import { amountOf, isOutOfTolerance } from '../statistical/margins.js';
import type { State } from './states.js';
import { descend, type Descent, type Identification, type Workshop } from './workshop.js';

interface Attempt extends Pick<Descent, 'point' | 'objective'> {
  readonly linearized: Linearized;
  /** As a share of the data. */
  readonly misfit: number;
}

/** Starts to try when the nominal values lead to a poor fit. */
const FURTHER_STARTS = 8;

/** Fits the project's variables to every state of the circuit at once. */
export async function identify(
  workshop: Workshop,
  states: readonly State[],
): Promise<Identification> {
  const { project, settings, context, warn } = workshop;
  const { network, variables } = project;
  const problemOf = (confined: boolean): MeasurementProblem =>
    measurementProblem({
      network,
      variables: variables.map((_, i) => unknown(workshop, i, states.length > 1, confined)),
      // The design's constraints are wishes, which the circuit need not have met.
      constraints: [],
      measurements: states,
      norm: settings.norm ?? 1,
    });
  const [confined, open] = [problemOf(true), problemOf(false)];

  // The tolerances hold still what the data do not decide, so they yield only to clear evidence.
  const attempt = async (starts?: number): Promise<Descent> => {
    const stage = { label: 'identification', settings: { starts } };
    const within = await descend(workshop, confined, confined.variables, stage);
    const pressed = confined.variables.some(
      ({ fixed, min, max }, i) =>
        !fixed && Math.min(within.point[i] - min, max - within.point[i]) <= 1e-6 * (max - min),
    );
    if (!pressed) return within;
    const label = 'identification beyond the tolerances';
    const beyond = await descend(workshop, open, open.variables, { label, start: within.point });
    return beyond.objective < within.objective / 2 ? beyond : within;
  };
  const examine = async ({ point, objective }: Descent): Promise<Attempt> => {
    const linearized = await linearize(network, open, point, context);
    const misfit = shareOf(matchOf(curvesOf(open, states, linearized.errors)));
    return { point, objective, linearized, misfit };
  };

  let found = await examine(await attempt());
  if (found.misfit > POOR_FIT) {
    const other = await attempt(settings.starts ?? FURTHER_STARTS);
    if (other.objective < found.objective) found = await examine(other);
  }
  const { point, linearized, misfit } = found;
  if (misfit > POOR_FIT) {
    warn({
      message: `The identified circuit misses the measurement by ${roughPercent(misfit)}, so the prediction is doubtful. Check the netlist and the order of the ports, free more variables, or use the functional method.`,
    });
  }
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
  return { points, misfit, doubtful: undecided || misfit > POOR_FIT };
}

/** A variable is known only if it is fixed, and has neither a tolerance nor a range. */
function unknown(
  { project, ranges }: Workshop,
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
    series: undefined,
    consistency: undefined,
  };
}
