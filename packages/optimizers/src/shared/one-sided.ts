import { zeroMatrix, type ScaledProblem, type Norm, type Point } from '@equiripple/core';
import { rowOf } from '@equiripple/linalg';
import { viewOf } from './view.js';

/** Whether a norm is the largest of the errors, or of their moduli. */
export function isMinimax(norm: Norm): boolean {
  return norm === 'minimax' || norm === Infinity;
}

/**
 * The problem with the norm `minimax`. Under the norm `Infinity`, each error j becomes the pair
 * 2j and 2j + 1, of opposite signs, so that errors that are appended later leave the others in place.
 */
export function oneSided(problem: ScaledProblem): ScaledProblem {
  if (problem.norm !== Infinity) return problem;
  const originals = new WeakMap<Point, Point>();
  return viewOf(problem, {
    norm: 'minimax',
    async evaluate(x) {
      const original = await problem.evaluate(x);
      const errors = new Float64Array(2 * original.errors.length);
      original.errors.forEach((error, j) => errors.set([error, -error], 2 * j));
      const point = { ...original, errors };
      originals.set(point, original);
      return point;
    },
    async linearize(point, request) {
      const { jacobian, curvature, quality } = await problem.linearize(
        originals.get(point) ?? point,
        request,
      );
      const mirrored = zeroMatrix(2 * jacobian.rows, jacobian.columns);
      for (let j = 0; j < jacobian.rows; j++) {
        rowOf(mirrored, 2 * j).set(rowOf(jacobian, j));
        rowOf(mirrored, 2 * j + 1).set(rowOf(jacobian, j).map((slope) => -slope));
      }
      return {
        jacobian: mirrored,
        curvature: curvature && { ...curvature, errors: curvature.errors.map((j) => 2 * j) },
        quality,
      };
    },
  });
}
