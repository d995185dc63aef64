import { objectiveOf, restrict, RunError, type Problem } from '@equiripple/core';
import { specProblem, type Requirement, type SpecProblem } from '@equiripple/design';
import {
  bestOf,
  search,
  seedsWithin,
  validRuns,
  type ErrorCurve,
  type Interval,
  type Optimum,
  type Sample,
} from '@equiripple/tolerance';
import type { Effort, Line } from './line.js';
import { solveExactly, type Obstacle } from './models.js';

/** How some specifications fare along a line. */
export type Study = {
  readonly intervals: readonly Interval[];
  readonly optimum: Optimum;
  /** The specifications, with the frequencies that their bands turned out to need. */
  readonly problem: SpecProblem;
  /** False if the work ended before every band had been found to hold. */
  readonly settled: boolean;
} & (
  | { readonly curves: readonly ErrorCurve[]; readonly poles: readonly number[] }
  | (Obstacle & { readonly samples: readonly Sample[] })
);

export interface StudyOptions {
  /** Gives up, where the answer would take a search. */
  readonly exactOnly?: boolean;
  /** Other values at which the bands must be resolved. */
  readonly watched?: (study: Study) => readonly number[];
}

const MAX_ROUNDS = 40;
const MOST_INTERVALS_PROBED = 12;
const SEEDS = 64;
/** An open side is searched this many times the variable's size beyond its value. */
const SEARCH_REACH = 4;
/** Past that, each step is this much longer than the last, until this many sizes stand for no end. */
const [STRIDE, ENDLESS] = [1.5, 1e6];
/** A lumped part repeats nothing, so a few such steps cover this many sizes, valid or not. */
const LUMPED_REACH = 1e3;
/** Where in an interval its bands are searched. Just inside an end, the samples still hold. */
const SHARES = [1e-7, 0.13, 0.31, 0.5, 0.69, 0.87, 1 - 1e-7];

/**
 * Solves at sampled frequencies. A band's true intervals lie within those of its samples, so the
 * band is then searched at values throughout them, and each peak that was missed becomes a sample.
 */
export function studyLine(
  line: Line,
  requirements: readonly Requirement[],
  effort: Effort,
  options?: Pick<StudyOptions, 'watched'>,
): Promise<Study>;
export function studyLine(
  line: Line,
  requirements: readonly Requirement[],
  effort: Effort,
  options: StudyOptions,
): Promise<Study | undefined>;
export async function studyLine(
  line: Line,
  requirements: readonly Requirement[],
  effort: Effort,
  { exactOnly, watched }: StudyOptions = {},
): Promise<Study | undefined> {
  const { project } = line;
  let problem = specProblem({ ...project, requirements, onBandCheck: () => effort.bandChecks++ });
  let obstacle: string | undefined;
  for (let round = 1; ; round++) {
    const answer = obstacle ? { obstacle } : await solveExactly(line, problem.sources, effort);
    if ('obstacle' in answer && exactOnly) return undefined;
    if ('obstacle' in answer) obstacle = answer.obstacle;
    const found =
      'obstacle' in answer ? { ...answer, ...(await searchLine(line, problem, effort)) } : answer;
    const study: Study = { ...found, problem, settled: false };

    const singledOut = [study.optimum.value, ...(watched?.(study) ?? [])];
    const probes = [
      ...singledOut,
      ...study.intervals.slice(0, MOST_INTERVALS_PROBED).flatMap((one) => probesIn(one, line)),
    ];
    for (const value of problem.refine ? new Set(probes) : []) {
      if (effort.isSpent()) return study;
      const refinement = await problem.refine?.(line.pointAt(value));
      effort.analyses += refinement?.analyses ?? 0;
      // Inside an interval only a broken limit matters; elsewhere, every peak does.
      const matters = (refinement?.objective ?? 0) > 0 || singledOut.includes(value);
      if (refinement?.problem && matters) problem = refinement.problem as SpecProblem;
    }
    if (problem === study.problem) {
      const allProbed = !problem.refine || study.intervals.length <= MOST_INTERVALS_PROBED;
      return { ...study, settled: allProbed && !('obstacle' in study && effort.isSpent()) };
    }
    if (round === MAX_ROUNDS) return study;
  }
}

