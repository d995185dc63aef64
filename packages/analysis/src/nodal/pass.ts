import type { Probe, Reading } from '@equiripple/core';
import { CELL, LANES, type Pivots } from '@equiripple/linalg';
import { scheduleOf } from '../circuit/schedule.js';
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
 * One pass up the frequencies of some tasks, which share each factorization. `out` is room for a
 * block of readings, and `by` lists the variables of the gradient.
 */
export function createPass(
  system: System,
  tasks: readonly Task[],
  out: number,
  by: readonly number[],
): Pass {
  const { space } = system.stage;
  const { frequencies, visits } = scheduleOf(tasks.map(({ probe }) => probe.frequencies));
  const cursors = new Int32Array(tasks.length);
  const derivativeAt = Int32Array.from(by, (variable) => out + CELL * (1 + variable));

  function store({ re, im, gradient }: Reading, position: number, lane: number): void {
    const { numbers } = space;
    re[position] = numbers[out + lane];
    im[position] = numbers[out + LANES + lane];
    if (!gradient) return;
    const first = position * derivativeAt.length;
    if (Number.isNaN(re[position])) {
      gradient.re.fill(NaN, first, first + derivativeAt.length);
      gradient.im.fill(NaN, first, first + derivativeAt.length);
      return;
    }
    const { re: real, im: imaginary } = gradient;
    for (let v = 0; v < derivativeAt.length; v++) {
      real[first + v] = numbers[derivativeAt[v] + lane];
      imaginary[first + v] = numbers[derivativeAt[v] + LANES + lane];
    }
  }

  return (values, derivatives, readings) => {
    let failure: Failure | undefined;
    let atZero: Pivots | NotFinite | undefined;
    cursors.fill(0);
    system.traverse(values, frequencies, (start, count, lanes, pivots) => {
      const isSingular = !isRegular(pivots);
      const awaitsLimit = isSingular && frequencies[start] === 0 && lanes === 1;
      if (awaitsLimit) atZero = pivots;
      for (let t = 0; t < tasks.length; t++) {
        const { slots, positions } = visits[t];
        const { index, probe, read } = tasks[t];
        while (cursors[t] < slots.length && slots[cursors[t]] < start) cursors[t]++;
        let isRead = false;
        for (let k = cursors[t]; k < slots.length && slots[k] < start + count; k++) {
          const lane = slots[k] - start;
          if ((lanes & (1 << lane)) === 0) continue;
          if (!isRead && 'rows' in pivots) read(out, derivatives, isSingular);
          else if (!isRead) space.numbers.fill(NaN, out, out + CELL);
          isRead = true;
          store(readings[index], positions[k], lane);
          if (!awaitsLimit && Number.isNaN(space.numbers[out + lane]))
            failure ??= { probe, frequency: frequencies[slots[k]], pivots };
        }
      }
    });
    if (!atZero) return failure;

    let factored: Pivots | NotFinite | undefined;
    for (const [t, { index, probe, limit }] of tasks.entries()) {
      const { slots, positions } = visits[t];
      const reading = readings[index];
      if (slots[0] !== 0) continue;
      // A slope depends on what the equations leave free, even where the value does not.
      if (limit && 'rows' in atZero && (probe.slope || Number.isNaN(reading.re[positions[0]]))) {
        const { system: twice, read } = limit();
        if (!factored) {
          factored = twice.pivotsAt(values, 0);
          if ('rows' in factored) twice.factor(factored);
        }
        if ('rows' in factored) read(out, derivatives, true);
        else space.numbers.fill(NaN, out, out + CELL);
        for (let k = 0; slots[k] === 0; k++) store(reading, positions[k], 0);
      }
      if (Number.isNaN(reading.re[positions[0]]))
        failure ??= { probe, frequency: 0, pivots: atZero };
    }
    return failure;
  };
}
