import type { Matrix } from '../dense/matrix.js';
import { address, workspace, type DenseKernel } from '../dense/workspace.js';
import { WorkingSet, workingSetLengths } from './working-set.js';

/** A limit that holds as an equation. Limits count bounds first, then constraints, then errors. */
export interface ActiveLimit {
  readonly index: number;
  /** 1 at its upper end, -1 at its lower. */
  readonly side: 1 | -1;
}

interface Member extends ActiveLimit {
  /** Where it holds: side · normal · x = level. */
  readonly level: number;
  /** The length of its normal in the metric of H⁻¹. */
  readonly length: number;
  multiplier: number;
}

/** Relative sizes below which a violation, and what is new in a normal, are taken for rounding. */
const VIOLATION = 1e-13;
const INDEPENDENCE = 1e-12;
/** A guess at the active set is not worth ill-conditioned factors. */
const WARM_INDEPENDENCE = 1e-7;
/** How far dependent limits may disagree, relatively, before they count as contradictory. */
const CONTRADICTION = 1e-10;
/** Pricing every limit costs more than a pivot, so each pricing serves several. */
const SHORTLIST = 32;
const PIVOTS_PER_PRICING = 8;

/**
 * Minimizes gᵀx + ½ xᵀH x with lower <= (x, A x) <= upper, by the dual method of Goldfarb and Idnani
 * (1983). It needs no feasible start, its working set is always independent, and every pivot raises
 * the objective, so degenerate problems need no special rule. It lives in the shared workspace: fill
 * `rows`, `lower`, `upper` and `gradient`, and read the answer before any other dense operation.
 */
export class DualActiveSet {
  readonly x: Float64Array;
  readonly gradient: Float64Array;
  /** A, row by row. */
  readonly rows: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly members: Member[] = [];
  private readonly kernel: DenseKernel;
  private readonly set: WorkingSet;
  private readonly values: Float64Array;
  private readonly norms: Float64Array;
  /** Members, and limits that members imply. */
  private readonly held: Uint8Array;
  private pricings = 0;

  constructor(
    private readonly n: number,
    rowCount: number,
  ) {
    const count = n + rowCount;
    const lengths = [n, n, rowCount * n, count, ...workingSetLengths(n)];
    const { kernel, arrays } = workspace(...lengths);
    [this.x, this.gradient, this.rows, this.values] = arrays;
    this.kernel = kernel;
    this.set = new WorkingSet(n, kernel, arrays.slice(4));
    this.lower = new Float64Array(count).fill(-Infinity);
    this.upper = new Float64Array(count).fill(Infinity);
    this.norms = new Float64Array(count).fill(1);
    this.held = new Uint8Array(count);
  }

  /** Takes L⁻¹, where H = L Lᵀ. `rest` is its diagonal for any variables beyond the matrix. */
  setCurvature({ rows: size, data }: Matrix, rest = 1): void {
    const { n, set } = this;
    for (let i = 0; i < n; i++) {
      if (i < size) set.basis.set(data.subarray(i * size, (i + 1) * size), i * n);
      else set.basis[i * n + i] = rest;
    }
  }

  get active(): ActiveLimit[] {
    return this.members.map(({ index, side }) => ({ index, side }));
  }

  /** One for each limit: positive at its upper end, negative at its lower. */
  get multipliers(): Float64Array {
    const all = new Float64Array(this.lower.length);
    for (const { index, side, multiplier } of this.members) all[index] = side * multiplier;
    return all;
  }

  /** Takes the limits as they now stand, and a guess at the active ones. Any guess is safe. */
  begin(guess: readonly ActiveLimit[]): void {
    const { n, set, norms } = this;
    for (let index = n; index < norms.length; index++) {
      norms[index] = Math.sqrt(this.kernel.dot(this.row(index), this.row(index), n));
    }
    for (const limit of guess) {
      if (limit.index >= norms.length || !Number.isFinite(this.levelOf(limit))) continue;
      const member = this.resolve(limit);
      if (!(set.length(set.size) > WARM_INDEPENDENCE * member.length)) continue;
      set.findDirection();
      this.addToWorkingSet(member);
    }
  }

  /** Solves for the present gradient, from the present working set. False if no x is feasible. */
  solve(): boolean {
    this.minimizeOnWorkingSet();
    for (let refined = true, refreshes = 0; ;) {
      const shortlist = this.price();
      if (shortlist.length > 0) {
        for (let k = 0; k < PIVOTS_PER_PRICING; k++) {
          const worst = this.worstOf(shortlist);
          if (!worst) break;
          if (!this.enforce(worst)) return false;
        }
        refined = false;
      } else if (refined) break;
      else {
        // The path from a distant unconstrained minimum leaves its rounding in x and the multipliers.
        // To solve afresh removes it, but may undo a pivot, so it is not done for ever.
        if (++refreshes <= 2) this.minimizeOnWorkingSet();
        else this.refine();
        refined = true;
      }
    }
    for (const { index, side, level } of this.members)
      if (index < this.n) this.x[index] = side * level;
    return true;
  }

  /** Goes to the minimum on the working set, less the members whose multipliers have the wrong sign. */
  private minimizeOnWorkingSet(): void {
    const { set, x, members } = this;
    set.resolve(address(this.gradient));
    for (;;) {
      members.forEach(({ level }, j) => (set.solution[j] = level));
      set.solveTransposed();
      for (let j = 0; j < set.size; j++) set.solution[j] += set.coordinates[j];
      set.solve();
      members.forEach((member, j) => (member.multiplier = -set.solution[j]));
      const wrong = members.filter((member) => member.multiplier < 0 && this.mayLeave(member));
      if (wrong.length === 0) break;
      wrong.sort((a, b) => a.multiplier * a.length - b.multiplier * b.length);
      // Many of the others come right once the worst have gone.
      for (const member of wrong.slice(0, Math.ceil(wrong.length / 4))) {
        this.dropFromWorkingSet(members.indexOf(member));
      }
    }
    set.findDirection();
    for (let i = 0; i < x.length; i++) x[i] = -set.direction[i];
    this.refine();
  }

