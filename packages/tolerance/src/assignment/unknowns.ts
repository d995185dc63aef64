import type { Problem, Variable } from '@equiripple/core';
import type { CornerLayout, Placement } from '../worst-case/corner-problem.js';
import {
  boxAround,
  deviationAt,
  indicesOf,
  settingLimits,
  skewOf,
  outcomeAt,
  tolerancedOf,
  widthOf,
  widthRate,
  type Box,
  type Centers,
  type Part,
} from '../parts.js';
import type { Corner } from '../worst-case/outcomes.js';

type Fractions = Readonly<Record<string, number>>;

/** Positive and smooth. Tolerances and tuning ranges are fractions of their centers, by name. */
export type Cost = (tolerances: Fractions, tuning: Fractions) => number;

export interface Price {
  readonly cost: number;
  readonly tolerances: Fractions;
  readonly tuning: Fractions;
}

/** Tolerances stay between these fractions, less any tuning range, so that no part changes sign. */
const TIGHTEST = 1e-7;
export const WIDEST = 0.9;

const sumOfInverses: Cost = (tolerances) =>
  Object.values(tolerances).reduce((sum, tolerance) => sum + 1 / tolerance, 0);

/** φ⁰, ε and t of (3.50) in Zhang, 1987, as one vector, followed in each round by ρ for every corner. */
export class Unknowns {
  readonly variables: readonly Variable[];
  private readonly toleranced: readonly number[];
  private readonly tunable: readonly number[];
  private readonly names: readonly string[];
  /** Where the tolerances begin, and the shares of the tuning ranges, if those have a cost. */
  private readonly firstTolerance: number;
  private readonly firstShare: number;

  constructor(
    problem: Problem,
    private readonly parts: readonly Part[],
    private readonly centers: Centers,
    private readonly cost?: Cost,
  ) {
    this.names = problem.variables.map(({ name }) => name);
    this.toleranced = tolerancedOf(parts);
    this.tunable = indicesOf(parts, ({ tune }) => tune?.amount);
    this.firstTolerance = centers.free.length;
    this.firstShare = this.firstTolerance + this.toleranced.length;
    const center = centers.whole(centers.variables.map(({ start }) => start));
    const tolerances = this.toleranced.map((i) => {
      const [given, tuning] = [parts[i].tolerance, parts[i].tune].map(
        (spread) => widthOf(spread, center[i]) / Math.abs(center[i]),
      );
      const max = Math.max(WIDEST - tuning, 0.05) / Math.max(1, 1 - skewOf(parts[i]));
      const start = Math.max(TIGHTEST, Math.min(given, max));
      return { name: `${this.names[i]} tolerance`, start, min: TIGHTEST, max };
    });
    const shares = (cost ? this.tunable : []).map((i) => {
      return { name: `${this.names[i]} tuning`, start: 1, min: 0, max: 1 };
    });
    this.variables = [...centers.variables, ...tolerances, ...shares];
  }

  box(values: Float64Array): Box {
    const center = this.centers.whole(values);
    const [widths, ranges] = [0, 0].map(() => new Float64Array(center.length));
    this.toleranced.forEach((i, k) => {
      widths[i] = values[this.firstTolerance + k] * Math.abs(center[i]);
    });
    this.tunable.forEach((i, k) => {
      ranges[i] = this.share(values, k) * widthOf(this.parts[i].tune, center[i]);
    });
    return {
      ...boxAround(this.parts, center),
      widths,
      ranges: ranges.some(Boolean) ? ranges : undefined,
    };
  }

  price(values: Float64Array): Price {
    const { center, widths, ranges } = this.box(values);
    const fractions = (indices: readonly number[], amounts?: Float64Array): Fractions =>
      Object.fromEntries(
        indices.map((i) => [this.names[i], (amounts?.[i] ?? 0) / Math.abs(center[i])]),
      );
    const tolerances = fractions(this.toleranced, widths);
    const tuning = fractions(this.tunable, ranges);
    return { tolerances, tuning, cost: (this.cost ?? sumOfInverses)(tolerances, tuning) };
  }

  tightened(values: Float64Array<ArrayBuffer>, factor: number): Float64Array<ArrayBuffer> {
    const { firstTolerance, firstShare } = this;
    return values.map((value, k) =>
      k >= firstTolerance && k < firstShare ? Math.max(TIGHTEST, factor * value) : value,
    );
  }

  layout(corners: readonly Corner[]): CornerLayout {
    const settings = corners.flatMap((corner, c) =>
      this.tunable.map((i) => {
        const name = `${this.names[i]} setting ${c + 1}`;
        return {
          name,
          start: corner.settings?.[i] ?? 0,
          ...settingLimits(this.parts[i]),
          scale: 4,
        };
      }),
    );
    const variables = [...this.variables, ...settings];
    return {
      variables,
      constraints: this.centers.constraints.map((constraint) => ({
        ...constraint,
        coefficients: variables.map((_, k) => constraint.coefficients[k] ?? 0),
      })),
      place: (values, c) => this.place(values, corners[c].offsets, this.firstSetting(c)),
    };
  }

  recordSettings(corners: Corner[], values: readonly number[]): void {
    if (this.tunable.length === 0) return;
    corners.forEach(({ offsets }, c) => {
      const settings = new Float64Array(offsets.length);
      this.tunable.forEach((i, k) => (settings[i] = values[this.firstSetting(c) + k]));
      corners[c] = { offsets, settings };
    });
  }

  private firstSetting(corner: number): number {
    return this.variables.length + corner * this.tunable.length;
  }

  private share(values: Float64Array, k: number): number {
    return this.cost ? values[this.firstShare + k] : 1;
  }

  /** φ = φ⁰ + Eμ + Tρ */
  private place(values: Float64Array, offsets: Float64Array, firstSetting: number): Placement {
    const box = this.box(values);
    const { center, widths } = box;
    const point = outcomeAt(box, { offsets });
    const deviations = offsets.map((_, i) => deviationAt(box, offsets, i));
    const byCenter = center.map(
      (value, i) => 1 + (widths[i] && (deviations[i] * widths[i]) / value),
    );
    const rates = this.toleranced.map((i, k): Placement['rates'][number] => {
      return [i, this.firstTolerance + k, deviations[i] * Math.abs(center[i])];
    });
    this.tunable.forEach((i, k) => {
      const { tune } = this.parts[i];
      const [setting, share] = [values[firstSetting + k], this.share(values, k)];
      const range = widthOf(tune, center[i]);
      point[i] += setting * share * range;
      byCenter[i] += setting * share * widthRate(tune, center[i]);
      rates.push([i, firstSetting + k, share * range]);
      if (this.cost) rates.push([i, this.firstShare + k, setting * range]);
    });
    this.centers.free.forEach((i, k) => rates.push([i, k, byCenter[i]]));
    return { point, rates };
  }
}
