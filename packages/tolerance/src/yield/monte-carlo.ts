import {
  periodicYield,
  evaluateAll,
  InputError,
  seededRandom,
  warnOfUnknownOptions,
  type Checkpoint,
  type Clock,
  type Evaluation,
  type Problem,
  type RunRecord,
} from '@equiripple/core';
import { hiddenPeakHeight } from './hidden-peaks.js';
import { SampleChecker, type SearchCounts } from './sample-checker.js';
import { boxAround, checkParts, outcomeAt, tolerancedOf, type Part } from '../parts.js';
import { offsetsFrom } from './sampling.js';
import { Tally, type Counts, type YieldEstimate } from './tally.js';

export interface MonteCarloOptions {
  readonly samples: number;
  /** The variables' `start` by default. */
  readonly center?: ArrayLike<number>;
  readonly seed?: number;
  /**
   * The group of each error, counted from 0, of this problem or of one that it was refined to.
   * Failures are counted by group. By default all errors are in one.
   */
  readonly groupsOf?: (problem: Problem) => readonly number[];
  /** Sampling ends early when these are spent. */
  readonly maxAnalyses?: number;
  /** Aborting gives the estimate from the samples so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
  /** Called with `onProgress`: how many of the samples so far have passed. */
  readonly onTally?: (tally: { done: number; total: number; passed: number }) => void;
  readonly clock?: Clock;
  /** For evaluating the samples elsewhere. One that draws ahead may overspend `maxAnalyses`. */
  readonly evaluator?: Evaluator;
  /**
   * Goes on after the samples of an earlier run with this seed, to the answer of an unbroken one.
   * Samples around another center are of no use, and only their cost is kept.
   */
  readonly checkpoint?: Checkpoint;
}

/** Draws `total` points in chunks of its own choosing, and yields each chunk's evaluations in order. */
export type Evaluator = (
  draw: (count: number) => Float64Array[],
  total: number,
) => AsyncIterable<readonly Evaluation[]>;

export interface MonteCarloResult extends YieldEstimate {
  readonly analyses: number;
  /** Those of the search for resonances between the problem's samples, which `analyses` leaves out. */
  readonly checkAnalyses?: number;
  /** Searches between the problem's samples, which are not analyses. */
  readonly bandChecks: number;
  readonly seconds: number;
}

interface SamplingRecord extends RunRecord {
  readonly sampling?: { readonly counts: Counts; readonly audit: SearchCounts };
}

const OPTIONS = Object.keys({
  samples: 0,
  center: 0,
  seed: 0,
  groupsOf: 0,
  maxAnalyses: 0,
  signal: 0,
  onProgress: 0,
  onTally: 0,
  evaluator: 0,
  checkpoint: 0,
  clock: 0,
} satisfies Record<keyof MonteCarloOptions, 0>);
const MOST_SAMPLES = 1e9;
/** Chunks grow until they take about this long, so that progress shows and a stop is prompt. */
const CHUNK = { milliseconds: 100, most: 2048, leastInParallel: 16 };
/** How many random numbers are passed over between two yields to the event loop. */
const SKIP = 2 ** 20;

