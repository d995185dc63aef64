import { satisfies } from '@equiripple/core';
import { nearestFeasible, type Domain } from '../projection.js';
import { isOnGrid, nearestValue, type Grids } from './grid.js';

/** Equalities between discrete values are a knapsack problem, so the search has limits. */
const [MOST_TRIES, MOST_STEPS] = [20_000, 600];

/**
 * A point of the grids near `x` that meets the linear constraints, or `undefined` if none is found.
 * It takes no analysis. Where the nearest values break a constraint, it backtracks.
 */
export function roundToGrids(
  domain: Domain,
  grids: Grids,
  x: Float64Array,
): Float64Array | undefined {
  const isConstrained = (i: number): boolean =>
    domain.constraints.some(({ coefficients }) => coefficients[i] !== 0);
  const order = [...grids].filter(([i]) => isConstrained(i));
  let tries = 0;

  function fixFrom(depth: number, point: Float64Array): Float64Array | undefined {
    if (depth === order.length) return satisfies(domain.constraints, point) ? point : undefined;
    const [i, grid] = order[depth];
    const held = order.slice(0, depth + 1).map(([index]) => index);
    const fronts = grid.around(point[i]).map((position) => {
      return { position, direction: grid.value(position) > point[i] ? 1 : -1, steps: 0 };
    });
    // The loop also visits what it appends, so the two directions take turns.
    for (const { position, direction, steps } of fronts) {
      const value = isOnGrid(grid, position) ? grid.value(position) : NaN;
      // A series has no end, and three decades of it are enough.
      const far =
        steps > MOST_STEPS ||
        (domain.variables[i].series && value > 1e3 * grid.value(fronts[0].position));
      if (Number.isNaN(value) || far || ++tries > MOST_TRIES) continue;
      const fixed = nearestFeasible(domain, point.with(i, value), held);
      // The constraints are convex: beyond a value that they forbid, they forbid all.
      if (!fixed) continue;
      const found = fixFrom(depth + 1, fixed);
      if (found) return found;
      fronts.push({ position: position + direction, direction, steps: steps + 1 });
    }
    return undefined;
  }

  const rounded = x.map((value, i) => {
    const grid = grids.get(i);
    return grid && !isConstrained(i) ? nearestValue(grid, value) : value;
  });
  const feasible = nearestFeasible(domain, rounded);
  return feasible && fixFrom(0, feasible);
}
