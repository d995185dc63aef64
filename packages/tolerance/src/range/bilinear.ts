// Equation numbers in this folder are those of Abdel-Malek and Bandler, "Centering, tolerancing,
// tuning and minimax design employing biquadratic models", report SOC-211, 1978.
import { complexProduct as times } from '@equiripple/core';
import { inner, ONE, over, plus, type Complex } from '../rational/complex.js';
import type { Biquadratic } from './biquadratic.js';

/** f = (u + a φ) / (1 + b φ) of (1), where φ is the parameter less `origin`. */
export interface Bilinear {
  readonly origin: number;
  readonly u: Complex;
  readonly a: Complex;
  readonly b: Complex;
}

/** A response at one value of the parameter. */
export interface Observation {
  readonly at: number;
  readonly value: Complex;
}

/** A response that changes by less than this share of itself is constant, and the rest is rounding. */
const ROUNDING = 1e-13;

function chord(from: Observation, to: Observation): Complex {
  return plus([0, 0], 1 / (to.at - from.at), plus(to.value, -1, from.value));
}

/** From an analysis with its adjoint, and one more: (3) to (5). */
export function bilinearFromSlope(base: Observation, slope: Complex, other: Observation): Bilinear {
  return throughChords(base, other, base.value, slope);
}

/** From three analyses: (6) to (8). */
export function bilinearFromThree(
  base: Observation,
  first: Observation,
  second: Observation,
): Bilinear {
  return throughChords(base, first, second.value, chord(base, second));
}

/** Every chord from the base has the slope d / (1 + b φ), and the tangent is the chord at φ = 0. */
function throughChords(
  base: Observation,
  first: Observation,
  second: Complex,
  secondChord: Complex,
): Bilinear {
  const { at: origin, value: u } = base;
  const gap = plus(second, -1, first.value);
  if (Math.hypot(...gap) <= ROUNDING * Math.hypot(...u)) return { origin, u, a: [0, 0], b: [0, 0] };
  const firstChord = chord(base, first);
  const b = over(plus(firstChord, -1, secondChord), gap);
  const slope = times(firstChord, plus(ONE, first.at - origin, b)); // d
  return { origin, u, a: plus(slope, 1, times(u, b)), b };
}

export function bilinearAt({ origin, u, a, b }: Bilinear, x: number): Complex {
  return over(plus(u, x - origin, a), plus(ONE, x - origin, b));
}

/** The parameter's value at which the response is infinite, if b is real: (45). */
export function poleOf({ origin, b }: Bilinear): number | undefined {
  return b[0] !== 0 && Math.abs(b[1]) <= 1e-9 * Math.abs(b[0]) ? origin - 1 / b[0] : undefined;
}

/** What is taken of a complex response. Each is biquadratic in the parameter. */
export type ResponsePart = 'squaredModulus' | 're' | 'im';

export function partOf(value: Complex, part: ResponsePart): number {
  return part === 'squaredModulus' ? inner(value, value) : value[part === 're' ? 0 : 1];
}

/** (10), and its like for the real and imaginary parts. */
export function biquadraticOf(bilinear: Bilinear, part: ResponsePart): Biquadratic {
  const { origin, u, a, b } = recentered(bilinear);
  const denominator = { origin, D: b[0], E: inner(b, b) };
  if (part === 'squaredModulus')
    return { ...denominator, A: inner(u, u), B: inner(u, a), C: inner(a, a) };
  const [p, q] = [u, a].map((term) => (part === 're' ? term : times(term, [0, -1])));
  return { ...denominator, A: p[0], B: (q[0] + inner(p, b)) / 2, C: inner(q, b) };
}

/** Far from the origin, a sharp resonance is lost to cancellation in (11). So the origin moves to it. */
function recentered(bilinear: Bilinear): Bilinear {
  const { origin, u, a, b } = bilinear;
  const shift = -b[0] / inner(b, b);
  if (!(Math.abs(shift) <= 2 * Math.abs(origin)) || poleOf(bilinear) !== undefined) return bilinear;
  const divisor = plus(ONE, shift, b);
  return {
    origin: origin + shift,
    u: over(plus(u, shift, a), divisor),
    a: over(a, divisor),
    b: over(b, divisor),
  };
}
