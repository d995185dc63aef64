import { RunError, zeroMatrix, type Matrix, type Problem, type Variable } from '@equiripple/core';
import { sampleAll, type Sample } from './sample.js';
import { groupingOf } from './structure.js';

export interface DifferenceOptions {
  /** In scaled variables, so roughly a fraction of each. By default it suits the precision. */
  readonly step?: number;
  /** 2 doubles the cost and squares the accuracy. 1 by default. */
  readonly sides?: 1 | 2;
  /** Whether variables that share no function are perturbed together, as they are by default. */
  readonly grouped?: boolean;
}

const LONGEST_STEP = 0.1;

/** The relative resolution of a sample's values. An ordinary analysis loses a double's last digit. */
export function roundingOf({ precision = 0 }: Sample): number {
  return Math.max(precision, 1e-15);
}

/** The step that balances the rounding of the values against the curvature between them. */
export function suitedStep(sample: Sample, sides: 1 | 2): number {
  const noise = roundingOf(sample);
  return Math.min(LONGEST_STEP, sides === 1 ? 2 * Math.sqrt(noise) : Math.cbrt(3 * noise));
}

/** The Jacobian of a sample's values by perturbations: equation (1) of Bandler et al., 1988. */
export async function differences(
  problem: Problem,
  base: Sample,
  options: DifferenceOptions,
): Promise<Matrix> {
  const { sides = 1, grouped = true } = options;
  let step = options.step ?? suitedStep(base, sides);
  for (;;) {
    const jacobian = await differencesAt(problem, base, step, sides, grouped);
    // When nothing at all moves, the values have fewer digits than the problem states.
    const seen = jacobian.data.some((entry) => entry !== 0);
    if (seen || options.step !== undefined || step >= LONGEST_STEP) return jacobian;
    step = Math.min(LONGEST_STEP, Math.max(1e-3, 100 * step));
  }
}

/** Variables that move together, by the multiples of their steps that are still to be tried. */
interface Trial {
  readonly group: readonly number[];
  readonly multiples: readonly number[];
}

/** After a failure: the other side, then a shorter step on each side. */
const MULTIPLES = [1, -1, 0.1, -0.1];

async function differencesAt(
  problem: Problem,
  base: Sample,
  step: number,
  sides: 1 | 2,
  grouped: boolean,
): Promise<Matrix> {
  const { variables } = problem;
  const { x } = base.point;
  const { groups, rowsOf } = groupingOf(problem, base, grouped);
  const free = groups.flat();

  const moved = ({ group, multiples }: Trial): Float64Array => {
    const to = x.slice();
    for (const i of group) to[i] = displaced(variables[i], x[i], step, multiples[0]);
    return to;
  };
  const neighbours = variables.map((): Sample[] => []);
  const failures: string[] = [];
  let trials: Trial[] = groups.flatMap((group) =>
    sides === 1
      ? [{ group, multiples: MULTIPLES }]
      : [1, -1].map((side) => ({ group, multiples: [side, 0.1 * side] })),
  );
  while (trials.length > 0) {
    const samples = await sampleAll(problem, trials.map(moved));
    trials = trials.flatMap(({ group, multiples }, k): Trial[] => {
      const { failure } = samples[k];
      for (const i of group) {
        if (failure) failures[i] = failure;
        else neighbours[i].push(samples[k]);
      }
      if (!failure) return [];
      // One variable may have spoilt the analysis for the others.
      if (group.length > 1) return group.map((i) => ({ group: [i], multiples }));
      return multiples.length > 1 ? [{ group, multiples: multiples.slice(1) }] : [];
    });
  }

  if (free.length > 0 && free.every((i) => neighbours[i].length === 0)) {
    throw new RunError(
      `Every perturbation failed, so there are no derivatives. ${failures[free[0]]}`,
    );
  }
  // A variable that cannot be moved either way keeps a column of zeros, and so stays where it is.
  const jacobian = zeroMatrix(base.values.length, x.length);
  for (const i of free) {
    const offsets = neighbours[i].map(({ point }) => point.x[i] - x[i]);
    slopeWeights(offsets).forEach((weight, k) => {
      const { values } = neighbours[i][k];
      for (const j of rowsOf[i]) {
        jacobian.data[j * x.length + i] += weight * (values[j] - base.values[j]);
      }
    });
  }
  return jacobian;
}

/**
 * A value moved by a multiple of the step, within the bounds. Positive multiples go up if there is
 * room. Negative ones go the other way, or else half as far the same way.
 */
function displaced(variable: Variable, value: number, step: number, multiple: number): number {
  const { min, max, start } = variable;
  // A variable that has outgrown its scale takes its step with it.
  const size = Math.max(1, Math.abs(value) / Math.max(1, Math.abs(start)));
  const length = Math.min(step * size, Math.max(max - value, value - min));
  const forward = length <= max - value ? length : -length;
  const wanted = value + multiple * forward;
  const within = multiple > 0 || (wanted >= min && wanted <= max);
  return Math.min(max, Math.max(min, within ? wanted : value - (multiple * forward) / 2));
}

/** What each change of value adds to the slope at 0 of the line or parabola through the offsets. */
function slopeWeights(offsets: readonly number[]): number[] {
  const [a, b] = offsets;
  if (offsets.length === 2 && a * b * (b - a) !== 0) return [b / (a * (b - a)), a / (b * (a - b))];
  return offsets.slice(0, 1).map((offset) => (offset === 0 ? 0 : 1 / offset));
}
