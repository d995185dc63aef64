import {
  objectiveOf,
  restrict,
  submatrix,
  unlessItFails,
  type Matrix,
  type Problem,
} from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import { indicesOf, outcomeAt, settingLimits, type Box } from '../parts.js';
import type { ToleranceRun } from '../tolerance-run.js';
import type { Interval } from '../range/intervals.js';
import { distinct, keyOf, worstOfEach, type Corner, type AnalysedOutcome } from './outcomes.js';

/**
 * The most toleranced parts for which every vertex is analysed; and the most uphill searches,
 * vertices that are tried for being next to a high one, and lines beside those through the center.
 */
const SEARCH_LIMITS = {
  cheap: { parts: 10, climbs: 64, neighbours: 1024, lines: 1024 },
  costly: { parts: 6, climbs: 8, neighbours: 0, lines: 24 },
};
const MOST_BAND_SEARCHES = 64;
const MOST_RETUNINGS = 4;

interface WorstSoFar {
  readonly outcome: AnalysedOutcome;
  readonly height: number;
}

/** The search for the worst outcomes of one design. */
export class BoxSearch {
  private readonly analysed = new Map<string, AnalysedOutcome>();
  private readonly searched = new Set<string>();
  /** The variables that have a width. */
  readonly toleranced: number[];
  /** Vertices by (27) of Bandler et al., 1988, from the highest predicted error down. */
  predicted: Corner[] = [];
  private errorCount = 0;

  constructor(
    readonly run: ToleranceRun,
    /** It gains errors as peaks are found between its samples. */
    public problem: Problem,
    readonly box: Box,
  ) {
    this.toleranced = indicesOf(box.widths, (width) => width > 0);
  }

  /** The worst first. */
  get outcomes(): AnalysedOutcome[] {
    return [...this.analysed.values()].sort((a, b) => b.objective - a.objective || 0);
  }

  get objective(): number {
    return this.outcomes[0].objective;
  }

  get limits(): (typeof SEARCH_LIMITS)['cheap'] {
    return SEARCH_LIMITS[this.problem.differentiable && !this.box.ranges ? 'cheap' : 'costly'];
  }

  get hasFewVertices(): boolean {
    return this.toleranced.length <= this.limits.parts;
  }

  /** The corner of the design with exact parts. */
  get nominal(): Corner {
    const { center, skews } = this.box;
    return { offsets: center.map((_, i) => 0 - (skews?.[i] ?? 0)) };
  }

  /** For each specification, the outcome at which it is worst, and its largest error there. */
  leaders(specificationOf: (error: number) => number): Map<number, WorstSoFar> {
    const leaders = new Map<number, WorstSoFar>();
    worstOfEach(this.outcomes).forEach((outcome, error) => {
      const [key, height] = [specificationOf(error), outcome.errors[error]];
      if (!(height <= (leaders.get(key)?.height ?? NaN))) leaders.set(key, { outcome, height });
    });
    return leaders;
  }

  notAnalysed(corners: readonly Corner[]): Corner[] {
    return distinct(corners).filter((corner) => !this.analysed.has(keyOf(corner)));
  }

  /** Analyses the corners that are not analysed yet. */
  async analyse(corners: readonly Corner[]): Promise<AnalysedOutcome[]> {
    await this.evaluate(this.notAnalysed(corners));
    return corners.map((corner) => this.analysed.get(keyOf(corner)) as AnalysedOutcome);
  }

  /** Analyses the center, and at most `most` of the vertices to which the errors' gradients point. */
  async predict(most: number): Promise<AnalysedOutcome> {
    const [center] = await this.analyse([this.nominal]);
    const slopes = await this.slopesAt(center);
    if (!slopes) return center;
    const guesses = Array.from({ length: slopes.rows }, (_, j) => {
      const row = rowOf(slopes, j);
      const swing = row.reduce((sum, slope) => sum + Math.abs(slope), 0);
      return { row, swing, height: center.errors[j] + swing };
    }).sort((a, b) => b.height - a.height);
    const vertices = guesses.map(({ row }) => this.cornerAt(row.map((g) => (g < 0 ? -1 : 1))));
    this.predicted = distinct(vertices);
    // An error is passed over if it stays under the highest even with its swing doubled.
    const floor = guesses[0].height - guesses[0].swing / 2;
    const likely = vertices.filter((_, k) => guesses[k].height + guesses[k].swing >= floor);
    await this.analyse(distinct(likely).slice(0, most));
    return center;
  }

