import type { RunResult, StrategyContext, Warning } from '@equiripple/core';
import { difference, type Measurement } from '@equiripple/design';
import { isSwapped, mayBeSwapped, misfitOf, totalDistance } from '@equiripple/identification';
import type { JobOptions, Project } from '@equiripple/project';
import { curvesIn, curvesOf, type Curve } from '../measured/curves.js';
import { minimizeFree } from '../measured/free-part.js';
import type { LoadedMeasurement } from '../measured/measurements.js';
import { roughPercent } from '../report/wording.js';
import { fitProblem } from './problem.js';

export interface SwapCheck {
  /** The names of the measurements that fit decisively better with their ports exchanged. */
  readonly swapped: readonly string[];
  readonly warnings: readonly Warning[];
}

interface Suspect {
  readonly index: number;
  readonly exchanged: LoadedMeasurement;
}

/** A second fit may take twice the analyses of the first, and at least this many. */
const LEAST_ALLOWANCE = 100;

/** Where a poor fit could be due to exchanged ports, fits again with them put back. Nothing, if it is not. */
export async function checkPortOrder(
  scope: { project: Project; context: StrategyContext },
  measurements: readonly LoadedMeasurement[],
  curves: readonly Curve[],
  first: RunResult,
  settings: JobOptions,
): Promise<SwapCheck | undefined> {
  const suspects = await suspectsOf(measurements, curves);
  const run = {
    label: 'ports exchanged',
    maxAnalyses: Math.max(LEAST_ALLOWANCE, 2 * first.analyses),
  };
  // One file that is the wrong way round spoils the fit of the others, so the worst is tried alone.
  const trials = suspects.length > 1 ? [suspects, suspects.slice(0, 1)] : [suspects];
  for (const trial of trials.filter(({ length }) => length > 0)) {
    const changed = [...measurements];
    for (const { index, exchanged } of trial) changed[index] = exchanged;
    const problem = fitProblem(scope.project, changed, settings.norm);
    const { point } = await minimizeFree(scope, problem, problem.variables, run, settings);
    const { errors } = await scope.context.evaluate(problem, point);
    const [before, after] = [curves, curvesOf(problem, changed, errors)].map(
      (all) => (index?: number) => misfitOf(index === undefined ? all : curvesIn(all, index)),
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
    if (proven.length > 0)
      return { swapped: proven.map(({ exchanged }) => exchanged.name), warnings };
  }
  return undefined;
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
    const own = curvesIn(curves, index);
    if (mayBeSwapped({ ...totalDistance(own), asymmetry: distanceBetween(measurement, exchanged) }))
      suspects.push({ index, exchanged, share: misfitOf(own) });
  }
  return suspects.sort((a, b) => b.share - a.share);
}

/** A response that only one of the two has is compared with zero. */
function distanceBetween(one: Measurement, other: Measurement): number {
  let sum = 0;
  for (const comparison of one.comparisons) {
    const { response, frequencies, weight } = comparison;
    const none = new Float64Array(frequencies.length);
    const same = other.comparisons.find((candidate) => candidate.response.text === response.text);
    const values = same?.measured ?? { re: none, im: none };
    for (const k of frequencies.keys()) {
      const [re, im] = (['re', 'im'] as const).map((part) =>
        difference(comparison, values, part, k),
      );
      sum += weight * Math.hypot(re, im);
    }
  }
  return sum;
}
