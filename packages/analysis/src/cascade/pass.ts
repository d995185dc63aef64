import type { Reading } from '@equiripple/core';
import { LANES } from '@equiripple/linalg';
import { scheduleOf } from '../circuit/schedule.js';
import type { MatrixEvaluator } from '../nodal/evaluator.js';
import type { BlockReader } from '../nodal/transfer.js';

/** Fills in readings. Returns the positions in each at which it or its gradient is not finite, if any. */
export type Pass = (
  readers: readonly BlockReader[],
  values: Float64Array,
  derivatives: boolean,
  readings: readonly Reading[],
) => number[][] | undefined;

/**
 * One pass up some lists of frequencies, each with its reader, a block at a time. `by` lists the
 * variables of the gradient.
 */
export function createPass(
  evaluator: MatrixEvaluator,
  lists: readonly Float64Array[],
  by: readonly number[],
): Pass {
  const { frequencies, probeSlots } = scheduleOf(lists);
  const cursors = new Int32Array(lists.length);
  const { space, out } = evaluator;

  return (readers, values, derivatives, readings) => {
    let gaps: number[][] | undefined;
    cursors.fill(0);
    evaluator.setPoint(values);
    for (let start = 0; start < frequencies.length; start += LANES) {
      const count = Math.min(LANES, frequencies.length - start);
      evaluator.setFrequencies(frequencies, start, count);
      for (let t = 0; t < readers.length; t++) {
        const { slots, positions } = probeSlots[t];
        let k = cursors[t];
        if (k === slots.length || slots[k] >= start + count) continue;
        readers[t](out, derivatives, false);
        const finite = derivatives ? evaluator.derivatives.gather(by) : -1;
        const { re, im, gradient } = readings[t];
        for (const { numbers } = space; k < slots.length && slots[k] < start + count; k++) {
          const lane = slots[k] - start;
          const position = positions[k];
          re[position] = numbers[out + lane];
          im[position] = numbers[out + LANES + lane];
          if (gradient) evaluator.derivatives.copy(lane, gradient, position);
          if (finite & (1 << lane) && Number.isFinite(re[position] + im[position])) continue;
          (gaps ??= lists.map(() => []))[t].push(position);
        }
        cursors[t] = k;
      }
    }
    return gaps;
  };
}
