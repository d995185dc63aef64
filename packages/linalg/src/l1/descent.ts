import { addScaled, dot, euclideanNorm } from '../dense/matrix.js';
import { Basis, dotAt } from './basis.js';
import { Kinks } from './kinks.js';

/**
 * The function Σ weight · (distance of normal · x from [low, high]). A residual is a row with
 * `low === high`, and a constraint is a row of infinite weight. The last n rows are the axes, with
 * no weight: they hold a variable still until there is a reason to move it.
 */
export interface Rows {
  /** Of unit length or zero, one after the other. */
  readonly normals: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly weights: Float64Array;
}

/** Slopes below this share of the total weight are rounding. */
const FLAT = 1e-13;
/** A row that an edge changes more slowly than this is parallel to it. */
const PARALLEL = 1e-11;

/**
 * Walks from vertex to vertex of such a function, passing every kink on an edge for as long as the
 * function falls: the method of Barrodale and Roberts (1973),
 * on an n by n inverse instead of a tableau.
 */
export class Descent {
  readonly basis: Basis;
  /** -1 below `low`, 1 above `high`, else 0. Kept as state, so that rounding cannot flip a row. */
  readonly sides: Int8Array;
  /** normal · x, for each row. */
  readonly values: Float64Array;
  pivots = 0;
  /** Whether a member of the basis rests on its `high`; otherwise it is on its `low`. */
  private readonly onHigh: Uint8Array;
  private readonly basic: Uint8Array;
  private readonly rates: Float64Array;
  /** The slope of the rows outside the basis. */
  private readonly gradient: Float64Array;
  private readonly kinks: Kinks;
  private readonly firstAxis: number;

  /** `vertex` is what `vertex()` gave for a like problem; axes through `x` make up what it lacks. */
  constructor(
    private readonly rows: Rows,
    readonly x: Float64Array,
    vertex: readonly number[],
  ) {
    const count = rows.low.length;
    this.firstAxis = count - x.length;
    this.basis = new Basis(rows.normals, x.length, this.firstAxis);
    this.sides = new Int8Array(count);
    this.values = new Float64Array(count);
    this.onHigh = new Uint8Array(count);
    this.basic = new Uint8Array(count);
    this.rates = new Float64Array(count);
    this.gradient = new Float64Array(x.length);
    this.kinks = new Kinks(2 * count);
    for (const tag of vertex) this.onHigh[tag >> 1] = tag & 1;
    const members = vertex.map((tag) => tag >> 1);
    this.moveToVertex(members.filter((row) => Number.isFinite(this.level(row))));
  }

  /** Each member's row, doubled, plus 1 if it rests on its `high`. */
  vertex(): number[] {
    return Array.from(this.basis.members, (row) => 2 * row + this.onHigh[row]);
  }

  /** Goes to the vertex of some rows, free of the rounding that exchanges gather. */
  moveToVertex(members: readonly number[] = [...this.basis.members]): void {
    const { basis, basic, values, x } = this;
    const { normals } = this.rows;
    basis.rebuild(members);
    basic.fill(0);
    for (const row of basis.members) basic[row] = 1;
    // The second pass refines the first.
    for (let pass = 0; pass < 2; pass++) {
      basis.members.forEach((row, k) => {
        if (row >= this.firstAxis) return;
        addScaled(x, this.level(row) - dotAt(normals, row * x.length, x), basis.edges[k]);
      });
    }
    for (let row = 0; row < values.length; row++) values[row] = dotAt(normals, row * x.length, x);
  }

  /** Reads each row's side from its value. A constraint may be out by `slack` and still be met. */
  classify(slack: number): void {
    const { low, high, weights } = this.rows;
    this.values.forEach((value, row) => {
      const margin = weights[row] === Infinity ? slack : 0;
      const side = value > high[row] + margin ? 1 : value < low[row] - margin ? -1 : 0;
      this.sides[row] = this.basic[row] ? 0 : side;
    });
  }

  /** Minimizes the function under `weights`, plus `tilt · x`. False if it has no lowest point. */
  minimize(weights: Float64Array, tilt?: Float64Array): boolean {
    const total = weights.reduce((sum, weight) => (weight < Infinity ? sum + weight : sum), 0);
    const period = 50 + 2 * this.x.length;
    // Far more rounds than any problem takes; it ends a cycle among degenerate constraints.
    for (let round = 0; round < 50 + weights.length; round++) {
      this.sumGradient(weights, tilt);
      let taken = 0;
      for (; taken < period; taken++) {
        const edge = this.steepestEdge(weights, FLAT * total);
        if (!edge) break;
        if (!this.follow(edge, weights)) return false;
      }
      if (taken === 0) break;
      this.moveToVertex();
    }
    return true;
  }

