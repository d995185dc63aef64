import {
  isDiscrete,
  satisfies,
  warnOfUnknownOptions,
  unlessItFails,
  type Problem,
} from '@equiripple/core';
import { runMethod, STUDY_OPTIONS } from '../run-method.js';
import type { CornerLayout } from './corner-problem.js';
import { CornerSet, type CornerSetProgress, type Finding, type Review } from './corner-set.js';
import {
  boxAround,
  centersOf,
  checkParts,
  outcomeAt,
  widthRate,
  deviationAt,
  type Part,
} from '../parts.js';
import type { Ending, ToleranceRun, StudyOptions, StudyResult } from '../tolerance-run.js';

export interface WorstCaseResult extends StudyResult {
  /** Absent only if the run was stopped before its first review. The objective is then infinite. */
  readonly finding?: Finding;
}

interface Progress extends CornerSetProgress {
  /** How the start stood. */
  first: Pick<Finding, 'nominal' | 'objective'>;
}

/** An outcome that tops the kept ones by less than this share of the tolerances' effect is not kept. */
const SLACK = 5e-4;
/** How far inside its target a round aims, as a share of the way from the start. */
const OVERSHOOT = 0.005;

/**
 * Centers a design so that its largest error over the whole tolerance box is least: problem (25) of
 * Bandler, Chen, Daijavad and Madsen, 1988. With no center free, it finds the worst case as it stands.
 */
export async function designForWorstCase(
  problem: Problem,
  parts: readonly Part[],
  options: StudyOptions,
): Promise<WorstCaseResult> {
  warnOfUnknownOptions('designForWorstCase', options, STUDY_OPTIONS);
  checkParts(problem.variables, parts);
  let finding: Finding | undefined;
  const result = await runMethod<Progress>('worst-case', problem, parts, options, (run, progress) =>
    center(run, problem, parts, progress, (best) => {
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
  parts: readonly Part[],
  progress: Partial<Progress>,
  adopt: (finding: Finding) => void,
): Promise<Ending> {
  run.requireBudget();
  const { start } = run.context;
  const { stopAt = -Infinity } = run.options;
  const centers = centersOf(problem, parts, start);
  const { free } = centers;
  const from = free.map((i) => run.point[i]);
  const cornerSet = new CornerSet(run, problem, free.length, progress);
  const layout: CornerLayout = {
    ...centers,
    place(values, corner) {
      const { offsets } = cornerSet.corners[corner];
      const box = boxAround(parts, centers.whole(values));
      return {
        point: outcomeAt(box, { offsets }),
        rates: free.map((i, k) => [
          i,
          k,
          1 + deviationAt(box, offsets, i) * widthRate(parts[i].tolerance, values[k]),
        ]),
      };
    },
  };
  const review = (values: readonly number[], settled: boolean, last = false): Promise<Review> =>
    cornerSet.review(boxAround(parts, centers.whole(values)), {
      level(held, nominal) {
        const level = held + SLACK * Math.abs(held - nominal);
        // However slight, an excess that breaks a limit or misses the target is kept.
        return Math.min(level, ...[0, stopAt].filter((line) => line >= held));
      },
      isFinal: (objective, complete) =>
        last || free.length === 0 || objective <= stopAt || (settled && complete),
    });

  let { finding: best } = await review(from, false);
  const { widths } = best.box;
  const first = (progress.first ??= { nominal: best.nominal, objective: best.objective });
  adopt(best);
  if (free.length === 0) return { status: 'converged', message: 'No center is free to move.' };
  const aim =
    stopAt > -Infinity ? stopAt - OVERSHOOT * Math.abs(best.objective - stopAt) : undefined;
  const continuous = centers.variables.every((variable) => !isDiscrete(variable));
  const shareable =
    (run.options.gradient?.name ?? '').endsWith('broyden') &&
    continuous &&
    free.some((i) => widths[i] > 0);
  // A resumed run's point, unless it is the start, has come from a round.
  const moved = free.some((i, k) => from[k] !== start[i]);
  let eligible = moved || (continuous && satisfies(problem.constraints, start));

  let bestChecked: Finding | undefined;

  /** Rounds of optimization and review, until the set is complete or the answer cannot beat `rival`. */
  async function descend(origin: readonly number[], incumbent = Infinity): Promise<Ending> {
    let [values, height] = [origin, incumbent === Infinity && eligible ? best.objective : Infinity];
    let sharing = shareable;
    for (let round = 0; cornerSet.allows(round); round++) {
      if (eligible && best.objective <= stopAt) {
        const message = `The worst case, ${Number(best.objective.toPrecision(6))}, reached the target, ${stopAt}.`;
        return { status: 'target-reached', message };
      }
      const estimated = sharing && cornerSet.estimatedOver(layout, free, widths);
      const result = await cornerSet.solve(
        estimated || cornerSet.problemOver(layout),
        layout,
        values,
        aim,
      );
      const { status, message } = result;
      const settled = status === 'converged' || status === 'stalled';
      // More corners could only raise it.
      if (settled && result.objective >= incumbent) return { status, message };
      const { finding, complete } = await review(result.point, settled);
      // A round that too few corners have led astray is tried again, with those that it broke.
      if (complete || finding.objective < height)
        [values, height] = [result.point, finding.objective];
      // A figure that has had the full check is worth more than a lower one that has not.
      const [sure, wasSure] = [finding, best].map(({ checked }) => checked !== 'predicted');
      const surer = sure && complete && !wasSure;
      const better = finding.objective < best.objective && (sure || incumbent === Infinity);
      if (!eligible || surer || better) adopt((best = finding));
      eligible = true;
      if (sure && !(bestChecked && bestChecked.objective <= finding.objective))
        bestChecked = finding;
      if (settled && complete && best.objective > stopAt) {
        // Estimates may stop short, so true perturbations have the last word.
        const lower = result.objective - SLACK * (finding.objective - finding.nominal);
        if (sharing && (await cornerSet.canReach(cornerSet.problemOver(layout), values, lower))) {
          sharing = false;
          continue;
        }
        const set = `No outcome was found that is worse than the ${cornerSet.corners.length} kept.`;
        return sharing
          ? {
              status: 'converged',
              message: `${set} Fresh perturbations find no step worth taking.`,
            }
          : { status, message: `${set} ${message}` };
      }
    }
    return {
      status: 'stalled',
      message: 'New worst cases still appeared in every round, as they do on a sharp resonance.',
    };
  }

  const ending = await descend(from);
  if (best.checked === 'predicted') {
    const values = free.map((i) => best.box.center[i]);
    adopt((best = (await review(values, true, true)).finding));
  }
  if (bestChecked && bestChecked.objective < best.objective) adopt((best = bestChecked));
  // A nominal optimum lies in a valley that the tolerances barely tilt, and which way a descent
  // runs along it is an accident. So a start that was one gets a second descent, the other way.
  const leftOptimum = first.nominal < best.nominal && best.objective < first.objective;
  if (!leftOptimum || ending.status !== 'converged' || !continuous) return ending;
  const incumbent = best;
  cornerSet.forget();
  const mirrored = free.map((i) => 2 * start[i] - incumbent.box.center[i]);
  const lead = SLACK * (incumbent.objective - incumbent.nominal);
  const second = await unlessItFails(descend(mirrored, incumbent.objective - lead));
  return second && best !== incumbent ? second : ending;
}
