import {
  InputError,
  RunError,
  suggestion,
  Tokens,
  type Strategy,
  type Warning,
} from '@equiripple/core';
import { settingsFor, type JobOptions, type JobOutput } from '../../job.js';
import { loadMeasurements } from '../../measured/measurements.js';
import { chooseOptimizer, composeRun, runToEnd } from '../../method.js';
import { circuitFiles } from '../../outputs.js';
import type { Project } from '../../project.js';
import { cell, listed, roughPercent } from '../../report/wording.js';
import {
  explain,
  UNEXPLAINED,
  type Approach,
  type CircuitModel,
  type DiagnosisMethod,
  type Finding,
} from './explain.js';
import { presentDiagnosis } from './report.js';
import { underTest, type UnderTest } from './subject.js';

export interface DiagnosisOptions extends JobOptions {
  /** `l1` (the default), `l2`, `qp` or `nonlinear`. */
  readonly method?: string;
  /** `auto` (the default), `substitution` or `connection`. */
  readonly model?: string;
  /** The error of a measurement, as a share of the largest reading. */
  readonly accuracy?: number;
}

export interface DiagnosedElement {
  readonly nominal: number;
  /** In the element's own unit. */
  readonly value: number;
  readonly faulty: boolean;
  /** Its change, in tolerances. It is faulty beyond ±1. */
  readonly deviation: number;
}

export interface DiagnosisResult {
  readonly method: DiagnosisMethod;
  readonly model?: CircuitModel;
  readonly elements: Readonly<Record<string, DiagnosedElement>>;
  /** Every suspect, the furthest out of its tolerance first. */
  readonly ranking: readonly string[];
  /** False if the method rates another answer as highly, or if a faulty part has a look-alike. */
  readonly unique: boolean;
  /** The answers that are tied with this one. */
  readonly alternatives: readonly Readonly<Record<string, number>>[];
  /** Other explanations: each of these values alone would do, with the rest within tolerance. */
  readonly loneFaults: Readonly<Record<string, number>>;
  /** Groups whose faults the measurements cannot tell apart. */
  readonly indistinguishable: readonly (readonly string[])[];
  /** Suspects that change no measurement. */
  readonly unseen: readonly string[];
  /** How many independent facts the measurements hold. */
  readonly rank: number;
  /** The root mean square of what is left unexplained, as a share of the largest reading. */
  readonly misfit: number;
  readonly analyses: number;
}

const METHODS = ['l1', 'l2', 'qp', 'nonlinear'] as const;
const MODELS = ['auto', 'substitution', 'connection'] as const;
const MOST_ALTERNATIVES = 5;

/** Finds which parts of a built circuit are out of tolerance, from its measurements. */
export async function diagnose(
  project: Project,
  options: DiagnosisOptions = {},
): Promise<JobOutput<DiagnosisResult>> {
  const { framework } = project;
  const settings = settingsFor(project, options);
  const approach = approachOf(project, settings, options);
  const data = await loadMeasurements(project);
  const subject = underTest(project, data.measurements);

  let finding: Finding | undefined;
  const strategy: Strategy = {
    name: approach.method,
    async solve(_, context) {
      await explain(subject, approach, context, (better) => {
        finding = better;
        context.offer(better.values, better.misfit);
      });
      return { status: 'converged', message: 'The diagnosis is complete.' };
    },
  };
  const { gradient, maxAnalyses, seed, signal } = settings;
  const plain = composeRun(framework, subject.problem, { gradient, maxAnalyses, seed, signal });
  const { result: run } = await runToEnd(
    subject.problem,
    { ...plain, method: strategy },
    settings.onEvent,
  );
  if (!finding) throw new RunError(`Nothing was analysed. ${run.message}`);

  const result = resultOf(subject, approach.method, finding, data.analyses + run.analyses);
  const cut =
    run.status === 'converged' ? [] : [{ message: `${run.message} The diagnosis is unfinished.` }];
  const warnings = [
    ...data.warnings,
    ...subject.warnings,
    ...cut,
    ...caveats(subject, result, finding),
  ];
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
  const model = oneOf('model', settings.model ?? 'auto', MODELS);
  const { accuracy } = settings;
  if (accuracy !== undefined && !(accuracy >= 0 && accuracy < 1))
    throw new InputError(`The accuracy, ${accuracy}, must be a fraction, such as 0.001 or 0.1%.`);
  return {
    method: oneOf('method', foreign ? 'l1' : named || 'l1', METHODS),
    model: model === 'auto' ? undefined : model,
    accuracy,
    optimizer: chooseOptimizer(framework, { norm: 1 }, {}),
  };
}

