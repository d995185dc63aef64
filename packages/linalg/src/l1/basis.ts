/** A pivot below this, among rows of unit length, marks a row that depends on the others. */
const SMALLEST_PIVOT = 1e-11;

/** The dot product of `vector` with as many entries of `data`, from `offset`. */
export function dotAt(data: Float64Array, offset: number, vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += data[offset + i] * vector[i];
  return sum;
}

/**
 * The n rows that fix a vertex in n variables, with the inverse of their matrix. The inverse is
 * kept as edges: moving along edge k raises member k at unit rate and leaves the others alone.
 */
export class Basis {
  readonly members: Int32Array;
  readonly edges: Float64Array[];

  /** `normals` holds every row; the `size` rows from `firstAxis` on are the identity. */
  constructor(
    private readonly normals: Float64Array,
    private readonly size: number,
    private readonly firstAxis: number,
  ) {
    this.members = new Int32Array(size);
    this.edges = Array.from({ length: size }, () => new Float64Array(size));
  }

  /** Inverts afresh, by Gauss-Jordan elimination. An axis takes the place of a dependent row. */
  rebuild(rows: readonly number[]): void {
    const { members, edges, size, firstAxis } = this;
    edges.forEach((edge, k) => {
      edge.fill(0)[k] = 1;
      members[k] = firstAxis + k;
    });
    const vacant = new Set(members.keys());
    for (const row of rows) vacant.delete(row - firstAxis);
    for (const row of rows) {
      if (row >= firstAxis) continue;
      let [place, largest] = [-1, SMALLEST_PIVOT];
      for (const k of vacant) {
        const pivot = Math.abs(dotAt(this.normals, row * size, edges[k]));
        if (pivot > largest) [place, largest] = [k, pivot];
      }
      if (vacant.delete(place)) this.exchange(place, row);
    }
  }

  /** Puts `row` in place of member `place`. */
  exchange(place: number, row: number): void {
    const { edges, normals, size } = this;
    const pivotEdge = edges[place];
    const pivot = dotAt(normals, row * size, pivotEdge);
    for (let i = 0; i < size; i++) pivotEdge[i] /= pivot;
    for (const edge of edges) {
      const rate = edge === pivotEdge ? 0 : dotAt(normals, row * size, edge);
      if (rate !== 0) for (let i = 0; i < size; i++) edge[i] -= rate * pivotEdge[i];
    }
    this.members[place] = row;
  }
}
