import { dot, euclideanNorm, rowOf, transpose } from '@equiripple/linalg';
import type { Linearized } from './connection.js';
import type { Suspect } from './suspects.js';

/** A fault of one part, at about this value. */
export interface SingleFault {
  readonly suspect: number;
  readonly value: number;
}

/** The faults that are tried in each part, as multiples of its nominal value. */
const TRIAL_RATIOS = [1e-5, 0.01, 0.1, 0.3, 0.6, 1.6, 3, 10, 100, 1e5];
/** With its tolerance widened this many times, a part's change costs next to nothing. */
const WIDENING = 100;

/**
 * The suspects, with one left free to change. The least sum of changes prefers small changes of
 * sensitive parts to a large one of an insensitive part, though one fault is likelier than several.
 */
export function withOneFree(suspects: readonly Suspect[], suspect: number): Suspect[] {
  const one = suspects[suspect];
  return suspects.with(suspect, { ...one, tolerance: WIDENING * one.tolerance });
}

/** The nominal values, but for one fault. */
export function valuesWith(suspects: readonly Suspect[], fault: SingleFault): Float64Array {
  return Float64Array.from(suspects, ({ nominal }) => nominal).with(fault.suspect, fault.value);
}

/** A small fault moves the readings along its own sensitivities. The best aligned parts come first. */
export function rankSmallFaults({ errors, jacobian }: Linearized): number[] {
  const columns = transpose(jacobian);
  const alignments = Array.from({ length: columns.rows }, (_, i) => {
    const column = rowOf(columns, i);
    return Math.abs(dot(column, errors)) / euclideanNorm(column);
  });
  return [...alignments.keys()]
    .filter((i) => alignments[i] > 0)
    .sort((a, b) => alignments[b] - alignments[a]);
}

/** For each suspect, the large fault that comes nearest to the measurements. The best come first. */
export async function rankLargeFaults(
  suspects: readonly Suspect[],
  misfitAt: (values: Float64Array) => Promise<number>,
): Promise<SingleFault[]> {
  const tried: (SingleFault & { misfit: number })[] = [];
  for (const [suspect, { nominal, min, max }] of suspects.entries()) {
    for (const value of TRIAL_RATIOS.map((ratio) => ratio * nominal)) {
      if (value === 0 || value < min || value > max) continue;
      const fault = { suspect, value };
      tried.push({ ...fault, misfit: await misfitAt(valuesWith(suspects, fault)) });
    }
  }
  const seen = new Set<number>();
  return tried
    .sort((a, b) => a.misfit - b.misfit || 0)
    .filter(({ suspect }) => !seen.has(suspect) && seen.add(suspect));
}
