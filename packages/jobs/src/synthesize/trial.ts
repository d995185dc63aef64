// One optimization of the circuit with given networks: the work that threads share.
import { CONTINUOUS, type OptimizerSettings } from '@equiripple/core';
import {
  circuitFiles,
  designResult,
  finalCheck,
  goalSign,
  outcomeOf,
  type DesignResult,
  type JobOptions,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { optimize } from '../optimize/optimize.js';
import { presentOptimization } from '../optimize/report.js';
import type { Component } from './components.js';
import { openDraft, type Filling } from './draft.js';
import { asChosen, type StockedEntry } from './stock.js';
import { variableOf, writeSubcircuit } from './subcircuit.js';
import { variablesOf } from './variables.js';

/** A whole design in the making. */
export interface Draft {
  /** For each unknown, in their order. */
  readonly networks: readonly (readonly Component[])[];
  /** Of the design's own variables, by name. Those left out are at their start. */
  readonly variables: Readonly<Record<string, number>>;
}

export interface Trial extends Draft {
  readonly met: boolean;
  /** Its values are those of their series and catalogues. */
  readonly discrete: boolean;
  /** Less is better: the goal once the limits are met, and otherwise the objective. */
  readonly figure: number;
  readonly result: Pick<
    DesignResult,
    'objective' | 'goal' | 'specsMet' | 'analyses' | 'checkAnalyses' | 'iterations'
  >;
}

export interface Effort {
  readonly analyses: number;
  /** Whether a run that misses its limits may start again from elsewhere. */
  readonly restarts?: boolean;
  /** Whether values must be those of their series or catalogues. */
  readonly discrete?: boolean;
}

export interface TrialTask {
  readonly draft: Draft;
  readonly entries: readonly StockedEntry[];
  readonly effort: Effort;
  readonly settings: OptimizerSettings;
}

export function compareTrials(a: Trial, b: Trial): number {
  return Number(b.met) - Number(a.met) || a.figure - b.figure;
}

export function fillingsOf({ networks }: Draft, entries: readonly StockedEntry[]): Filling[] {
  return networks.map((components, k) => ({
    ...writeSubcircuit(components, entries[k]),
    variables: variablesOf(components, entries[k]),
    sources: Object.fromEntries(
      components.flatMap(({ choice }) => (choice ? [[choice.name, choice.source]] : [])),
    ),
  }));
}

export function projectOf(
  project: Project,
  draft: Draft,
  entries: readonly StockedEntry[],
  engine?: string,
): Project {
  const opened = openDraft(project, fillingsOf(draft, entries), engine);
  return {
    ...opened,
    variables: opened.variables.map((one) => ({
      ...one,
      start: draft.variables[one.name] ?? one.start,
    })),
  };
}

/** The draft with the values and the parts of a result. */
export function draftAt(
  project: Project,
  { networks }: Draft,
  entries: readonly StockedEntry[],
  result: DesignResult,
): Draft {
  const { variables, choices = {} } = result;
  const updated = (component: Component, entry: StockedEntry): Component => {
    const nameOf = (key: string): string => `${entry.name}.${variableOf(component, key, entry)}`;
    if (component.choice) return asChosen(component, entry, choices[nameOf('value')]);
    const values = Object.entries(component.values).map(([key, value]) => [
      key,
      variables[nameOf(key)] ?? value,
    ]);
    return { ...component, values: Object.fromEntries(values) };
  };
  return {
    networks: networks.map((components, k) => components.map((one) => updated(one, entries[k]))),
    variables: Object.fromEntries(
      project.variables.flatMap(({ name }) => (name in variables ? [[name, variables[name]]] : [])),
    ),
  };
}

export async function runTrial(
  project: Project,
  task: TrialTask,
  signal?: AbortSignal,
): Promise<Trial> {
  const { entries, effort, settings } = task;
  const choose = (components: readonly Component[], k: number): Component[] =>
    components.map((one) => asChosen(one, entries[k]));
  const draft = effort.discrete
    ? { ...task.draft, networks: task.draft.networks.map(choose) }
    : task.draft;
  const opened = projectOf(project, draft, entries, settings.engine);
  const variables = opened.variables.map((one) =>
    effort.discrete || one.categorical ? one : { ...one, ...CONTINUOUS },
  );
  const strategies = { ...settings.strategies, ...(!effort.restarts && { 'rough-start': false }) };
  const { result } = await optimizeOrCheck(
    { ...opened, variables },
    {
      ...settings,
      strategies,
      maxAnalyses: effort.analyses,
      starts: 1,
      worstCase: false,
      forYield: false,
      signal,
    },
  );
  const { objective, goal, specsMet, analyses, checkAnalyses, iterations } = result;
  return {
    ...draftAt(project, draft, entries, result),
    met: specsMet,
    discrete: effort.discrete === true && objective < Number.MAX_VALUE,
    // JSON has no infinity.
    figure: Math.min(
      Number.MAX_VALUE,
      specsMet && goal ? goalSign(opened) * goal.value : objective,
    ),
    result: { objective, goal, specsMet, analyses, checkAnalyses, iterations },
  };
}

/** A plain connection, or parts that are all chosen, may leave nothing to optimize. */
export async function optimizeOrCheck(
  project: Project,
  options: JobOptions,
): Promise<JobOutput<DesignResult>> {
  if (project.variables.some(({ fixed }) => !fixed)) return optimize(project, options);
  const point = Float64Array.from(project.variables, ({ start }) => start);
  const check = await finalCheck(project, point);
  const variables = Object.fromEntries(project.variables.map(({ name, start }) => [name, start]));
  const idle = {
    status: 'converged',
    message: 'No value is left to optimize.',
    analyses: 0,
    iterations: 0,
    seconds: 0,
  } as const;
  const result = designResult(
    { ...idle, objective: check.objective, variables, point: [...point], history: [] },
    check,
  );
  const { warnings, goals } = check;
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    files: (placement) => circuitFiles(project, point, placement),
    present: () => presentOptimization({ project, result, point, goals, notes: [], warnings }),
  };
}
