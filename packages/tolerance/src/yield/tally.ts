/** How the samples stand with one group of errors, such as a specification. */
export interface GroupTally {
  /** Samples that break it. One sample may break several. */
  readonly failures: number;
  /** Its largest error in each of the first few thousand samples, for a histogram. */
  readonly worst: readonly number[];
}

/** What one part has to do with the failures. */
export interface Blame {
  readonly variable: number;
  /** The share of the variance of pass and fail that this part's value alone accounts for. */
  readonly share: number;
  /** The yield among the samples in its lowest quarter, its middle quarter and its highest. */
  readonly yields: readonly [low: number, middle: number, high: number];
}

export interface YieldEstimate {
  /** NaN if there are no samples. */
  readonly yield: number;
  /** Wilson's 95% confidence interval. */
  readonly interval: readonly [low: number, high: number];
  readonly samples: number;
  /** Samples that could not be evaluated. They count as failures. */
  readonly unevaluated: number;
  /** Why the first of them could not. */
  readonly failure?: string;
  readonly groups: readonly GroupTally[];
  /** The most to blame first. */
  readonly blame: readonly Blame[];
}

/** All that a `Tally` has counted, as a checkpoint keeps it. */
export interface Counts extends Pick<
  YieldEstimate,
  'samples' | 'unevaluated' | 'failure' | 'groups'
> {
  readonly passes: number;
  /** For each part in turn, the samples in each bin, and those of them that pass. */
  readonly binned: readonly number[];
  readonly binnedPasses: readonly number[];
}

/** Each part's values are sorted into this many equally likely bins. */
const BINS = 8;
const MOST_KEPT = 5000;
const Z_95 = 1.959964;

/** Counts of a Monte Carlo analysis, in memory that does not grow with it. */
export class Tally {
  samples = 0;
  passes = 0;
  private unevaluated = 0;
  private failure: string | undefined;
  private readonly groups: { failures: number; worst: number[] }[] = [];
  private readonly binned: Float64Array;
  private readonly binnedPasses: Float64Array;

  constructor(private readonly toleranced: readonly number[]) {
    this.binned = new Float64Array(BINS * toleranced.length);
    this.binnedPasses = new Float64Array(BINS * toleranced.length);
  }

  counts(): Counts {
    const { samples, passes, unevaluated, failure } = this;
    const groups = this.groups.map(({ failures, worst }) => ({ failures, worst: [...worst] }));
    const [binned, binnedPasses] = [[...this.binned], [...this.binnedPasses]];
    return { samples, passes, unevaluated, failure, groups, binned, binnedPasses };
  }

  /** For a new tally to go on from. */
  resume(counts: Counts): void {
    [this.samples, this.passes] = [counts.samples, counts.passes];
    [this.unevaluated, this.failure] = [counts.unevaluated, counts.failure];
    // A group that has no errors is at minus infinity, which JSON turns into null.
    for (const { failures, worst } of counts.groups)
      this.groups.push({ failures, worst: worst.map((error) => error ?? -Infinity) });
    this.binned.set(counts.binned);
    this.binnedPasses.set(counts.binnedPasses);
  }

  /** `worst` has the largest error of each group, or else says why there is none. */
  add(ranks: Float64Array, worst: Float64Array | string): void {
    let passed = typeof worst !== 'string';
    if (typeof worst === 'string') {
      this.unevaluated++;
      this.failure ??= worst;
    } else {
      for (let g = 0; g < worst.length; g++) {
        const group = (this.groups[g] ??= { failures: 0, worst: [] });
        if (this.samples < MOST_KEPT) group.worst.push(worst[g]);
        if (worst[g] <= 0) continue;
        group.failures++;
        passed = false;
      }
    }
    this.samples++;
    if (passed) this.passes++;
    for (let k = 0; k < ranks.length; k++) {
      const bin = k * BINS + Math.floor(BINS * ranks[k]);
      this.binned[bin]++;
      if (passed) this.binnedPasses[bin]++;
    }
  }

  estimate(): YieldEstimate {
    const { samples, passes, unevaluated, failure, groups } = this;
    const blame = this.toleranced.map((variable, k) => ({ variable, ...this.blameOf(k) }));
    return {
      yield: passes / samples,
      interval: wilsonInterval(passes, samples),
      samples,
      unevaluated,
      failure,
      groups,
      blame: blame.sort((a, b) => b.share - a.share),
    };
  }

  /** The correlation ratio, less what chance alone would give it. */
  private blameOf(k: number): Omit<Blame, 'variable'> {
    const [counts, passes] = [this.binned, this.binnedPasses].map((bins) =>
      bins.subarray(k * BINS, (k + 1) * BINS),
    );
    const overall = this.passes / this.samples;
    const between = counts.reduce(
      (sum, count, bin) => sum + (count && count * (passes[bin] / count - overall) ** 2),
      0,
    );
    const ratio = (between / (overall * (1 - overall)) - (BINS - 1)) / (this.samples - (BINS - 1));
    const from = (bin: number): number =>
      (passes[bin] + passes[bin + 1]) / (counts[bin] + counts[bin + 1]);
    return {
      share: ratio > 0 && this.samples >= BINS ? ratio : 0,
      yields: [from(0), from(BINS / 2 - 1), from(BINS - 2)],
    };
  }
}

function wilsonInterval(passes: number, samples: number): [number, number] {
  if (samples === 0) return [0, 1];
  const square = Z_95 ** 2;
  const middle = (passes + square / 2) / (samples + square);
  const half =
    (Z_95 * Math.sqrt((passes * (samples - passes)) / samples + square / 4)) / (samples + square);
  return [passes === 0 ? 0 : middle - half, passes === samples ? 1 : middle + half];
}
