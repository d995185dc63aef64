import { isDiscrete, InputError, type Outcome } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import { largeChangeTuning, riccatiTuning } from '@equiripple/identification';
import { freePart, minimizeFree } from '../measured/free-part.js';
import { identify } from './identify.js';
import { matchProblem, nominalResponse } from './nominal.js';
import type { MeasurementSet } from './measurement-sets.js';
import { adjustable, objectiveAt, tuningProblem, type TuningContext } from './context.js';

export type DeterministicMethod = 'deterministic' | 'riccati' | 'large-change';

/** Identifies the circuit from its measurements, and then tunes the model (Zhang 1987, 3.8.4). */
export async function tuneIdentified(
  tuning: TuningContext,
  sets: readonly MeasurementSet[],
  method: DeterministicMethod,
): Promise<Outcome> {
  const { project, settings, propose } = tuning;
  const { network } = project;
  if (method !== 'deterministic') refuseRestrictions(tuning, method);
  const identification = await identify(tuning, sets);
  const { points } = identification;
  const before = points[points.length - 1];
  const earlier = before.map((value, i) => value - points[0][i]);
  const variables = adjustable(tuning, before, earlier);
  const problem = tuningProblem(tuning, network, variables);
  const objectiveBefore = await objectiveAt(tuning, problem, before);
  const offer = (after: Float64Array, objective: number): void => {
    const adjustments = after.map((value, i) => value - before[i]);
    propose({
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
    const tuned = await minimizeFree(tuning, problem, variables, { label: 'tuning' }, settings);
    offer(tuned.point, tuned.objective);
    return { status: tuned.status === 'stalled' ? 'stalled' : 'converged', message: tuned.message };
  }
  const after = await (method === 'riccati' ? sequential : largeChange)(tuning, variables);
  const objective = await objectiveAt(tuning, problem, after);
  // These methods aim at the nominal response, which a circuit that is already good may have bettered.
  if (objective < objectiveBefore) offer(after, objective);
  else offer(before, objectiveBefore);
  return {
    status: 'converged',
    message: 'The response is as near the nominal one as this method brings it.',
  };
}

function refuseRestrictions({ project, ranges }: TuningContext, method: string): void {
  const { variables, constraints } = project;
  const restricted = variables.find(
    (variable, i) =>
      ranges[i] > 0 &&
      (isDiscrete(variable) || constraints.some(({ coefficients }) => coefficients[i])),
  );
  if (!restricted) return;
  throw new InputError(
    `The ${method} method cannot keep ${restricted.name} to a constraint or a series, step or list of values. Use the deterministic method.`,
    restricted.location,
  );
}

async function sequential(
  tuning: TuningContext,
  variables: readonly DesignVariable[],
): Promise<Float64Array> {
  const { project, context, ranges } = tuning;
  const nominal = Float64Array.from(project.variables, ({ start }) => start);
  const own = project.variables.map((variable) => ({ ...variable, per: undefined }));
  const deviations = matchProblem(project.network, own, await nominalResponse(tuning, true));
  const { jacobian } = await context.differentiate(deviations, nominal);
  return riccatiTuning(variables, nominal, ranges, jacobian);
}

async function largeChange(
  tuning: TuningContext,
  variables: readonly DesignVariable[],
): Promise<Float64Array> {
  const { project, context } = tuning;
  const wanted = await nominalResponse(tuning, true);
  const deviations = matchProblem(project.network, variables, wanted);
  const nominal = Float64Array.from(
    deviations.residuals,
    ({ comparison, part, sample }) => comparison.weight * comparison.measured[part][sample],
  );
  const { part, whole } = freePart(deviations, variables);
  return whole(await largeChangeTuning({ problem: part, nominal }, context));
}
