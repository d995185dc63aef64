import {
  InputError,
  segmentOf,
  zeroMatrix,
  type Analysis,
  type ComplexArray,
  type Matrix,
  type Network,
  type Probe,
  type Quantity,
  type Reading,
} from '@equiripple/core';
import { addScaled, dot, multiply, rowOf } from '@equiripple/linalg';

/** A quantity that is measured during tuning. */
export interface Monitored {
  readonly quantity: Quantity;
  /** Ascending. */
  readonly frequencies: Float64Array;
}

/**
 * What a simulation lacks to be the circuit on the bench: offset + slopes · (x - anchor). It has a
 * row for the real and then the imaginary part, at each frequency, of each monitored quantity.
 */
export interface Correction {
  readonly monitored: readonly Monitored[];
  /** The model's variables that stand for the circuit as it was last measured. */
  readonly anchor: Float64Array;
  /** Measured less simulated, there. */
  readonly offset: Float64Array;
  /** What Broyden's formula has added to the simulated sensitivities; nothing at first. */
  readonly slopes?: Matrix;
}

/** A move shorter than this share of the ranges shows more of the noise than of the slopes. */
const LEAST_MOVE = 0.05;

/**
 * Broyden's update of the sensitivities, from a move of the variables and the offset that the
 * simulation had after it. The change is the least in units of `ranges`, and none where one is 0.
 */
export function learnSlopes(
  { offset, slopes = zeroMatrix(offset.length, 0) }: Correction,
  move: Float64Array,
  offsetAfter: Float64Array,
  ranges: ArrayLike<number>,
): Matrix {
  const learnt = zeroMatrix(offset.length, move.length);
  learnt.data.set(slopes.data);
  const direction = move.map((change, i) => (ranges[i] > 0 ? change / ranges[i] ** 2 : 0));
  const reach = dot(direction, move);
  if (reach < LEAST_MOVE ** 2) return learnt;
  multiply(learnt, move).forEach((expected, j) => {
    addScaled(rowOf(learnt, j), (offsetAfter[j] - offset[j] - expected) / reach, direction);
  });
  return learnt;
}

/** Two rows of a correction, each with its weight; those of the imaginary parts follow them. */
type Blend = readonly (readonly [row: number, weight: number])[];

/**
 * The circuit on the bench, as far as it is known: the measurement at the anchor, and simulated
 * changes from there. It is the correction that is interpolated between measured frequencies, being
 * far smoother than the response. A quantity that is not monitored is the model's own.
 */
export function correctedNetwork(model: Network, correction: Correction): Network {
  const { anchor, offset, slopes } = correction;
  const corrected: Pick<Network, 'sweep'> = {
    sweep(probes, by = [...anchor.keys()]) {
      const blends = probes.map((probe) => blendsOf(correction.monitored, probe));
      const sweep = model.sweep(probes, by);
      const batch = sweep.analyzeBatch?.bind(sweep);

      function correct(analysis: Analysis, x: Float64Array): Analysis {
        const shift = offset.slice();
        if (slopes)
          addScaled(
            shift,
            1,
            multiply(
              slopes,
              x.map((value, i) => value - anchor[i]),
            ),
          );
        const readings = analysis.readings.map((reading, p): Reading => {
          const { gradient } = reading;
          const values = blended(reading, blends[p], 1, (row) => shift[row]);
          if (!gradient || !slopes) return { ...values, gradient };
          const slope = (row: number, v: number): number => slopes.data[row * x.length + by[v]];
          return { ...values, gradient: blended(gradient, blends[p], by.length, slope) };
        });
        return { ...analysis, readings };
      }
      return {
        analyze: async (x, request) => correct(await sweep.analyze(x, request), x),
        analyzeBatch:
          batch &&
          (async (points, request) =>
            (await batch(points, request)).map((analysis, k) => correct(analysis, points[k]))),
      };
    },
  };
  // By prototype, so that all else that the model says of itself holds, and stays current.
  return Object.setPrototypeOf(corrected, model) as Network;
}

/** Adds the blended rows of a table to an array that has `width` entries for each frequency. */
function blended(
  base: ComplexArray,
  blends: readonly Blend[],
  width: number,
  entry: (row: number, column: number) => number,
): ComplexArray {
  const [re, im] = [base.re.slice(), base.im.slice()];
  blends.forEach((blend, k) => {
    for (const [row, weight] of blend) {
      for (let v = 0; v < width; v++) {
        re[k * width + v] += weight * entry(row, v);
        im[k * width + v] += weight * entry(row + 1, v);
      }
    }
  });
  return { re, im };
}

/** Linear interpolation, or its slope, at each frequency of a probe. */
function blendsOf(monitored: readonly Monitored[], probe: Probe): Blend[] {
  const key = JSON.stringify(probe.quantity);
  const index = monitored.findIndex(({ quantity }) => JSON.stringify(quantity) === key);
  if (index < 0) return [];
  const first = monitored.slice(0, index).reduce((sum, one) => sum + 2 * one.frequencies.length, 0);
  const known = monitored[index].frequencies;
  return Array.from(probe.frequencies, (frequency): Blend => {
    if (!isCovered(known, frequency))
      throw new InputError(`Nothing was measured at ${frequency} Hz.`);
    if (known.length === 1) return probe.slope ? [] : [[first, 1]];
    const low = segmentOf(known, frequency);
    const high = low + 1;
    const width = known[high] - known[low];
    const share = (frequency - known[low]) / width;
    const [lowWeight, highWeight] = probe.slope ? [-1 / width, 1 / width] : [1 - share, share];
    return [
      [first + 2 * low, lowWeight],
      [first + 2 * high, highWeight],
    ];
  });
}

/** Whether a frequency lies among ascending ones, but for rounding. A result that has none does. */
export function isCovered(known: Float64Array, frequency: number): boolean {
  return !(frequency < known[0] * (1 - 1e-9) || frequency > known[known.length - 1] * (1 + 1e-9));
}
