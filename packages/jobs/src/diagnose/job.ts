import { InputError, RunError, Tokens, type Strategy } from '@equiripple/core';
import {
  chooseOptimizer,
  circuitFiles,
  composeRun,
  runToEnd,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { loadMeasurements } from '../measured/measurements.js';
import { oneOf } from '../report/wording.js';
import { explain, type Approach } from './explain.js';
import type { Finding } from './inquiry.js';
import { presentDiagnosis } from './report.js';
import { caveats, diagnosisResult, type DiagnosisResult } from './result.js';
import { underTest } from './under-test.js';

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
  const approach = approachOf(project, settings, options);
  const data = await loadMeasurements(project);
  const subject = underTest(project, data.measurements);

  let finding: Finding | undefined;
  const strategy: Strategy = {
    name: approach.method,
    async solve(_, context) {
      context.spend(data.analyses);
      await explain(subject, approach, context, (better) => {
        finding = better;
        context.offer(better.values, better.misfit);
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
  if (!finding) throw new RunError(`Nothing was analysed. ${run.message}`);

  const result = diagnosisResult(subject, approach, finding, run);
  const warnings = [...data.warnings, ...subject.warnings, ...caveats(subject, result, finding)];
  const point = subject.pointOf(finding.values);
  return {
    result,
    outcome: run.status === 'interrupted' ? 'interrupted' : 'done',
    warnings,
    async present(presentation) {
      const shown = await presentDiagnosis({ subject, result, point, warnings });
      const circuit = await circuitFiles(project, point, presentation);
      return { ...shown, files: [...circuit, ...shown.files] };
    },
  };
}

function approachOf(
  { framework }: Project,
  settings: DiagnosisOptions,
  given: DiagnosisOptions,
): Approach {
  // A design file that is also optimized names an optimizer, which says nothing of diagnosis.
  const named = settings.method ?? '';
  const foreign = !given.method && framework.get(Tokens.optimizers).find(named) !== undefined;
  const model = oneOf('circuit model', settings.model ?? 'auto', MODELS);
  const { accuracy } = settings;
  if (accuracy !== undefined && !(accuracy >= 0 && accuracy < 1))
    throw new InputError(`The accuracy, ${accuracy}, must be a fraction, such as 0.001 or 0.1%.`);
  return {
    method: oneOf('method of diagnosis', foreign ? 'l1' : named || 'l1', METHODS),
    model: model === 'auto' ? undefined : model,
    accuracy,
    optimizer: chooseOptimizer(framework, { norm: 1 }, {}),
  };
}
