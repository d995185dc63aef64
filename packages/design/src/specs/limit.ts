import type { Mask } from '@equiripple/core';

/** One side of a specification. Its error is sign · weight · (response - level). */
export interface Limit {
  /** 1 for an upper limit or a goal to minimize, -1 for their opposites. */
  readonly sign: 1 | -1;
  /** 0 for a goal. For a mask, its strictest corner. */
  readonly level: number;
  readonly goal: boolean;
  /** The level along frequency, where it is not flat. */
  readonly mask?: Mask;
}

/** At a step of a mask, the stricter side holds. */
export function levelAt({ sign, level, mask }: Limit, frequency: number): number {
  if (!mask) return level;
  let [low, high] = [0, mask.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (mask[middle][0] < frequency) low = middle;
    else high = middle;
  }
  const [[from, before], [to, after]] = [mask[low], mask[high]];
  const share = Math.min(1, Math.max(0, (frequency - from) / (to - from) || 0));
  let found = before + share * (after - before);
  for (let k = high; mask[k]?.[0] === frequency; k++)
    found = sign * Math.min(sign * found, sign * mask[k][1]);
  return found;
}

/** The frequencies of the corners of some masks, within a range. */
export function cornersOf(limits: readonly Limit[], from = -Infinity, to = Infinity): number[] {
  const corners = limits.flatMap(({ mask = [] }) => mask.map(([frequency]) => frequency));
  return corners.filter((frequency) => frequency >= from && frequency <= to);
}
