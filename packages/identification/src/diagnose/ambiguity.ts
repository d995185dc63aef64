import { dot, euclideanNorm, rowOf, transpose } from '@equiripple/linalg';
import { determinacy } from '../fit/determinacy.js';
import { byChanges, type Linearized } from './connection.js';
import { estimate } from './estimators.js';
import { scaleOf, type Suspect } from './suspects.js';

/** What some measurements can say of the suspects, which are known by their columns. */
export interface Ambiguity {
  /** How many independent facts the measurements hold. */
  readonly rank: number;
  /** Suspects that change no measurement. */
  readonly inert: readonly number[];
  /** In each group, a fault in one looks just like a fault in another. */
  readonly groups: readonly (readonly number[])[];
}

/** The angle, in radians, within which two signatures are the same to any instrument. */
const SAME = 1e-4;
/** The standard errors by which a part must be inside its tolerance to be cleared. */
const CONFIDENCE = 3;

/** A single fault moves the measurements along its column of the Jacobian, which is its signature. */
export function ambiguityOf(nominal: Linearized, suspects: readonly Suspect[]): Ambiguity {
  const { jacobian, jacobianError = 0 } = nominal;
  const angle = Math.max(SAME, jacobianError);
  const sizes = suspects.map(({ tolerance }) => tolerance);
  const { rank, inert } = determinacy({ jacobian, jacobianError, sizes, scatter: 0 });
  const columns = transpose(jacobian);
  const groups: { signature: Float64Array; members: number[] }[] = [];
  for (const i of suspects.keys()) {
    if (inert.includes(i)) continue;
    const length = euclideanNorm(rowOf(columns, i));
    const signature = rowOf(columns, i).map((slope) => slope / length);
    const alike = groups.find((group) => 1 - dot(group.signature, signature) ** 2 < angle ** 2);
    if (alike) alike.members.push(i);
    else groups.push({ signature, members: [i] });
  }
  return {
    rank,
    inert,
    groups: groups.map(({ members }) => members).filter(({ length }) => length > 1),
  };
}

/** Makes one group of some suspects and all that cannot be told from any of them. */
export function joinGroups(ambiguity: Ambiguity, suspects: readonly number[]): Ambiguity {
  if (suspects.length < 2) return ambiguity;
  const overlaps = (group: readonly number[]): boolean => group.some((i) => suspects.includes(i));
  const joined = new Set([...suspects, ...ambiguity.groups.filter(overlaps).flat()]);
  const apart = ambiguity.groups.filter((group) => !overlaps(group));
  return { ...ambiguity, groups: [...apart, [...joined].sort((a, b) => a - b)] };
}

/**
 * The suspects that the readings show to be within tolerance, whatever the others are. A method
 * leaves a part at nominal whenever it can, which is no evidence that the part is sound.
 * `linearized` is at `values`, and `accuracy` is the least error that a reading is taken to have.
 */
export function clearedAmong(
  suspects: readonly Suspect[],
  values: Float64Array,
  { errors, jacobian, jacobianError }: Linearized,
  accuracy: number,
): number[] {
  const spare = errors.filter(Boolean).length - suspects.length;
  const scatter = Math.max(accuracy, euclideanNorm(errors) / Math.sqrt(Math.max(1, spare)));
  const matrix = byChanges(jacobian, suspects.map(scaleOf), values);
  const sizes = suspects.map(() => 1);
  const { uncertainties } = determinacy({ jacobian: matrix, jacobianError, sizes, scatter });
  // A bound or the method may have held a value short of where the readings put it.
  const right = errors.map((error) => -error);
  const { x: rest } = estimate(
    { matrix, matrixError: jacobianError, right },
    { estimator: 'l2', accuracy },
  );
  return suspects.flatMap(({ nominal, tolerance }, i) => {
    const deviation = (values[i] - nominal) / tolerance;
    const furthest = Math.max(Math.abs(deviation), Math.abs(deviation + rest[i]));
    return furthest + CONFIDENCE * uncertainties[i] <= 1 ? i : [];
  });
}
