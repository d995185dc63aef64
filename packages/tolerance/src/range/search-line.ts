import { objectiveOf, restrict, RunError, type Problem } from '@equiripple/core';
import type { Interval } from './intervals.js';
import { errorsUnlessStopped, mustStop, type Line, type LineRun } from './line.js';
import type { Optimum } from './minimax.js';
import { bestOf, search, seedsWithin, validRuns, type Sample } from './search.js';

const SEEDS = 64;
/** An open side is searched this many times the variable's size beyond its value. */
const SEARCH_REACH = 4;
/** Past that, each step is this much longer than the last, until this many sizes stand for no end. */
const [STRIDE, UNBOUNDED] = [1.5, 1e6];
/** A lumped part repeats nothing, so a few such steps cover this many sizes, valid or not. */
const LUMPED_REACH = 1e3;

/** The valid values and the optimum along a line, for errors that have no exact model. */
export async function searchLine(
  run: LineRun,
  line: Line,
  whole: Problem,
): Promise<{ intervals: Interval[]; optimum: Optimum; samples: Sample[] }> {
  const { bounds, start, size, index } = line;
  const problem = restrict(whole, { variables: [index], point: line.pointAt(start) });
  const range = searchRange(line);
  const seeds = [start, ...seedsWithin(range, SEEDS, size / 100)];
  // A part of exactly zero may cut the circuit in two, and then a phase means nothing.
  const pointOf = (value: number): Float64Array =>
    Float64Array.of(value === 0 && bounds[0] === 0 ? size / UNBOUNDED ** 1.5 : value);
  // The start is analysed whatever the budget, so that there is an answer.
  const first = await problem.evaluate(pointOf(start), { signal: run.context.signal });
  run.context.spend(first.analyses ?? 1);
  const known = new Map([[start, first.errors]]);
  const skipped = first.errors.map(() => NaN);
  const errorsAt = async (value: number): Promise<Float64Array> => {
    if (!known.has(value) && !mustStop(run)) {
      // The refinement takes about as many analyses again, but no one knows beforehand.
      run.onProgress?.(known.size, Math.max(known.size + 1, 2 * seeds.length));
      known.set(value, (await errorsUnlessStopped(run, problem, pointOf(value))) ?? skipped);
    }
    return known.get(value) ?? skipped;
  };
  const holds = async (value: number): Promise<boolean> =>
    objectiveOf(await errorsAt(value), 'minimax') <= 0;

  // An interval that reaches an open edge of the search is followed to its end.
  const unbounded = [false, false];
  const reach = line.lumped ? LUMPED_REACH * size : 0;
  for (const [side, direction] of [-1, 1].entries()) {
    if (!isOpen(line, side)) continue;
    let [value, step] = [range[side], (range[1] - range[0]) / SEEDS];
    while (!unbounded[side] && (Math.abs(value) < reach || (await holds(value)))) {
      unbounded[side] = Math.abs(value) > UNBOUNDED * size;
      if (!unbounded[side]) seeds.push((value += direction * (step *= STRIDE)));
    }
  }
  let [samples, iterations] = [[] as Sample[], 0];
  for await (const all of search({ errorsAt, seeds, ends: true, precision: whole.precision })) {
    [samples, iterations] = [all.filter(({ errors }) => errors !== skipped), iterations + 1];
    if (mustStop(run)) break;
  }
  const { value, objective } = bestOf(samples);
  if (objective === Infinity)
    throw new RunError(`No value of ${line.name} can be analysed. ${first.failure ?? ''}`);
  const outermost = [samples[0].value, samples[samples.length - 1].value];
  const extended = (x: number): number =>
    bounds.find((_, side) => unbounded[side] && x === outermost[side]) ?? x;
  const intervals = validRuns(samples).map(([low, high]): Interval => [
    extended(low),
    extended(high),
  ]);
  return { samples, intervals, optimum: { value: extended(value), objective, iterations } };
}

/** A line that has a length is not searched at negative ones, unless its `min` asks for them. */
function isOpen({ bounds, far, start, period }: Line, side: number): boolean {
  return Math.abs(bounds[side]) >= far && !(side === 0 && period && start >= 0);
}

function searchRange(line: Line): Interval {
  const { bounds, far, start, size, period = 0 } = line;
  // However short a line is, a whole turn of it is of interest.
  const reach = Math.max(SEARCH_REACH * size, period);
  return [
    isOpen(line, 0) ? start - reach : bounds[0] > -far ? bounds[0] : 0,
    isOpen(line, 1) ? start + reach : bounds[1],
  ];
}
