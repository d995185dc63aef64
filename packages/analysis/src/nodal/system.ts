import type { Formula } from '@equiripple/core';
import { add, ZERO } from '@equiripple/expressions';
import {
  choosePivots,
  compressColumns,
  createBlockLu,
  fillReducingOrder,
  LANES,
  type BlockLu,
  type Pivots,
} from '@equiripple/linalg';
import type { Entries } from '../circuit/entries.js';
import type { CircuitModel } from '../circuit/models.js';
import { memoized } from '../memoize.js';
import type { Differentiable, MatrixEvaluator } from './evaluator.js';
import { isSymmetric } from './symmetric.js';

/** A matrix that has an entry that is not a finite number. */
export interface NotFinite {
  readonly row: number;
  readonly column: number;
}

/** A square matrix of formulas, ordered once and then factored over blocks of frequencies. */
export interface System {
  readonly evaluator: MatrixEvaluator;
  readonly size: number;
  readonly matrix: Differentiable;
  readonly lu: BlockLu;
  /** Changes with every factorization. */
  readonly version: number;
  /** Pivots for the netlist's values, good near a frequency. They may be those of a singular matrix. */
  nominalPivots(frequency: number): Pivots | NotFinite;
  /** Pivots for exactly this point and frequency, at which it leaves the evaluator. */
  pivotsAt(values: Float64Array, frequency: number): Pivots | NotFinite;
  /** Factors the matrix at the evaluator's frequencies, and returns a bit for each lane that is sound. */
  factor(pivots: Pivots): number;
  /**
   * Factors the matrix at ascending frequencies, a block at a time. After each factorization `visit`
   * gets the lanes that it serves, in which the solves are accurate.
   */
  traverse(values: Float64Array, frequencies: Float64Array, visit: Visitor): void;
}

export type Visitor = (
  start: number,
  count: number,
  lanes: number,
  pivots: Pivots | NotFinite,
) => void;

/** In octaves: the bands that share the netlist's pivots, and those that share a point's. */
const WIDE = 4;
const NARROW = 0.25;

export const isRegular = (pivots: Pivots | NotFinite): pivots is Pivots & { freeColumns: [] } =>
  'freeColumns' in pivots && pivots.freeColumns.length === 0;

/**
 * The pivots at a frequency are the first sound ones of three: those of the netlist's values at the
 * middle of its wide band, those of the point at the middle of its narrow band, and its own. None
 * depends on what was analysed before or beside it, and so neither does any bit of the result.
 */
export function createSystem(
  { nominal, band }: CircuitModel,
  evaluator: MatrixEvaluator,
  size: number,
  entries: Entries,
): System {
  const { pattern, entryOf } = compressColumns(size, entries.rows, entries.columns);
  // First, so that a circuit that is too large is refused soon.
  const ordering = fillReducingOrder(pattern, evaluator.space.room()) ?? evaluator.space.overflow();
  const sums = Array.from({ length: pattern.rows.length }, (): Formula => ZERO);
  entries.values.forEach((value, k) => (sums[entryOf[k]] = add(sums[entryOf[k]], value)));
  const value = evaluator.compile({ rows: pattern.rows, columns: pattern.columns, values: sums });
  const lu = createBlockLu(evaluator.space, pattern, value());
  const symmetric = isSymmetric(pattern, sums);
  const wideBands = new Map<number, Pivots | NotFinite>();

  const bandOf = (frequency: number, octaves: number): number =>
    Math.floor(Math.log2(frequency) / octaves);
  const middleOf = (frequency: number, octaves: number): number =>
    Math.min(Math.max(2 ** ((bandOf(frequency, octaves) + 0.5) * octaves), band[0]), band[1]);

  function pivotsAt(values: Float64Array, frequency: number): Pivots | NotFinite {
    evaluator.setPoint(values);
    evaluator.setFrequencies([frequency], 0, 1);
    const numbers = value().valuesIn(0);
    for (let p = 0; p < sums.length; p++) {
      if (!Number.isFinite(numbers.re[p] + numbers.im[p]))
        return { row: pattern.rows[p], column: pattern.columns[p] };
    }
    return choosePivots(pattern, ordering, numbers, symmetric) ?? evaluator.space.overflow();
  }

  function traverse(values: Float64Array, frequencies: Float64Array, visit: Visitor): void {
    let wide: Pivots | NotFinite | undefined;
    let narrow: Pivots | NotFinite | undefined;
    let [wideBand, narrowBand] = [NaN, NaN];
    const attempt = (start: number, count: number, wanted: number, pivots: Pivots): number => {
      evaluator.setFrequencies(frequencies, start, count);
      const lanes = system.factor(pivots) & wanted;
      if (lanes !== 0) visit(start, count, lanes, pivots);
      return lanes;
    };

    for (let start = 0, count = 0; start < frequencies.length; start += count) {
      if (!wide || bandOf(frequencies[start], WIDE) !== wideBand) {
        wideBand = bandOf(frequencies[start], WIDE);
        wide = system.nominalPivots(frequencies[start]);
        evaluator.setPoint(values);
      }
      count = Math.min(LANES, frequencies.length - start);
      while (bandOf(frequencies[start + count - 1], WIDE) !== wideBand) count--;
      let waiting = (1 << count) - 1;
      if (isRegular(wide)) waiting ^= attempt(start, count, waiting, wide);

      for (let lane = 0, tried = 0; waiting >> lane !== 0; lane++) {
        const frequency = frequencies[start + lane];
        if (waiting & ~tried & (1 << lane)) {
          if (!narrow || bandOf(frequency, NARROW) !== narrowBand) {
            narrowBand = bandOf(frequency, NARROW);
            narrow = pivotsAt(values, middleOf(frequency, NARROW));
          }
          for (
            let k = lane;
            k < count && bandOf(frequencies[start + k], NARROW) === narrowBand;
            k++
          )
            tried |= 1 << k;
          if (isRegular(narrow))
            waiting ^= attempt(start, count, waiting & tried & (-1 << lane), narrow);
        }
        if ((waiting & (1 << lane)) === 0) continue;
        const own = pivotsAt(values, frequency);
        if ('rows' in own) system.factor(own);
        visit(start, count, 1 << lane, own);
      }
    }
  }

  const system = {
    evaluator,
    size,
    matrix: { ...evaluator.differentiable(entries), value },
    lu,
    version: 0,
    nominalPivots: (frequency: number) =>
      memoized(wideBands, bandOf(frequency, WIDE), () =>
        pivotsAt(nominal, middleOf(frequency, WIDE)),
      ),
    pivotsAt,
    factor(pivots: Pivots): number {
      value();
      system.version++;
      return lu.factor(pivots);
    },
    traverse,
  };
  return system;
}
