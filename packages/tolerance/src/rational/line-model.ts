// Models of a problem's quantities along one variable, whose values t run from -1 to 1.
import type { ComplexArray, ErrorForm, Problem } from '@equiripple/core';
import { bilinearFromThree, biquadraticOf, partOf, type Observation } from '../range/bilinear.js';
import { extremesOf } from '../range/biquadratic.js';
import { curveOf } from '../range/curves.js';
import { distance, ZERO, type Complex } from './complex.js';
import { fractionAt, fractionThrough, polesOf, zerosOf, type Fraction } from './fraction.js';

/** The fraction behind one error. It makes the analyses that this takes and that it has not made yet. */
export type LineModel = (error: number) => Promise<Fraction>;

export interface Peak {
  readonly at: number;
  /** Absent where only an analysis can tell. */
  readonly error?: number;
}

/** Three fix a bilinear function and the fourth tests it. They are uneven, so no symmetry hides a term. */
const NODES = [-1, 1, 0, 0.57, -0.61, 0.87, -0.29, -0.89, 0.27, 0.73];
const [FEWEST_NODES, MOST_COSTLY_NODES] = [4, 6];
/** A node fits within this share of the quantity's change along the line, and this of its size. */
const [MISFIT, ROUNDING] = [1e-6, 1e-12];

/** `read` analyses at one t. `base` is a t at which that costs nothing. */
export function fitAlong(
  problem: Pick<Problem, 'differentiable' | 'precision'>,
  base: number,
  read: (t: number) => Promise<ComplexArray>,
): LineModel {
  const places = [...new Set([base, ...NODES])].slice(
    0,
    problem.differentiable ? NODES.length : MOST_COSTLY_NODES,
  );
  const readings: ComplexArray[] = [];
  return async (j) => {
    for (let count = Math.max(FEWEST_NODES, readings.length); ; count++) {
      while (readings.length < count) readings.push(await read(places[readings.length]));
      const nodes = readings
        .map(({ re, im }, k): Observation => ({ at: places[k], value: [re[j], im[j]] }))
        .filter(({ value }) => value.every(Number.isFinite));
      if (nodes.length === 0) return [];
      const farthest = (from: Complex): number =>
        Math.max(...nodes.map(({ value }) => distance(value, from)));
      const noise = Math.max(ROUNDING, 10 * (problem.precision ?? 0)) * farthest(ZERO);
      const fraction = fractionThrough(nodes, MISFIT * farthest(nodes[0].value) + noise);
      if (fraction.length < nodes.length || count === places.length) return fraction;
    }
  };
}

/** Whether a pole or a zero makes a resonance between the ends of the line. */
export function isResonance([re, im]: Complex): boolean {
  return Math.abs(re) < 1 && Math.abs(im) < 1;
}

/**
 * Where an error may be largest between the ends: its extremes by (31) of Abdel-Malek and Bandler,
 * 1978. That is exact for a bilinear quantity, and any other is nearly bilinear close to each pole.
 */
export function peaksOf({ exact }: ErrorForm, fraction: Fraction): Peak[] {
  const isExact = typeof exact !== 'string';
  const isBilinear = fraction.length <= 3;
  const resonances =
    isExact && isBilinear ? [] : [...polesOf(fraction), ...zerosOf(fraction)].filter(isResonance);
  const spans: Complex[] = isExact ? [[0, 1], ...resonances] : resonances;
  const places = spans.flatMap(([middle, im]) => {
    const width = Math.max(Math.abs(im), 1e-9);
    const [high, mid, low] = [middle + width, middle, middle - width].map((at) => ({
      at,
      value: fractionAt(fraction, at),
    }));
    const model = bilinearFromThree(high, mid, low);
    // A phase or a delay peaks at the resonance or on one of its flanks.
    return isExact
      ? curveOf(exact, model).extremes()
      : [high.at, middle, low.at, ...extremesOf(biquadraticOf(model, 'squaredModulus'))];
  });
  return places
    .filter((at) => Math.abs(at) < 1)
    .map((at) => ({ at, error: predictedError(exact, fraction, at) }));
}

export function predictedError(
  exact: ErrorForm['exact'],
  fraction: Fraction,
  at: number,
): number | undefined {
  if (typeof exact === 'string') return undefined;
  const { sign, weight, outer, part, level } = exact;
  return sign * weight * (outer.value(partOf(fractionAt(fraction, at), part)) - level);
}