function oneOf<Word extends string>(what: string, typed: string, words: readonly Word[]): Word {
  const word = words.find((one) => one === typed.toLowerCase());
  if (word) return word;
  throw new InputError(
    `A diagnosis has no ${what} "${typed}". There are ${listed(words)}.${suggestion(typed, words)}`,
  );
}

function resultOf(
  { suspects }: UnderTest,
  method: DiagnosisMethod,
  { values, ties, model, misfit, ambiguity, loneFaults = [] }: Finding,
  analyses: number,
): DiagnosisResult {
  const names = suspects.map(({ variable }) => variable.name);
  const named = <T>(list: ArrayLike<T>): Record<string, T> =>
    Object.fromEntries(names.map((name, i) => [name, list[i]]));
  const elements = suspects.map(({ nominal, tolerance }, i): DiagnosedElement => {
    const deviation = (values[i] - nominal) / tolerance;
    return { nominal, value: values[i], faulty: Math.abs(deviation) > 1, deviation };
  });
  const order = [...names.keys()].sort(
    (a, b) => Math.abs(elements[b].deviation) - Math.abs(elements[a].deviation),
  );
  return {
    method,
    model,
    elements: named(elements),
    ranking: order.map((i) => names[i]),
    unique: ties.length === 0 && !ambiguity.groups.flat().some((i) => elements[i].faulty),
    alternatives: ties.slice(0, MOST_ALTERNATIVES).map((tie) => named(tie)),
    loneFaults: Object.fromEntries(loneFaults.map(({ suspect, value }) => [names[suspect], value])),
    indistinguishable: ambiguity.groups.map((group) => group.map((i) => names[i])),
    unseen: ambiguity.unseen.map((i) => names[i]),
    rank: ambiguity.rank,
    misfit,
    analyses,
  };
}

function caveats(
  { suspects }: UnderTest,
  result: DiagnosisResult,
  { converged, loneFaults = [] }: Finding,
): Warning[] {
  const { elements, alternatives, indistinguishable, unseen, misfit } = result;
  const implicated = indistinguishable.filter((group) =>
    group.some((name) => elements[name].faulty),
  );
  const messages = [
    misfit > UNEXPLAINED
      ? `No values of the suspects were found that explain the measurements: they are missed by ${roughPercent(misfit)}. The fault may be in another part or in the wiring, or the ports may be swapped.`
      : !converged && 'The values were still changing when the iteration ended.',
    alternatives.length > 0 &&
      'The answer is not unique: other values explain the measurements with no more change. Measure another node or frequency to decide.',
    ...implicated.map(
      (group) => `The answer is not unique: the measurements cannot tell ${listed(group)} apart.`,
    ),
    ...loneFaults.map(({ suspect, value }) => {
      const { name, unit } = suspects[suspect].variable;
      return `A fault in ${name} alone, at about ${cell(value, unit, 3)}, explains the measurements as well. Check that part too.`;
    }),
    unseen.length > 0 &&
      `No measurement depends on ${listed(unseen)}, so a fault there would not show.`,
  ];
  return messages.flatMap((message) => (message ? { message } : []));
}
