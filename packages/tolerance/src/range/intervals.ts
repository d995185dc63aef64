/** Closed, from low to high. An unbounded end is infinite. */
export type Interval = readonly [low: number, high: number];

/** Disjoint intervals in ascending order: (27) of Abdel-Malek and Bandler, 1978. */
export type IntervalSet = readonly Interval[];

export const EVERYWHERE: IntervalSet = [[-Infinity, Infinity]];

export function intersect(first: IntervalSet, second: IntervalSet): Interval[] {
  return first.flatMap(([low, high]) =>
    second.flatMap(([from, to]): Interval[] =>
      from <= high && low <= to ? [[Math.max(low, from), Math.min(high, to)]] : [],
    ),
  );
}

/** The union of intervals that may overlap, and may come in any order. */
export function unite(intervals: readonly Interval[]): Interval[] {
  const united: [number, number][] = [];
  for (const [low, high] of intervals.toSorted((a, b) => a[0] - b[0] || 0)) {
    const last = united.at(-1);
    if (last && low <= last[1]) last[1] = Math.max(last[1], high);
    else united.push([low, high]);
  }
  return united;
}

/** Where a x² + 2 b x + c is at or below zero: (13) to (21), by the sign of the leading term. */
export function whereNotPositive(a: number, b: number, c: number): IntervalSet {
  if (a === 0 && b === 0) return c <= 0 ? EVERYWHERE : [];
  if (a === 0) return b > 0 ? [[-Infinity, -c / (2 * b)]] : [[-c / (2 * b), Infinity]];
  const [first, second] = rootsOf(a, b, c);
  if (first === undefined) return a < 0 ? EVERYWHERE : [];
  if (a > 0) return [[first, second]];
  return unite([
    [-Infinity, first],
    [second, Infinity],
  ]);
}

/** The finite real roots of a x² + 2 b x + c, ascending, in the form that never cancels. */
export function rootsOf(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  return [q / a, q === 0 ? q / a : c / q].filter(Number.isFinite).sort((x, y) => x - y);
}

export interface Centering {
  readonly center: number;
  /** Half the interval's width, in the parameter's own unit. */
  readonly tolerance: number;
}

/** The middle of the widest interval (section III). There is none if that is unbounded. */
export function centerOf(intervals: IntervalSet): Centering | undefined {
  const [widest] = intervals.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]) || 0);
  if (!widest?.every(Number.isFinite)) return undefined;
  return { center: (widest[0] + widest[1]) / 2, tolerance: (widest[1] - widest[0]) / 2 };
}

/** Halfway: by ratio where the ends are decades apart on one side of zero. */
export function middleOf([low, high]: Interval): number {
  const ratio = high / low;
  const wide = ratio > 10 || (ratio > 0 && ratio < 0.1);
  return wide && low !== 0 ? low * Math.sqrt(ratio) : (low + high) / 2;
}
