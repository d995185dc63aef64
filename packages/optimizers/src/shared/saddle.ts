import { seededRandom, type Point, type ScaledProblem, type Step } from '@equiripple/core';
import {
  addScaled,
  dot,
  euclideanNorm,
  maximumNorm,
  multiplyTransposed,
  rowOf,
} from '@equiripple/linalg';
import { resolution, typicalSlope, type FinalModel } from './convergence.js';
import { advance, stepAlong } from './limits.js';

/** In scaled variables: far enough for curvature to show above the noise of a simulator. */
const PROBE_LENGTH = 0.03;
const MOST_PROBES = 6;
/** A move or a relative slope below this may be the noise of a gradient, and spans nothing. */
const NEGLIGIBLE = 1e-4;

/** The span of some vectors, kept as an orthonormal basis by Gram and Schmidt's method. */
export class Subspace {
  constructor(
    readonly dimension: number,
    readonly basis: Float64Array[] = [],
  ) {}

  add(vector: ArrayLike<number>): void {
    if (this.basis.length === this.dimension) return;
    const rest = this.complementOf(this.complementOf(vector));
    const length = euclideanNorm(rest);
    if (length > NEGLIGIBLE) this.basis.push(rest.map((value) => value / length));
  }

  /** The part of a vector that is orthogonal to the subspace. */
  complementOf(vector: ArrayLike<number>): Float64Array {
    const rest = Float64Array.from(vector);
    for (const unit of this.basis) addScaled(rest, -dot(unit, rest), unit);
    return rest;
  }
}

/**
 * Gradients never lead away from a maximum, nor out of the symmetry of a symmetric start. So this
 * probes the directions that no step has `explored` and no active error or limit responds to, and
 * returns a point where the Lagrangian is lower, if it finds one. Conjugate directions meet any
 * negative curvature there is (Steihaug, 1983). Most runs leave no such direction, and pay nothing.
 */
export async function* leaveSaddle(
  problem: ScaledProblem,
  model: FinalModel,
  explored: Subspace,
): AsyncGenerator<Step, Point | undefined, void> {
  const { point, jacobian, multipliers } = model;
  const gradient = multiplyTransposed(jacobian, multipliers);
  const known = knownDirections(problem, model, gradient, explored);
  const probes = Math.min(MOST_PROBES, known.dimension - known.basis.length);
  const level = dot(multipliers, point.errors);
  const noise = 100 * resolution(problem, point, typicalSlope(jacobian, multipliers));
  const random = seededRandom(1);
  const residual = known.complementOf(point.x.map(() => 0.5 + random()));
  let direction = residual.slice();

  for (let k = 1; k <= probes; k++) {
    // The other side too at first, for an inflection, and for a variable that sits on a bound.
    let probe: Point | undefined;
    for (const side of k === 1 ? [1, -1] : [1]) {
      const step = stepAlong(problem, point.x, direction, side * PROBE_LENGTH);
      if (!step) continue;
      probe = await problem.evaluate(advance(problem, point.x, step));
      const accepted = probe.objective < Infinity && dot(multipliers, probe.errors) < level - noise;
      yield { accepted, stepLength: maximumNorm(step) };
      if (accepted) return probe;
    }
    if (k === probes || !probe || probe.objective === Infinity) break;

    const step = probe.x.map((value, i) => value - point.x[i]);
    const there = await problem.linearize(probe, { fresh: true });
    const change = known.complementOf(
      multiplyTransposed(there.jacobian, multipliers).map((slope, i) => slope - gradient[i]),
    );
    const [curvature, before] = [dot(step, change), dot(residual, residual)];
    if (!(curvature > noise)) break;
    addScaled(residual, -dot(residual, step) / curvature, change);
    const ratio = dot(residual, residual) / before;
    if (ratio < NEGLIGIBLE) break;
    direction = direction.map((value, i) => residual[i] + ratio * value);
  }
  return undefined;
}

function knownDirections(
  { variables, constraints, precision = 0 }: ScaledProblem,
  { point, jacobian, multipliers, quality }: FinalModel,
  gradient: Float64Array,
  explored: Subspace,
): Subspace {
  const { x, objective } = point;
  const slope = typicalSlope(jacobian, multipliers);
  // Differences that are all exactly zero may only show that the errors have few digits.
  const known = new Subspace(
    x.length,
    slope === 0 && quality !== 'exact' ? [] : [...explored.basis],
  );
  const size = Math.max(Math.abs(objective), slope) || 1;
  const unit = size * Math.max(1, (10 * Math.sqrt(precision)) / NEGLIGIBLE);
  multipliers.forEach((weight, j) => {
    if (weight !== 0) known.add(rowOf(jacobian, j).map((entry) => (weight * entry) / unit));
  });
  variables.forEach(({ min, max }, i) => {
    const pressed = (x[i] === min || x[i] === max) && Math.abs(gradient[i]) > NEGLIGIBLE * size;
    if (pressed || min === max) known.add(x.map((_, k) => Number(k === i)));
  });
  for (const { coefficients, min, max } of constraints) {
    const value = dot(coefficients, x);
    if (Math.min(value - min, max - value) < NEGLIGIBLE) known.add(coefficients);
  }
  return known;
}