  /** Puts x on the members' limits, with one round of iterative refinement. */
  private refine(): void {
    for (let round = 0; round < 2; round++) {
      this.members.forEach((member, j) => (this.set.solution[j] = -this.violation(member)));
      this.set.solveTransposed();
      this.set.move(this.x);
    }
  }

  /** The most violated limits, by their distance from x. */
  private price(): ActiveLimit[] {
    const { n, x, values, lower, upper, norms, held } = this;
    values.set(x);
    this.kernel.multiply(
      address(values, n),
      address(this.rows),
      n,
      values.length - n,
      address(x),
      n,
    );
    const slack = this.slack();
    const violated: (ActiveLimit & { distance: number })[] = [];
    for (let index = 0; index < values.length; index++) {
      const [above, below] = [values[index] - upper[index], lower[index] - values[index]];
      const distance = Math.max(above, below) / norms[index];
      if (distance > slack && !held[index]) {
        violated.push({ index, side: above > below ? 1 : -1, distance });
      }
    }
    return violated.sort((a, b) => b.distance - a.distance).slice(0, SHORTLIST);
  }

  private worstOf(limits: readonly ActiveLimit[]): ActiveLimit | undefined {
    let worst: ActiveLimit | undefined;
    let farthest = 0;
    for (const limit of limits) {
      const distance = this.held[limit.index] ? 0 : this.violation(limit) / this.norms[limit.index];
      if (distance > farthest) [worst, farthest] = [limit, distance];
    }
    return worst;
  }

  /** The distance that is put down to rounding. It grows if pivots go on, which ends any cycle. */
  private slack(): number {
    const size = Math.sqrt(this.kernel.dot(address(this.x), address(this.x), this.n));
    const pricingsPerDecade = 50 + 4 * this.values.length;
    return VIOLATION * size * 10 ** Math.floor(++this.pricings / pricingsPerDecade);
  }

  /** Raises a violated limit's multiplier until it holds. Members whose own reach zero leave. */
  private enforce(limit: ActiveLimit): boolean {
    const { set, members, x, n } = this;
    const entering = this.resolve(limit);
    const rates = set.solution;
    for (;;) {
      rates.set(set.coordinates);
      set.solve();
      const noise =
        INDEPENDENCE *
        members.reduce((sum, { length }, j) => sum + Math.abs(rates[j]) * length, entering.length);
      let [leaving, dualStep] = [-1, Infinity];
      members.forEach((member, j) => {
        const blocks = rates[j] * member.length > noise && this.mayLeave(member);
        const step = Math.max(0, member.multiplier) / rates[j];
        if (blocks && step < dualStep) [leaving, dualStep] = [j, step];
      });

      const independentPart = set.length(set.size);
      const independent = independentPart > noise;
      if (!independent && this.isImplied(entering)) {
        this.held[entering.index] = 1;
        return true;
      }
      if (!independent && leaving < 0) return false;

      const fullStep = independent
        ? Math.max(0, this.violation(entering)) / independentPart ** 2
        : Infinity;
      const step = Math.min(fullStep, dualStep);
      members.forEach((member, j) => (member.multiplier -= step * rates[j]));
      entering.multiplier += step;
      if (independent) {
        set.findDirection();
        this.kernel.addScaled(address(x), -step, address(set.direction), n);
      }
      if (fullStep <= dualStep) break;
      this.dropFromWorkingSet(leaving);
    }
    this.addToWorkingSet(entering);
    return true;
  }

  /** For a normal that is a combination of the members': whether their levels meet its own. */
  private isImplied({ index, level }: Member): boolean {
    let [excess, size] = [-level, Math.abs(level)];
    let reach = 0;
    this.members.forEach((member, j) => {
      excess += this.set.solution[j] * member.level;
      size += Math.abs(this.set.solution[j] * member.level);
      reach = Math.max(reach, Math.abs(member.level) / this.norms[member.index]);
    });
    return excess <= CONTRADICTION * size + VIOLATION * reach * this.norms[index];
  }

  private resolve(limit: ActiveLimit): Member {
    const { set, n } = this;
    const { index, side } = limit;
    if (index < n) set.resolveAxis(index);
    else set.resolve(this.row(index));
    if (side < 0) for (let i = 0; i < n; i++) set.coordinates[i] *= -1;
    return { index, side, level: this.levelOf(limit), length: set.length(0), multiplier: 0 };
  }

  private addToWorkingSet(member: Member): void {
    this.set.append();
    this.members.push(member);
    this.held[member.index] = 1;
  }

  private dropFromWorkingSet(position: number): void {
    this.set.remove(position);
    this.members.splice(position, 1);
    this.held.fill(0);
    for (const { index } of this.members) this.held[index] = 1;
  }

  private mayLeave({ index }: ActiveLimit): boolean {
    return this.lower[index] !== this.upper[index];
  }

  private levelOf({ index, side }: ActiveLimit): number {
    return side > 0 ? this.upper[index] : -this.lower[index];
  }

  private violation(limit: ActiveLimit): number {
    const { n, x } = this;
    const { index, side } = limit;
    const value = index < n ? x[index] : this.kernel.dot(this.row(index), address(x), n);
    return side * value - this.levelOf(limit);
  }

  private row(index: number): number {
    return address(this.rows, (index - this.n) * this.n);
  }
}
