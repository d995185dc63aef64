import type { Matrix } from '../dense/matrix.js';
import { blocksOf, GROUND, type Branch } from './blocks.js';
import type { MixedMatrix } from './mixed.js';

/** How a variable φ enters a matrix: as φ v wᵀ, (4.29) of Zhang 1987. For an R, C or L the two are the same. */
export interface RankOneStamp {
  /** v */
  readonly rows: Branch;
  /** w */
  readonly columns: Branch;
}

/** A variable's change adds, with a sign, to one entry of D. */
export interface ReducedEntry {
  readonly row: number;
  readonly column: number;
  readonly sign: number;
}

/** ΔA = V D Wᵀ, with V and W free of the changes. */
export interface Reduction {
  /** The columns of V, one for each row of D. */
  readonly rows: readonly Branch[];
  /** The columns of W, one for each column of D. */
  readonly columns: readonly Branch[];
  /** For each variable, where it stands in D. */
  readonly entries: readonly (readonly ReducedEntry[])[];
}

/**
 * The formulation of section 4.5. A block of m vertices in the variables' graph takes m - 1 rows of
 * D however many variables it holds, so for R, C and L the order is the rank of ΔA: (4.10) of Zhang 1987.
 * Controlled sources have one graph for their rows and another for their columns, and D may then be
 * rectangular.
 */
export function minimumReduction(stamps: readonly RankOneStamp[]): Reduction {
  const left = nodalBasis(stamps.map(({ rows }) => rows));
  const right = nodalBasis(stamps.map(({ columns }) => columns));
  const entries = stamps.map((_, k) =>
    left.coordinates[k].flatMap((a) =>
      right.coordinates[k].map((b) => ({ row: a.index, column: b.index, sign: a.sign * b.sign })),
    ),
  );
  return { rows: left.basis, columns: right.basis, entries };
}

/** V or W, for a system of the given order. */
export function incidenceMatrix(branches: readonly Branch[], order: number): Matrix {
  const data = new Float64Array(order * branches.length);
  branches.forEach(([positive, negative], k) => {
    if (positive !== GROUND) data[positive * branches.length + k] += 1;
    if (negative !== GROUND) data[negative * branches.length + k] -= 1;
  });
  return { rows: order, columns: branches.length, data };
}

/** D, for a change of each variable. */
export function reducedChanges(
  { rows, columns, entries }: Reduction,
  real: ArrayLike<number>,
  imaginary?: ArrayLike<number>,
): MixedMatrix {
  const assemble = (changes: ArrayLike<number>): Float64Array => {
    const data = new Float64Array(rows.length * columns.length);
    entries.forEach((places, k) => {
      for (const { row, column, sign } of places)
        data[row * columns.length + column] += sign * changes[k];
    });
    return data;
  };
  const shape = { rows: rows.length, columns: columns.length };
  return { ...shape, data: assemble(real), imaginary: imaginary && assemble(imaginary) };
}

interface Coordinate {
  readonly index: number;
  readonly sign: number;
}

/** In each block, the branches from its other vertices to a reference; and every edge in their terms. */
function nodalBasis(edges: readonly Branch[]): { basis: Branch[]; coordinates: Coordinate[][] } {
  const basis: Branch[] = [];
  const coordinates = edges.map((): Coordinate[] => []);
  for (const block of blocksOf(edges)) {
    const vertices = new Set(block.flatMap((edge) => edges[edge]));
    const reference = vertices.has(GROUND) ? GROUND : edges[block[0]][1];
    vertices.delete(reference);
    const indices = new Map([...vertices].map((vertex, k) => [vertex, basis.length + k]));
    for (const vertex of vertices) basis.push([vertex, reference]);
    for (const edge of block) {
      coordinates[edge] = edges[edge].flatMap((vertex, end) => {
        const index = indices.get(vertex);
        return index === undefined ? [] : [{ index, sign: end === 0 ? 1 : -1 }];
      });
    }
  }
  return { basis, coordinates };
}
