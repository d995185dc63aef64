import type { Warning } from '@equiripple/core';
import { difference, type Measurement } from '@equiripple/design';
import { isSwapped, mayBeSwapped } from '@equiripple/identification';
import type { JobOptions, Project } from '@equiripple/project';
import { matchOf, shareOf, type Curve } from '../measured/curves.js';
import type { LoadedMeasurement } from '../measured/measurements.js';
import { roughPercent } from '../report/wording.js';
import { solveFit } from './solve.js';

export interface SwapCheck {
  /** The names of the measurements that fit decisively better with their ports exchanged. */
  readonly swapped: readonly string[];
  readonly warnings: readonly Warning[];
  readonly analyses: number;
}

interface Suspect {
  readonly index: number;
  readonly exchanged: LoadedMeasurement;
}

/** Where a poor fit could be due to exchanged ports, fits again with them put back, to see. */
export async function checkPortOrder(
  project: Project,
  measurements: readonly LoadedMeasurement[],
  curves: readonly Curve[],
  settings: JobOptions & { readonly maxAnalyses: number },
): Promise<SwapCheck> {
  const suspects = await suspectsOf(measurements, curves);
  // One file that is the wrong way round spoils the fit of the others, so the worst is tried alone.
  const trials = suspects.length > 1 ? [suspects, suspects.slice(0, 1)] : [suspects];
  let analyses = 0;
  for (const trial of trials.filter(({ length }) => length > 0)) {
    const changed = [...measurements];
    for (const { index, exchanged } of trial) changed[index] = exchanged;
    const again = await solveFit(project, changed, {
      ...settings,
      maxAnalyses: settings.maxAnalyses - analyses,
      onEvent: undefined,
    });
    analyses += again.run.analyses;
    const refitted = again.curves;
    if (!refitted) break;
    const [before, after] = [curves, refitted].map(
      (of) => (index?: number) => shareOf(matchOf(of, index)),
    );
    if (!isSwapped(before(), after())) continue;
    const proven = trial.filter(({ index }) => isSwapped(before(index), after(index)));
    const warnings = proven.map(({ index, exchanged: { name, entry } }) => {
      const ports = entry.kind === 'file' ? entry.ports?.join(', ') : '';
      return {
        message: `The data of "${name}" look port-swapped: the model misses them by ${roughPercent(before(index))} as they stand, and by ${roughPercent(after(index))} with the ports exchanged. Give this measurement "ports: [${ports}]".`,
        location: entry.location,
      };
    });
    return { swapped: proven.map(({ exchanged }) => exchanged.name), warnings, analyses };
  }
  return { swapped: [], warnings: [], analyses };
}

/** The worst fitted comes first. */
async function suspectsOf(
  measurements: readonly LoadedMeasurement[],
  curves: readonly Curve[],
): Promise<Suspect[]> {
  const suspects: (Suspect & { share: number })[] = [];
  for (const [index, measurement] of measurements.entries()) {
    const exchanged = await measurement.exchanged?.();
    if (!exchanged) continue;
    const match = matchOf(curves, index);
    if (mayBeSwapped({ ...match, asymmetry: distanceBetween(measurement, exchanged) }))
      suspects.push({ index, exchanged, share: shareOf(match) });
  }
  return suspects.sort((a, b) => b.share - a.share);
}

/** A response that only one of the two has is compared with zero. */
function distanceBetween(one: Measurement, other: Measurement): number {
  let sum = 0;
  for (const comparison of one.comparisons) {
    const { response, frequencies, weight } = comparison;
    const none = new Float64Array(frequencies.length);
    const twin = other.comparisons.find((candidate) => candidate.response.text === response.text);
    const values = twin?.measured ?? { re: none, im: none };
    for (const k of frequencies.keys()) {
      const [re, im] = (['re', 'im'] as const).map((part) =>
        difference(comparison, values, part, k),
      );
      sum += weight * Math.hypot(re, im);
    }
  }
  return sum;
}
