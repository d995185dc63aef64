// A method steps over a narrow resonance as easily as away from it. So one that breaks a limit is
// kept out of the tolerance box by a linear constraint on the vertex that is nearest to it.
import type { LinearConstraint } from '@equiripple/core';
import { dot } from '@equiripple/linalg';
import { outcomeAt, type Box } from '../parts.js';
import { over, plus, type Complex } from '../rational/complex.js';
import type { BoxLines, LinePeak } from './box-lines.js';
import type { Placement } from './corner-problem.js';
import type { Corner } from './outcomes.js';
import { nearestPole, type Resonances } from './resonances.js';

/** normal · outcome ≤ limit, for the outcome at a vertex. */
export interface Barrier {
  readonly vertex: Corner;
  /** The error that peaks beyond it. */
  readonly error: number;
  readonly normal: Float64Array;
  readonly limit: number;
}

/** A barrier stands this share of the resonance's half-width before it, and this of a tolerance. */
const [FLANK, CLEARANCE] = [0.25, 1e-3];
/** A broader peak, in tolerances, is held well enough by an outcome on it. */
const BROADEST = 0.3;
/** A variable with less than this share of the strongest one's effect does not tune the resonance. */
const NEGLIGIBLE = 0.05;

/** The barriers before the resonances that top `level` and break a limit. */
export async function barriersBefore(
  { lines, peaks }: Resonances,
  level: number,
): Promise<Barrier[]> {
  const barriers: Barrier[] = [];
  for (const peak of peaks) {
    const { goal, insideBand } = lines.forms[peak.error];
    // A resonance enters a band at one of its ends.
    if (goal || insideBand || !(peak.height > Math.max(level, 0))) continue;
    // Tuning may mend it.
    const [{ objective }] = await lines.search.analyse([peak.corner]);
    const barrier = objective > 0 && (await barrierBefore(lines, peak));
    if (barrier) barriers.push(barrier);
  }
  return barriers;
}

async function barrierBefore(
  lines: BoxLines,
  { corner, part, error }: LinePeak,
): Promise<Barrier | undefined> {
  const { box, problem, run } = lines.search;
  const pole = nearestPole(await lines.fraction(corner, part, error), corner.offsets[part]);
  if (!pole || Math.abs(pole[1]) > BROADEST) return undefined;
  const point = outcomeAt(box, corner);
  const sizes = point.map((value, i) => Math.max(Math.abs(value), box.widths[i]));
  const halfWidth = Math.abs(pole[1]) * box.widths[part];
  const step = Math.max(1e-12, ((problem.precision ? 0.1 : 1e-3) * halfWidth) / sizes[part]);

  // On a resonance, all that tunes it moves the quantity in one direction of the complex plane.
  const quantity = async (at: Float64Array): Promise<Complex> => {
    const { re, im } = await lines.read(at);
    return [re[error], im[error]];
  };
  const change = async (i: number): Promise<Complex> =>
    plus(await quantity(point.with(i, point[i] + step * sizes[i])), -1, await quantity(point));
  const effects = new Float64Array(point.length);
  for (const [i, { fixed }] of run.parts.entries())
    if (!fixed || box.widths[i] > 0) [effects[i]] = over(await change(i), await change(part));
  const least = NEGLIGIBLE * Math.max(...effects.map(Math.abs));
  const slopes = effects.map((effect, i) => (Math.abs(effect) < least ? 0 : effect / sizes[i]));

  const distance = dot(slopes, point) - dot(slopes, box.center);
  const standoff = (FLANK * halfWidth + CLEARANCE * box.widths[part]) / sizes[part];
  if (!(Math.abs(distance) > standoff)) return undefined;
  const normal = slopes.map((slope) => slope * Math.sign(distance));
  const offsets = corner.offsets.map((offset, i) =>
    box.widths[i] > 0 ? Math.sign(normal[i]) || offset : 0,
  );
  return { vertex: { ...corner, offsets }, error, normal, limit: dot(normal, point) - standoff };
}

/** A barrier as a constraint on the unknowns, which have `values` when its vertex is at `place`. */
export function constraintOf(
  { normal, limit }: Barrier,
  { point, rates }: Placement,
  values: Float64Array,
): LinearConstraint {
  const coefficients = values.map(() => 0);
  for (const [variable, column, rate] of rates) coefficients[column] += normal[variable] * rate;
  const max = limit - dot(normal, point) + dot(coefficients, values);
  return { coefficients: [...coefficients], min: -Infinity, max };
}

/** The factor on all the tolerances at which a box touches a barrier. */
export function scaleToTouch({ vertex, normal, limit }: Barrier, box: Box): number {
  const atCenter = dot(normal, box.center);
  return (limit - atCenter) / (dot(normal, outcomeAt(box, vertex)) - atCenter);
}
