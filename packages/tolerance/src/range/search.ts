import { objectiveOf } from '@equiripple/core';
import type { Extremum } from './curves.js';
import { middleOf, unite, type Interval } from './intervals.js';

export interface Sample extends Extremum {
  readonly errors: Float64Array;
}

export interface Search {
  readonly errorsAt: (x: number) => Promise<Float64Array>;
  /** Where to look first. The search stays between the least and the greatest of them. */
  readonly seeds: readonly number[];
  /** Whether to close in on the ends of the valid intervals too, and not only on the optimum. */
  readonly ends: boolean;
  /** Of the errors, relative, if they have few digits. No cell is split below it. */
  readonly precision?: number;
}

/** Of a cell's width, relative to its place. */
const TOLERANCE = 1e-8;
const [MAX_ROUNDS, SPLITS_PER_ROUND] = [40, 24];

/** Evenly spread values, and more by ratio where the range spans decades above `floor`. */
export function seedsWithin([low, high]: Interval, count: number, floor: number): number[] {
  const even = Array.from({ length: count }, (_, k) => low + ((high - low) * k) / count);
  const least = Math.max(low, floor);
  const steps = low >= 0 && high > 30 * least ? Math.ceil(4 * Math.log10(high / least)) : 0;
  const byRatio = Array.from({ length: steps }, (_, k) => least * (high / least) ** (k / steps));
  return [...even, ...byRatio, high];
}

/**
 * For errors that have no exact model. It halves each cell in which, to judge by the bend of each
 * error, the optimum or a change of validity could hide, and yields the samples after each round.
 */
export async function* search(task: Search): AsyncGenerator<Sample[], void> {
  const { errorsAt, seeds, ends, precision = 0 } = task;
  const tolerance = Math.max(TOLERANCE, precision);
  let samples: Sample[] = [];
  let wanted = [...new Set(seeds)];
  for (let round = 0; round < MAX_ROUNDS && wanted.length > 0; round++) {
    const fresh: Sample[] = [];
    for (const value of wanted) {
      const errors = await errorsAt(value);
      fresh.push({ value, errors, objective: objectiveOf(errors, 'minimax') });
    }
    samples = [...samples, ...fresh].sort((a, b) => a.value - b.value);
    yield samples;

    const best = bestOf(samples).objective;
    const cells = samples.slice(1).map((_, k) => cellOf(samples, k));
    const open = cells.filter(({ span: [low, high] }) => high - low > tolerance * Math.abs(high));
    const deep = open.filter(
      ({ least }) => least < best - Math.max(1e-12, precision) * Math.abs(best),
    );
    const undecided = open.filter(({ least, most }) => ends && least <= 0 && most > 0);
    const chosen = [
      ...deep.sort((a, b) => a.least - b.least).slice(0, SPLITS_PER_ROUND),
      ...undecided.sort((a, b) => b.most - b.least - (a.most - a.least)).slice(0, SPLITS_PER_ROUND),
    ];
    wanted = [...new Set(chosen)].map(({ span }) => middleOf(span));
  }
}

/** Estimated bounds on the largest error between sample k and the next. */
function cellOf(
  samples: readonly Sample[],
  k: number,
): { span: Interval; least: number; most: number } {
  const [left, right] = [samples[k], samples[k + 1]];
  const span: Interval = [left.value, right.value];
  if (left.objective + right.objective === Infinity)
    return { span, least: Math.min(left.objective, right.objective), most: Infinity };
  const neighbours = [samples[k - 1], samples[k + 2]].filter((one) => one?.objective < Infinity);
  const width = right.value - left.value;
  let [least, most] = [-Infinity, -Infinity];
  left.errors.forEach((first, j) => {
    const second = right.errors[j];
    // Four times what a parabola through a neighbour departs from the chord.
    const slack = neighbours.reduce((largest, { value, errors }) => {
      const bend = ((errors[j] - first) / (value - left.value) - (second - first) / width) * width;
      return Math.max(largest, Math.abs((bend * width) / (value - right.value)));
    }, 0);
    // An error that rises by more than it bends is monotone here.
    const excess = Math.max(0, slack - Math.abs(second - first) / 4);
    least = Math.max(least, Math.min(first, second) - excess);
    most = Math.max(most, Math.max(first, second) + excess);
  });
  return { span, least, most };
}

export function bestOf(samples: readonly Sample[]): Sample {
  return samples.reduce((best, sample) => (sample.objective < best.objective ? sample : best));
}

/** The runs of samples that meet every limit. */
export function validRuns(samples: readonly Sample[]): Interval[] {
  return unite(
    samples.flatMap(({ value, objective }, k): Interval[] => {
      const next = samples[k + 1];
      return objective <= 0 ? [[value, next?.objective <= 0 ? next.value : value]] : [];
    }),
  );
}
