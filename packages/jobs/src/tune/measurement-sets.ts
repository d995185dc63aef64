import type { Comparison, Measurement } from '@equiripple/design';
import type { LoadedMeasurement } from '../measured/measurements.js';

/** All that was measured between one adjustment and the next. */
export interface MeasurementSet extends Measurement {
  readonly parts: readonly LoadedMeasurement[];
}

/** A measurement that repeats a response at a frequency is a later one, and begins a new set. */
export function measurementSetsOf(measurements: readonly LoadedMeasurement[]): MeasurementSet[] {
  const groups: LoadedMeasurement[][] = [];
  for (const measurement of measurements) {
    const latest = groups.at(-1);
    const known = latest?.flatMap(({ comparisons }) => comparisons) ?? [];
    const repeats = measurement.comparisons.some((one) => known.some((old) => overlap(one, old)));
    if (latest && !repeats) latest.push(measurement);
    else groups.push([measurement]);
  }
  return groups.map((parts) => ({
    name: parts[0].name,
    comparisons: parts.flatMap(({ comparisons }) => comparisons),
    parts,
  }));
}

/** Two sweeps that only meet at an end are two parts of one. */
function overlap(a: Comparison, b: Comparison): boolean {
  const spelling = ({ response }: Comparison): string =>
    response.text.toLowerCase().replace(/[\s(),_]/g, '');
  if (spelling(a) !== spelling(b)) return false;
  const [first, second] = [a.frequencies, b.frequencies];
  const from = Math.max(first[0], second[0]);
  const to = Math.min(first[first.length - 1], second[second.length - 1]);
  return from < to || (from === to && first.length + second.length === 2);
}
