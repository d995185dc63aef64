import { isInputError } from '@equiripple/core';
import { specProblem } from '@equiripple/design';
import type { Project } from '@equiripple/project';
import { findRange, isUnbounded, type Interval } from '@equiripple/tolerance';
import { withoutGoals } from '../statistical/margins.js';
import { hintsOf } from './hints.js';

/** Elements times frequencies, over all analyses, that fit between two moves of a slider. */
const MOST_WORK = 1e6;
/** The frequencies that the searches of one band come to, and the analyses that the models take. */
const [BAND_COST, ANALYSES] = [15_000, 10];
/** The rounds that a band will need are not known beforehand. */
const MOST_ROUNDS = 8;

/**
 * The values of one variable that meet every limit, with the others as in `point`. An unbounded end
 * is infinite. It gives nothing where the answer would not be exact, or would be slow.
 */
export async function validIntervals(
  project: Project,
  point: ArrayLike<number>,
  variableIndex: number,
): Promise<Interval[] | undefined> {
  const limited = withoutGoals(project.requirements);
  const elements = project.network.costly ? undefined : project.netlist?.circuit.elements.length;
  const frequencies = limited.reduce(
    (sum, { samples }) => sum + (samples ? ANALYSES * samples.length : BAND_COST),
    0,
  );
  if (!elements || limited.length === 0 || elements * frequencies > MOST_WORK) return undefined;
  try {
    const found = await findRange({
      limits: specProblem({ ...project, requirements: limited }),
      point,
      index: variableIndex,
      hints: (i) => hintsOf(project, project.variables[i]),
      maxAnalyses: MOST_ROUNDS * ANALYSES,
      exactOnly: true,
    });
    if (!found?.valid.settled) return undefined;
    const open = (end: number): number => (isUnbounded(found.line, end) ? end * Infinity : end);
    return found.valid.intervals.map(([low, high]) => [open(low), open(high)]);
  } catch (error) {
    // The other sliders may have left this one no value that meets the constraints.
    if (isInputError(error)) return undefined;
    throw error;
  }
}
