import { isInputError, unlessItFails, type Problem } from '@equiripple/core';
import { runMethod } from '../run-method.js';
import type { ToleranceRun } from '../tolerance-run.js';
import type { CornerSetProgress, Finding } from './corner-set.js';
import { Descent, SLACK } from './descent.js';
import type { OutcomeModel } from './outcome-model.js';
import { worstOfEach, type AnalysedOutcome } from './outcomes.js';

interface ModelOptimum {
  /** Its figures are the model's. */
  readonly finding: Finding;
  /** Whether analyses bear them out. */
  readonly converged: boolean;
}

/** A step, in correlation lengths. */
const LONGEST_STEP = 0.3;
const ANALYSES_A_STEP = 3;
/** Outcomes within this share of the tolerances' effect of the worst may decide the optimum. */
const NEARLY_WORST = 0.05;
/** The model is given up when so many steps have neither gone downhill nor halved its least misfit. */
const MOST_FUTILE_STEPS = 6;

/**
 * Centers the design on the model, and analyses the least certain of the worst outcomes there, until
 * the model predicts them. `hasRoom` says whether it may take in more.
 */
export async function descendOnModel(
  run: ToleranceRun,
  problem: Problem,
  model: OutcomeModel,
  from: Float64Array,
  { hasRoom, incumbent = Infinity }: { hasRoom: () => boolean; incumbent?: number },
): Promise<ModelOptimum | undefined> {
  let last: Finding | undefined;
  let [leastMisfit, futile] = [Infinity, 0];
  while (futile < MOST_FUTILE_STEPS && hasRoom()) {
    const finding = await unlessItFails(
      optimumNear(run, problem, model, last?.box.center ?? from, last),
    );
    if (!finding) break;
    const { objective, nominal } = finding;
    const candidates = nearlyWorst(finding, finding.visits);
    let misfit = Math.abs(objective - (last?.objective ?? Infinity));
    for (let k = 0; k < ANALYSES_A_STEP && candidates.length > 0; k++) {
      const uncertainties = candidates.map(({ point }) => model.uncertainty(point));
      const [{ point, objective: predicted }] = candidates.splice(
        uncertainties.indexOf(Math.max(...uncertainties)),
        1,
      );
      misfit = Math.max(misfit, Math.abs((await model.add(point)) - predicted));
    }
    model.adapt();
    run.context.note('model', {
      objective,
      size: model.size,
      misfit: Math.min(misfit, Number.MAX_VALUE),
    });
    run.iterations++;
    if (!(last && objective < last.objective)) futile++;
    last = finding;
    if (misfit <= SLACK * Math.abs(objective - nominal)) return { finding, converged: true };
    if (objective - misfit > incumbent || objective + misfit < (run.options.stopAt ?? -Infinity))
      break;
    if (misfit < leastMisfit / 2) [leastMisfit, futile] = [misfit, 0];
  }
  return last && { finding: last, converged: false };
}

/** The outcomes at which the errors that decide a design are worst. */
export function decisiveOutcomes(finding: Finding): AnalysedOutcome[] {
  return nearlyWorst(finding, [...new Set(worstOfEach(finding.visits))]);
}

function nearlyWorst(
  { objective, nominal }: Finding,
  outcomes: readonly AnalysedOutcome[],
): AnalysedOutcome[] {
  const least = objective - NEARLY_WORST * Math.abs(objective - nominal);
  return outcomes.filter((outcome) => outcome.objective >= least);
}

/** The model's optimum within a step of a point. It is a run of its own, which counts for nothing. */
async function optimumNear(
  { parts, options, context }: ToleranceRun,
  problem: Problem,
  model: OutcomeModel,
  center: Float64Array,
  last: Finding | undefined,
): Promise<Finding | undefined> {
  const variables = problem.variables.map((variable, i) => {
    const start = Math.min(variable.max, Math.max(variable.min, center[i]));
    const step = LONGEST_STEP * model.correlationLength(i);
    // A positive part must stay clear of zero.
    const least = variable.min >= 0 ? start / 2 : -Infinity;
    const min = Math.max(variable.min, start - step, least);
    return { ...variable, start, min, max: Math.min(variable.max, start + step) };
  });
  const modelled: Problem = {
    variables,
    constraints: problem.constraints,
    norm: 'minimax',
    differentiable: true,
    evaluate: (point, request) => model.evaluate(point, request?.derivatives),
  };
  const corners = (last ? decisiveOutcomes(last) : []).map(({ offsets }) => ({
    offsets: [...offsets],
  }));
  const progress: CornerSetProgress = { set: { rounds: 0, corners, pairs: [] } };
  let found: Finding | undefined;
  const settings = { method: options.method, signal: context.signal };
  await runMethod('model', modelled, parts, settings, async (run) => {
    const descent = new Descent(run, modelled, progress, (best) => (found = best));
    await descent.begin();
    return descent.descend(descent.valuesOf(descent.best));
  }).catch((error: unknown) => {
    // No centers within the step meet the constraints.
    if (!isInputError(error)) throw error;
    found = undefined;
  });
  return found;
}
