import type { SynthesisRequest } from '@equiripple/core';
import { sequence } from '../sequences.js';
import { descend, rate, type RatedLadder } from './descent.js';
import type { Topology } from './ladders.js';
import type { Ladder, MatchTask } from './model.js';
import { analyticStart, grownFrom } from './starts.js';

/**
 * Successive halving: each round lets the best starts descend further, on a norm nearer to the worst
 * loss. `perLadder` keeps one ladder's starts from crowding out the others, and `most` bounds the work.
 */
const ROUNDS = [
  { p: 2, iterations: 6, perLadder: 16, most: 2400 },
  { p: 6, iterations: 12, perLadder: 5, most: 400 },
  { p: 40, iterations: 30, perLadder: 2, most: 80 },
];

const DRAWS_PER_PART = 40;
const MOST_DRAWS = 100_000;

/** Two results of one ladder whose values all lie within this in the logarithm are one optimum. */
const SAME_VALUES = 0.1;

/** The best optima of the model among these ladders, best first. `smaller` are those of one part less. */
export async function screenLadders(
  candidates: readonly Topology[],
  smaller: readonly Ladder[],
  task: MatchTask,
  { random, count, pause }: SynthesisRequest,
): Promise<RatedLadder[]> {
  const draws = Math.min(DRAWS_PER_PART * candidates[0].length, MOST_DRAWS / candidates.length);
  let pool: RatedLadder[] = [];
  for (const topology of candidates) {
    await pause();
    const starts = [
      ...smaller.flatMap((ladder) => grownFrom(ladder, topology, task) ?? []),
      ...sequence(Math.ceil(draws), () => analyticStart(topology, task, random)),
    ];
    count(starts.length);
    pool.push(
      ...bestDistinct(
        starts.map((start) => rate(start, task)),
        ROUNDS[0].perLadder,
      ),
    );
  }
  for (const { p, iterations, perLadder, most } of ROUNDS) {
    const survivors = bestDistinct(pool, perLadder).slice(0, most);
    pool = [];
    for (const ladder of survivors) {
      await pause();
      const descended = descend(ladder, task, p, iterations);
      count(descended.evaluations);
      pool.push(descended);
    }
  }
  return bestDistinct(pool, 2);
}

function bestDistinct(pool: readonly RatedLadder[], perLadder: number): RatedLadder[] {
  const kept = new Map<Topology, RatedLadder[]>();
  return pool
    .toSorted((a, b) => a.worst - b.worst)
    .filter((ladder) => {
      const others = kept.get(ladder.topology) ?? [];
      const isSame = ({ x }: Ladder): boolean =>
        x.every((value, i) => Math.abs(value - ladder.x[i]) < SAME_VALUES);
      if (others.length >= perLadder || others.some(isSame)) return false;
      kept.set(ladder.topology, [...others, ladder]);
      return true;
    });
}
