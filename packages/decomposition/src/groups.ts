import { InputError, type Matrix } from '@equiripple/core';

/** Sets of indices, counted from 0, no two of which share a member. */
export type Groups = readonly (readonly number[])[];

/** Two errors are alike when the cosine between their sensitivity profiles is above this. */
const ALIKE_COSINE = 0.7;

/** Checks groups that a user gave, and lists the indices that none of them holds. */
export function ungrouped(groups: Groups, count: number, noun: 'variable' | 'error'): number[] {
  const free = new Set(Array(count).keys());
  groups.forEach((group, k) => {
    if (group.length === 0) throw new InputError(`The ${noun} group ${k} is empty.`);
    for (const index of group) {
      if (free.delete(index)) continue;
      throw new InputError(
        Number.isInteger(index) && index >= 0 && index < count
          ? `The ${noun} ${index} is listed twice in the ${noun} groups.`
          : `The ${noun} group ${k} holds ${index}, but the ${noun}s are numbered from 0 to ${count - 1}.`,
      );
    }
  });
  return [...free];
}

export function ascending(indices: Iterable<number>): number[] {
  return [...indices].sort((a, b) => a - b);
}

/**
 * Partitions the errors as in Zhang 1987, (6.8): the given groups first, and then the other errors
 * in groups that answer to the same variables. The thesis gives no procedure for this. Here each
 * error joins the cluster whose profile is most like its own, or starts one; a second pass, against
 * the finished clusters, undoes the effect of the order.
 */
export function groupErrors(
  sensitivities: Matrix,
  given: { readonly errorGroups?: Groups; readonly variableGroups?: Groups } = {},
): Groups {
  const { errorGroups = [], variableGroups = [] } = given;
  const free = ungrouped(errorGroups, sensitivities.columns, 'error');
  const profiles = profilesOf(sensitivities, free, variableGroups);

  const sums: Float64Array[] = [];
  const centers: Float64Array[] = [];
  for (const profile of profiles) {
    const { index, cosine } = nearest(centers, profile);
    const cluster = cosine > ALIKE_COSINE ? index : sums.length;
    sums[cluster] = profile.map((value, i) => value + (sums[cluster]?.[i] ?? 0));
    centers[cluster] = normalized(sums[cluster]);
  }
  const assign = (among: readonly Float64Array[]): number[][] => {
    const clusters = among.map((): number[] => []);
    profiles.forEach((profile, k) => clusters[nearest(among, profile).index].push(k));
    return clusters;
  };
  // A cluster that is no variable's chief concern could never have a subproblem of its own.
  const owners = ownersOf(assign(centers).map((members) => members.map((k) => profiles[k])));
  const clusters = assign(centers.filter((_, cluster) => owners.has(cluster)));
  return [
    ...errorGroups.map(ascending),
    ...clusters.filter(({ length }) => length > 0).map((members) => members.map((k) => free[k])),
  ];
}

/** The clusters that have the largest share of some coordinate. */
function ownersOf(clusters: readonly Float64Array[][]): Set<number> {
  const owners = new Set<number>();
  for (const i of clusters.flat()[0]?.keys() ?? []) {
    const shares = clusters.map((members) =>
      members.reduce((sum, profile) => sum + profile[i] ** 2, 0),
    );
    if (shares.some(Boolean)) owners.add(shares.indexOf(Math.max(...shares)));
  }
  return owners;
}

/** For each error, a unit vector of how strongly each variable, or given group of them, acts on it. */
function profilesOf(
  { rows, columns, data }: Matrix,
  errors: readonly number[],
  variableGroups: Groups,
): Float64Array[] {
  const units = [...variableGroups, ...ungrouped(variableGroups, rows, 'variable').map((i) => [i])];
  // Each variable's effect is shared out among the errors, so that no strong one drowns the rest.
  const totals = Array.from({ length: rows }, (_, i) =>
    data.subarray(i * columns, (i + 1) * columns).reduce((sum, value) => sum + value, 0),
  );
  return errors.map((j) => {
    const shares = units.map((unit) =>
      unit.reduce((sum, i) => sum + data[i * columns + j] / (totals[i] || 1), 0),
    );
    // The last coordinate brings together the errors that nothing acts on.
    return normalized(Float64Array.from([...shares, shares.some(Boolean) ? 0 : 1], Math.sqrt));
  });
}

function normalized(vector: Float64Array): Float64Array {
  const length = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  return vector.map((value) => value / length);
}

function nearest(
  centers: readonly Float64Array[],
  profile: Float64Array,
): { index: number; cosine: number } {
  let best = { index: -1, cosine: -1 };
  centers.forEach((center, index) => {
    let cosine = 0;
    for (let i = 0; i < profile.length; i++) cosine += center[i] * profile[i];
    if (cosine > best.cosine) best = { index, cosine };
  });
  return best;
}
