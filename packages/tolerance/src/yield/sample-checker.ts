import type { Evaluation, Problem } from '@equiripple/core';

/** What the samples so far have cost, and all that decides which of the next are searched. */
export interface SearchCounts {
  analyses: number;
  checkAnalyses: number;
  bandChecks: number;
  /** Samples that passed before any search. */
  passes: number;
  /** The most that a search has added to an objective. */
  gap: number;
}

/** Of the samples that pass, so many of the first and one in so many after have their bands searched. */
const SPOT_CHECKS = { first: 100, every: 100 };
/** So has any whose margin is within this many times the most that a search has yet added. */
const SAFETY_FACTOR = 3;

/** Finds each group's largest error in a sample, between the problem's own samples where that could matter. */
export class SampleChecker {
  readonly counts: SearchCounts;
  /** The counts without the sample that is under way. */
  readonly settled: SearchCounts;
  private readonly groups: readonly number[] | undefined;
  private readonly groupCount: number;

  constructor(
    private readonly problem: Problem,
    private readonly groupsOf: ((problem: Problem) => readonly number[]) | undefined,
    earlier: Partial<SearchCounts> = {},
  ) {
    const { analyses = 0, checkAnalyses = 0, bandChecks = 0, passes = 0, gap = 0 } = earlier;
    this.counts = { analyses, checkAnalyses, bandChecks, passes, gap };
    this.settled = { ...this.counts };
    this.groups = groupsOf?.(problem);
    this.groupCount = 1 + (this.groups ?? []).reduce((most, group) => Math.max(most, group), 0);
  }

  /** Takes in what a search before the first sample has found. */
  expect({ height, analyses }: { height: number; analyses: number }): void {
    Object.assign(this.counts, { gap: height, checkAnalyses: analyses });
    this.settle();
  }

  /** A string says why the sample has no errors. */
  read({ errors, failure, analyses = 1 }: Evaluation, groups = this.groups): Float64Array | string {
    this.counts.analyses += analyses;
    const worst = new Float64Array(this.groupCount).fill(-Infinity);
    for (let j = 0; j < errors.length; j++) {
      if (!Number.isFinite(errors[j])) return failure ?? 'An error is not finite.';
      const group = groups?.[j] ?? 0;
      if (errors[j] > worst[group]) worst[group] = errors[j];
    }
    return worst;
  }

  needsBandSearch(worst: Float64Array): boolean {
    if (!this.problem.refine) return false;
    const { counts } = this;
    const sampled = largest(worst);
    if (sampled > 0) return false;
    // Beside a simulation, a search of its results costs nothing.
    if (this.problem.quantities && !this.problem.differentiable) return true;
    const spotChecked =
      counts.passes++ < SPOT_CHECKS.first || counts.passes % SPOT_CHECKS.every === 0;
    return spotChecked || sampled + SAFETY_FACTOR * counts.gap > 0;
  }

  async search(
    point: Float64Array,
    worst: Float64Array,
    signal: AbortSignal | undefined,
  ): Promise<Float64Array | string> {
    const { counts } = this;
    counts.bandChecks++;
    const found = await this.problem.refine?.(point, { signal });
    if (!found) return worst;
    counts.analyses += found.analyses ?? 0;
    if (found.objective === Infinity) return 'An error is not finite between the samples.';
    counts.gap = Math.max(counts.gap, found.objective - largest(worst));
    if (found.objective <= 0 || !found.problem) return worst;
    // Only the finer problem can tell whose limit it was.
    const evaluation = await found.problem.evaluate(point, { signal });
    return this.read(evaluation, this.groupsOf?.(found.problem));
  }

  /** The sample under way has been tallied. */
  settle(): void {
    Object.assign(this.settled, this.counts);
  }
}

function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}
