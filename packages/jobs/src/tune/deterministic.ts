import { InputError, type Outcome } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import { largeChangeTuning, sequentialTuning } from '@equiripple/identification';
import { gram, maximumNorm, multiply } from '@equiripple/linalg';
import { freePart } from '../measured/free-part.js';
import { identify } from './identify.js';
import { matching, nominalResponse } from './nominal.js';
import type { State } from './states.js';
import { adjustable, descend, objectiveAt, specsOn, type Workshop } from './workshop.js';

export type DeterministicMethod = 'deterministic' | 'riccati' | 'large-change';

/** β of (3.64), against the strongest effect of a whole range. */
const PENALTY = 1e-6;

/** Identifies the circuit from its measurements, and then tunes the model (Zhang 1987, 3.8.4). */
export async function tuneIdentified(
  workshop: Workshop,
  states: readonly State[],
  method: DeterministicMethod,
): Promise<Outcome> {
  const { project, settings, propose } = workshop;
  const { network } = project;
  if (method !== 'deterministic') refuseRestrictions(workshop, method);
  const identification = await identify(workshop, states);
  const { points } = identification;
  const before = points[points.length - 1];
  const earlier = before.map((value, i) => value - points[0][i]);
  const variables = adjustable(workshop, before, earlier);
  const problem = specsOn(workshop, network, variables);
  const objectiveBefore = await objectiveAt(workshop, problem, before);
  const offer = (after: Float64Array, objective: number): void => {
    const adjustments = after.map((value, i) => value - before[i]);
    propose({
      network,
      before,
      after,
      objectiveBefore,
      objective,
      adjustments,
      earlier,
      identification,
    });
  };

  if (method === 'deterministic') {
    const tuned = await descend(workshop, problem, variables, { label: 'tuning', settings });
    offer(tuned.point, tuned.objective);
    return { status: tuned.status === 'stalled' ? 'stalled' : 'converged', message: tuned.message };
  }
  const after = await (method === 'riccati' ? sequential : largeChange)(workshop, variables);
  const objective = await objectiveAt(workshop, problem, after);
  // These methods aim at the nominal response, which a circuit that is already good may have bettered.
  if (objective < objectiveBefore) offer(after, objective);
  else offer(before, objectiveBefore);
  return {
    status: 'converged',
    message: 'The response is as near the nominal one as this method brings it.',
  };
}

function refuseRestrictions({ project, ranges }: Workshop, method: string): void {
  const { variables, constraints } = project;
  const restricted = variables.find(
    ({ series }, i) =>
      ranges[i] > 0 && (series ?? constraints.some(({ coefficients }) => coefficients[i])),
  );
  if (!restricted) return;
  throw new InputError(
    `The ${method} method cannot keep ${restricted.name} to a constraint or a series. Use the deterministic method.`,
    restricted.location,
  );
}

/** Lopresti's method, whose ρ counts from the nominal values, in units of the ranges. */
async function sequential(
  workshop: Workshop,
  variables: readonly DesignVariable[],
): Promise<Float64Array> {
  const { project, context, ranges } = workshop;
  const nominal = Float64Array.from(project.variables, ({ start }) => start);
  const own = project.variables.map((variable) => ({ ...variable, per: undefined }));
  const deviations = matching(project.network, own, await nominalResponse(workshop, true));
  const { jacobian } = await context.differentiate(deviations, nominal);
  const drift = nominal.map((value, i) => (ranges[i] > 0 ? 0 : variables[i].start - value));
  const tunable = [...ranges.keys()].filter((i) => ranges[i] > 0);
  const { rows, columns } = jacobian;
  const data = Float64Array.from({ length: rows * tunable.length }, (_, at) => {
    const i = tunable[at % tunable.length];
    return jacobian.data[Math.floor(at / tunable.length) * columns + i] * ranges[i]; // (3.59)
  });
  const scaled = { rows, columns: tunable.length, data };
  const settings = sequentialTuning({
    deviation: multiply(jacobian, drift), // (3.62)
    jacobian: scaled,
    lower: tunable.map((i) => (variables[i].min - nominal[i]) / ranges[i]),
    upper: tunable.map((i) => (variables[i].max - nominal[i]) / ranges[i]),
    penalty: PENALTY * maximumNorm(gram(scaled).data) || 1,
  });
  return Float64Array.from(variables, ({ start, min, max }, i) =>
    ranges[i] > 0
      ? Math.min(max, Math.max(min, nominal[i] + settings[tunable.indexOf(i)] * ranges[i]))
      : start,
  );
}

async function largeChange(
  workshop: Workshop,
  variables: readonly DesignVariable[],
): Promise<Float64Array> {
  const { project, context } = workshop;
  const wanted = await nominalResponse(workshop, true);
  const deviations = matching(project.network, variables, wanted);
  const nominal = Float64Array.from(
    deviations.residuals,
    ({ comparison, part, sample }) => comparison.weight * comparison.measured[part][sample],
  );
  const { part, whole } = freePart(deviations, variables);
  return whole(await largeChangeTuning({ problem: part, nominal }, context));
}
