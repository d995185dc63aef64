import { isBetter } from '@equiripple/core';
import { byScore } from './branch-and-bound.js';
import { isOnGrid, type Grid } from './grid.js';
import type { Candidate, DiscreteSearch } from './search.js';

/** A variable with no more values than this has them all tried. One with more is scanned coarsely first. */
const SCAN = 24;

/**
 * Changes one categorical variable at a time, with the others held and all the rest optimized again,
 * until no change gains. Gives every relaxed optimum that it met, the best first.
 */
export async function searchCategories(
  search: DiscreteSearch,
  start: Candidate,
): Promise<Candidate[]> {
  const { categorical, grids } = search;
  const keyOf = (x: Float64Array): string => categorical.map((i) => x[i]).join();
  const optima = new Map<string, Candidate | undefined>([[keyOf(start.x), start]]);
  let best = start;

  async function scan(index: number, grid: Grid, stride: number): Promise<void> {
    const { x: from } = best;
    const [centre] = grid.around(from[index]);
    for (let k = -SCAN; k <= SCAN; k++) {
      if (!isOnGrid(grid, centre + k * stride)) continue;
      const x = from.with(index, grid.value(centre + k * stride));
      if (optima.has(keyOf(x))) continue;
      const found = await search.reoptimize(x, categorical);
      optima.set(keyOf(x), found);
      if (!found || !isBetter(found, best)) continue;
      best = found;
      if (categorical.length < grids.size) await search.round(found.x);
    }
  }

  for (let before; best !== before;) {
    before = best;
    for (const index of categorical) {
      const grid = grids.get(index) as Grid;
      let stride = grid.last - grid.first;
      do await scan(index, grid, (stride = Math.ceil(stride / SCAN)));
      while (stride > 1);
    }
  }
  return [...optima.values()].filter((found) => found !== undefined).sort(byScore);
}
