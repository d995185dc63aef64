// Fits a generalized Chebyshev function to a mask. In u = atanh(1/Ω) infinity is at 0, and the
// function in the stop band is cosh Σ ln coth(|u - uₖ| / 2): one term of one shape for each
// transmission zero. See Daniels, Approximation Methods for Electronic Filter Design (1974).
import { defineProblem, type SynthesisRequest } from '@equiripple/core';
import { linspace, sequence, sumOf } from '../sequences.js';
import {
  generalizedChebyshev,
  innermostZero,
  matchedAtOrigin,
  type FilterFunction,
} from './chebyshev.js';
import { normalizedFrequency, type Mask } from './mask.js';

export interface Approximation {
  readonly filter: FilterFunction;
  /** In nepers, by which the stop bands are exceeded when the pass band is just met. */
  readonly margin: number;
}

/** What a function must reach at one frequency, in nepers. */
interface StopSample {
  readonly u: number;
  readonly needed: number;
}

const SAMPLES_PER_BAND = 120;

/** A zero that the mask has no use for ends this near to u = 0, which is at Ω = 1000. */
const FARTHEST_ZERO = 1e-3;

/** The most surplus, in nepers, that the pass band takes: a smaller ripple spreads the values. */
const MOST_PASS_SURPLUS = 1;

const contribution = (distance: number): number =>
  -Math.log(Math.tanh(Math.max(Math.abs(distance), 1e-12) / 2));

function stopSamples(mask: Mask): StopSample[] {
  const uOf = (frequency: number): number => Math.atanh(1 / normalizedFrequency(mask, frequency));
  return mask.stops.flatMap(({ from, to, level }) => {
    const needed = Math.acosh(Math.max(1, level / mask.ripple));
    const points = from < to ? SAMPLES_PER_BAND : 1;
    return linspace(uOf(from), uOf(to), points).map((u) => ({ u, needed }));
  });
}

function shortfalls(samples: readonly StopSample[], order: number, zeros: number[]): number[] {
  const atInfinity = order - zeros.length;
  return samples.map(
    ({ u, needed }) =>
      needed - atInfinity * contribution(u) - sumOf(zeros, (zero) => contribution(u - zero)),
  );
}

/** The function with these zeros in u, whose surplus is shared between pass and stop bands. */
function approximationOf(
  mask: Mask,
  samples: readonly StopSample[],
  order: number,
  zeros: number[],
): Approximation {
  const margin = -Math.max(...shortfalls(samples, order, zeros));
  const surplus = Math.max(-MOST_PASS_SURPLUS, Math.min(MOST_PASS_SURPLUS, margin / 2));
  const omegas = zeros.map((u) => 1 / Math.tanh(u));
  return { filter: generalizedChebyshev(order, omegas, mask.ripple / Math.exp(surplus)), margin };
}

export function allPole(mask: Mask, order: number): Approximation {
  return approximationOf(mask, stopSamples(mask), order, []);
}

/** Symmetric, with `pairs` of finite zeros, and matched at the origin as a ladder must be. */
export async function forLadder(
  mask: Mask,
  order: number,
  pairs: number,
  { minimize }: SynthesisRequest,
): Promise<Approximation> {
  let found = allPole(mask, order);
  // The move of an even function depends on its zeros, and their places on the move: twice will do.
  for (let round = order % 2; round < 2; round++) {
    const a = innermostZero(found.filter);
    const samples = stopSamples(mask).map(({ u, needed }) => ({
      u: Math.atanh(1 / Math.hypot(a, Math.sqrt(1 - a * a) / Math.tanh(u))),
      needed,
    }));
    const starts = spreadOver(samples, pairs).map((size) => ({ size, signs: [1, -1] }));
    found = approximationOf(
      mask,
      samples,
      order,
      await placeZeros(starts, samples, order, minimize),
    );
  }
  return { ...found, filter: matchedAtOrigin(found.filter) };
}

/** With the fewest zeros that meet the mask, each on the side where it gains most; at most `order` - 2. */
export async function withFewestZeros(
  mask: Mask,
  order: number,
  { minimize }: SynthesisRequest,
): Promise<Approximation> {
  const samples = stopSamples(mask);
  const sides = [samples.filter(({ u }) => u < 0), samples.filter(({ u }) => u > 0)];
  let best = { counts: [0, 0], ...approximationOf(mask, samples, order, []) };
  for (let total = 1; total <= order - 2 && best.margin < 0; total++) {
    const trials = [];
    for (const added of [0, 1].filter((side) => sides[side].length > 0)) {
      const counts = best.counts.with(added, best.counts[added] + 1);
      const starts = sides.flatMap((side, k) =>
        spreadOver(side, counts[k]).map((size) => ({ size, signs: [2 * k - 1] })),
      );
      const zeros = await placeZeros(starts, samples, order, minimize);
      trials.push({ counts, ...approximationOf(mask, samples, order, zeros) });
    }
    [best] = trials.sort((a, b) => b.margin - a.margin);
  }
  return best;
}

/** Sizes of u that are evenly spaced, as the zeros of an elliptic function nearly are. */
function spreadOver(samples: readonly StopSample[], count: number): number[] {
  const sizes = samples.map(({ u }) => Math.abs(u));
  const [far, near] = samples.length > 0 ? [Math.min(...sizes), Math.max(...sizes)] : [0, 1];
  const from = Math.min(far, 0.9 * near);
  return sequence(count, (k) => from + ((near - from) * (k + 1)) / (count + 0.5));
}

/** The zeros in u that exceed the mask by most. Each start stands for one zero, or for a mirrored pair. */
async function placeZeros(
  starts: readonly { readonly size: number; readonly signs: readonly number[] }[],
  samples: readonly StopSample[],
  order: number,
  minimize: SynthesisRequest['minimize'],
): Promise<number[]> {
  const zerosAt = (sizes: ArrayLike<number>): number[] =>
    starts.flatMap(({ signs }, k) => signs.map((sign) => sign * sizes[k]));
  const first = starts.map(({ size }) => Math.max(FARTHEST_ZERO, size));
  if (starts.length === 0 || samples.length === 0) return zerosAt(first);
  const max = 2 * Math.max(...first) + 1;
  const { point } = await minimize(
    defineProblem({
      variables: first.map((start) => ({ start, min: FARTHEST_ZERO, max, scale: max / 4 })),
      errors: (sizes) => shortfalls(samples, order, zerosAt(sizes)),
      jacobian: (sizes) =>
        samples.map(({ u }) =>
          starts.map(({ signs }, k) =>
            sumOf(signs, (sign) => -sign / Math.sinh(u - sign * sizes[k] || 1)),
          ),
        ),
    }),
  );
  return zerosAt(point);
}
