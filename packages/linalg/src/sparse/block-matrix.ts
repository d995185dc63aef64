import { CELL, CELL_BYTES, DOUBLE_BYTES, LANES, type Workspace } from './workspace.js';

export interface Coordinates {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  /** Which of several forms each entry belongs to, for `deductForms`. The first by default. */
  readonly targets?: ArrayLike<number>;
}

/** A sparse complex matrix in each lane, as a list of entries. Those at one position add up. */
export interface BlockMatrix {
  /** Where the kernel finds an entry in the workspace. */
  recordOf(entry: number): number;
  /** Makes an entry a + t b, where t is the workspace's `parameter`. */
  setAffine(entry: number, aRe: number, aIm: number, bRe: number, bIm: number): void;
  /** Gives an entry the values that start at `offset`, one for each lane. It stays of this kind. */
  setLanes(entry: number, re: Float64Array, im: Float64Array, offset: number): void;
  /** The value of every entry in one lane. */
  valuesIn(lane: number): { re: Float64Array; im: Float64Array };
  /** out -= M x, or Mᵀ x */
  deductProduct(out: number, x: number, transposed: boolean): void;
  /** out[k] -= yᵀ Mₖ x, where Mₖ has the entries whose target is k. */
  deductForms(out: number, y: number, x: number): void;
}

/** The doubles in an entry's record, and the place of its integers. See the kernel's ENTRY. */
const RECORD = 6;
const [ROW, COLUMN, TARGET, OWN_CELL] = [8, 9, 10, 11];

export function createBlockMatrix(space: Workspace, coordinates: Coordinates): BlockMatrix {
  const { rows, columns, targets } = coordinates;
  const count = rows.length;
  const address = space.allocate(Math.ceil((count * RECORD) / CELL));
  const recordOf = (entry: number): number => address + entry * RECORD;
  const ownCell = (entry: number): number =>
    space.integers[2 * recordOf(entry) + OWN_CELL] / DOUBLE_BYTES;
  for (let entry = 0; entry < count; entry++) {
    const at = 2 * recordOf(entry);
    space.integers[at + ROW] = rows[entry] * CELL_BYTES;
    space.integers[at + COLUMN] = columns[entry] * CELL_BYTES;
    space.integers[at + TARGET] = targets ? targets[entry] * CELL_BYTES : 0;
  }
  const [records, t, spare] = [address, space.parameter, space.spare].map((i) => i * DOUBLE_BYTES);

  return {
    recordOf,
    setAffine(entry, aRe, aIm, bRe, bIm) {
      const { numbers } = space;
      const at = recordOf(entry);
      numbers[at] = aRe;
      numbers[at + 1] = aIm;
      numbers[at + 2] = bRe;
      numbers[at + 3] = bIm;
    },
    setLanes(entry, re, im, offset) {
      const cell = ownCell(entry) || space.allocate(1);
      const { numbers, integers } = space;
      integers[2 * recordOf(entry) + OWN_CELL] = cell * DOUBLE_BYTES;
      for (let lane = 0; lane < LANES; lane++) {
        numbers[cell + lane] = re[offset + lane];
        numbers[cell + LANES + lane] = im[offset + lane];
      }
    },
    valuesIn(lane) {
      const { numbers } = space;
      const parameter = numbers[space.parameter + lane];
      const re = new Float64Array(count);
      const im = new Float64Array(count);
      for (let entry = 0; entry < count; entry++) {
        const at = recordOf(entry);
        const cell = ownCell(entry);
        re[entry] = cell ? numbers[cell + lane] : numbers[at] + parameter * numbers[at + 2];
        im[entry] = cell
          ? numbers[cell + LANES + lane]
          : numbers[at + 1] + parameter * numbers[at + 3];
      }
      return { re, im };
    },
    deductProduct(out, x, transposed) {
      if (count === 0) return;
      const [to, from] = [out * DOUBLE_BYTES, x * DOUBLE_BYTES];
      space.kernel.deductProduct(records, count, t, spare, to, from, transposed ? 1 : 0);
    },
    deductForms(out, y, x) {
      if (count === 0) return;
      const to = out * DOUBLE_BYTES;
      space.kernel.deductForms(records, count, t, spare, to, y * DOUBLE_BYTES, x * DOUBLE_BYTES);
    },
  };
}
