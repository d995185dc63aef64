import type { Memory, Outcome, Point, ScaledProblem, Step } from '@equiripple/core';
import type { Termination } from './convergence.js';
import { feasibleStart } from './limits.js';
import { leaveSaddle, Subspace } from './saddle.js';
import { withoutNulls } from './nulls.js';
import { plateauCause, stallCause } from './stall.js';
import { viewOf } from './view.js';

/** A method's iterations from a point that has been analysed. */
export type Search = (
  problem: ScaledProblem,
  start: Point,
) => AsyncGenerator<Step, Termination, void>;

/** How many of the latest points are kept as evidence of a stall. */
const RECENT_POINTS = 60;
const MOST_SADDLES = 10;

/**
 * Runs a search, and tests its claim to have converged. Steps also vanish where the trust region has
 * collapsed, which is a stall, and at a maximum or a saddle, from which the search goes on.
 */
export async function* verified(
  problem: ScaledProblem,
  memory: Memory,
  search: Search,
): AsyncGenerator<Step, Outcome, void> {
  const first = await problem.evaluate(feasibleStart(problem));
  const explored = exploredDirections(memory, first.x.length);
  const recent = [first];
  const recording = viewOf(problem, {
    async evaluate(x) {
      const point = await problem.evaluate(x);
      if (recent.push(point) > RECENT_POINTS) recent.shift();
      return point;
    },
    async linearize(point, request) {
      explored.add(point.x.map((value, i) => value - first.x[i]));
      return withoutNulls(point, await problem.linearize(point, request));
    },
  });

  for (let start = first, saddles = 0; ; saddles++) {
    const { model, ...outcome } = yield* search(recording, start);
    if (!model) return outcome;
    const stalled = (cause: string): Outcome => ({
      ...outcome,
      status: 'stalled',
      message: `${outcome.message} ${cause}`,
    });
    const cause = await stallCause(problem, model, recent);
    if (cause) return stalled(cause);
    const lower = yield* leaveSaddle(recording, model, explored);
    if (!lower) {
      const plateau = plateauCause(problem, model, recent);
      return plateau ? stalled(plateau) : outcome;
    }
    if (saddles === MOST_SADDLES)
      return stalled(
        'Nearby points are lower, though the derivatives show no way down. If the errors have few digits, state their `precision`.',
      );
    start = lower;
  }
}

/** A run that goes on warm from another need not explore the same directions again. */
function exploredDirections(memory: Memory, dimension: number): Subspace {
  const kept = memory.get('explored directions') as Subspace | undefined;
  const explored = kept?.dimension === dimension ? kept : new Subspace(dimension);
  memory.set('explored directions', explored);
  return explored;
}
