import { satisfies, unlessItFails, warnOfUnknownOptions, type Problem } from '@equiripple/core';
import { checkParts, type Part } from '../parts.js';
import { runMethod, STUDY_OPTIONS } from '../run-method.js';
import type { Ending, StudyOptions, StudyResult, ToleranceRun } from '../tolerance-run.js';
import type { CornerSetProgress, Finding } from './corner-set.js';
import { Descent, SLACK } from './descent.js';
import { decisiveOutcomes, descendOnModel } from './model-descent.js';
import { OutcomeModel } from './outcome-model.js';

export interface WorstCaseOptions extends StudyOptions {
  /**
   * The most values and slopes in the model of the outcomes, on which the centers move first. It is
   * used if they amount to 2 (n + 1) analyses of n variables. 500 by default; 0 turns it off.
   */
  readonly modelSize?: number;
}

export interface WorstCaseResult extends StudyResult {
  /** Absent only if the run was stopped before its first review. The objective is then infinite. */
  readonly finding?: Finding;
}

interface Progress extends CornerSetProgress {
  /** How the start stood. */
  first: Pick<Finding, 'nominal' | 'objective'>;
  /** The optimum of the model, with the corners that decide it. */
  modelled: { values: number[]; objective: number; converged: boolean; corners: number[][] };
}

const MODEL_SIZE = 500;
/**
 * With exact gradients analyses are cheap, and a model takes far longer than those that it saves
 * beyond this much work: (m + 4 k) k², for m errors and k - 1 variables.
 */
const MOST_MODEL_WORK = 4000;

/**
 * Centers a design so that its largest error over the whole tolerance box is least: problem (25) of
 * Bandler, Chen, Daijavad and Madsen, 1988. With no center free, it finds the worst case as it stands.
 */
export async function designForWorstCase(
  problem: Problem,
  parts: readonly Part[],
  options: WorstCaseOptions,
): Promise<WorstCaseResult> {
  warnOfUnknownOptions('designForWorstCase', options, [...STUDY_OPTIONS, 'modelSize']);
  checkParts(problem.variables, parts);
  let finding: Finding | undefined;
  const result = await runMethod<Progress>('worst-case', problem, parts, options, (run, progress) =>
    center(run, problem, options.modelSize ?? MODEL_SIZE, progress, (best) => {
      finding = best;
      run.adopt(best.box.center, best.objective);
    }),
  );
  // A figure that a later check showed to be too low is no part of the history.
  const history = result.history.filter(({ objective }, k, all) =>
    all.slice(k).every((later) => later.objective <= objective),
  );
  return { ...result, objective: finding?.objective ?? Infinity, history, finding };
}

async function center(
  run: ToleranceRun,
  problem: Problem,
  modelSize: number,
  progress: Partial<Progress>,
  adopt: (finding: Finding) => void,
): Promise<Ending> {
  run.requireBudget();
  const descent = new Descent(run, problem, progress, adopt);
  await descent.begin();
  const first = (progress.first ??= {
    nominal: descent.best.nominal,
    objective: descent.best.objective,
  });
  if (descent.centers.free.length === 0)
    return { status: 'converged', message: 'No center is free to move.' };

  const hasHadRounds = (progress.set?.rounds ?? 0) > 0;
  const modelled = hasHadRounds
    ? undefined
    : (progress.modelled ??= await centerOnModel(run, problem, descent, modelSize));
  if (modelled) {
    const { values, objective, converged, corners } = modelled;
    descent.corners.replace(corners.map((offsets) => ({ offsets: Float64Array.from(offsets) })));
    const { finding: found } = await descent.consider(values, converged);
    const isBorneOut =
      Math.abs(found.objective - objective) <= SLACK * Math.abs(found.objective - found.nominal) &&
      (found.objective <= 0 || objective > 0);
    if (converged && isBorneOut && found.checked !== 'predicted' && !descent.reachedTarget) {
      await descent.confirm();
      const message =
        'The full check bears out the optimum of a model that fits the worst outcomes and their slopes.';
      return { status: 'converged', message };
    }
  }

  const ending = await descent.descend(descent.valuesOf(descent.best));
  const incumbent = descent.best;
  const mirrored = mirrorImage(run, first, incumbent);
  if (!mirrored || modelled?.converged || ending.status !== 'converged' || !descent.continuous)
    return ending;
  descent.corners.forget();
  const lead = SLACK * (incumbent.objective - incumbent.nominal);
  const origin = descent.centers.free.map((i) => mirrored[i]);
  const second = await unlessItFails(descent.descend(origin, incumbent.objective - lead));
  return second && descent.best !== incumbent ? second : ending;
}

/**
 * A nominal optimum lies in a valley that the tolerances barely tilt, and which way a descent runs
 * along it is an accident. So a start that was one gets a second descent, the other way, from here.
 */
function mirrorImage(
  { context: { start } }: ToleranceRun,
  first: Progress['first'],
  { nominal, objective, box }: Finding,
): Float64Array | undefined {
  const leftOptimum = first.nominal < nominal && objective < first.objective;
  return leftOptimum ? start.map((value, i) => 2 * value - box.center[i]) : undefined;
}

/** Both descents on a model, where there is room for one. */
async function centerOnModel(
  run: ToleranceRun,
  problem: Problem,
  descent: Descent,
  modelSize: number,
): Promise<Progress['modelled'] | undefined> {
  const { context, options } = run;
  const { best: first, continuous, reachedTarget } = descent;
  const model = new OutcomeModel(run, first.problem);
  const [variables, errors] = [model.moving.length, first.visits[0].errors.length];
  const work = (errors + 4 * (variables + 1)) * (variables + 1) ** 2;
  const isUsed =
    continuous &&
    !reachedTarget &&
    satisfies(problem.constraints, context.start) &&
    options.gradient?.name !== 'perturbation' &&
    modelSize >= 2 * (variables + 1) ** 2 &&
    (work <= MOST_MODEL_WORK || !run.hasExactGradients);
  context.note('model', { isUsed, modelSize, variables, errors });
  // Enough of the budget is left to review the model's answer.
  const reserve = 3 * first.visits.length;
  const hasRoom = (): boolean => model.size < modelSize && context.budget().remaining > reserve;
  if (!isUsed || !hasRoom()) return undefined;
  await model.add(context.start);
  const one = await descendOnModel(run, problem, model, context.start, { hasRoom });
  if (!one) return undefined;
  const mirrored = one.converged && mirrorImage(run, first, one.finding);
  const incumbent = one.finding.objective;
  const other =
    mirrored && (await descendOnModel(run, problem, model, mirrored, { hasRoom, incumbent }));
  const { finding, converged } = other && other.finding.objective < incumbent ? other : one;
  const corners = decisiveOutcomes(finding).map(({ offsets }) => [...offsets]);
  return { values: descent.valuesOf(finding), objective: finding.objective, converged, corners };
}
