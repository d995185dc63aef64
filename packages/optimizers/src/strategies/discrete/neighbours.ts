import { scoreOf, type Score } from '@equiripple/core';
import { nearestFeasible } from '../projection.js';
import { byScore } from './branch-and-bound.js';
import { isOnGrid } from './grid.js';
import type { Candidate, DiscreteSearch } from './search.js';

/** One variable's change to another value. */
type Change = readonly [index: number, value: number];

/** How many neighbours are analysed for each variable, before a point is taken as the best. */
const BREADTH = 3;
const MOST_ALIKE = 12;

/** Moves one or two variables to their next values, for as long as that gains anything. */
export async function searchNeighbours(search: DiscreteSearch): Promise<void> {
  const held = [...search.grids.keys()];
  for (let centre; search.best && search.best !== centre;) {
    centre = search.best;
    for (const x of [
      ...(await likeliestNeighbours(search, centre)),
      ...alikeNeighbours(search, centre),
    ]) {
      await search.reoptimize(x, held);
      if (search.best !== centre) break;
    }
  }
}

/** Parts of all but the same value differ in what no slope shows, so some of each are simply tried. */
function alikeNeighbours({ grids, categorical }: DiscreteSearch, { x }: Candidate): Float64Array[] {
  return [...grids].flatMap(([i, grid]) => {
    const [position] = grid.around(x[i]);
    const [low, high] = [grid.next(position, -1) + 1, grid.next(position, 1) - 1];
    const stride = Math.ceil((high - low) / MOST_ALIKE);
    if (stride === 0 || categorical.includes(i)) return [];
    const positions = Array.from(
      { length: Math.floor((high - low) / stride) + 1 },
      (_, k) => low + k * stride,
    );
    return positions.filter((k) => k !== position).map((k) => x.with(i, grid.value(k)));
  });
}

/** Pairs are too many to analyse, so the linear model ranks them. */
async function likeliestNeighbours(
  { problem, relaxed, context, grids, categorical }: DiscreteSearch,
  { x }: Candidate,
): Promise<Float64Array[]> {
  const changes = [...grids].flatMap(([i, grid]) => {
    const [position] = grid.around(x[i]);
    const next = categorical.includes(i)
      ? []
      : [-1, 1].map((direction) => grid.next(position, direction));
    return next.filter((k) => isOnGrid(grid, k)).map((k): Change => [i, grid.value(k)]);
  });
  if (changes.length === 0) return [];
  const { errors, jacobian } = await context.differentiate(relaxed, x);
  const moves = changes.flatMap((one) => [
    [one],
    ...changes.filter((other) => other[0] > one[0]).map((other) => [one, other]),
  ]);
  const predict = (move: readonly Change[]): Score => {
    const moved = errors.map((error, j) =>
      move.reduce((sum, [i, to]) => sum + jacobian.data[j * x.length + i] * (to - x[i]), error),
    );
    return scoreOf(problem, moved);
  };
  const held = [...grids.keys()];
  const ranked = moves.map((move) => ({ move, ...predict(move) })).sort(byScore);
  const chosen: Float64Array[] = [];
  for (const { move } of ranked) {
    if (chosen.length === BREADTH * grids.size) break;
    const moved = move.reduce((point, [i, to]) => point.with(i, to), x);
    const feasible = nearestFeasible(problem, moved, held);
    if (feasible) chosen.push(feasible);
  }
  return chosen;
}
