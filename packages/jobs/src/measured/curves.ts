import type { ComplexArray, Warning } from '@equiripple/core';
import {
  axisOf,
  type Comparison,
  type Measurement,
  type MeasurementProblem,
} from '@equiripple/design';
import { findOutliers, responseMisfits, type ResidualCurve } from '@equiripple/identification';
import { cell, listed, roughPercent } from '../report/wording.js';

/** One measured response against the model. Distances are weighted, as the errors are. */
export interface Curve extends ResidualCurve {
  /** An index into the measurements. */
  readonly measurement: number;
  readonly comparison: Comparison;
}

/** How near the model comes to one response of one measurement. */
export interface MisfitOfResponse {
  readonly measurement: string;
  readonly response: string;
  /** As a share of the response's own size, without outliers. For dB, of a neper; for degrees, of a radian. */
  readonly misfit: number;
  /** Whether it is missed, as a whole or in part, by more than noise explains. */
  readonly farOff: boolean;
}

/** A difference in decibels or degrees is already a share of the signal. These stand for 100%. */
export const RELATIVE_UNITS: ReadonlyMap<string, number> = new Map([
  ['dB', 20 / Math.LN10],
  ['deg', 180 / Math.PI],
]);

/** Sorts a problem's errors into curves, and finds their outliers. */
export function curvesOf(
  { residuals, variables }: MeasurementProblem,
  measurements: readonly Measurement[],
  errors: Float64Array,
): Curve[] {
  const curves = measurements.flatMap(({ comparisons }, measurement) =>
    comparisons.map((comparison) => {
      const { measured, weight, response } = comparison;
      const moduli = Array.from(measured.re, (re, k) => weight * Math.hypot(re, measured.im[k]));
      const level = moduli.reduce((sum, modulus) => sum + modulus, 0) / moduli.length;
      const whole = RELATIVE_UNITS.get(response.unit);
      const sizes = whole ? moduli.map(() => weight * whole) : moduli;
      return { measurement, comparison, level, sizes, distances: moduli.map(() => 0) };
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

export function curvesIn(curves: readonly Curve[], measurement: number): Curve[] {
  return curves.filter((curve) => curve.measurement === measurement);
}

/** The misfit of each response, and a warning if any is far off. */
export function checkResponses(
  curves: readonly Curve[],
  measurements: readonly Measurement[],
  accuracy?: number,
): { responses: MisfitOfResponse[]; warnings: Warning[] } {
  const found = responseMisfits(curves, accuracy).map((misfit, c) => {
    return { ...misfit, ...curves[c], name: measurements[curves[c].measurement].name };
  });
  const responses = found.map(({ name, comparison, share, farOff }) => {
    return { measurement: name, response: comparison.response.text, misfit: share, farOff };
  });
  const missed = found.filter(({ farOff }) => farOff).sort((a, b) => b.share - a.share);
  if (missed.length === 0) return { responses, warnings: [] };
  const [{ name, comparison, share, worst, distances }] = missed;
  const { response, frequencies, measured, weight, location } = comparison;
  const [re, im] = [measured.re[worst], measured.im[worst]];
  const [given, miss] = [response.complex ? Math.hypot(re, im) : re, distances[worst] / weight].map(
    (value) => cell(value, response.unit, 3),
  );
  const message = `The model is far off in ${listed(farOffIn(responses))}. It misses ${response.text} of "${name}" by ${roughPercent(share)}: at ${cell(frequencies[worst], axisOf(response).unit, 7)} by ${miss}, where the data have ${given}.`;
  return { responses, warnings: [{ message, location }] };
}

/** The responses that are far off in any measurement. */
export function farOffIn(responses: readonly MisfitOfResponse[]): string[] {
  return [...new Set(responses.flatMap(({ response, farOff }) => (farOff ? response : [])))];
}

export function largestModulus({ re, im }: ComplexArray): number {
  return re.reduce((most, part, k) => Math.max(most, Math.hypot(part, im[k])), 0);
}
