import type { Reading } from '@equiripple/core';
import { CELL, LANES } from '@equiripple/linalg';
import { emptyReading } from '../circuit/quantities.js';
import { scheduleOf } from '../circuit/schedule.js';
import type { Stage } from '../nodal/stage.js';
import type { BlockReader } from '../nodal/transfer.js';

export interface PassResult {
  readonly readings: Reading[];
  /** For each reading, the positions at which it or its gradient is not finite. */
  readonly gaps: number[][];
}

/**
 * One pass up some lists of frequencies, each with its reader, a block at a time. `out` is room for a block of
 * readings, and `by` lists the variables of the gradient.
 */
export function createPass(
  stage: Stage,
  lists: readonly Float64Array[],
  out: number,
  by: readonly number[],
): (readers: readonly BlockReader[], values: Float64Array, derivatives: boolean) => PassResult {
  const { frequencies, visits } = scheduleOf(lists);
  const derivativeAt = Int32Array.from(by, (variable) => out + CELL * (1 + variable));

  /** Returns whether all that it stored is finite. */
  function store({ re, im, gradient }: Reading, position: number, lane: number): boolean {
    const { numbers } = stage.space;
    let sum = (re[position] = numbers[out + lane]) + (im[position] = numbers[out + LANES + lane]);
    if (gradient) {
      const { re: real, im: imaginary } = gradient;
      for (let v = 0, to = position * derivativeAt.length; v < derivativeAt.length; v++, to++) {
        const from = derivativeAt[v] + lane;
        sum += (real[to] = numbers[from]) + (imaginary[to] = numbers[from + LANES]);
      }
    }
    return Number.isFinite(sum);
  }

  return (readers, values, derivatives) => {
    const readings = lists.map(({ length }) =>
      emptyReading(length, derivatives ? by.length : undefined),
    );
    const gaps = lists.map((): number[] => []);
    const cursors = new Int32Array(lists.length);
    stage.setPoint(values);
    for (let start = 0; start < frequencies.length; start += LANES) {
      const count = Math.min(LANES, frequencies.length - start);
      stage.setFrequencies(frequencies, start, count);
      for (let t = 0; t < readers.length; t++) {
        const { slots, positions } = visits[t];
        let k = cursors[t];
        for (; k < slots.length && slots[k] < start + count; k++) {
          if (k === cursors[t]) readers[t](out, derivatives, false);
          if (!store(readings[t], positions[k], slots[k] - start)) gaps[t].push(positions[k]);
        }
        cursors[t] = k;
      }
    }
    return { readings, gaps };
  };
}
