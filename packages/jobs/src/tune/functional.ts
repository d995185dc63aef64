import type { Network, NetworkData, Outcome } from '@equiripple/core';
import type { Comparison } from '@equiripple/design';
import { correctedNetwork, learnSlopes, type Correction } from '@equiripple/identification';
import { loadMeasurement, type LoadedMeasurement } from '../measured/measurements.js';
import { cell, counted } from '../report/wording.js';
import { amountOf } from '../statistical/margins.js';
import { monitor } from './monitor.js';
import { matching, nominalResponse } from './nominal.js';
import type { State } from './states.js';
import {
  adjustable,
  descend,
  objectiveAt,
  specsOn,
  type Descent,
  type Workshop,
} from './workshop.js';

/** `minimax` is (3.61) on the specifications; `least-squares` is (3.60) towards the nominal response. */
export type FunctionalStep = 'minimax' | 'least-squares';

/** Responses at one frequency, each as its real and imaginary parts. */
export interface MeasuredValues {
  readonly at: number;
  readonly values: Readonly<Record<string, readonly [re: number, im: number]>>;
}

/** Sets the circuit to these adjustments, which count from how it was built, and measures it. */
export type Measure = (
  adjustments: Readonly<Record<string, number>>,
) => Measured | Promise<Measured>;
export type Measured = NetworkData | readonly MeasuredValues[];

/** The circuit as one measurement shows it. */
interface Sighting {
  readonly correction: Correction;
  readonly network: Network;
  /** Since the circuit was built. */
  readonly adjusted: Float64Array;
}

export const MEASURE_AGAIN = 'Make these adjustments, and measure again.';

/** The next step from the latest of some measurements. The moves between them are inferred. */
export async function nextStep(
  workshop: Workshop,
  states: readonly State[],
  step: FunctionalStep,
): Promise<Outcome> {
  let seen = await sight(workshop, states[0]);
  for (const state of states.slice(1)) seen = await sight(workshop, state, seen);
  const { network, correction, adjusted } = seen;
  const before = correction.anchor;
  const objectiveBefore = await standing(workshop, seen);
  const { point: after, objective } = await stepFrom(workshop, seen, step);
  const adjustments = after.map((value, i) => value - before[i]);
  const plan = { network, before, after, objectiveBefore, objective, adjustments };
  workshop.propose({ ...plan, earlier: adjusted });
  return { status: 'converged', message: MEASURE_AGAIN };
}

/** A predicted gain below this share of the way to the target is not worth a measurement. */
const LEAST_GAIN = 0.02;

/** Measures and adjusts by turns, until the run's target is reached. */
export async function tuneOnBench(
  workshop: Workshop,
  measure: Measure,
  step: FunctionalStep,
  mostMeasurements: number,
): Promise<Outcome> {
  const { project, context, ranges, propose } = workshop;
  const target = context.stopAt ?? 0;
  const measured: number[] = [];
  const take = async (adjusted: Float64Array, last?: Sighting): Promise<Sighting> => {
    const named = project.variables.flatMap(({ name }, i) =>
      ranges[i] > 0 ? [[name, adjusted[i]] as const] : [],
    );
    const adjustments = Object.fromEntries(named);
    const state = await stateOf(workshop, await measure(adjustments), measured.length + 1);
    const seen = await sight(workshop, state, last, adjusted);
    measured.push(await standing(workshop, seen));
    context.note('measurement', { adjustments, objective: measured[measured.length - 1] });
    return seen;
  };

  const none = new Float64Array(ranges.length);
  const first = await take(none);
  const original = { network: first.network, point: first.correction.anchor };
  for (let seen = first; ;) {
    const { network, correction, adjusted } = seen;
    const objective = measured[measured.length - 1];
    const ends = { before: original.point, after: correction.anchor, objectiveBefore: measured[0] };
    if (objective <= Math.min(...measured))
      propose({
        ...ends,
        network,
        original,
        objective,
        adjustments: adjusted,
        earlier: none,
        measured,
      });
    if (objective <= target) return { status: 'converged', message: 'The target is reached.' };
    if (measured.length >= mostMeasurements) {
      const message = `The objective is still ${cell(Math.min(...measured))} after ${counted(measured.length, 'measurement')}.`;
      return { status: 'stalled', message };
    }
    const next = await stepFrom(workshop, seen, step);
    // Screws are not turned on the word of a search that was cut short.
    if (next.status === 'interrupted' || next.status === 'budget-spent')
      return { status: 'stalled', message: next.message };
    if (objective - next.objective < LEAST_GAIN * (objective - target)) {
      const message = `No step is predicted to take the objective from ${cell(objective)} below ${cell(next.objective)}.`;
      return { status: 'converged', message };
    }
    const total = adjusted.map((sum, i) => sum + next.point[i] - correction.anchor[i]);
    seen = await take(
      total.map((sum, i) => Math.min(ranges[i], Math.max(-ranges[i], sum))),
      seen,
    );
  }
}

