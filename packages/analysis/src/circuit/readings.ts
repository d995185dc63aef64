import { complexZeros, type Reading } from '@equiripple/core';

/** A reading of `count` zeros; with a gradient, if the number of its variables is given. */
export function emptyReading(count: number, variables?: number): Reading {
  const { re, im } = complexZeros(count);
  if (variables === undefined) return { re, im };
  const gradient = complexZeros(count * variables);
  // Touching new memory at once is cheaper than page faults during the factorizations.
  gradient.re.fill(0);
  gradient.im.fill(0);
  return { re, im, gradient };
}

/** A buffer for a reading that will be written whole: an earlier one of that shape, or else a new one. */
export function readingBuffer(
  count: number,
  variables: number | undefined,
  reusable?: Reading,
): Reading {
  const size = variables === undefined ? undefined : count * variables;
  return reusable?.re.length === count && reusable.gradient?.re.length === size
    ? reusable
    : emptyReading(count, variables);
}

/** Copies a reading of some frequencies to their positions in a reading of all. */
export function scatter(part: Reading, whole: Reading, positions: readonly number[]): void {
  const columns = (part.gradient?.re.length ?? 0) / positions.length;
  positions.forEach((position, k) => {
    for (const key of ['re', 'im'] as const) {
      whole[key][position] = part[key][k];
      const row = part.gradient?.[key].subarray(k * columns, (k + 1) * columns);
      if (row) whole.gradient?.[key].set(row, position * columns);
    }
  });
}