/** The share of outcomes with no error above zero. Sample k depends on the seed and on k alone. */
export async function monteCarlo(
  problem: Problem,
  parts: readonly Part[],
  options: MonteCarloOptions,
): Promise<MonteCarloResult> {
  const { samples, seed = 1, maxAnalyses = Infinity, signal, onProgress, evaluator } = options;
  warnOfUnknownOptions('monteCarlo', options, OPTIONS);
  checkSamples(samples);
  checkParts(problem.variables, parts);
  const { clock = performance } = options;
  const began = clock.now();
  const center = Array.from(options.center ?? problem.variables.map(({ start }) => start));
  const box = boxAround(parts, Float64Array.from(center));
  const toleranced = tolerancedOf(parts);
  const [random, offsetsOf, yieldIfDue] = [seededRandom(seed), offsetsFrom(parts), periodicYield()];

  const earlier: SamplingRecord | undefined = options.checkpoint?.earlier;
  const { counts, audit } = samplesAround(center, earlier);
  const tally = new Tally(toleranced);
  if (counts) tally.resume(counts);
  const checker = new SampleChecker(problem, options.groupsOf, audit);
  const seconds = (): number => (earlier?.seconds ?? 0) + (clock.now() - began) / 1000;
  options.checkpoint?.follow((): SamplingRecord => ({
    point: center,
    analyses: checker.settled.analyses,
    iterations: 0,
    seconds: seconds(),
    history: [],
    notes: [],
    sampling: { counts: tally.counts(), audit: { ...checker.settled } },
  }));

  if (tally.samples === 0)
    checker.expect(await hiddenPeakHeight(problem, parts, box.center, signal));
  const drawn: { ranks: Float64Array[]; points: Float64Array[] }[] = [];
  let left = Math.max(0, samples - tally.samples);

  function draw(wanted: number): Float64Array[] {
    const length = Math.max(0, Math.min(wanted, left, maxAnalyses - checker.counts.analyses));
    const ranks = Array.from({ length }, () => new Float64Array(toleranced.length).map(random));
    const points = ranks.map((rank) => outcomeAt(box, { offsets: offsetsOf(rank) }));
    left -= length;
    drawn.push({ ranks, points });
    return points;
  }

  try {
    for (let used = left && tally.samples * toleranced.length; used > 0; used--) {
      random();
      if (used % SKIP > 0) continue;
      await yieldIfDue();
      signal?.throwIfAborted();
    }
    for await (const evaluations of (evaluator ?? inChunks(problem, signal))(draw, left)) {
      const [{ ranks, points }] = drawn.splice(0, 1);
      // An analysis that was cut short is no failure of the circuit's.
      signal?.throwIfAborted();
      for (const [k, evaluation] of evaluations.entries()) {
        let worst = checker.read(evaluation);
        if (typeof worst !== 'string' && checker.needsBandSearch(worst)) {
          await yieldIfDue();
          worst = await checker.search(points[k], worst, signal);
          signal?.throwIfAborted();
        }
        tally.add(ranks[k], worst);
        checker.settle();
      }
      options.onTally?.({ done: tally.samples, total: samples, passed: tally.passes });
      onProgress?.(tally.samples, samples);
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
  const { analyses, checkAnalyses, bandChecks } = checker.counts;
  return {
    ...tally.estimate(),
    analyses,
    checkAnalyses,
    bandChecks,
    seconds: seconds(),
  };
}

function samplesAround(
  center: readonly number[],
  earlier: SamplingRecord | undefined,
): { counts?: Counts; audit?: Partial<SearchCounts> } {
  if (!earlier?.sampling) return {};
  if (center.every((value, i) => value === earlier.point[i])) return earlier.sampling;
  const { analyses, bandChecks } = earlier.sampling.audit;
  return { audit: { analyses, bandChecks } };
}

function inChunks(problem: Problem, signal: AbortSignal | undefined): Evaluator {
  const least = problem.evaluateBatch ? CHUNK.leastInParallel : 1;
  const yieldIfDue = periodicYield();
  return async function* (draw) {
    for (let points = draw(least); points.length > 0;) {
      await yieldIfDue();
      signal?.throwIfAborted();
      const began = performance.now();
      const evaluations = await evaluateAll(problem, points, { signal });
      const growth = Math.min(2, CHUNK.milliseconds / (performance.now() - began));
      yield evaluations;
      points = draw(Math.max(least, Math.min(CHUNK.most, Math.floor(points.length * growth))));
    }
  };
}

export function checkSamples(samples: number): void {
  if (Number.isInteger(samples) && samples >= 1 && samples <= MOST_SAMPLES) return;
  throw new InputError(
    `The number of samples must be a whole number from 1 to ${MOST_SAMPLES}, not ${samples}.`,
  );
}
