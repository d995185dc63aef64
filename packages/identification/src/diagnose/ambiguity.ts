import type { Matrix } from '@equiripple/core';
import { dot, euclideanNorm, rowOf, transpose } from '@equiripple/linalg';
import { determinacy } from '../fit/determinacy.js';
import type { Suspect } from './suspects.js';

/** What some measurements can say of the suspects, which are known by their columns. */
export interface Ambiguity {
  /** How many independent facts the measurements hold. */
  readonly rank: number;
  /** Suspects that change no measurement. */
  readonly unseen: readonly number[];
  /** In each group, a fault in one looks just like a fault in another. */
  readonly groups: readonly (readonly number[])[];
}

/** The angle, in radians, within which two signatures are the same to any instrument. */
const SAME = 1e-4;

/** A single fault moves the measurements along its column of the Jacobian, which is its signature. */
export function ambiguityOf(jacobian: Matrix, suspects: readonly Suspect[]): Ambiguity {
  const sizes = suspects.map(({ tolerance }) => tolerance);
  const { rank, inert } = determinacy({ jacobian, sizes, scatter: 0 });
  const columns = transpose(jacobian);
  const groups: { signature: Float64Array; members: number[] }[] = [];
  for (const i of suspects.keys()) {
    if (inert.includes(i)) continue;
    const length = euclideanNorm(rowOf(columns, i));
    const signature = rowOf(columns, i).map((slope) => slope / length);
    const twin = groups.find((group) => 1 - dot(group.signature, signature) ** 2 < SAME ** 2);
    if (twin) twin.members.push(i);
    else groups.push({ signature, members: [i] });
  }
  return {
    rank,
    unseen: inert,
    groups: groups.map(({ members }) => members).filter(({ length }) => length > 1),
  };
}
