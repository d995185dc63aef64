import type { Probe, Reading } from '@equiripple/core';
import { CELL, LANES, type Pivots } from '@equiripple/linalg';
import { scheduleOf, type ProbeSlots } from '../circuit/schedule.js';
import { isRegular, type NotFinite, type System } from './system.js';
import type { BlockReader } from './transfer.js';

/** A probe, as one system reads it. */
export interface Task {
  /** Of the probe, in its sweep. */
  readonly index: number;
  readonly probe: Probe;
  readonly read: BlockReader;
  /** Another way to read it at 0 Hz, for when the matrix is singular there. */
  readonly limit?: () => { system: System; read: BlockReader };
}

export interface Failure {
  readonly probe: Probe;
  readonly frequency: number;
  readonly pivots: Pivots | NotFinite;
}

/** Fills in the readings of its tasks, and returns the first failure. */
export type Pass = (
  values: Float64Array,
  derivatives: boolean,
  readings: readonly Reading[],
) => Failure | undefined;

/**
 * One pass up the frequencies of some tasks, which share each factorization. `by` lists the
 * variables of the gradient.
 */
export function createPass(system: System, tasks: readonly Task[], by: readonly number[]): Pass {
  const { evaluator } = system;
  const { space, out } = evaluator;
  const { frequencies, probeSlots } = scheduleOf(tasks.map(({ probe }) => probe.frequencies));
  const cursors = new Int32Array(tasks.length);
  const fillWithNaN = (): unknown => space.numbers.fill(NaN, out, out + CELL);

  /** Copies a task's frequencies from `from` up to `to` out of the block, where they are in `lanes`. */
  function store(
    { re, im, gradient }: Reading,
    { slots, positions }: ProbeSlots,
    from: number,
    to: number,
    start: number,
    lanes: number,
  ): void {
    if (gradient) evaluator.derivatives.gather(by);
    const { numbers } = space;
    for (let k = from; k < to; k++) {
      const lane = slots[k] - start;
      if ((lanes & (1 << lane)) === 0) continue;
      const position = positions[k];
      re[position] = numbers[out + lane];
      im[position] = numbers[out + LANES + lane];
      if (!gradient) continue;
      evaluator.derivatives.copy(lane, gradient, position);
      if (!Number.isNaN(re[position])) continue;
      for (const part of [gradient.re, gradient.im])
        part.fill(NaN, position * by.length, (position + 1) * by.length);
    }
  }

  /** Reads the limit of what a singular matrix left undetermined at 0 Hz, and returns a probe that still fails. */
  function takeLimits(
    values: Float64Array,
    derivatives: boolean,
    readings: readonly Reading[],
  ): Probe | undefined {
    let failed: Probe | undefined;
    let pivots: Pivots | NotFinite | undefined;
    tasks.forEach(({ index, probe, limit }, t) => {
      const { slots, positions } = probeSlots[t];
      if (slots[0] !== 0) return;
      const isMissing = (): boolean => Number.isNaN(readings[index].re[positions[0]]);
      // A slope depends on what the equations leave free, even where the value does not.
      if (limit && (probe.slope || isMissing())) {
        const { system: doubled, read } = limit();
        if (!pivots) {
          pivots = doubled.pivotsAt(values, 0);
          if ('rows' in pivots) doubled.factor(pivots);
        }
        if ('rows' in pivots) read(out, derivatives, true);
        else fillWithNaN();
        store(readings[index], probeSlots[t], 0, slots.lastIndexOf(0) + 1, 0, 1);
      }
      if (isMissing()) failed ??= probe;
    });
    return failed;
  }

  return (values, derivatives, readings) => {
    let failure: Failure | undefined;
    let singularAtZero: Pivots | undefined;
    cursors.fill(0);
    system.traverse(values, frequencies, (start, count, lanes, pivots) => {
      const isSingular = !isRegular(pivots);
      const awaitsLimit = frequencies[start] === 0 && 'rows' in pivots && isSingular;
      if (awaitsLimit) singularAtZero = pivots;
      for (let t = 0; t < tasks.length; t++) {
        const { slots } = probeSlots[t];
        const { index, probe, read } = tasks[t];
        while (cursors[t] < slots.length && slots[cursors[t]] < start) cursors[t]++;
        let end = cursors[t];
        let wanted = 0;
        while (end < slots.length && slots[end] < start + count)
          wanted |= 1 << (slots[end++] - start);
        wanted &= lanes;
        if (wanted === 0) continue;

        if ('rows' in pivots) read(out, derivatives, isSingular);
        else fillWithNaN();
        store(readings[index], probeSlots[t], cursors[t], end, start, wanted);
        for (let lane = 0; lane < count && !failure && !awaitsLimit; lane++) {
          if (wanted & (1 << lane) && Number.isNaN(space.numbers[out + lane]))
            failure = { probe, frequency: frequencies[start + lane], pivots };
        }
      }
    });
    if (!singularAtZero) return failure;
    const probe = takeLimits(values, derivatives, readings);
    return probe ? { probe, frequency: 0, pivots: singularAtZero } : failure;
  };
}
