import { InputError, warnOfUnknownOptions, type Problem } from '@equiripple/core';
import { runMethod, STUDY_OPTIONS } from '../run-method.js';
import {
  CornerSet,
  type CornerSetProgress,
  type Finding,
  type Review,
} from '../worst-case/corner-set.js';
import { centerNominally } from '../nominal.js';
import { centersOf, checkParts, widthOf, type Part } from '../parts.js';
import { penalized } from './penalty.js';
import type { Ending, ToleranceRun, StudyOptions, StudyResult } from '../tolerance-run.js';
import { Unknowns, WIDEST, type Cost, type Price } from './unknowns.js';

export interface AssignmentOptions extends StudyOptions {
  /**
   * The sum of 1 / tolerance by default, to which tuning is free. With a cost of one's own, each
   * tuning range is optimized too, up to the part's `tune`.
   */
  readonly cost?: Cost;
}

export interface Assignment extends Price {
  readonly finding: Finding;
}

export interface AssignmentResult extends StudyResult {
  /** Absent if even exact parts miss the limits, or if the run was stopped before it had any. */
  readonly assignment?: Assignment;
}

/** Values are those of `Unknowns`. */
interface Progress extends CornerSetProgress {
  /** The objective of the nominal design, once that is found. */
  nominal: number;
  best: readonly number[];
  /** Where the last round ended. That mostly breaks a limit, and so is seldom the best. */
  round: { values: readonly number[]; weight: number; clearance: number };
}

/** The first penalty for using up the whole nominal margin once more, in the logarithm of the cost. */
const PENALTY = 3;
/** How far inside the limits the rounds aim, as a share of the nominal margin. */
const CLEARANCE = 1e-6;
const [TIGHTENING, MOST_TIGHTENINGS] = [0.8, 30];

/**
 * Chooses centers and tolerances together, for the least cost at which every outcome meets the
 * limits, after tuning if some parts can be tuned: problem (3.50) of Zhang, 1987.
 */
export async function optimizeTolerances(
  problem: Problem,
  parts: readonly Part[],
  options: AssignmentOptions,
): Promise<AssignmentResult> {
  warnOfUnknownOptions('optimizeTolerances', options, [...STUDY_OPTIONS, 'cost']);
  checkParts(problem.variables, parts);
  problem.variables.forEach(({ name, start, min }, i) => {
    const { tolerance, tune, location } = parts[i];
    if (start === 0 && (tolerance?.amount || tune?.amount))
      throw new InputError(`${name} starts at 0, so its tolerance is no fraction of it.`, location);
    if (min >= 0 && widthOf(tune, start) >= WIDEST * start && tune?.amount)
      throw new InputError(
        `The tuning range of ${name} leaves no room for it to stay positive.`,
        location,
      );
  });
  let assignment: Assignment | undefined;
  const result = await runMethod<Progress>('tolerance', problem, parts, options, (run, progress) =>
    assign(run, problem, parts, options.cost, progress, (best) => {
      assignment = best;
      run.adopt(best.finding.box.center, best.finding.objective, best.cost);
    }),
  );
  // A resumed run may have been stopped before it had reviewed its best design again.
  const unreviewed = !assignment && result.milestones.some(({ merit }) => merit < Infinity);
  return { ...result, ...(unreviewed && { objective: Infinity }), assignment };
}

