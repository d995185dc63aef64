import { InputError, objectiveOf, type Method, type StrategyContext } from '@equiripple/core';
import {
  CATASTROPHIC,
  diagnoseByConnection,
  diagnoseBySubstitution,
  nonlinearForm,
  type Ambiguity,
  type Estimator,
} from '@equiripple/identification';
import { substitutionModel, substitutionObstacle } from './experiments.js';
import {
  matchOf,
  openInquiry,
  SIMPLER,
  type CircuitModel,
  type Finding,
  type Inquiry,
} from './inquiry.js';
import { byAlignment, byTrial, faultyAmong, lenientTo, valuesWith } from './lone-faults.js';
import type { UnderTest } from './under-test.js';

export type DiagnosisMethod = Estimator | 'nonlinear';

export interface Approach {
  readonly method: DiagnosisMethod;
  /** Chosen by what the circuit allows, when absent. */
  readonly model?: CircuitModel;
  readonly accuracy?: number;
  /** What minimizes the nonlinear form. */
  readonly optimizer: Method;
}

/** A misfit above this is more than the error of an instrument. */
const UNEXPLAINED = 0.02;
/** How many parts are put on trial for a large fault, and how many more for a small one. */
const MOST_TRIED = 3;
/** A part this many times from its nominal value may be open or shorted. */
const GROSS = 20;

/** Whether a misfit is no more than the error of the instrument. */
export function isExplained(misfit: number, { accuracy = 0 }: Approach): boolean {
  return misfit <= Math.max(UNEXPLAINED, accuracy);
}

/** Finds the likeliest values, and passes each finding that improves on the last to `keep`. */
export async function explain(
  subject: UnderTest,
  approach: Approach,
  context: StrategyContext,
  keep: (finding: Finding) => void,
): Promise<void> {
  const { suspects, problem } = subject;
  const { method, model, accuracy } = approach;
  const settings = { estimator: method === 'nonlinear' ? 'l1' : method, accuracy } as const;
  const inquiry = await openInquiry(subject, accuracy, context, keep);
  const { linearize } = inquiry;
  const accused = (): number[] => faultyAmong(suspects, inquiry.best.values);

  const obstacle = substitutionObstacle(subject);
  if (model === 'substitution' && obstacle)
    throw new InputError(`The substitution model does not apply: ${obstacle}.`);
  if (model !== 'connection' && !obstacle) {
    const { experiments, branches } = await substitutionModel(subject);
    context.spend(1);
    const found = await diagnoseBySubstitution(experiments, branches, settings, context.signal);
    await inquiry.consider(found, 'substitution');
  }
  // Sources are a biased measure of changes, so a verdict of many faults is checked too.
  const doubtful = method === 'nonlinear' || (method !== 'l2' && accused().length > SIMPLER);
  if (model !== 'substitution' && (inquiry.isOpen() || doubtful))
    await inquiry.consider(await diagnoseByConnection(linearize, suspects, settings), 'connection');

  // An analysis of an external simulator is too dear for trials.
  const trials = problem.differentiable ? await tryEachAlone(inquiry, approach) : [];
  if (method === 'nonlinear') inquiry.adopt(await byNonlinearForm(inquiry, approach, context));
  if (!problem.differentiable || !isExplained(inquiry.best.misfit, approach)) return;

  const ambiguity = withRivals(inquiry.best.ambiguity, await rivalsOf(inquiry));
  const named = namedAlone(accused(), ambiguity);
  const loneFaults = trials
    .filter(({ suspect, values }) => faultyAmong(suspects, values).join() === String(suspect))
    .filter(({ suspect, misfit }) => inquiry.isRival(misfit) && !named.includes(suspect))
    .map(({ suspect, values }) => ({ suspect, value: values[suspect] }));
  inquiry.adopt({ ...inquiry.best, ambiguity, loneFaults: accused().length > 0 ? loneFaults : [] });
}

/** The likeliest values, were one part free to change as it liked. */
interface Trial {
  readonly suspect: number;
  readonly values: Float64Array;
  readonly misfit: number;
}

