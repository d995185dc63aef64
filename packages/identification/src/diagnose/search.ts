import {
  InputError,
  objectiveOf,
  RunError,
  type Location,
  type Method,
  type StrategyContext,
} from '@equiripple/core';
import { ambiguityOf, joinGroups, type Ambiguity } from './ambiguity.js';
import {
  Candidates,
  linearizeReadings,
  rootMeanSquare,
  SIMPLER,
  type Candidate,
  type CircuitModel,
  type Readings,
} from './candidates.js';
import { diagnoseByConnection, type Linearized } from './connection.js';
import type { Estimator } from './estimators.js';
import { experimentsOf, type SourcedCircuit } from './experiments.js';
import { nonlinearForm } from './nonlinear.js';
import {
  rankLargeFaults,
  rankSmallFaults,
  valuesWith,
  withOneFree,
  type SingleFault,
} from './single-faults.js';
import { diagnoseBySubstitution } from './substitution.js';
import { CATASTROPHIC, faultyAmong } from './suspects.js';

export type DiagnosisMethod = Estimator | 'nonlinear';

export interface FaultSearch extends Readings {
  readonly method: DiagnosisMethod;
  /** Confines the search to one model. */
  readonly model?: CircuitModel;
  /** The error of a measurement, as a share of the largest reading. */
  readonly accuracy?: number;
  /** Minimizes the nonlinear form. */
  readonly optimizer: Method;
  /** For the source-substitution model. Absent where that does not apply. */
  readonly substitution?: SourcedCircuit;
  /** For messages. */
  readonly location?: Location;
}

export interface Diagnosis extends Candidate {
  readonly ambiguity: Ambiguity;
  /** Other explanations: one fault each, with every other part within its tolerance. */
  readonly singleFaults: readonly SingleFault[];
}

/** A misfit above this is more than the error of an instrument. */
const UNEXPLAINED = 0.02;
/** How many parts are tried alone for a large fault, and how many more for a small one. */
const MOST_TRIED = 3;
/** A part this many times from its nominal value may be open or shorted. */
const OPEN_OR_SHORT_RATIO = 20;

/** Whether a misfit is no more than the error of the instrument. */
export function isExplained(misfit: number, accuracy = 0): boolean {
  return misfit <= Math.max(UNEXPLAINED, accuracy);
}

/** Finds the likeliest values of the suspects. Each answer that betters the last goes to `onBest`. */
export async function searchFaults(
  search: FaultSearch,
  context: StrategyContext,
  onBest: (diagnosis: Diagnosis) => void,
): Promise<void> {
  const { suspects, problem, method, model, accuracy } = search;
  const settings = { estimator: method === 'nonlinear' ? 'l1' : method, accuracy } as const;
  const nominal = await linearizeNominal(search, context);
  const ambiguity = ambiguityOf(nominal, suspects);
  if (ambiguity.rank === 0) {
    throw new InputError(
      'No measurement depends on any suspect. V() and I() need a source with an "ac" value, even at 0 Hz.',
      search.location,
    );
  }
  const candidates = new Candidates(search, nominal, accuracy ?? 0, context, (best) =>
    onBest({ ...best, ambiguity, singleFaults: [] }),
  );

  if (search.substitution) {
    const { branches } = search.substitution;
    const experiments = await experimentsOf(search.substitution);
    context.spend(1);
    const found = await diagnoseBySubstitution(experiments, branches, settings, context.signal);
    await candidates.compare(found, 'substitution');
  }
  // Sources are a biased measure of changes, so an answer with many faults is checked too.
  const crossCheck =
    method === 'nonlinear' || (method !== 'l2' && candidates.faulty.length > SIMPLER);
  if (model !== 'substitution' && (!candidates.isMatched || crossCheck)) {
    const found = await diagnoseByConnection(candidates.linearize, suspects, settings);
    await candidates.compare(found, 'connection');
  }

  // Without exact derivatives, the searches for other explanations would take too many analyses.
  const trials = problem.differentiable ? await trySingleFaults(search, candidates, ambiguity) : [];
  if (method === 'nonlinear') candidates.best = await solveNonlinear(search, candidates, context);
  if (!problem.differentiable || !isExplained(candidates.best.misfit, accuracy)) return;

  const joined = joinGroups(ambiguity, await equivalentGrossFaults(candidates));
  const { best, faulty } = candidates;
  const named = soleFaultGroup(faulty, joined);
  const singleFaults = trials.filter(
    ({ suspect, misfit }) =>
      faulty.length > 0 && candidates.matchesAsWell(misfit) && !named.includes(suspect),
  );
  onBest({ ...best, ambiguity: joined, singleFaults });
}