async function stateOf(workshop: Workshop, measured: Measured, count: number): Promise<State> {
  const { project, context, warn } = workshop;
  const common = { name: `measurement ${count}`, weight: 1 };
  const parts: LoadedMeasurement[] = [];
  if ('s' in measured) {
    const entry = { ...common, kind: 'file', file: measured.file ?? common.name } as const;
    parts.push(await loadMeasurement(project, entry, measured));
  } else {
    for (const values of measured)
      parts.push(await loadMeasurement(project, { ...common, kind: 'values', ...values }));
  }
  for (const { warnings, analyses = 0 } of parts) {
    context.spend(analyses);
    if (count === 1) warnings.forEach(warn);
  }
  return { name: common.name, parts, comparisons: parts.flatMap(({ comparisons }) => comparisons) };
}

/**
 * Takes in a measurement. Sensitivities are best simulated where the model is most like the circuit,
 * so its tunable variables are first brought there. The other elements stay unknown.
 */
async function sight(
  workshop: Workshop,
  state: State,
  last?: Sighting,
  known?: Float64Array,
): Promise<Sighting> {
  const { project, context, ranges } = workshop;
  const comparisons = await monitor(project, state);
  const variables = project.variables.map((variable, i) => {
    const { start, min, max, tolerance } = variable;
    const room = amountOf(tolerance, variable) + 2 * ranges[i];
    const bounds = { min: Math.max(min, start - room), max: Math.min(max, start + room) };
    const plain = { per: undefined, series: undefined, scale: ranges[i] || undefined };
    return { ...variable, ...bounds, ...plain, fixed: ranges[i] === 0 };
  });
  const problem = matching(project.network, variables, comparisons);
  const offsetAt = async (point: Float64Array): Promise<Float64Array> =>
    (await context.evaluate(problem, point)).errors.map(
      (error, row) => -error / problem.residuals[row].comparison.weight,
    );
  const { point: anchor } = await descend(workshop, problem, variables, { label: 'alignment' });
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
    if (isAlike(last.correction, comparisons) && reached.every(Number.isFinite))
      correction = { ...correction, slopes: learnSlopes(last.correction, move, reached, ranges) };
  }
  return { correction, network: correctedNetwork(project.network, correction), adjusted };
}

/** Only a measurement of the same things can teach the sensitivities anything. */
function isAlike({ monitored }: Correction, comparisons: readonly Comparison[]): boolean {
  const now = comparisons.map(({ response, frequencies }) => [
    response.inputs[0].quantity,
    frequencies,
  ]);
  const then = monitored.map(({ quantity, frequencies }) => [quantity, frequencies]);
  return JSON.stringify(now) === JSON.stringify(then);
}

function standing(
  workshop: Workshop,
  { network, correction, adjusted }: Sighting,
): Promise<number> {
  const variables = adjustable(workshop, correction.anchor, adjusted);
  return objectiveAt(workshop, specsOn(workshop, network, variables), correction.anchor);
}

/**
 * One linear step would spend a measurement on learning what a simulation can tell, so the steps of
 * (3.60) or (3.61) are repeated on the corrected model, and their sum is the adjustment.
 */
async function stepFrom(
  workshop: Workshop,
  seen: Sighting,
  step: FunctionalStep,
): Promise<Descent> {
  const { network, correction, adjusted } = seen;
  const { project, settings } = workshop;
  const variables = adjustable(workshop, correction.anchor, adjusted);
  const specs = specsOn(workshop, network, variables);
  if (step === 'minimax') {
    const own = { ...settings, stopAt: undefined };
    return descend(workshop, specs, variables, { label: 'minimax step', settings: own });
  }
  const nearness = matching(
    network,
    variables,
    await nominalResponse(workshop),
    project.constraints,
  );
  const nearest = await descend(workshop, nearness, variables, { label: 'least-squares step' });
  return { ...nearest, objective: await objectiveAt(workshop, specs, nearest.point) };
}