/** Values throughout an interval: by decades where it has no end. */
function probesIn([low, high]: Interval, { far, size }: Line): number[] {
  if (low > -far && high < far) return SHARES.map((share) => low + share * (high - low));
  const from = low > -far ? low : high < far ? high : 0;
  const steps = [1e-7, 0.1, 0.4, 1, 3, 30, 1e3].map((step) => step * (Math.abs(from) || size));
  return steps.flatMap((step) => [from - step, from + step]).filter((x) => x > low && x < high);
}

async function searchLine(
  line: Line,
  whole: SpecProblem,
  effort: Effort,
): Promise<Pick<Study, 'intervals' | 'optimum'> & { samples: readonly Sample[] }> {
  const { project, bounds, start, size, index } = line;
  const problem: Problem = restrict(whole, { variables: [index], point: line.pointAt(start) });
  const range = searchRange(line);
  const skipped = new Float64Array(whole.sources.length).fill(NaN);
  const seeds = [start, ...seedsWithin(range, SEEDS, size / 100)];
  const known = new Map<number, Float64Array>();
  const errorsAt = async (value: number): Promise<Float64Array> => {
    const errors = known.get(value);
    if (errors || (effort.isSpent() && value !== start)) return errors ?? skipped;
    // The refinement takes about as many analyses again, but no one knows beforehand.
    effort.onProgress?.(known.size, Math.max(known.size + 1, 2 * seeds.length));
    await effort.spend();
    // A part of exactly zero may cut the circuit in two, and then a phase means nothing.
    const at = value === 0 && bounds[0] === 0 ? size / ENDLESS ** 1.5 : value;
    const found = (await errorsUnlessStopped(problem, Float64Array.of(at), effort)) ?? skipped;
    known.set(value, found);
    return found;
  };
  const holds = async (value: number): Promise<boolean> =>
    objectiveOf(await errorsAt(value), 'minimax') <= 0;

  // An interval that reaches an open edge of the search is followed to its end.
  const endless = [false, false];
  const reach = ['Ω', 'H', 'F'].includes(line.variable.unit) ? LUMPED_REACH * size : 0;
  for (const [side, direction] of [-1, 1].entries()) {
    if (!isOpen(line, side)) continue;
    let [value, step] = [range[side], (range[1] - range[0]) / SEEDS];
    while (!endless[side] && (Math.abs(value) < reach || (await holds(value)))) {
      endless[side] = Math.abs(value) > ENDLESS * size;
      if (!endless[side]) seeds.push((value += direction * (step *= STRIDE)));
    }
  }
  let [samples, iterations] = [[] as Sample[], 0];
  for await (const all of search({
    errorsAt,
    seeds,
    ends: true,
    precision: project.network.precision,
  })) {
    [samples, iterations] = [all.filter(({ errors }) => errors !== skipped), iterations + 1];
    if (effort.isSpent()) break;
  }
  if (samples.length === 0) effort.signal?.throwIfAborted();
  const { value, objective } = bestOf(samples);
  if (objective === Infinity) {
    const { failure = '' } = await problem.evaluate(Float64Array.of(start));
    throw new RunError(`No value of ${line.variable.name} can be analysed. ${failure}`);
  }
  const outermost = [samples[0].value, samples[samples.length - 1].value];
  const extended = (x: number): number =>
    bounds.find((_, side) => endless[side] && x === outermost[side]) ?? x;
  const intervals = validRuns(samples).map(([low, high]): Interval => [
    extended(low),
    extended(high),
  ]);
  return { samples, intervals, optimum: { value: extended(value), objective, iterations } };
}

/** A simulation that is under way ends with the job, and what was found before it is kept. */
export async function errorsUnlessStopped(
  problem: Problem,
  point: Float64Array,
  { signal }: Effort,
): Promise<Float64Array | undefined> {
  try {
    return (await problem.evaluate(point, { signal })).errors;
  } catch (error) {
    if (signal?.aborted) return undefined;
    throw error;
  }
}

/** A line that has a length is not searched at negative ones, unless its `min` asks for them. */
function isOpen({ bounds, far, start, variable }: Line, side: number): boolean {
  return Math.abs(bounds[side]) >= far && !(side === 0 && variable.unit === 'deg' && start >= 0);
}

function searchRange(line: Line): Interval {
  const { bounds, far, start, size, variable } = line;
  // However short a line is, a whole turn of it is of interest.
  const reach = Math.max(SEARCH_REACH * size, variable.unit === 'deg' ? 360 : 0);
  return [
    isOpen(line, 0) ? start - reach : bounds[0] > -far ? bounds[0] : 0,
    isOpen(line, 1) ? start + reach : bounds[1],
  ];
}
