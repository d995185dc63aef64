import type { ComplexArray } from '@equiripple/core';
import type { Comparison, Measurement, MeasurementProblem } from '@equiripple/design';
import { findOutliers, type Misfit } from '@equiripple/identification';

/** One measured response against the model. Distances are weighted, as the errors are. */
export interface Curve extends Misfit {
  /** An index into the measurements. */
  readonly measurement: number;
  readonly comparison: Comparison;
  /** Indices into the comparison's frequencies. */
  readonly outliers: readonly number[];
}

/** How near a model comes to one measurement, with its outliers left out. */
export interface Match {
  /** The sum of the distances from the model. */
  readonly misfit: number;
  /** The sum of the measured moduli. */
  readonly level: number;
}

/** A model that misses the data by more than this share of them is not the circuit. */
export const POOR_FIT = 0.05;

/** Sorts a problem's errors into curves, and finds their outliers. */
export function curvesOf(
  { residuals, variables }: MeasurementProblem,
  measurements: readonly Measurement[],
  errors: Float64Array,
): Curve[] {
  const curves = measurements.flatMap(({ comparisons }, measurement) =>
    comparisons.map((comparison) => {
      const { measured, weight, frequencies } = comparison;
      const total = measured.re.reduce((sum, re, k) => sum + Math.hypot(re, measured.im[k]), 0);
      const level = (weight * total) / frequencies.length;
      return { measurement, comparison, level, distances: Array.from(frequencies, () => 0) };
    }),
  );
  const distancesOf = new Map(curves.map(({ comparison, distances }) => [comparison, distances]));
  residuals.forEach(({ comparison, sample }, row) => {
    const distances = distancesOf.get(comparison) ?? [];
    distances[sample] = Math.hypot(distances[sample], errors[row]);
  });
  const outliers = findOutliers(curves, variables.filter(({ fixed }) => !fixed).length);
  return curves.map((curve, c) => ({ ...curve, outliers: outliers[c] }));
}

/** Of one measurement, or of all. */
export function matchOf(curves: readonly Curve[], only?: number): Match {
  let [misfit, total] = [0, 0];
  for (const { measurement, distances, outliers, level } of curves) {
    if (measurement !== (only ?? measurement)) continue;
    const skipped = new Set(outliers);
    misfit += distances.reduce((sum, distance, k) => (skipped.has(k) ? sum : sum + distance), 0);
    total += level * distances.length;
  }
  return { misfit, level: total };
}

/** The misfit as a share of the data. Data of zero, as of a balanced bridge, count as one unit. */
export function shareOf({ misfit, level }: Match): number {
  return misfit / (level || 1);
}

export function largestModulus({ re, im }: ComplexArray): number {
  return re.reduce((most, part, k) => Math.max(most, Math.hypot(part, im[k])), 0);
}