async function linearizeNominal(readings: Readings, context: StrategyContext): Promise<Linearized> {
  const values = Float64Array.from(readings.suspects, ({ nominal }) => nominal);
  const nominal = await linearizeReadings(readings, values, context);
  if (nominal) return nominal;
  const { failure } = await context.evaluate(readings.problem, values);
  throw new RunError(
    `The nominal circuit cannot be analysed. ${failure ?? 'Its derivatives are not finite.'}`,
  );
}

/** Frees the likeliest parts one at a time. Gives those that then come out as the only fault. */
async function trySingleFaults(
  { suspects, method, model, accuracy }: FaultSearch,
  candidates: Candidates,
  ambiguity: Ambiguity,
): Promise<(SingleFault & { misfit: number })[]> {
  const tried: number[] = [];
  const single: (SingleFault & { misfit: number })[] = [];
  async function tryAlone(suspect: number, start?: Float64Array): Promise<void> {
    const [freed, settings] = [
      withOneFree(suspects, suspect),
      { estimator: 'l1', accuracy } as const,
    ];
    const found = await diagnoseByConnection(candidates.linearize, freed, settings, start);
    // Least squares is chosen for its many small changes, and gives them up only for a closer match.
    const eligible = model !== 'substitution' && (method !== 'l2' || !candidates.isMatched);
    const misfit = await (eligible
      ? candidates.compare(found, 'connection')
      : candidates.misfitAt(found.values));
    tried.push(suspect);
    if (faultyAmong(suspects, found.values).join() === String(suspect))
      single.push({ suspect, value: found.values[suspect], misfit });
  }

  // A large fault in a resonant circuit is at another local minimum than the nominal values lead to.
  if (model !== 'substitution' && !candidates.isMatched) {
    for (const fault of (await rankLargeFaults(suspects, candidates.misfitAt)).slice(0, MOST_TRIED))
      if (!candidates.isMatched) await tryAlone(fault.suspect, valuesWith(suspects, fault));
  }

  // Measurements that decide every part leave room for no other answer nearby.
  const { best, faulty } = candidates;
  if (ambiguity.rank < suspects.length && faulty.length > 0 && isExplained(best.misfit, accuracy)) {
    const known = [...soleFaultGroup(faulty, ambiguity), ...tried];
    const small = rankSmallFaults(candidates.nominal).filter((one) => !known.includes(one));
    for (const suspect of small.slice(0, MOST_TRIED)) await tryAlone(suspect);
  }
  return single;
}

/** If just one part is faulty, that part and those that cannot be told from it. */
function soleFaultGroup(faulty: readonly number[], { groups }: Ambiguity): readonly number[] {
  return faulty.length === 1 ? (groups.find((group) => group.includes(faulty[0])) ?? faulty) : [];
}

/** Zhang 1987, (3.9), from the best of the answers that the linear models gave. */
async function solveNonlinear(
  { problem, suspects, optimizer }: FaultSearch,
  { tried, best }: Candidates,
  context: StrategyContext,
): Promise<Candidate> {
  const form = nonlinearForm(problem, suspects);
  const starts: { start: Float64Array; objective: number }[] = [];
  for (const start of tried.map(form.pointOf)) {
    const { errors } = await context.evaluate(form.problem, start);
    starts.push({ start, objective: objectiveOf(errors, 1) });
  }
  const run = await context.solve(form.problem, {
    label: 'nonlinear form',
    method: optimizer,
    start: starts.reduce((a, b) => (b.objective < a.objective ? b : a)).start,
  });
  const values = form.valuesOf(run.point);
  // Not through the context, so that a run which was cut short still yields its best point.
  const request = { derivatives: problem.differentiable };
  const { errors, derivatives = best.linearized } = await problem.evaluate(values, request);
  context.spend(1);
  return {
    values,
    ties: [],
    converged: run.status === 'converged',
    misfit: rootMeanSquare(errors),
    linearized: { ...best.linearized, errors, jacobian: derivatives.jacobian },
  };
}

/**
 * Parts that differ in every small fault may be alike in a gross one: any of several in parallel may
 * be the short. Gives the worst part, if its fault is gross, and those that could take its place.
 */
async function equivalentGrossFaults(candidates: Candidates): Promise<number[]> {
  const [{ suspects }, { values }] = [candidates.readings, candidates.best];
  const changes = suspects.map(({ nominal }, i) => Math.abs(Math.log(values[i] / nominal)) || 0);
  const worst = changes.indexOf(Math.max(...changes));
  if (changes[worst] < Math.log(OPEN_OR_SHORT_RATIO)) return [];
  const equivalent = [worst];
  for (const [i, { nominal, min, max }] of suspects.entries()) {
    for (const value of [nominal / CATASTROPHIC, nominal * CATASTROPHIC]) {
      if (equivalent.includes(i) || value < min || value > max) continue;
      const other = values.with(worst, suspects[worst].nominal).with(i, value);
      if (candidates.matchesAsWell(await candidates.misfitAt(other))) equivalent.push(i);
    }
  }
  return equivalent;
}
