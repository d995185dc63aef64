import { objectiveOf, solve, type Problem, type RunOptions } from '@equiripple/core';
import { fitAlong, peaksOf } from '../rational/line-model.js';
import { worstWithin, type Extremum } from './curves.js';
import { centerOf, type Interval } from './intervals.js';
import {
  errorsUnlessStopped,
  isUnbounded,
  lineThrough,
  mustStop,
  type Line,
  type LineHints,
  type LineRun,
} from './line.js';
import { solveLine, type LineSolution } from './solve-line.js';

export interface RangeTask extends Pick<RunOptions, 'maxAnalyses' | 'signal' | 'clock'> {
  /** The errors that a valid value keeps at or below zero. */
  readonly limits: Problem;
  /** The errors of the optimum, if they are others. */
  readonly objective?: Problem;
  readonly point: ArrayLike<number>;
  readonly index: number;
  readonly hints: (index: number) => LineHints;
  /** Variables to center first. */
  readonly center?: readonly number[];
  /** The values, about a present one, among which the worst is wanted. */
  readonly tolerance?: (value: number) => Interval;
  /** Gives no solution where that would take a search. */
  readonly exactOnly?: boolean;
  readonly onProgress?: LineRun['onProgress'];
}

export interface Range {
  readonly line: Line;
  /** The solutions for the limits, and for the objective. */
  readonly valid: LineSolution;
  readonly best: LineSolution;
  readonly worstCase?: Extremum;
  /** The point after any centering, and whether that came to rest. */
  readonly point: Float64Array;
  readonly centered: boolean;
  readonly stopped: boolean;
  readonly analyses: number;
  readonly bandChecks: number;
  readonly seconds: number;
}

const MOST_PASSES = 20;
/** Centering ends when no variable moves by more than this share of its tolerance. */
const CENTERED = 1e-3;
const TOLERANCE_STEPS = 16;

/** The valid values of one variable, its optimum and its worst case, on the budget of one run. */
export async function findRange(task: RangeTask): Promise<Range | undefined> {
  const { limits, objective, maxAnalyses = Infinity, signal, clock, onProgress, exactOnly } = task;
  let found: Omit<Range, 'analyses' | 'seconds'> | undefined;

  async function work(run: LineRun): Promise<typeof found> {
    const point = Float64Array.from(task.point);
    const centered = await centerInTurn(run, task, point);
    const line = lineThrough(limits, point, task.index, task.hints(task.index));
    const span = task.tolerance?.(line.start);
    const exactWorst = (solution: LineSolution): Extremum | undefined =>
      span && 'curves' in solution ? worstWithin(solution.curves, span) : undefined;
    const watched = (solution: LineSolution): number[] =>
      span ? [...span, exactWorst(solution)?.value ?? line.start] : [];
    const valid = await solveLine(run, line, limits, { watched, exactOnly });
    const best = objective ? await solveLine(run, line, objective) : valid;
    if (!valid || !best) return undefined;
    const worstCase = exactWorst(valid) ?? (span && (await searchWorst(run, line, valid, span)));
    const { bandChecks } = run;
    return { line, valid, best, worstCase, point, centered, stopped: mustStop(run), bandChecks };
  }

  const { analyses, seconds } = await solve(limits, {
    method: {
      name: 'range',
      async solve(_, context) {
        found = await work({ context, onProgress, bandChecks: 0 });
        return { status: 'converged', message: '' };
      },
    },
    maxAnalyses,
    signal,
    clock,
  });
  return found && { ...found, analyses, seconds };
}

/**
 * Section III of Abdel-Malek and Bandler, 1978: each variable in turn moves to its center. False if
 * they were still moving at the end.
 */
async function centerInTurn(run: LineRun, task: RangeTask, point: Float64Array): Promise<boolean> {
  const { limits, center: indices = [], hints } = task;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let moved = false;
    for (const index of indices) {
      if (mustStop(run)) return false;
      run.onProgress?.(index, point.length);
      const line = lineThrough(limits, point, index, hints(index));
      const { intervals, optimum } = (await solveLine(run, line, limits)) as LineSolution;
      // With no valid value the best one is taken, which may give the next variable some.
      const { center, tolerance } = centerOf(intervals) ?? {
        center: optimum.value,
        tolerance: Math.abs(optimum.value) * CENTERED,
      };
      if (isUnbounded(line, Math.abs(center) + tolerance)) continue;
      moved ||= Math.abs(center - point[index]) > CENTERED * tolerance;
      point[index] = center;
    }
    if (!moved) return true;
  }
  return false;
}

/** With no exact model: the worst of some even steps, and of the peaks of rational models. */
async function searchWorst(
  run: LineRun,
  line: Line,
  { problem }: LineSolution,
  [low, high]: Interval,
): Promise<Extremum | undefined> {
  if (mustStop(run)) return undefined;
  const valueAt = (t: number): number => (low + high + t * (high - low)) / 2;
  const places = Array.from(
    { length: TOLERANCE_STEPS + 1 },
    (_, k) => (2 * k) / TOLERANCE_STEPS - 1,
  );
  const quantities = problem.quantities?.();
  if (quantities) {
    const read = quantities.reader([]);
    const model = fitAlong(problem, 0, async (t) => {
      const reading = await read(line.pointAt(valueAt(t)), { signal: run.context.signal });
      run.context.spend(reading.analyses);
      return reading;
    });
    for (const [j, form] of quantities.forms.entries())
      places.push(...peaksOf(form, await model(j)).map(({ at }) => at));
  }
  let worst: Extremum = { value: low, objective: -Infinity };
  for (const value of new Set(places.map(valueAt))) {
    const errors = await errorsUnlessStopped(run, problem, line.pointAt(value));
    if (!errors) return undefined;
    const objective = objectiveOf(errors, 'minimax');
    if (objective > worst.objective) worst = { value, objective };
  }
  return worst;
}
