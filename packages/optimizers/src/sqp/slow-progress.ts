import type { Outcome, Point } from '@equiripple/core';
import { brief } from '../shared/index.js';
import type { MeritFunction } from './merit.js';

const ITERATIONS = 30;

/**
 * Ends a run that gains too little. A design with hundreds of variables has long, nearly level
 * valleys, where thousands of analyses would buy a margin that nobody could measure.
 */
export class SlowProgress {
  private readonly points: Point[] = [];

  constructor(private readonly merit: MeritFunction, private readonly tolerance: number) {}

  record(point: Point): void {
    if (this.points.push(point) > ITERATIONS + 1) this.points.shift();
  }

  termination(slope: number): Outcome | undefined {
    const { points, merit } = this;
    if (points.length <= ITERATIONS) return undefined;
    const [then, now] = [points[0], points[ITERATIONS]].map(({ errors }) => merit.evaluate(errors));
    // An objective that is large through an offset is no measure of what can be gained.
    const least = this.tolerance * Math.min(Math.abs(now), slope);
    if (then - now >= least) return undefined;
    const message = `The objective fell by ${brief(then - now)} in the last ${ITERATIONS} iterations, less than the ${brief(least)} that is worth going on for.`;
    return { status: 'stalled', message };
  }
}
