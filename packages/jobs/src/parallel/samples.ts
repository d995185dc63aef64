import { type Evaluation, type Executor, type Problem } from '@equiripple/core';
import type { Evaluator } from '@equiripple/tolerance';
import { shareOut } from './share-out.js';
import { rowsOf, TASK, taskOf } from './tasks.js';

/** The errors of some points, one after another, and the reasons for those that failed. */
interface Errors {
  readonly errors: Float64Array;
  readonly failures: readonly (string | null)[];
}

/** The most numbers in one task: 2 MB. */
const MOST_NUMBERS = 2 ** 18;
/** One error of one sample takes about this long on even a small circuit. */
const LEAST_SECONDS = 4e-7;
const SIMULATIONS_AHEAD = 512;

/** Evaluates Monte Carlo samples with an executor's workers, who pose the same problem. */
export function sampleEvaluator(
  problem: Problem,
  errorCount: number,
  executor: Executor,
  signal?: AbortSignal,
): Evaluator {
  const most = MOST_NUMBERS / Math.max(problem.variables.length, errorCount);
  return async function* (draw, total) {
    const take = (count: number): { here(): Promise<Errors>; task(): Float64Array } => {
      const points = draw(count);
      return {
        here: () => errorsAt(problem, points),
        task: () => taskOf([TASK.samples], points),
      };
    };
    const forecast = total * errorCount * LEAST_SECONDS;
    const work = { total, least: 1, most, seconds: 0.02, forecast, take };
    for await (const { errors, failures } of shareOut(work, executor, signal)) {
      const rows = rowsOf(errors, failures.length);
      yield rows.map((row, k) => ({ errors: row, failure: failures[k] ?? undefined }));
    }
  };
}

/**
 * For an external simulator, which shares out its own simulations: asks for many samples ahead, so
 * that none of its places waits for the slowest of a chunk.
 */
export function simulationEvaluator(problem: Problem, signal?: AbortSignal): Evaluator {
  return async function* (draw, total) {
    const ending = new AbortController();
    const asked: Promise<Evaluation>[] = [];
    const ask = (point: Float64Array): void => {
      // A signal to each, since Node warns of one with many listeners.
      const stop = AbortSignal.any(signal ? [signal, ending.signal] : [ending.signal]);
      const evaluation = Promise.resolve(problem.evaluate(point, { signal: stop }));
      // A failure is thrown when its turn comes.
      evaluation.catch(() => {});
      asked.push(evaluation);
    };
    try {
      for (let left = total; left > 0 || asked.length > 0;) {
        for (; left > 0 && asked.length < SIMULATIONS_AHEAD; left--) ask(draw(1)[0]);
        yield [await asked.splice(0, 1)[0]];
      }
    } finally {
      ending.abort();
      await Promise.allSettled(asked);
    }
  };
}

export async function errorsAt(problem: Problem, points: Float64Array[]): Promise<Errors> {
  const batch = await problem.evaluateBatch?.(points);
  const failures: (string | null)[] = [];
  let all: Float64Array | undefined;
  // Each evaluation is dropped at once, while it is still cheap to collect.
  for (const [k, point] of points.entries()) {
    const { errors, failure } = batch?.[k] ?? (await problem.evaluate(point));
    (all ??= new Float64Array(points.length * errors.length)).set(errors, k * errors.length);
    failures.push(failure ?? null);
  }
  return { errors: all ?? new Float64Array(), failures };
}
