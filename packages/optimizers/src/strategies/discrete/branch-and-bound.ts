import { isBetter, type Score } from '@equiripple/core';
import { isOnGrid, type Grid } from './grid.js';
import type { Candidate, DiscreteSearch } from './search.js';

/** One more variable to fix, not yet tried. */
interface Branch {
  /** An optimum in which the first `depth` variables of the order are fixed. */
  readonly from: Candidate;
  readonly depth: number;
  readonly position: number;
  readonly direction: number;
}

/** Re-optimizations for each variable. The first dive takes two; the rest go to backtracking. */
const EFFORT = 20;

/**
 * Branch and bound, cut short. A dive fixes one variable after another, on the better of its two
 * neighbouring values, and re-optimizes the rest. What it passed over is taken up afterwards, the
 * most promising first, while that could still beat the best point of the grids.
 */
export async function branchAndBound(search: DiscreteSearch, relaxed: Candidate): Promise<void> {
  const order = await coarsestFirst(search, relaxed.x);
  const open: { readonly bound: Score; readonly resume: () => Promise<void> }[] = [];
  let effort = EFFORT * order.length;

  async function fix({ from, depth, position, direction }: Branch): Promise<Candidate | undefined> {
    const { index, grid } = order[depth];
    if (!isOnGrid(grid, position)) return undefined;
    effort--;
    const held = [...search.categorical, ...order.slice(0, depth + 1).map((entry) => entry.index)];
    const found = await search.reoptimize(from.x.with(index, grid.value(position)), held);
    if (!found) return undefined;
    // The next value out is presumably worse by as much again.
    const next = { from: found, depth, position: grid.next(position, direction), direction };
    const beyond = (now = 0, before = 0): number => now + Math.max(0, now - before);
    open.push({
      bound: {
        objective: beyond(found.objective, from.objective),
        violation: beyond(found.violation, from.violation),
      },
      resume: async () => dive(await fix(next), depth + 1),
    });
    return found;
  }

  async function dive(from: Candidate | undefined, depth: number): Promise<void> {
    if (!from || depth === order.length || !search.promises(from)) return;
    await search.round(from.x);
    const { index, grid } = order[depth];
    const children: Candidate[] = [];
    for (const position of grid.around(from.x[index])) {
      const direction = grid.value(position) > from.x[index] ? 1 : -1;
      const child = await fix({ from, depth, position, direction });
      if (child) children.push(child);
    }
    const [better, worse] = children.sort(byScore);
    if (worse) open.push({ bound: worse, resume: () => dive(worse, depth + 1) });
    await dive(better, depth + 1);
  }

  await dive(relaxed, 0);
  while (effort > 0) {
    const next = open.sort((a, b) => byScore(b.bound, a.bound)).pop();
    if (!next || !search.promises(next.bound)) return;
    await next.resume();
  }
}

/** Sorts the best first. */
export function byScore(a: Score, b: Score): number {
  return Number(isBetter(b, a)) - Number(isBetter(a, b));
}

/** The variables whose steps move the errors most come first, while the rest can make up for them. */
async function coarsestFirst(
  { problem, context, grids, categorical }: DiscreteSearch,
  x: Float64Array,
): Promise<{ index: number; grid: Grid }[]> {
  const ordered = [...grids].filter(([index]) => !categorical.includes(index));
  if (ordered.length === 0) return [];
  const { rows, columns, data } = (await context.differentiate(problem, x)).jacobian;
  return ordered
    .map(([index, grid]) => {
      let slope = 0;
      for (let j = 0; j < rows; j++) slope += data[j * columns + index] ** 2;
      const [near] = grid.around(x[index]);
      const [low, high] = [
        Math.max(grid.first, grid.next(near, -1)),
        Math.min(grid.last, grid.next(near, 1)),
      ];
      const spacing =
        (grid.value(high) - grid.value(low)) / (Number(low < near) + Number(high > near) || 1);
      return { index, grid, effect: Math.sqrt(slope) * spacing };
    })
    .sort((a, b) => b.effect - a.effect);
}
