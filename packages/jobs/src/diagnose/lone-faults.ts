import type { Linearized, Suspect } from '@equiripple/identification';
import { dot, euclideanNorm, rowOf, transpose } from '@equiripple/linalg';

/** A fault of one part, at about this value. */
export interface LoneFault {
  readonly suspect: number;
  readonly value: number;
}

/** The faults that are tried in each part, as multiples of its nominal value. */
const TRIAL_RATIOS = [1e-5, 0.01, 0.1, 0.3, 0.6, 1.6, 3, 10, 100, 1e5];
/** The part on trial has its tolerance widened so much that its change costs next to nothing. */
const LENIENCY = 100;

export function faultyAmong(suspects: readonly Suspect[], values: Float64Array): number[] {
  return suspects.flatMap(({ nominal, tolerance }, i) =>
    Math.abs(values[i] - nominal) > tolerance ? i : [],
  );
}

/**
 * The least sum of changes prefers small changes of sensitive parts to a large one of a part that
 * the measurements hardly see, though one fault is likelier than several. So one is put on trial.
 */
export function lenientTo(suspects: readonly Suspect[], suspect: number): Suspect[] {
  const one = suspects[suspect];
  return suspects.with(suspect, { ...one, tolerance: LENIENCY * one.tolerance });
}

/** The nominal values, but for one fault. */
export function valuesWith(suspects: readonly Suspect[], fault: LoneFault): Float64Array {
  return Float64Array.from(suspects, ({ nominal }, i) =>
    i === fault.suspect ? fault.value : nominal,
  );
}

/** A small fault moves the readings along its own sensitivities. The best aligned parts come first. */
export function byAlignment({ errors, jacobian }: Linearized): number[] {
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
export async function byTrial(
  suspects: readonly Suspect[],
  misfitAt: (values: Float64Array) => Promise<number>,
): Promise<LoneFault[]> {
  const found: (LoneFault & { misfit: number })[] = [];
  const nearestFirst = (faults: typeof found): typeof found =>
    faults.sort((a, b) => a.misfit - b.misfit || 0);
  for (const [suspect, { nominal, min, max }] of suspects.entries()) {
    const own: typeof found = [];
    for (const value of TRIAL_RATIOS.map((ratio) => ratio * nominal)) {
      if (value === 0 || value < min || value > max) continue;
      own.push({
        suspect,
        value,
        misfit: await misfitAt(valuesWith(suspects, { suspect, value })),
      });
    }
    found.push(...nearestFirst(own).slice(0, 1));
  }
  return nearestFirst(found);
}
