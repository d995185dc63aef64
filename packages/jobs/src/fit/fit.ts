import { InputError, solve, Tokens, type Strategy, type Warning } from '@equiripple/core';
import { misfitOf, POOR_FIT, type Linearized } from '@equiripple/identification';
import {
  composeRun,
  designResult,
  finalCheck,
  minimize,
  outcomeOf,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { checkResponses, curvesIn, curvesOf, type Curve } from '../measured/curves.js';
import {
  identifiabilityOf,
  identifiabilityWarnings,
  namesAtBounds,
} from '../measured/identifiability.js';
import { linearize } from '../measured/linearize.js';
import { loadMeasurements, type LoadedMeasurement } from '../measured/measurements.js';
import { mainRunOf } from '../parallel/starts.js';
import { counted, listed, roughPercent, warningsOf } from '../report/wording.js';
import { checkPortOrder, type SwapCheck } from './port-swap.js';
import { circuitPoints, fitProblem, type Fitted } from './problem.js';
import { fittedFiles, presentFit } from './report.js';
import { hasEnded, normName, type FitResult, type Outlier } from './result.js';

/** Finds the values with which a project's circuit best matches its measurements. */
export async function fit(
  project: Project,
  options: JobOptions = {},
): Promise<JobOutput<FitResult>> {
  const clock = project.framework.get(Tokens.clock);
  const startedAt = clock.now();
  const settings = settingsFor(project, options);
  const { norm = 1 } = settings;
  if (!(norm >= 1)) throw new InputError(`The norm must be 1 or more, not ${norm}.`);
  if (project.variables.every(({ fixed }) => fixed)) {
    throw new InputError('The design has no "variables" that are free to change.', {
      file: project.design.file,
    });
  }
  const data = await loadMeasurements(project);
  const { measurements } = data;
  const problem = fitProblem(project, measurements, norm);
  const { variables } = problem;
  const own = afterSpending(settings, data.analyses);
  const main = mainRunOf(project, 'fit', own);
  const { result: run } = await minimize(project.framework, problem, variables, own, [], main);

  // A design that also has specifications is judged by the worst of its fitted circuits.
  const circuits = run.objective < Infinity ? circuitPoints({ problem, run }, measurements) : [];
  const points = circuits.map(({ point }) => point);
  const check = await finalCheck(project, points, { measurements });
  const curves = check.residuals && curvesOf(problem, measurements, check.residuals);
  const fitted = { problem, run, curves };
  const examined = await examine(project, measurements, fitted, afterSpending(own, run.analyses));
  const { linearized, order } = examined;
  const checked = checkResponses(curves ?? [], measurements);

  const analyses = data.analyses + run.analyses + examined.analyses;
  const seconds = (clock.now() - startedAt) / 1000;
  const result: FitResult = {
    ...designResult({ ...run, analyses, seconds }, check),
    checkAnalyses: check.analyses + examined.checkAnalyses,
    norm: normName(norm),
    misfit: curves ? misfitOf(curves) : null,
    misfits: Object.fromEntries(
      curves ? measurements.map(({ name }, m) => [name, misfitOf(curvesIn(curves, m))]) : [],
    ),
    responses: checked.responses,
    identifiability: linearized ? identifiabilityOf(variables, run.point, linearized) : null,
    atBounds: curves ? namesAtBounds(variables, run.point) : [],
    outliers: (curves ?? []).flatMap((curve) => outliersOf(curve, measurements)),
    portSwapped: order?.swapped ?? [],
  };
  const warnings = [
    ...data.warnings,
    // Exchanged ports explain every other finding, and those would only hide them.
    ...(order?.warnings ?? [...checked.warnings, ...fitWarnings(result)]),
    ...check.warnings,
  ];
  const shown = { project, measurements, fitted, result, warnings };
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => fittedFiles(shown, placement),
    present: () => presentFit(shown),
  };
}

/** The settings for a run that follows others of the same job. */
function afterSpending(settings: JobOptions, analyses: number): JobOptions {
  const { maxAnalyses } = settings;
  return maxAnalyses === undefined
    ? settings
    : { ...settings, maxAnalyses: maxAnalyses - analyses };
}

/**
 * Finds the sensitivities at a fit's result, and checks the order of the ports. This is a run of its
 * own, since it must also follow a fit that reached its target or came whole from a checkpoint.
 */
async function examine(
  project: Project,
  measurements: readonly LoadedMeasurement[],
  fitted: Fitted,
  settings: JobOptions,
): Promise<{
  linearized?: Linearized;
  order?: SwapCheck;
  analyses: number;
  checkAnalyses: number;
}> {
  const { problem, run, curves } = fitted;
  if (!curves) return { analyses: 0, checkAnalyses: 0 };
  const options = composeRun(project.framework, problem, settings);
  // The fit has paid for exact derivatives at its result, so to have them again is only a check.
  const isCheck = problem.differentiable && options.gradient?.name === 'adjoint';
  const found: { linearized?: Linearized; order?: SwapCheck } = {};
  const method: Strategy = {
    name: 'examination',
    async solve(_, context) {
      const direct: typeof context = {
        ...context,
        evaluate: async (of, ...at) => of.evaluate(...at),
      };
      found.linearized = await linearize(
        project.network,
        problem,
        run.point,
        isCheck ? direct : context,
      );
      if (hasEnded(run))
        found.order = await checkPortOrder(
          { project, context },
          measurements,
          curves,
          run,
          settings,
        );
      return { status: 'converged', message: 'The fit is examined.' };
    },
  };
  const { analyses } = await solve(problem, { ...options, method, stopAt: undefined });
  return { ...found, analyses, checkAnalyses: Number(isCheck) };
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

function fitWarnings(result: FitResult): Warning[] {
  const { identifiability, atBounds, outliers, norm, misfits, responses } = result;
  const worst = Math.max(...Object.values(misfits));
  const cause =
    worst > POOR_FIT ? `The model misses a measurement by ${roughPercent(worst)}. It` : 'The model';
  const far = `${counted(outliers.length, 'point')} of the data ${outliers.length === 1 ? 'stands' : 'stand'} far from the rest`;
  return [
    ...warningsOf([
      hasEnded(result) &&
        (worst > POOR_FIT || responses.some(({ farOff }) => farOff)) &&
        `${cause} may lack an element, the data's units or format may be wrongly stated, or the start may have led to a local minimum: \`starts\` looks further.`,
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
