import { InputError, RunError, Tokens, type Strategy } from '@equiripple/core';
import {
  rootMeanSquare,
  searchFaults,
  type Diagnosis,
  type FaultSearch,
} from '@equiripple/identification';
import {
  chooseOptimizer,
  circuitFiles,
  composeRun,
  finalCheck,
  runToEnd,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { checkResponses, curvesOf } from '../measured/curves.js';
import { jacobianErrorOf } from '../measured/linearize.js';
import { loadMeasurements } from '../measured/measurements.js';
import { oneOf } from '../report/wording.js';
import { circuitUnderTest } from './circuit-under-test.js';
import { presentDiagnosis } from './report.js';
import {
  diagnosisResult,
  diagnosisWarnings,
  USUAL_ACCURACY,
  type DiagnosisResult,
} from './result.js';
import { substitutionObstacle, withSources } from './substitution-model.js';

export interface DiagnosisOptions extends Pick<JobOptions, 'maxAnalyses' | 'signal' | 'onEvent'> {
  /** `l1` (the default), `l2`, `qp` or `nonlinear`. */
  readonly method?: string;
  /** `auto` (the default), `substitution` or `connection`. */
  readonly model?: string;
  /** The error of a measurement, as a share of the largest reading. */
  readonly accuracy?: number;
}

const METHODS = ['l1', 'l2', 'qp', 'nonlinear'] as const;
const MODELS = ['auto', 'substitution', 'connection'] as const;

/** Finds which parts of a built circuit are out of tolerance, from its measurements. */
export async function diagnose(
  project: Project,
  options: DiagnosisOptions = {},
): Promise<JobOutput<DiagnosisResult>> {
  const { framework } = project;
  const settings = settingsFor<DiagnosisOptions & JobOptions>(project, options);
  const chosen = searchSettings(project, settings, options);
  const data = await loadMeasurements(project);
  const subject = circuitUnderTest(project, data.measurements);
  const obstacle = substitutionObstacle(subject);
  if (chosen.model === 'substitution' && obstacle)
    throw new InputError(`The substitution model does not apply: ${obstacle}.`);
  const search: FaultSearch = {
    ...subject,
    ...chosen,
    location: { file: project.design.file },
    jacobianError: () => jacobianErrorOf(project.network),
    substitution: obstacle || chosen.model === 'connection' ? undefined : withSources(subject),
  };

  let diagnosis: Diagnosis | undefined;
  const strategy: Strategy = {
    name: search.method,
    async solve(_, context) {
      context.spend(data.analyses);
      if (obstacle && !search.model) context.note('model', { model: 'connection', obstacle });
      await searchFaults(search, context, (best) => {
        diagnosis = best;
        context.offer(best.values, best.misfit);
      });
      return { status: 'converged', message: 'The diagnosis is complete.' };
    },
  };
  const { gradient, gradientOptions, maxAnalyses, seed, signal } = settings;
  const plain = composeRun(framework, subject.problem, {
    gradient,
    gradientOptions,
    maxAnalyses,
    seed,
    signal,
  });
  const { result: run } = await runToEnd(
    subject.problem,
    { ...plain, method: strategy },
    settings.onEvent,
  );
  if (!diagnosis) throw new RunError(`Nothing was analysed. ${run.message}`);

  const point = subject.pointOf(diagnosis.values);
  const { whole, measurements } = subject;
  // A faulty circuit is not held to the design's specifications.
  const check = await finalCheck({ ...project, requirements: [] }, point, { measurements });
  const { residuals = new Float64Array(), analyses: checkAnalyses } = check;
  const curves = curvesOf(whole, measurements, residuals);
  const checked = checkResponses(curves, measurements, search.accuracy ?? USUAL_ACCURACY);
  const result = diagnosisResult(subject, search, diagnosis, run, {
    misfit: rootMeanSquare(residuals),
    responses: checked.responses,
    checkAnalyses,
  });
  const warnings = [
    ...data.warnings,
    ...subject.warnings,
    ...diagnosisWarnings(subject, result, diagnosis),
    ...(result.explained && run.status === 'converged' ? checked.warnings : []),
  ];
  return {
    result,
    outcome: run.status === 'interrupted' ? 'interrupted' : 'done',
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    present: () => presentDiagnosis({ subject, result, point, warnings }),
  };
}

function searchSettings(
  { framework }: Project,
  settings: DiagnosisOptions,
  given: DiagnosisOptions,
): Pick<FaultSearch, 'method' | 'model' | 'accuracy' | 'optimizer'> {
  // A design file that is also optimized names an optimizer, which says nothing of diagnosis.
  const named = settings.method ?? '';
  const isOptimizer = !given.method && framework.get(Tokens.optimizers).find(named) !== undefined;
  const model = oneOf('circuit model', settings.model ?? 'auto', MODELS);
  const { accuracy } = settings;
  if (accuracy !== undefined && !(accuracy >= 0 && accuracy < 1))
    throw new InputError(`The accuracy, ${accuracy}, must be a fraction, such as 0.001 or 0.1%.`);
  return {
    method: oneOf('method of diagnosis', isOptimizer ? 'l1' : named || 'l1', METHODS),
    model: model === 'auto' ? undefined : model,
    accuracy,
    optimizer: chooseOptimizer(framework, { norm: 1 }, {}),
  };
}