  /** The slope that each row's term takes in the sum that vanishes at a minimum. */
  multipliers(): Float64Array {
    const { weights } = this.rows;
    this.sumGradient(weights);
    const slopes = weights.map((weight, row) => (this.sides[row] ? this.sides[row] * weight : 0));
    this.basis.members.forEach((row, k) => {
      slopes[row] = -dot(this.gradient, this.basis.edges[k]);
    });
    return slopes;
  }

  private level(row: number): number {
    return this.onHigh[row] ? this.rows.high[row] : this.rows.low[row];
  }

  private sumGradient(weights: Float64Array, tilt?: Float64Array): void {
    const { gradient, sides } = this;
    gradient.fill(0).set(tilt ?? []);
    sides.forEach((side, row) => {
      if (side) this.addToGradient(row, side * weights[row]);
    });
  }

  /** The side that a member of the basis would be on, having left it in a direction. */
  private sideBeyond(row: number, direction: number): number {
    const outward = this.onHigh[row] ? 1 : -1;
    return direction === outward || this.rows.low[row] === this.rows.high[row] ? direction : 0;
  }

  private steepestEdge(weights: Float64Array, flat: number): Edge | undefined {
    let best: Edge | undefined;
    let steepest = flat;
    this.basis.edges.forEach((edge, place) => {
      const row = this.basis.members[place];
      const slope = dot(this.gradient, edge);
      const direction = slope < 0 ? 1 : -1;
      const descent = Math.abs(slope) - (this.sideBeyond(row, direction) ? weights[row] : 0);
      if (!(descent > 0)) return;
      const length = euclideanNorm(edge);
      if (descent <= steepest * length) return;
      steepest = descent / length;
      best = { place, direction, descent: descent - (flat * length) / 2, length };
    });
    return best;
  }

  /** Moves to the lowest point of an edge, or some way along it if there is none. */
  private follow({ place, direction, descent, length }: Edge, weights: Float64Array): boolean {
    const { basis, kinks, rates, values, x } = this;
    const { low, high } = this.rows;
    const [leaving, edge] = [basis.members[place], basis.edges[place]];
    this.basic[leaving] = 0;
    this.setSide(leaving, this.sideBeyond(leaving, direction), weights);
    this.findKinks(edge, direction, PARALLEL * length, weights);
    const stop = kinks.lowest(descent);
    const distance = stop < 0 ? 1 / length : kinks.distance[stop];
    addScaled(x, direction * distance, edge);
    if (stop < 0) return false;

    addScaled(values, distance, rates);
    for (let k = 0; k < stop; k++) {
      const row = kinks.tag[k] >> 1;
      const change = low[row] === high[row] && this.sides[row] ? 2 : 1;
      this.setSide(row, this.sides[row] + Math.sign(rates[row]) * change, weights);
    }
    const entering = kinks.tag[stop] >> 1;
    this.setSide(entering, 0, weights);
    this.basic[entering] = 1;
    this.onHigh[entering] = kinks.tag[stop] & 1;
    basis.exchange(place, entering);
    this.pivots++;
    return true;
  }

  private findKinks(
    edge: Float64Array,
    direction: number,
    parallel: number,
    weights: Float64Array,
  ): void {
    const { kinks, rates, sides, values } = this;
    const { normals, low, high } = this.rows;
    kinks.count = 0;
    for (let row = 0; row < this.firstAxis; row++) {
      const rate = this.basic[row] ? 0 : direction * dotAt(normals, row * edge.length, edge);
      rates[row] = rate;
      const heading = rate > 0 ? 1 : -1;
      if (Math.abs(rate) <= parallel || weights[row] === 0 || sides[row] === heading) continue;
      const rise = weights[row] * Math.abs(rate);
      const near = Math.max(0, ((rate > 0 ? low[row] : high[row]) - values[row]) / rate);
      const far = Math.max(0, ((rate > 0 ? high[row] : low[row]) - values[row]) / rate);
      if (low[row] === high[row]) {
        kinks.add(near, sides[row] ? 2 * rise : rise, 2 * row);
        continue;
      }
      if (sides[row]) kinks.add(near, rise, 2 * row + (rate > 0 ? 0 : 1));
      if (far < Infinity) kinks.add(far, rise, 2 * row + (rate > 0 ? 1 : 0));
    }
  }

  private setSide(row: number, side: number, weights: Float64Array): void {
    const change = side - this.sides[row];
    this.sides[row] = side;
    if (change) this.addToGradient(row, change * weights[row]);
  }

  private addToGradient(row: number, factor: number): void {
    const n = this.x.length;
    addScaled(this.gradient, factor, this.rows.normals.subarray(row * n, (row + 1) * n));
  }
}

interface Edge {
  readonly place: number;
  readonly direction: number;
  /** How fast the function falls as the edge begins. */
  readonly descent: number;
  readonly length: number;
}
