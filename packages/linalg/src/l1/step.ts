import { euclideanNorm, maximumNorm, type Matrix } from '../dense/matrix.js';
import type { Limits } from '../steps/limits.js';
import { dotAt } from './basis.js';
import { Descent, type Rows } from './descent.js';

/** Minimize Σ |errors + jacobian · h| over the step h, whose entries should be of like scale. */
export interface L1Problem extends Limits {
  readonly errors: Float64Array;
  /** One row for each error. */
  readonly jacobian: Pick<Matrix, 'columns' | 'data'>;
}

export interface L1Solution {
  readonly step: Float64Array;
  /** errors + jacobian · step. */
  readonly residuals: Float64Array;
  readonly objective: number;
  /** For each error, in [-1, 1]: the sign of its residual, unless that is zero. */
  readonly multipliers: Float64Array;
  /** Pass it with a problem of the same shape, to start from this vertex. */
  readonly basis: readonly number[];
  readonly pivots: number;
  /** Other steps that are just as good: none if, and only if, the answer is unique. */
  alternatives(): Float64Array[];
}

/** Residuals are moved by this share of their size, so that no more than n meet at a vertex. */
const SEPARATION = 1e-12;
/** How far a constraint may be out through rounding, and how far before it counts as broken. */
const [ROUNDING, BROKEN] = [1e-14, 1e-9];
/** A tilt this slight moves a minimum only if it is tied (Mangasarian, 1979). */
const TILT = 1e-9;
const DISTINCT = 1e-6;

/** The linear l1 step, or `undefined` if no step meets the bounds and the constraints. */
export function l1Step(problem: L1Problem, warm: readonly number[] = []): L1Solution | undefined {
  const { errors, lower, upper } = problem;
  const rows = rowsOf(problem);
  if (rows.low.some((low, row) => !(low <= rows.high[row]))) return undefined;
  const clamped = (h: Float64Array): Float64Array =>
    h.map((value, i) => Math.min(upper?.[i] ?? Infinity, Math.max(lower?.[i] ?? -Infinity, value)));

  const descent = new Descent(rows, clamped(new Float64Array(problem.jacobian.columns)), warm);
  if (!reachConstraints(descent, rows)) return undefined;
  const exact = rows.low.slice(0, errors.length);
  const size = typicalSize(exact) || maximumNorm(descent.x) || 1;
  const level = (levels: Float64Array): void => {
    rows.low.set(levels);
    rows.high.set(levels);
  };
  const separated = exact.map(
    (value, j) => value + SEPARATION * scatter(j) * (Math.abs(value) + size),
  );
  // A residual that already fixes the vertex stays, so that the vertex still meets the constraints.
  for (const row of descent.basis.members) if (row < errors.length) separated[row] = exact[row];
  level(separated);
  descent.classify(Infinity);
  descent.minimize(rows.weights);

  const slopes = descent.multipliers();
  const [found, basis] = [descent.x.slice(), descent.vertex()];
  level(exact);
  descent.moveToVertex();
  // The same vertex without the separation is the exact answer, unless it is badly conditioned.
  const candidates = isBroken(descent, rows, ROUNDING) ? [found] : [descent.x, found];
  const [best] = candidates
    .map((h) => measured(problem, clamped(h)))
    .sort((a, b) => a.objective - b.objective);
  level(separated);
  return {
    ...best,
    multipliers: errors.map((error, j) =>
      rows.weights[j] ? slopes[j] / rows.weights[j] : Math.sign(error),
    ),
    basis,
    pivots: descent.pivots,
    alternatives: () => tiedWith(found, basis, rows, size).map(clamped),
  };
}

function rowsOf({ errors, jacobian, lower, upper, constraints = [] }: L1Problem): Rows {
  const n = jacobian.columns;
  const count = errors.length + constraints.length + 2 * n;
  const normals = new Float64Array(count * n);
  const [low, high, weights] = [0, 1, 2].map(() => new Float64Array(count));
  const normalize = (row: number, min: number, max: number): number => {
    const normal = normals.subarray(row * n, (row + 1) * n);
    const length = euclideanNorm(normal);
    for (let i = 0; i < n; i++) normal[i] /= length || 1;
    low[row] = min / (length || 1);
    high[row] = max / (length || 1);
    return length;
  };
  normals.set(jacobian.data);
  errors.forEach((error, row) => (weights[row] = normalize(row, -error, -error)));
  let row = errors.length;
  weights.fill(Infinity, row, count - n);
  for (const { coefficients, min, max } of constraints) {
    normals.set(coefficients, row * n);
    normalize(row++, min, max);
  }
  for (let i = 0; i < n; i++, row++) {
    normals[row * n + i] = normals[(row + n) * n + i] = 1;
    normalize(row, lower?.[i] ?? -Infinity, upper?.[i] ?? Infinity);
  }
  return { normals, low, high, weights };
}

/** Phase one: the same descent, on the sum of the constraints' violations alone. */
function reachConstraints(descent: Descent, rows: Rows): boolean {
  if (!isBroken(descent, rows, ROUNDING)) return true;
  descent.classify(ROUNDING * Math.max(1, maximumNorm(descent.x)));
  descent.minimize(rows.weights.map((weight) => (weight === Infinity ? 1 : 0)));
  return !isBroken(descent, rows, BROKEN);
}

function isBroken(
  { x, values }: Descent,
  { low, high, weights }: Rows,
  tolerance: number,
): boolean {
  const slack = tolerance * Math.max(1, maximumNorm(x));
  return values.some(
    (value, row) =>
      weights[row] === Infinity && (value < low[row] - slack || value > high[row] + slack),
  );
}

/** The minima under two opposite tilts, in no special direction, that differ from `found`. */
function tiedWith(
  found: Float64Array,
  basis: readonly number[],
  rows: Rows,
  size: number,
): Float64Array[] {
  const total = rows.weights.reduce((sum, weight) => (weight < Infinity ? sum + weight : sum), 0);
  const apart = DISTINCT * Math.max(maximumNorm(found), size);
  return [TILT, -TILT].flatMap((tilt) => {
    const descent = new Descent(rows, found.slice(), basis);
    descent.classify(Infinity);
    descent.minimize(
      rows.weights,
      found.map((_, i) => tilt * (total || 1) * scatter(i)),
    );
    return descent.x.some((value, i) => Math.abs(value - found[i]) > apart) ? [descent.x] : [];
  });
}

function measured(
  { errors, jacobian }: L1Problem,
  step: Float64Array,
): Pick<L1Solution, 'step' | 'residuals' | 'objective'> {
  const residuals = errors.map((error, j) => error + dotAt(jacobian.data, j * step.length, step));
  return { step, residuals, objective: residuals.reduce((sum, r) => sum + Math.abs(r), 0) };
}

/** Repeatable numbers of either sign and of modulus 0.5 to 1.5, with no linear relation. */
function scatter(index: number): number {
  const noise = (43758.5453 * Math.sin(index + 1)) % 1;
  return noise + Math.sign(noise) / 2;
}

/** The median of the moduli that are not zero, which neither outliers nor flat rows can sway. */
function typicalSize(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter(Boolean).sort();
  return sizes[sizes.length >> 1] ?? 0;
}
