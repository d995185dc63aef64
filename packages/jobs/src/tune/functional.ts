import { CONTINUOUS, type Network, type Outcome } from '@equiripple/core';
import type { Comparison } from '@equiripple/design';
import {
  correctedNetwork,
  learnSlopes,
  type BenchState,
  type Correction,
} from '@equiripple/identification';
import { minimizeFree, type Minimum } from '../measured/free-part.js';
import { amountOf } from '../statistical/margins.js';
import { monitor } from './monitor.js';
import { matchProblem, nominalResponse } from './nominal.js';
import type { MeasurementSet } from './measurement-sets.js';
import { adjustable, objectiveAt, tuningProblem, type TuningContext } from './context.js';

/** `minimax` is Zhang 1987, (3.61), on the specifications; `least-squares` is (3.60) towards the nominal response. */
export type FunctionalStep = 'minimax' | 'least-squares';

/** The model, corrected to match one set of measurements. */
export interface AlignedModel extends Pick<BenchState, 'adjusted'> {
  readonly correction: Correction;
  readonly network: Network;
}

export const MEASURE_AGAIN = 'Make these adjustments, and measure again.';

/** The next step from the latest of some measurements. The moves between them are inferred. */
export async function nextStep(
  tuning: TuningContext,
  sets: readonly MeasurementSet[],
  step: FunctionalStep,
): Promise<Outcome> {
  let model = await align(tuning, sets[0]);
  for (const set of sets.slice(1)) model = await align(tuning, set, model);
  const { correction, adjusted } = model;
  const before = correction.anchor;
  const objectiveBefore = await measuredObjective(tuning, model);
  const { point: after, objective } = await stepFrom(tuning, model, step);
  const adjustments = after.map((value, i) => value - before[i]);
  const plan = { correction, before, after, objectiveBefore, objective, adjustments };
  tuning.propose({ ...plan, earlier: adjusted });
  return { status: 'converged', message: MEASURE_AGAIN };
}

/**
 * Takes in a measurement. Sensitivities are best simulated where the model is most like the circuit,
 * so its tunable variables are first brought there. The other elements stay unknown.
 */
export async function align(
  tuning: TuningContext,
  set: MeasurementSet,
  last?: AlignedModel,
  known?: Float64Array,
): Promise<AlignedModel> {
  const { project, context, ranges } = tuning;
  const comparisons = await monitor(project, set);
  const variables = project.variables.map((variable, i) => {
    const { start, min, max, tolerance } = variable;
    const room = amountOf(tolerance, variable) + 2 * ranges[i];
    const bounds = { min: Math.max(min, start - room), max: Math.min(max, start + room) };
    const plain = { per: undefined, ...CONTINUOUS, scale: ranges[i] || undefined };
    return { ...variable, ...bounds, ...plain, fixed: ranges[i] === 0 };
  });
  const problem = matchProblem(project.network, variables, comparisons);
  const offsetAt = async (point: Float64Array): Promise<Float64Array> =>
    (await context.evaluate(problem, point)).errors.map(
      (error, row) => -error / problem.residuals[row].comparison.weight,
    );
  const { point: anchor } = await minimizeFree(tuning, problem, variables, { label: 'alignment' });
  const monitored = comparisons.map(({ response, frequencies }) => {
    return { quantity: response.inputs[0].quantity, frequencies };
  });
  let correction: Correction = { monitored, anchor, offset: await offsetAt(anchor) };
  let adjusted = known ?? new Float64Array(anchor.length);

  if (last) {
    const from = last.correction.anchor;
    const move = anchor.map((value, i) => (known ? known[i] - last.adjusted[i] : value - from[i]));
    adjusted = last.adjusted.map((sum, i) => sum + move[i]);
    const reached = known
      ? await offsetAt(from.map((value, i) => value + move[i]))
      : correction.offset;
    if (measuresTheSame(last.correction, comparisons) && reached.every(Number.isFinite))
      correction = { ...correction, slopes: learnSlopes(last.correction, move, reached, ranges) };
  }
  return { correction, network: correctedNetwork(project.network, correction), adjusted };
}

/** The sensitivities can be updated only between measurements of the same quantities and frequencies. */
function measuresTheSame({ monitored }: Correction, comparisons: readonly Comparison[]): boolean {
  const now = comparisons.map(({ response, frequencies }) => [
    response.inputs[0].quantity,
    frequencies,
  ]);
  const then = monitored.map(({ quantity, frequencies }) => [quantity, frequencies]);
  return JSON.stringify(now) === JSON.stringify(then);
}

export function measuredObjective(
  tuning: TuningContext,
  { network, correction, adjusted }: AlignedModel,
): Promise<number> {
  const variables = adjustable(tuning, correction.anchor, adjusted);
  return objectiveAt(tuning, tuningProblem(tuning, network, variables), correction.anchor);
}

/**
 * One linear step would spend a measurement on learning what a simulation can tell, so the steps of
 * (3.60) or (3.61) are repeated on the corrected model, and their sum is the adjustment.
 */
export async function stepFrom(
  tuning: TuningContext,
  model: AlignedModel,
  step: FunctionalStep,
): Promise<Minimum> {
  const { network, correction, adjusted } = model;
  const { project, settings } = tuning;
  const variables = adjustable(tuning, correction.anchor, adjusted);
  const specs = tuningProblem(tuning, network, variables);
  if (step === 'minimax') {
    const own = { ...settings, stopAt: undefined };
    return minimizeFree(tuning, specs, variables, { label: 'minimax step' }, own);
  }
  const distance = matchProblem(
    network,
    variables,
    await nominalResponse(tuning),
    project.constraints,
  );
  const nearest = await minimizeFree(tuning, distance, variables, { label: 'least-squares step' });
  return { ...nearest, objective: await objectiveAt(tuning, specs, nearest.point) };
}
