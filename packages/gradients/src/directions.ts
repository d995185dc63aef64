import { dot, euclideanNorm } from '@equiripple/linalg';

/**
 * Powell's orthonormal directions, the rows of D in the appendix of Bandler et al., 1988. The last
 * is that of the latest step, and the first is the one that has gone longest unexplored.
 */
export type Directions = readonly Float64Array[];

export function axes(count: number): Directions {
  return Array.from({ length: count }, (_, i) => new Float64Array(count).fill(1, i, i + 1));
}

/** (A2) of that appendix: a special iteration has explored the first direction. */
export function afterSpecial([first, ...rest]: Directions): Directions {
  return [...rest, first];
}

/** (A3) of that appendix: turns the directions so that the last lies along an ordinary step. */
export function afterOrdinary(directions: Directions, step: Float64Array): Directions {
  const size = euclideanNorm(step);
  if (size === 0) return directions;
  const unit = step.map((entry) => entry / size);
  const shares = directions.map((direction) => dot(direction, unit)); // σ
  // The paper's test is σ ≠ 0, but the square of a smaller share than this could underflow.
  const last = shares.findLastIndex((share) => Math.abs(share) > 1e-30); // t
  const turned = [...directions.toSpliced(last, 1), unit];
  const tail = new Float64Array(step.length); // z
  let tailSquared = 0; // α
  for (let i = last - 1; i >= 0; i--) {
    directions[i + 1].forEach((entry, k) => (tail[k] += shares[i + 1] * entry));
    tailSquared += shares[i + 1] ** 2;
    const norm = Math.sqrt(tailSquared * (tailSquared + shares[i] ** 2));
    turned[i] = directions[i].map((entry, k) => (tailSquared * entry - shares[i] * tail[k]) / norm);
  }
  return turned;
}
