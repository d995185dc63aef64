import type { ComplexArray, Reading } from '@equiripple/core';
import type { Program } from '@equiripple/expressions';
import { createReducedSystem } from '@equiripple/linalg';
import type { Schedule } from '../circuit/schedule.js';
import { endsOf, type Nominal, type Response } from './nominal.js';
import type { Variation } from './variation.js';

/** An update is trusted while it magnifies rounding errors less than this: ten digits remain. */
const CONDITION_LIMIT = 1e5;

/** Fills in the readings of its responses, and tells `onInaccurate` of each value that cannot be trusted. */
export type Update = (
  values: Float64Array,
  readings: readonly Reading[],
  onInaccurate: (probe: number, position: number) => void,
) => void;

/** Answers from the reduced system alone. `by` lists the variables of the gradient. */
export function createUpdate(
  variation: Variation,
  responses: readonly Response[],
  { frequencies, probeSlots }: Schedule,
  nominal: Nominal,
  by: readonly number[],
): Update {
  const { inputs, outputs } = endsOf(responses);
  const input = responses.map(({ formulas }) =>
    inputs.findIndex(({ key }) => key === formulas.drive.key),
  );
  const output = responses.map(({ formulas }) =>
    outputs.findIndex(({ key }) => key === formulas.observation.key),
  );
  const reduced = createReducedSystem(variation.reduction, outputs.length, inputs.length);
  const { result } = reduced;
  const changes = variation.changes();
  const cursors = new Int32Array(responses.length);

  /** Whether the value kept enough of its digits. */
  function storeValue(t: number, reading: Reading, position: number): boolean {
    const before = nominal.responses[t];
    reduced.change(output[t], input[t]);
    const re = before.re[position] + result.re;
    const im = before.im[position] + result.im;
    reading.re[position] = re + responses[t].formulas.offset;
    reading.im[position] = im;
    const size = Math.abs(re) + Math.abs(im);
    return size < Infinity && result.noise <= CONDITION_LIMIT * size;
  }

  function storeGradient(t: number, gradient: ComplexArray, position: number, lane: number): void {
    const { program, pairs } = variation.rates();
    for (let k = 0; k < pairs.length; k++) {
      let column = by.indexOf(pairs[k].variable);
      if (column < 0) continue;
      reduced.derivative(output[t], input[t], pairs[k].stamp);
      const re = program.re[program.outputs[k] + lane];
      const im = program.im[program.outputs[k] + lane];
      for (; column >= 0; column = by.indexOf(pairs[k].variable, column + 1)) {
        gradient.re[position * by.length + column] += result.re * re - result.im * im;
        gradient.im[position * by.length + column] += result.re * im + result.im * re;
      }
    }
  }

  function run(program: Program, start: number, count: number): void {
    for (let lane = 0; lane < count; lane++)
      program.re[program.inputs[0] + lane] = frequencies[start + lane];
    program.run(count);
  }

  return (values, readings, onInaccurate) => {
    const rates = readings[responses[0].index].gradient && variation.rates().program;
    changes.load(values);
    rates?.load(values);
    cursors.fill(0);
    for (let slot = 0; slot < frequencies.length; slot++) {
      const lane = slot % changes.lanes;
      if (lane === 0) {
        const count = Math.min(changes.lanes, frequencies.length - slot);
        run(changes, slot, count);
        if (rates) run(rates, slot, count);
      }
      for (let k = 0; k < changes.outputs.length; k++) {
        reduced.changes.re[k] = changes.re[changes.outputs[k] + lane];
        reduced.changes.im[k] = changes.im[changes.outputs[k] + lane];
      }
      reduced.solve(nominal.transfers, slot);
      const isSound = !rates || reduced.solveAdjoint(nominal.transfers, slot) <= CONDITION_LIMIT;

      for (let t = 0; t < responses.length; t++) {
        const { slots, positions } = probeSlots[t];
        const reading = readings[responses[t].index];
        for (; cursors[t] < slots.length && slots[cursors[t]] === slot; cursors[t]++) {
          const position = positions[cursors[t]];
          if (!isSound || !storeValue(t, reading, position))
            onInaccurate(responses[t].index, position);
          else if (reading.gradient) storeGradient(t, reading.gradient, position, lane);
        }
      }
    }
  };
}
