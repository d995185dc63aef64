import {
  breathing,
  evaluateAll,
  InputError,
  objectiveOf,
  seededRandom,
  type Evaluation,
  type Problem,
} from '@equiripple/core';
import { boxAround, checkParts, outcomeAt, tolerancedOf, type Part } from './parts.js';
import { offsetsFrom } from './sampling.js';
import { Tally, type YieldEstimate } from './tally.js';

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
  /** For evaluating the samples elsewhere. One that draws ahead may overspend `maxAnalyses`. */
  readonly evaluator?: Evaluator;
}

/** Draws `total` points in chunks of its own choosing, and yields each chunk's evaluations in order. */
export type Evaluator = (
  draw: (count: number) => Float64Array[],
  total: number,
) => AsyncIterable<readonly Evaluation[]>;

export interface MonteCarloResult extends YieldEstimate {
  readonly analyses: number;
}

const MOST_SAMPLES = 1e9;
/** Chunks grow until they take about this long, so that progress shows and a stop is prompt. */
const CHUNK = { milliseconds: 100, most: 2048, leastInParallel: 16 };
/** Of the samples that pass, so many of the first and one in so many after have their bands searched. */
const AUDIT = { first: 100, every: 100 };
/** So has any whose margin is within this many times the most that a search has yet added. */
const CAUTION = 3;

/** The share of outcomes with no error above zero. Sample k depends on the seed and on k alone. */
export async function monteCarlo(
  problem: Problem,
  parts: readonly Part[],
  options: MonteCarloOptions,
): Promise<MonteCarloResult> {
  const { samples, seed = 1, maxAnalyses = Infinity, signal, onProgress, evaluator } = options;
  checkSamples(samples);
  checkParts(problem.variables, parts);
  const center = options.center ?? problem.variables.map(({ start }) => start);
  const box = boxAround(parts, Float64Array.from(center));
  const toleranced = tolerancedOf(parts);
  const [random, offsetsOf, breathe] = [seededRandom(seed), offsetsFrom(parts), breathing()];
  const tally = new Tally(toleranced);
  const inspector = new Inspector(problem, options);
  const drawn: { ranks: Float64Array[]; points: Float64Array[] }[] = [];
  let left = samples;

  function draw(wanted: number): Float64Array[] {
    const length = Math.max(0, Math.min(wanted, left, maxAnalyses - inspector.analyses));
    const ranks = Array.from({ length }, () => new Float64Array(toleranced.length).map(random));
    const points = ranks.map((rank) => outcomeAt(box, offsetsOf(rank)));
    left -= length;
    drawn.push({ ranks, points });
    return points;
  }

  try {
    for await (const evaluations of (evaluator ?? inChunks(problem, signal))(draw, samples)) {
      const [{ ranks, points }] = drawn.splice(0, 1);
      // An analysis that was cut short is no failure of the circuit's.
      signal?.throwIfAborted();
      for (const [k, evaluation] of evaluations.entries()) {
        let worst = inspector.read(evaluation);
        if (typeof worst !== 'string' && inspector.doubts(worst)) {
          await breathe();
          worst = await inspector.search(points[k], worst);
          signal?.throwIfAborted();
        }
        tally.add(ranks[k], worst);
      }
      onProgress?.(tally.samples, samples);
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
  return { ...tally.estimate(), analyses: inspector.analyses };
}

function inChunks(problem: Problem, signal: AbortSignal | undefined): Evaluator {
  const least = problem.evaluateBatch ? CHUNK.leastInParallel : 1;
  const breathe = breathing();
  return async function* (draw) {
    for (let points = draw(least); points.length > 0;) {
      await breathe();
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

/** Finds each group's largest error in a sample, between the problem's own samples where that could matter. */
class Inspector {
  analyses = 0;
  private readonly groups: readonly number[] | undefined;
  private passes = 0;
  /** The most that a search has added to an objective. */
  private gap = 0;

  constructor(
    private readonly problem: Problem,
    private readonly options: MonteCarloOptions,
  ) {
    this.groups = options.groupsOf?.(problem);
  }

  read({ errors, failure, analyses = 1 }: Evaluation, groups = this.groups): Float64Array | string {
    this.analyses += analyses;
    const worst: number[] = [];
    for (let j = 0; j < errors.length; j++) {
      if (!Number.isFinite(errors[j])) return failure ?? 'An error is not finite.';
      const group = groups?.[j] ?? 0;
      worst[group] = Math.max(worst[group] ?? -Infinity, errors[j]);
    }
    return Float64Array.from(worst);
  }

  doubts(worst: Float64Array): boolean {
    if (!this.problem.refine) return false;
    const sampled = objectiveOf(worst, 'minimax');
    if (sampled > 0) return false;
    const audited = this.passes++ < AUDIT.first || this.passes % AUDIT.every === 0;
    return audited || sampled + CAUTION * this.gap > 0;
  }

  async search(point: Float64Array, worst: Float64Array): Promise<Float64Array | string> {
    const { signal, groupsOf } = this.options;
    const found = await this.problem.refine?.(point, { signal });
    if (!found) return worst;
    this.analyses += found.analyses ?? 0;
    if (found.objective === Infinity) return 'An error is not finite between the samples.';
    this.gap = Math.max(this.gap, found.objective - objectiveOf(worst, 'minimax'));
    if (found.objective <= 0 || !found.problem) return worst;
    // Only the finer problem can tell whose limit it was.
    return this.read(await found.problem.evaluate(point, { signal }), groupsOf?.(found.problem));
  }
}
