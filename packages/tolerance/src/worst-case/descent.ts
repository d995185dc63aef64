import { isDiscrete, satisfies, type Problem } from '@equiripple/core';
import { boxAround, centersOf, deviationAt, outcomeAt, widthRate, type Centers } from '../parts.js';
import type { Ending, ToleranceRun } from '../tolerance-run.js';
import type { CornerLayout } from './corner-problem.js';
import { CornerSet, type CornerSetProgress, type Finding, type Review } from './corner-set.js';

/** An outcome that tops the kept ones by less than this share of the tolerances' effect is not kept. */
export const SLACK = 5e-4;
/** How far inside its target a round aims, as a share of the way from the start. */
const OVERSHOOT = 0.005;

/** Rounds of optimization over the kept corners, each followed by a search for worse ones. */
export class Descent {
  readonly centers: Centers;
  readonly corners: CornerSet;
  readonly continuous: boolean;
  /** The best design so far, once one has been reviewed. */
  best!: Finding;
  /** The best of those that have had the full check. */
  private bestChecked: Finding | undefined;
  /** Whether `best` keeps to the constraints and the discrete values, as a start may not. */
  private feasible: boolean;
  private readonly layout: CornerLayout;

  constructor(
    private readonly run: ToleranceRun,
    problem: Problem,
    progress: Partial<CornerSetProgress>,
    private readonly onBest: (finding: Finding) => void,
  ) {
    const { parts, context, point } = run;
    const centers = (this.centers = centersOf(problem, parts, context.start));
    this.corners = new CornerSet(run, problem, centers.free.length, progress);
    this.continuous = !centers.variables.some(isDiscrete);
    // A resumed run's point, unless it is the start, has come from a round.
    this.feasible =
      centers.free.some((i) => point[i] !== context.start[i]) ||
      (this.continuous && satisfies(problem.constraints, point));
    this.layout = {
      ...centers,
      place: (values, corner) => {
        const { offsets } = this.corners.corners[corner];
        const box = boxAround(parts, centers.whole(values));
        const rates = centers.free.map((i, k) => {
          const rate = deviationAt(box, offsets, i) * widthRate(parts[i].tolerance, values[k]);
          return [i, k, 1 + rate] as const;
        });
        return { point: outcomeAt(box, { offsets }), rates };
      },
    };
  }

  /** Whether the best design is feasible and meets the run's target. */
  get reachedTarget(): boolean {
    return this.feasible && this.best.objective <= (this.run.options.stopAt ?? -Infinity);
  }

  valuesOf({ box }: Finding): number[] {
    return this.centers.free.map((i) => box.center[i]);
  }

  /** Reviews the run's point. */
  async begin(): Promise<void> {
    const values = this.centers.free.map((i) => this.run.point[i]);
    this.adopt((await this.review(values, values.length === 0 ? 'always' : 'never')).finding);
  }

  /** Reviews a design that was found by other means, and takes it if it is the best. */
  async consider(
    values: readonly number[],
    settled: boolean,
    incumbent = Infinity,
  ): Promise<Review> {
    const review = await this.review(values, settled ? 'if complete' : 'never');
    const { finding, complete } = review;
    // A figure that has had the full check is worth more than a lower one that has not.
    const [sure, wasSure] = [finding, this.best].map(({ checked }) => checked !== 'predicted');
    const better = finding.objective < this.best.objective && (sure || incumbent === Infinity);
    if (!this.feasible || (sure && complete && !wasSure) || better) this.adopt(finding);
    this.feasible = true;
    if (sure && !(this.bestChecked && this.bestChecked.objective <= finding.objective))
      this.bestChecked = finding;
    return review;
  }

  /** Goes on until no corner is lacking, or until the answer cannot beat the objective `incumbent`. */
  async descend(origin: readonly number[], incumbent = Infinity): Promise<Ending> {
    const { corners, layout } = this;
    const { stopAt } = this.run.options;
    const aim =
      stopAt === undefined
        ? undefined
        : stopAt - OVERSHOOT * Math.abs(this.best.objective - stopAt);
    let values = origin;
    let height = incumbent === Infinity && this.feasible ? this.best.objective : Infinity;
    for (let round = 0; !this.reachedTarget; round++) {
      if (!corners.allows(round)) {
        await this.confirm();
        const message =
          'New worst cases still appeared in every round, as they do on a sharp resonance.';
        return { status: 'stalled', message };
      }
      const { status, message, point, objective } = await corners.solve(
        corners.problemOver(layout),
        layout,
        values,
        aim,
      );
      const settled = status === 'converged' || status === 'stalled';
      // More corners could only raise it.
      if (settled && objective >= incumbent) return { status, message };
      const { finding, complete } = await this.consider(point, settled, incumbent);
      if (settled && complete && !this.reachedTarget) {
        await this.confirm();
        const kept = `No outcome was found that is worse than the ${corners.corners.length} kept.`;
        return { status, message: `${kept} ${message}` };
      }
      // A round that had too few corners is tried again, with those that it broke.
      if (complete || finding.objective < height) [values, height] = [point, finding.objective];
      // What the method learnt far from the true worst case would mislead it.
      if (values !== point || 2 * objective < finding.objective + finding.nominal) corners.forget();
    }
    const message = `The worst case, ${Number(this.best.objective.toPrecision(6))}, reached the target, ${stopAt}.`;
    return { status: 'target-reached', message };
  }

  /** Makes sure that the best design is one that has had the full check. */
  async confirm(): Promise<void> {
    if (this.best.checked === 'predicted')
      this.adopt((await this.review(this.valuesOf(this.best), 'always')).finding);
    if (this.bestChecked && this.bestChecked.objective < this.best.objective)
      this.adopt(this.bestChecked);
  }

  private adopt(finding: Finding): void {
    this.best = finding;
    this.onBest(finding);
  }

  private review(
    values: readonly number[],
    fullCheck: 'always' | 'if complete' | 'never',
  ): Promise<Review> {
    const { parts, options } = this.run;
    const { stopAt = -Infinity } = options;
    return this.corners.review(boxAround(parts, this.centers.whole(values)), {
      level(held, nominal) {
        const level = held + SLACK * Math.abs(held - nominal);
        // However slight, an excess that breaks a limit or misses the target is kept.
        return Math.min(level, ...[0, stopAt].filter((line) => line >= held));
      },
      isFinal: (objective, complete) =>
        fullCheck === 'always' || objective <= stopAt || (fullCheck === 'if complete' && complete),
    });
  }
}