  /** Searches between the samples of the worst outcomes. Peaks above `level` become errors. */
  async searchBands(level: number, everywhere: boolean): Promise<void> {
    if (!this.problem.refine) return;
    const most = everywhere && this.hasFewVertices ? Infinity : MOST_BAND_SEARCHES;
    for (const key of this.outcomes.slice(0, most).map(keyOf)) {
      for (let depth = 1; !this.searched.has(key); depth++) {
        const outcome = this.analysed.get(key) as AnalysedOutcome;
        const found = await this.run.refine(this.problem, outcome.point);
        const objective = Math.max(outcome.objective, found?.objective ?? -Infinity);
        const finer = objective > level ? found?.problem : undefined;
        // The samples may have grown since this outcome was analysed, and hold its peak already.
        const stale = objective > level && outcome.errors.length < this.errorCount;
        if (finer) this.problem = finer;
        if (finer || stale) await this.evaluate([outcome]);
        // An outcome that was tuned again has other peaks.
        if (this.box.ranges && (finer || stale) && depth < MOST_RETUNINGS) continue;
        this.analysed.set(key, { ...(this.analysed.get(key) as AnalysedOutcome), objective });
        this.searched.add(key);
      }
    }
  }

  private async evaluate(corners: readonly Corner[]): Promise<void> {
    const { run, problem, box } = this;
    const remembering = run.recent.around(problem);
    const placed: (Corner & { point: Float64Array })[] = [];
    for (const corner of corners) {
      const tuned = { ...corner, settings: box.ranges && (await this.tune(corner, box.ranges)) };
      placed.push({ ...tuned, point: outcomeAt(box, tuned) });
    }
    const evaluations = await run.evaluate(
      placed.map(({ point }) => ({ problem: remembering, point })),
    );
    evaluations.forEach(({ errors, failure }, k) => {
      this.errorCount = errors.length;
      this.analysed.set(keyOf(placed[k]), {
        ...placed[k],
        errors: errors.map((error) => (Number.isFinite(error) ? error : Infinity)),
        objective: objectiveOf(errors, 'minimax'),
        failure,
      });
    });
  }

  /** Settings at which an outcome meets its limits, or else comes nearest. */
  private async tune(corner: Corner, ranges: Float64Array): Promise<Float64Array> {
    const { run, problem, box } = this;
    const tunable = indicesOf(ranges, (range) => range > 0);
    const point = outcomeAt(box, { offsets: corner.offsets });
    const within = this.within(problem, tunable, outcomeAt(box, corner), (i) => {
      const { min, max } = settingLimits(run.parts[i]);
      return [point[i] + min * ranges[i], point[i] + max * ranges[i]];
    });
    const nested = { label: 'tuning', method: run.options.method };
    // A setting that only just holds at the samples would fail between them.
    const stopAt = problem.refine ? undefined : 0;
    const result = await unlessItFails(run.context.solve(within, { ...nested, stopAt }));
    const settings = corner.settings?.slice() ?? new Float64Array(point.length);
    result?.point.forEach((value, k) => {
      const i = tunable[k];
      settings[i] = Math.max(-1, Math.min(1, (value - point[i]) / ranges[i]));
    });
    return settings;
  }

  /** The derivatives of the errors by the offsets of the toleranced variables. */
  async slopesAt({ point, objective }: AnalysedOutcome): Promise<Matrix | undefined> {
    const { toleranced, box, run } = this;
    if (objective === Infinity || toleranced.length === 0) return undefined;
    // Tuning may have taken the outcome out of the box.
    const around = (i: number): Interval => [point[i] - box.widths[i], point[i] + box.widths[i]];
    const within = this.within(this.problem, toleranced, point, box.ranges && around);
    const start = Float64Array.from(toleranced, (i) => point[i]);
    const found = await unlessItFails(run.context.differentiate(within, start));
    if (!found) return undefined;
    const slopes = submatrix(found.jacobian);
    slopes.data.forEach((slope, at) => {
      slopes.data[at] = slope * box.widths[toleranced[at % toleranced.length]];
    });
    return slopes;
  }

  /** The lowest and the highest value of a variable in the box. */
  spanOf(i: number): Interval {
    const { center, widths, skews } = this.box;
    const middle = center[i] + (skews?.[i] ?? 0) * widths[i];
    return [middle - widths[i], middle + widths[i]];
  }

  /** A problem in some variables, each within a span in place of its own bounds and constraints. */
  within(
    problem: Problem,
    variables: readonly number[],
    point: Float64Array,
    spanOf = (i: number): Interval => this.spanOf(i),
  ): Problem {
    return {
      ...this.run.sampled(restrict(problem, { variables, point })),
      constraints: [],
      variables: variables.map((i) => {
        const [min, max] = spanOf(i);
        // A first step then crosses much of the span, and a perturbation still shows in few digits.
        const scale = Math.max(Math.abs(min + max) / 2, 5 * (max - min));
        return { name: problem.variables[i].name, start: point[i], min, max, scale };
      }),
    };
  }

  cornerAt(tolerancedOffsets: ArrayLike<number>): Corner {
    const offsets = new Float64Array(this.box.center.length);
    this.toleranced.forEach((i, k) => (offsets[i] = tolerancedOffsets[k]));
    return { offsets };
  }
}
