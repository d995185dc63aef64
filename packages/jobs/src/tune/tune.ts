import { InputError, type RunResult, type Strategy, type Warning } from '@equiripple/core';
import { correctedNetwork } from '@equiripple/identification';
import {
  circuitFiles,
  composeRun,
  designResult,
  finalCheck,
  outcomeOf,
  runToEnd,
  settingsFor,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { refuseChoices } from '../measured/free-part.js';
import { loadMeasurements, type LoadedMeasurement } from '../measured/measurements.js';
import { hullOf } from '../report/sweep.js';
import { frequencyRange, oneOf } from '../report/wording.js';
import { amountOf, checkAmounts } from '../statistical/margins.js';
import { designProblem } from '../optimize/optimize.js';
import { tuneByMeasuring, type Measure } from './bench.js';
import { tuneIdentified } from './deterministic.js';
import { nextStep, type FunctionalStep } from './functional.js';
import { withCheckpoint } from './measurement-log.js';
import { presentTuning } from './report.js';
import { tuningResult, type TuningResult, type TuningMethod } from './result.js';
import { measurementSetsOf } from './measurement-sets.js';
import type { TuningPlan, TuningContext } from './context.js';

export interface TuningOptions extends JobOptions {
  /** `deterministic` (the default), `functional`, `riccati` or `large-change`. */
  readonly method?: string;
  /** Of functional tuning; `minimax` by default. */
  readonly step?: FunctionalStep;
  /** Makes functional tuning a loop, which uses none of the design's measurements. */
  readonly measure?: Measure;
  /** The most calls of `measure`; 10 by default. */
  readonly maxMeasurements?: number;
}

const METHODS = ['deterministic', 'functional', 'riccati', 'large-change'] as const;

/** Finds the adjustments with which a circuit, as built and measured, meets its specifications. */
export async function tune(
  project: Project,
  options: TuningOptions = {},
): Promise<JobOutput<TuningResult>> {
  const { step = 'minimax', maxMeasurements = 10 } = options;
  // Analyses can be made again, and a simulator has its own journal. Only measurements need keeping.
  const { measure, checkpoint } =
    options.measure && options.checkpoint
      ? withCheckpoint(options.measure, options.checkpoint)
      : { measure: options.measure, checkpoint: undefined };
  const { method, settings } = chooseMethod(project, options);
  const ranges = rangesOf(project);
  const problem = designProblem(project);
  const data = measure ? undefined : await loadMeasurements(project);
  if (data) checkOverlap(project, data.measurements);
  const sets = measurementSetsOf(data?.measurements ?? []);

  const warnings: Warning[] = [...(data?.warnings ?? [])];
  let bandChecks = 0;
  let plan: TuningPlan | undefined;
  const strategy: Strategy = {
    name: `${method} tuning`,
    solve(_, context) {
      context.spend(data?.analyses ?? 0);
      const tuning: TuningContext = {
        project,
        settings,
        context,
        ranges,
        warn: (warning) => warnings.push(warning),
        onBandCheck: () => bandChecks++,
        propose(proposed) {
          if (proposed.objective === Infinity) return;
          plan = proposed;
          context.offer(proposed.after, proposed.objective);
        },
      };
      if (measure) return tuneByMeasuring(tuning, measure, step, maxMeasurements);
      if (method === 'functional') return nextStep(tuning, sets, step);
      return tuneIdentified(tuning, sets, method);
    },
  };
  const stopAt = settings.stopAt ?? (measure && 0);
  const whole = { ...composeRun(project.framework, problem, settings), method: strategy, stopAt };
  const { result: run } = await runToEnd(problem, { ...whole, checkpoint }, settings.onEvent);

  const check = await finalCheck(project, plan?.after, {
    correct: (written) => (plan?.correction ? correctedNetwork(written, plan.correction) : written),
  });
  warnings.push(...check.warnings);
  const base = designResult({ ...run, ...answerOf(project, plan) }, check, bandChecks);
  const result = tuningResult(base, { project, ranges, method, step, plan, sets: sets.length });
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: async (placement) =>
      plan?.identification ? circuitFiles(project, plan.after, placement) : [],
    present: () => presentTuning({ project, ranges, sets, plan, result, warnings }),
  };
}

/** After a one-way adjustment, the plan may be worse than the best point of the run. */
function answerOf({ variables }: Project, plan?: TuningPlan): Partial<RunResult> {
  if (!plan) return {};
  const named = Object.fromEntries(variables.map(({ name }, i) => [name, plan.after[i]]));
  return { objective: plan.objective, variables: named };
}

/** A design file's `method` may be meant for `optimize`, and then names the optimizer here too. */
function chooseMethod(
  project: Project,
  options: TuningOptions,
): { method: TuningMethod; settings: JobOptions } {
  const settings = settingsFor<JobOptions>(project, { ...options, method: undefined });
  const written = METHODS.find((known) => known === settings.method?.toLowerCase());
  const unnamed = options.measure ? 'functional' : (written ?? 'deterministic');
  const method = oneOf('tuning method', options.method ?? unnamed, METHODS);
  if ((options.measure ?? options.step) && method !== 'functional')
    throw new InputError(`"${options.measure ? 'measure' : 'step'}" is for the functional method.`);
  return {
    method,
    settings: written ? { ...settings, method: undefined } : settings,
  };
}

/** How far each variable may be adjusted. */
function rangesOf({ variables, design }: Project): Float64Array {
  refuseChoices(variables);
  checkAmounts(variables);
  const ofZero = variables.find(({ tune, start }) => tune?.relative && start === 0);
  if (ofZero) {
    throw new InputError(
      `The tuning range of ${ofZero.name} is a percentage of zero. Give it as an amount.`,
      ofZero.location,
    );
  }
  const ranges = Float64Array.from(variables, (variable) => amountOf(variable.tune, variable));
  if (ranges.some(Boolean)) return ranges;
  throw new InputError('No variable is tunable. Give "tune" to those that can be adjusted.', {
    file: design.file,
  });
}

/** Typed values may be of any test, but sweeps that all miss the specifications are a mistake. */
function checkOverlap({ requirements }: Project, measurements: readonly LoadedMeasurement[]): void {
  const [from, to] = hullOf(requirements);
  const spans = measurements.map(({ comparisons: [{ frequencies }] }): [number, number] => [
    frequencies[0],
    frequencies[frequencies.length - 1],
  ]);
  const apart = spans.every(([low, high], m) => measurements[m].table && (high < from || low > to));
  if (!apart) return;
  throw new InputError(
    `The data and the band do not overlap: the measurement covers ${frequencyRange(spans[0])}, and the specifications ${frequencyRange([from, to])}.`,
    measurements[0].entry.location,
  );
}
