import { InputError, type Warning } from '@equiripple/core';
import {
  finalCheck,
  designResult,
  outcomeOf,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { matchOf, shareOf, type Curve } from '../measured/curves.js';
import { identifiabilityOf, identifiabilityWarnings, namesAtBounds } from '../measured/findings.js';
import { loadMeasurements, type LoadedMeasurement } from '../measured/measurements.js';
import { mainRunOf } from '../parallel/starts.js';
import { counted, listed, roughPercent, warningsOf } from '../report/wording.js';
import { checkPortOrder } from './port-swap.js';
import { presentFit } from './report.js';
import {
  circuitPoints,
  hasEnded,
  isPoor,
  normName,
  type FitResult,
  type Outlier,
} from './result.js';
import { linearizeFit, solveFit } from './solve.js';

/** The least that a second fit may spend on a doubt about the ports. */
const LEAST_CHECK = 100;

/** Finds the values with which a project's circuit best matches its measurements. */
export async function fit(
  project: Project,
  options: JobOptions = {},
): Promise<JobOutput<FitResult>> {
  const startedAt = performance.now();
  const settings = settingsFor(project, options);
  const { norm = 1, maxAnalyses = Infinity } = settings;
  if (!(norm >= 1)) throw new InputError(`The norm must be 1 or more, not ${norm}.`);
  if (project.variables.every(({ fixed }) => fixed)) {
    throw new InputError('The design has no "variables" that are free to change.', {
      file: project.design.file,
    });
  }
  const data = await loadMeasurements(project);
  const { measurements } = data;
  let { analyses } = data;
  /** Every analysis comes out of the one budget, the checks' too. */
  const within = (most = Infinity): number => Math.min(most, maxAnalyses - analyses);
  const budgeted = (): JobOptions =>
    maxAnalyses < Infinity ? { ...settings, maxAnalyses: within() } : settings;

  const fitted = await solveFit(
    project,
    measurements,
    budgeted(),
    mainRunOf(project, 'fit', budgeted()),
  );
  const { problem, run, curves } = fitted;
  analyses += run.analyses;
  const sensitivities = curves && (await linearizeFit(project, fitted, budgeted()));
  analyses += sensitivities?.analyses ?? 0;
  const order =
    curves && hasEnded(run)
      ? await checkPortOrder(project, measurements, curves, {
          ...settings,
          maxAnalyses: within(Math.max(LEAST_CHECK, 2 * run.analyses)),
        })
      : undefined;
  analyses += order?.analyses ?? 0;

  // A design that also has specifications is judged by the worst of its fitted circuits.
  const circuits = curves ? circuitPoints(fitted, measurements) : [];
  const check = await finalCheck(
    project,
    circuits.map(({ point }) => point),
  );
  const linearized = sensitivities?.linearized;
  const seconds = (performance.now() - startedAt) / 1000;
  const result: FitResult = {
    ...designResult({ ...run, analyses, seconds }, check),
    norm: normName(norm),
    misfit: curves ? shareOf(matchOf(curves)) : null,
    misfits: Object.fromEntries(
      curves ? measurements.map(({ name }, m) => [name, shareOf(matchOf(curves, m))]) : [],
    ),
    identifiability: linearized
      ? identifiabilityOf(problem.variables, run.point, linearized)
      : null,
    atBounds: curves ? namesAtBounds(problem.variables, run.point) : [],
    outliers: (curves ?? []).flatMap((curve) => outliersOf(curve, measurements)),
    portSwapped: order?.swapped ?? [],
  };
  const warnings = [
    ...data.warnings,
    ...(order?.warnings ?? []),
    ...doubtsOf(result),
    ...check.warnings,
  ];
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    present: (presentation) =>
      presentFit({ project, measurements, fitted, result, warnings }, presentation),
  };
}

function outliersOf(curve: Curve, measurements: readonly LoadedMeasurement[]): Outlier[] {
  const { response, frequencies, weight } = curve.comparison;
  return curve.outliers.map((k) => ({
    measurement: measurements[curve.measurement].name,
    response: response.text,
    at: frequencies[k],
    distance: curve.distances[k] / weight,
  }));
}

/** The likeliest cause comes first. Exchanged ports explain all the rest, which would only hide them. */
function doubtsOf(result: FitResult): Warning[] {
  const { identifiability, atBounds, outliers, norm, portSwapped, misfits } = result;
  if (portSwapped.length > 0) return [];
  const poor = isPoor(result);
  const worst = roughPercent(Math.max(...Object.values(misfits)));
  const far = `${counted(outliers.length, 'point')} of the data ${outliers.length === 1 ? 'stands' : 'stand'} far from the rest`;
  return [
    ...warningsOf([
      poor &&
        `The model misses a measurement by ${worst}. It may lack an element, the data's units or format may be wrongly stated, or the start may have led to a local minimum: --starts looks further.`,
      atBounds.length > 0 &&
        `${listed(atBounds)} ended on a bound, so the bound decides the value and not the data.`,
      outliers.length > 0 &&
        (norm === 'l1'
          ? `${far}. The l1 fit ignores such outliers.`
          : `${far}. Outliers pull a fit in this norm towards them; the l1 norm ignores them.`),
    ]),
    ...(identifiability ? identifiabilityWarnings(identifiability) : []),
  ];
}