/** Puts on trial the parts whose fault alone is likeliest to explain the measurements. */
async function tryEachAlone(inquiry: Inquiry, approach: Approach): Promise<Trial[]> {
  const { subject, nominal, linearize, misfitAt } = inquiry;
  const { suspects } = subject;
  const { method, model, accuracy } = approach;
  const trials: Trial[] = [];
  async function tryAlone(suspect: number, start?: Float64Array): Promise<void> {
    const lenient = lenientTo(suspects, suspect);
    const found = await diagnoseByConnection(
      linearize,
      lenient,
      { estimator: 'l1', accuracy },
      start,
    );
    // Least squares is chosen for its many small changes, and gives them up only for a closer match.
    const eligible = model !== 'substitution' && (method !== 'l2' || inquiry.isOpen());
    const misfit = await (eligible
      ? inquiry.consider(found, 'connection')
      : misfitAt(found.values));
    trials.push({ suspect, values: found.values, misfit });
  }

  // A large fault in a resonant circuit lies in another valley.
  const large =
    model !== 'substitution' && inquiry.isOpen() ? await byTrial(suspects, misfitAt) : [];
  for (const fault of large.slice(0, MOST_TRIED))
    if (inquiry.isOpen()) await tryAlone(fault.suspect, valuesWith(suspects, fault));

  // Measurements that decide every part leave room for no other answer nearby.
  const { values, misfit, ambiguity } = inquiry.best;
  const accused = faultyAmong(suspects, values);
  if (ambiguity.rank === suspects.length || accused.length === 0 || !isExplained(misfit, approach))
    return trials;
  const known = [...namedAlone(accused, ambiguity), ...trials.map(({ suspect }) => suspect)];
  const small = byAlignment(nominal).filter((suspect) => !known.includes(suspect));
  for (const suspect of small.slice(0, MOST_TRIED)) await tryAlone(suspect);
  return trials;
}

/** The part that stands accused alone, if one does, with those that look like it. */
function namedAlone(accused: readonly number[], { groups }: Ambiguity): readonly number[] {
  return accused.length === 1
    ? (groups.find((group) => group.includes(accused[0])) ?? accused)
    : [];
}

/** (3.9), from the best of the answers that the linear models gave. */
async function byNonlinearForm(
  { subject: { problem, suspects }, opinions, best }: Inquiry,
  { optimizer }: Approach,
  context: StrategyContext,
): Promise<Finding> {
  const form = nonlinearForm(problem, suspects);
  const starts: { start: Float64Array; objective: number }[] = [];
  for (const start of opinions.map(form.pointOf)) {
    const { errors } = await context.evaluate(form.problem, start);
    starts.push({ start, objective: objectiveOf(errors, 1) });
  }
  const run = await context.solve(form.problem, {
    label: 'nonlinear form',
    method: optimizer,
    start: starts.reduce((a, b) => (b.objective < a.objective ? b : a)).start,
  });
  const values = form.valuesOf(run.point);
  // Outside the run's gate, so that a run which was cut short still yields its best point.
  const evaluation = await problem.evaluate(values, { derivatives: problem.differentiable });
  context.spend(1);
  return {
    values,
    ties: [],
    converged: run.status === 'converged',
    ...matchOf(evaluation, best.linearized),
    ambiguity: best.ambiguity,
  };
}

/**
 * Parts that differ in every small fault may be alike in a gross one: any of several in parallel may
 * be the short. Gives the worst part, if its fault is gross, and those that could take its place.
 */
async function rivalsOf(inquiry: Inquiry): Promise<number[]> {
  const [{ suspects }, { values }] = [inquiry.subject, inquiry.best];
  const grossness = suspects.map(({ nominal }, i) => Math.abs(Math.log(values[i] / nominal)) || 0);
  const worst = grossness.indexOf(Math.max(...grossness));
  if (grossness[worst] < Math.log(GROSS)) return [];
  const rivals = [worst];
  for (const [i, { nominal, min, max }] of suspects.entries()) {
    for (const value of [nominal / CATASTROPHIC, nominal * CATASTROPHIC]) {
      if (rivals.includes(i) || value < min || value > max) continue;
      const other = values.with(worst, suspects[worst].nominal).with(i, value);
      if (inquiry.isRival(await inquiry.misfitAt(other))) rivals.push(i);
    }
  }
  return rivals;
}

/** Rivals make one group, with all that look like any of them. */
function withRivals(ambiguity: Ambiguity, rivals: readonly number[]): Ambiguity {
  if (rivals.length < 2) return ambiguity;
  const touches = (group: readonly number[]): boolean => group.some((i) => rivals.includes(i));
  const joined = new Set([...rivals, ...ambiguity.groups.filter(touches).flat()]);
  const apart = ambiguity.groups.filter((group) => !touches(group));
  return { ...ambiguity, groups: [...apart, [...joined].sort((a, b) => a - b)] };
}