async function assign(
  run: ToleranceRun,
  problem: Problem,
  parts: readonly Part[],
  cost: Cost | undefined,
  progress: Partial<Progress>,
  adopt: (assignment: Assignment) => void,
): Promise<Ending> {
  run.requireBudget();
  const nominal = progress.nominal ?? (await centerNominally(run, problem, parts));
  // Tuning a part whose center is fixed may yet mend a nominal design.
  if (nominal >= 0 && !parts.some(({ tune, fixed }) => tune && fixed)) {
    const message = `No tolerance will do: with exact parts, the largest error is still ${Number(nominal.toPrecision(6))}.`;
    return { status: 'stalled', message };
  }

  const earlier = progress.round;
  const unknowns = new Unknowns(problem, parts, centersOf(problem, parts, run.point), cost);
  const cornerSet = new CornerSet(run, problem, unknowns.variables.length, progress);
  const margin = Math.abs(nominal);
  let { weight = PENALTY / margin, clearance = CLEARANCE * margin } = earlier ?? {};
  let values = Float64Array.from(progress.best ?? unknowns.variables.map(({ start }) => start));
  let best: Assignment | undefined;

  async function review(settled: boolean): Promise<Review> {
    const found = await cornerSet.review(unknowns.box(values), {
      level: (held) => Math.max(held, 0),
      isFinal: (objective) => settled && objective <= 0,
    });
    const { finding } = found;
    const next = { ...unknowns.price(values), finding };
    if (!best || (settled && finding.objective <= 0) || isBetterAssignment(next, best)) {
      adopt((best = next));
      [progress.nominal, progress.best] = [nominal, [...values]];
    }
    return found;
  }

  const { objective: first } = (await review(false)).finding;
  if (earlier) {
    values = Float64Array.from(earlier.values);
    await review(false);
  } else if (first > 0) {
    // The given tolerances are only a start, and one far too wide says little of the right corners.
    values = unknowns.tightened(values, margin / (margin + first));
  }

  for (let round = 0; cornerSet.allows(round); round++) {
    if (round > 0) progress.round = { values: [...values], weight, clearance };
    const layout = unknowns.layout(cornerSet.corners);
    const logCost = (at: Float64Array): number => Math.log(unknowns.price(at).cost);
    const merit = penalized(cornerSet.problemOver(layout), { logCost, weight, clearance });
    const start = layout.variables.map((variable, k) => values[k] ?? variable.start);
    const result = await cornerSet.solve(merit, layout, start);
    const last = values;
    values = Float64Array.from(result.point.slice(0, values.length));
    unknowns.recordSettings(cornerSet.corners, result.point);

    const settled = result.status === 'converged' || result.status === 'stalled';
    const { finding, held, complete } = await review(settled);
    if (settled && finding.objective <= 0) {
      progress.round = { values: [...values], weight, clearance };
      const message = `Every outcome that was checked meets the limits. ${result.message}`;
      return { status: result.status, message };
    }
    const scale = cornerSet.scaleWithinBarriers(finding.box);
    if (scale < 1) {
      values = unknowns.tightened(values, scale);
      cornerSet.forget();
      continue;
    }
    // A round that breaks a limit by more than the nominal margin may have ended where the
    // errors are flat. It is tried again, with more corners or a higher penalty.
    if (finding.objective > margin && (!complete || held > margin)) {
      values = last;
      cornerSet.forget();
      if (finding.box.ranges) await review(false);
    }
    if (!settled || !(held > 0 && held < Infinity)) continue;
    // The penalty is exact only above a threshold. A slight miss is the method's own inaccuracy, and
    // the clearance must soon outgrow that, or the method sees no step worth taking.
    if (held > 1e-3 * margin) weight *= 4;
    else clearance = 2 * (clearance + held);
    if (weight > 1e6 / margin) break;
  }
  // Tolerances that hold are of more use than a failure, though they are not the cheapest.
  for (let k = 0; k < MOST_TIGHTENINGS; k++) {
    values = unknowns.tightened(values, TIGHTENING);
    if ((await review(true)).finding.objective > 0) continue;
    const message =
      'The rounds did not settle, so the tolerances were tightened until every outcome that was checked met the limits. Cheaper ones may exist.';
    return { status: 'stalled', message };
  }
  return {
    status: 'stalled',
    message: 'No tolerances were found at which every outcome meets the limits.',
  };
}

function isBetterAssignment(a: Assignment, b: Assignment): boolean {
  const [first, second] = [a.finding.objective, b.finding.objective];
  return first <= 0 && second <= 0 ? a.cost < b.cost : first < second;
}
