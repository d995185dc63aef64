import type { Problem } from '@equiripple/core';
import type { ErrorCurve } from './curves.js';
import { solveExactly, type Obstacle } from './exact.js';
import type { Interval } from './intervals.js';
import { mustStop, type Line, type LineRun } from './line.js';
import type { Optimum } from './minimax.js';
import { searchLine } from './search-line.js';
import type { Sample } from './search.js';

/** The valid values and the optimum along a line. */
export type LineSolution = {
  readonly intervals: readonly Interval[];
  readonly optimum: Optimum;
  /** The problem, with the samples that its bands turned out to need. */
  readonly problem: Problem;
  /** False if the work ended before every band had been found to hold. */
  readonly settled: boolean;
} & (
  | { readonly curves: readonly ErrorCurve[]; readonly poles: readonly number[] }
  | (Obstacle & { readonly samples: readonly Sample[] })
);

interface LineOptions {
  /** Gives nothing, where the answer would take a search. */
  readonly exactOnly?: boolean;
  /** Other values at which the bands must be resolved. */
  readonly watched?: (solution: LineSolution) => readonly number[];
}

const MAX_ROUNDS = 40;
const MOST_INTERVALS_PROBED = 12;
/** Where in an interval its bands are searched. Just inside an end, the samples still hold. */
const SHARES = [1e-7, 0.13, 0.31, 0.5, 0.69, 0.87, 1 - 1e-7];

/**
 * Solves at sampled frequencies. A band's true intervals lie within those of its samples, so the
 * band is then searched at values throughout them, and each peak that was missed becomes a sample.
 */
export async function solveLine(
  run: LineRun,
  line: Line,
  problem: Problem,
  { exactOnly, watched }: LineOptions = {},
): Promise<LineSolution | undefined> {
  let obstacle: string | undefined;
  for (let round = 1; ; round++) {
    const answer = obstacle ? { obstacle } : await solveExactly(run, line, problem);
    if ('obstacle' in answer && exactOnly) return undefined;
    if ('obstacle' in answer) obstacle = answer.obstacle;
    const found =
      'obstacle' in answer ? { ...answer, ...(await searchLine(run, line, problem)) } : answer;
    const solution: LineSolution = { ...found, problem, settled: false };

    const singledOut = [solution.optimum.value, ...(watched?.(solution) ?? [])];
    const probes = [
      ...singledOut,
      ...solution.intervals.slice(0, MOST_INTERVALS_PROBED).flatMap((one) => probesIn(one, line)),
    ];
    for (const value of problem.refine ? new Set(probes) : []) {
      if (mustStop(run)) return solution;
      run.bandChecks++;
      const refinement = await problem.refine?.(line.pointAt(value));
      run.context.spend(refinement?.analyses ?? 0);
      // Inside an interval only a broken limit matters; elsewhere, every peak does.
      const matters = (refinement?.objective ?? 0) > 0 || singledOut.includes(value);
      if (refinement?.problem && matters) problem = refinement.problem;
    }
    if (problem === solution.problem) {
      const allProbed = !problem.refine || solution.intervals.length <= MOST_INTERVALS_PROBED;
      return { ...solution, settled: allProbed && !('obstacle' in solution && mustStop(run)) };
    }
    if (round === MAX_ROUNDS) return solution;
  }
}

/** Values throughout an interval: by decades where it has no end. */
function probesIn([low, high]: Interval, { far, size }: Line): number[] {
  if (low > -far && high < far) return SHARES.map((share) => low + share * (high - low));
  const from = low > -far ? low : high < far ? high : 0;
  const steps = [1e-7, 0.1, 0.4, 1, 3, 30, 1e3].map((step) => step * (Math.abs(from) || size));
  return steps.flatMap((step) => [from - step, from + step]).filter((x) => x > low && x < high);
}
