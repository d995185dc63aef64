import type { Outcome, RunStatus } from '@equiripple/core';
import { adjustmentLimits, type TuningRange } from './ranges.js';

/** The circuit as one measurement shows it. */
export interface BenchState {
  readonly objective: number;
  /** The adjustments since it was built. */
  readonly adjusted: Float64Array;
}

/** A circuit that can be adjusted and measured, and a model that plans its adjustments. */
export interface Bench<State extends BenchState> {
  readonly ranges: readonly TuningRange[];
  readonly target: number;
  readonly maxMeasurements: number;
  measure(adjusted: Float64Array, last?: State): Promise<State>;
  /** The next adjustment, the objective that is predicted after it, and how the search for it ended. */
  plan(
    state: State,
  ): Promise<{ move: Float64Array; objective: number; status: RunStatus; message: string }>;
  /** Is told of the best state to which the circuit can be set, after each measurement. */
  onResult(best: State, all: readonly State[]): void;
}

/** A predicted gain below this share of the way to the target is not worth a measurement. */
const LEAST_GAIN = 0.02;
/** The share of a first move that is made, if it cannot be taken back. The rest waits for measured slopes. */
const FIRST_ONE_WAY_MOVE = 0.5;

const brief = (value: number): number => Number(value.toPrecision(5));

/** Functional tuning, section 3.8.3 of Zhang 1987: measures and adjusts by turns. */
export async function tuneOnBench<State extends BenchState>(bench: Bench<State>): Promise<Outcome> {
  const { ranges, target, maxMeasurements } = bench;
  const isIrreversible = (move: Float64Array): boolean =>
    move.some((change, i) => change !== 0 && ranges[i].direction);
  let state = await bench.measure(new Float64Array(ranges.length));
  let best = state;
  for (const states = [state]; ; states.push(state)) {
    const { objective, adjusted } = state;
    const since = best.adjusted;
    if (objective <= best.objective || isIrreversible(adjusted.map((sum, i) => sum - since[i])))
      best = state;
    bench.onResult(best, states);
    if (objective <= target) return { status: 'converged', message: 'The target is reached.' };
    if (states.length >= maxMeasurements) {
      const count = states.length === 1 ? '1 measurement' : `${states.length} measurements`;
      const message = `The objective is still ${brief(best.objective)} after ${count}.`;
      return { status: 'stalled', message };
    }
    const next = await bench.plan(state);
    // Nothing is adjusted on the result of a search that was cut short.
    if (next.status === 'interrupted' || next.status === 'budget-spent')
      return { status: 'stalled', message: next.message };
    if (objective - next.objective < LEAST_GAIN * (objective - target)) {
      const message = `No step is predicted to take the objective from ${brief(objective)} below ${brief(next.objective)}.`;
      return { status: 'converged', message };
    }
    const cautious = states.length === 1 && maxMeasurements > 2 && isIrreversible(next.move);
    const total = adjusted.map((sum, i) => {
      const [least, most] = adjustmentLimits(ranges[i]);
      const move = (cautious ? FIRST_ONE_WAY_MOVE : 1) * next.move[i];
      return Math.min(most, Math.max(least, sum + move));
    });
    state = await bench.measure(total, state);
  }
}
