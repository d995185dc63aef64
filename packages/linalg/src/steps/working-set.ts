import { address, type DenseKernel } from '../dense/workspace.js';

/** The arrays that a `WorkingSet` over n variables needs from a workspace. */
export function workingSetLengths(n: number): number[] {
  return [n * n, n * n, n, n, n];
}

/**
 * The factors of Goldfarb and Idnani (1983) for the normals N of the constraints that hold as
 * equations: a basis B with B H Bᵀ = I and B N = [R; 0], R upper triangular. The first `size` rows of
 * B move the constraints, and the others span the steps that leave them alone.
 */
export class WorkingSet {
  size = 0;
  /** B, row by row. The caller fills it with L⁻¹, where H = L Lᵀ. */
  readonly basis: Float64Array;
  /** B v, for the vector v that was last resolved. */
  readonly coordinates: Float64Array;
  /** The part of H⁻¹ v that leaves the constraints alone, after `findDirection`. */
  readonly direction: Float64Array;
  /** The result of `solve` and `solveTransposed`. */
  readonly solution: Float64Array;
  /** The columns of R, and after them the spare ones. */
  private readonly columns: Float64Array[];

  constructor(
    private readonly n: number,
    private readonly kernel: DenseKernel,
    arrays: readonly Float64Array[],
  ) {
    [this.basis, , this.coordinates, this.direction, this.solution] = arrays;
    this.columns = Array.from({ length: n }, (_, j) => arrays[1].subarray(j * n, (j + 1) * n));
  }

  /** Sets `coordinates` for the vector at an address. */
  resolve(vector: number): void {
    const { n } = this;
    this.kernel.multiply(address(this.coordinates), address(this.basis), n, n, vector, n);
  }

  /** Sets `coordinates` for a unit vector. */
  resolveAxis(axis: number): void {
    const { n, basis, coordinates } = this;
    for (let i = 0; i < n; i++) coordinates[i] = basis[i * n + axis];
  }

  /** The length of `coordinates` from an index on. */
  length(from: number): number {
    const tail = address(this.coordinates, from);
    return Math.sqrt(this.kernel.dot(tail, tail, this.n - from));
  }

  findDirection(): void {
    const { n, size, direction } = this;
    const [free, weights] = [address(this.basis, size * n), address(this.coordinates, size)];
    this.kernel.addRows(address(direction.fill(0)), free, n, n - size, weights, n);
  }

  /** Replaces `solution` by R⁻¹ times it. */
  solve(): void {
    const { kernel, solution, columns } = this;
    const target = address(solution);
    for (let j = this.size - 1; j >= 0; j--) {
      solution[j] /= columns[j][j];
      kernel.addScaled(target, -solution[j], address(columns[j]), j);
    }
  }

  /** Replaces `solution` by R⁻ᵀ times it. */
  solveTransposed(): void {
    const { kernel, solution, columns } = this;
    const target = address(solution);
    for (let j = 0; j < this.size; j++) {
      solution[j] = (solution[j] - kernel.dot(target, address(columns[j]), j)) / columns[j][j];
    }
  }

  /** Adds to x the first rows of B, weighted by `solution`. */
  move(x: Float64Array): void {
    const { n } = this;
    this.kernel.addRows(address(x), address(this.basis), n, this.size, address(this.solution), n);
  }

  /** Appends the normal whose direction was just found, by one reflection of the free rows. */
  append(): void {
    const { n, size, kernel, coordinates, direction } = this;
    const diagonal = coordinates[size] > 0 ? -this.length(size) : this.length(size);
    this.columns[size].set(coordinates);
    this.columns[size][size] = diagonal;
    coordinates[size] -= diagonal;
    const [image, basis] = [address(direction), address(this.basis)];
    kernel.addScaled(image, -diagonal, basis + 8 * size * n, n);
    const factor = 1 / (diagonal * coordinates[size]);
    for (let i = size; i < n; i++) {
      kernel.addScaled(basis + 8 * i * n, factor * coordinates[i], image, n);
    }
    this.size++;
  }

  /** Removes one normal, by rotations that also keep `coordinates` true. */
  remove(position: number): void {
    const { n, kernel, columns, coordinates, direction: cosines, solution: sines } = this;
    const basis = address(this.basis);
    const turn = (vector: Float64Array, end: number): void => {
      let carried = vector[position];
      for (let i = position; i < end; i++) {
        const next = vector[i + 1];
        vector[i] = cosines[i] * carried + sines[i] * next;
        carried = cosines[i] * next - sines[i] * carried;
      }
      vector[end] = carried;
    };
    columns.push(...columns.splice(position, 1));
    this.size--;
    for (let j = position; j < this.size; j++) {
      const column = columns[j];
      turn(column, j);
      const length = Math.sqrt(column[j] * column[j] + column[j + 1] * column[j + 1]);
      cosines[j] = column[j] / length;
      sines[j] = column[j + 1] / length;
      column[j] = length;
      kernel.rotate(basis + 8 * j * n, basis + 8 * (j + 1) * n, cosines[j], sines[j], n);
    }
    turn(coordinates, this.size);
  }
}
