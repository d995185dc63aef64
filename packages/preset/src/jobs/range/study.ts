import { restrict, RunError, type Problem } from '@equiripple/core';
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
/** Where in an interval its bands are searched. Just inside an end, the samples still hold. */
const SHARES = [1e-7, 0.13, 0.31, 0.5, 0.69, 0.87, 1 - 1e-7];

/** The requirements less their goals, which are no limits. */
export function limitsOnly(requirements: readonly Requirement[]): Requirement[] {
  return requirements
    .map((one) => ({ ...one, limits: one.limits.filter(({ goal }) => !goal) }))
    .filter(({ limits }) => limits.length > 0);
}

/**
 * Solves at sampled frequencies. A band's true intervals lie within those of its samples, so the
 * band is then searched at values throughout them, and each peak that was missed becomes a sample.
 */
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

    const probes = [
      study.optimum.value,
      ...(watched?.(study) ?? []),
      ...study.intervals.slice(0, MOST_INTERVALS_PROBED).flatMap((one) => probesIn(one, line)),
    ];
    for (const value of problem.refine ? new Set(probes) : []) {
      if (effort.isSpent()) return study;
      const refinement = await problem.refine?.(line.pointAt(value));
      effort.analyses += refinement?.analyses ?? 0;
      // Inside an interval only a broken limit matters; elsewhere, every peak does.
      const matters = (refinement?.objective ?? 0) > 0 || !isInside(value, study);
      if (refinement?.problem && matters) problem = refinement.problem as SpecProblem;
    }
    if (problem === study.problem) {
      const allProbed = !problem.refine || study.intervals.length <= MOST_INTERVALS_PROBED;
      return { ...study, settled: allProbed && !('obstacle' in study && effort.isSpent()) };
    }
    if (round === MAX_ROUNDS) return study;
  }

  function isInside(value: number, study: Study): boolean {
    return value !== study.optimum.value && !watched?.(study).includes(value);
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
  const { bounds, far, start, size, index } = line;
  const problem: Problem = restrict(whole, { variables: [index], point: line.pointAt(start) });
  const range: Interval = [
    bounds[0] > -far ? bounds[0] : start - SEARCH_REACH * size,
    bounds[1] < far ? bounds[1] : start + SEARCH_REACH * size,
  ];
  const skipped = new Float64Array(whole.sources.length).fill(NaN);
  const seeds = [start, ...seedsWithin(range, SEEDS, size / 100)];
  let done = 0;
  const errorsAt = async (value: number): Promise<Float64Array> => {
    if (effort.isSpent() && value !== start) return skipped;
    // The refinement takes about as many analyses again, but no one knows beforehand.
    effort.onProgress?.(done++, Math.max(done, 2 * seeds.length));
    await effort.spend();
    return (await problem.evaluate(Float64Array.of(value))).errors;
  };
  let [samples, iterations] = [[] as Sample[], 0];
  for await (const all of search({ errorsAt, seeds, ends: true })) {
    [samples, iterations] = [all.filter(({ errors }) => errors !== skipped), iterations + 1];
    if (effort.isSpent()) break;
  }
  const { value, objective } = bestOf(samples);
  if (objective === Infinity) {
    const { failure = '' } = await problem.evaluate(Float64Array.of(start));
    throw new RunError(`No value of ${line.variable.name} can be analysed. ${failure}`);
  }
  return { samples, intervals: validRuns(samples), optimum: { value, objective, iterations } };
}
