import {
  checkOptions,
  pickOptions,
  RUN_OPTION_NAMES,
  numberRule,
  Rules,
  RunError,
  solve,
  warnOfUnknownOptions,
  type Matrix,
  type Problem,
  type RunOptions,
  type Strategy,
} from '@equiripple/core';
import { buildDictionary, interactionMatrix, type Dictionary, type Table } from './dictionary.js';
import { groupErrors, type Groups } from './groups.js';
import { sampleSensitivities, type SamplingOptions } from './sensitivity.js';

export interface AnalysisOptions extends SamplingOptions {
  /** Indices of variables that belong together. Those that are left out are grouped automatically. */
  readonly variableGroups?: Groups;
  /** The same for the errors. */
  readonly errorGroups?: Groups;
  /** λ. `Infinity`, the default, gives each variable to the one group that it acts on most. */
  readonly sparseFactor?: number;
}

export const ANALYSIS_OPTIONS = [
  'samples',
  'spread',
  'errorScales',
  'variableGroups',
  'errorGroups',
  'sparseFactor',
];

/** A dictionary, with the matrices that it came from. */
export interface Interactions extends Dictionary {
  /** S of Zhang 1987, (6.6): one row for each variable, one column for each error. */
  readonly sensitivities: Matrix;
  /** C of Zhang 1987, (6.9) before it is made sparse: one row for each variable, scaled to a peak of 100. */
  readonly interactions: Table;
}

/** Finds which variables of a problem act on which errors, around its start. */
export async function analyzeInteractions(
  problem: Problem,
  options: AnalysisOptions & Pick<RunOptions, 'gradient' | 'start' | 'seed' | 'signal'> = {},
): Promise<Interactions> {
  warnOfUnknownOptions('analyzeInteractions', options, [...ANALYSIS_OPTIONS, ...RUN_OPTION_NAMES]);
  checkAnalysisOptions(options);
  let found: Matrix | undefined;
  const method: Strategy = {
    name: 'sensitivity analysis',
    async solve(_, context) {
      found = (await sampleSensitivities(problem, context.start, context, options))?.matrix;
      return { status: 'converged', message: 'The starting point cannot be differentiated.' };
    },
  };
  const { message } = await solve(problem, {
    ...pickOptions(options, RUN_OPTION_NAMES),
    method,
    maxAnalyses: Infinity,
  });
  if (!found) throw new RunError(message);
  return interactionsOf(found, options);
}

export function interactionsOf(sensitivities: Matrix, options: AnalysisOptions): Interactions {
  const { variableGroups, sparseFactor = Infinity } = options;
  const errorGroups = groupErrors(sensitivities, options);
  const interactions = interactionMatrix(sensitivities, errorGroups);
  const dictionary = buildDictionary(interactions, errorGroups, { sparseFactor, variableGroups });
  return { ...dictionary, sensitivities, interactions };
}

export function checkAnalysisOptions(options: AnalysisOptions): void {
  checkOptions('the decomposition', options, {
    samples: Rules.count,
    spread: numberRule('from 0 to 1', (fraction) => fraction >= 0 && fraction <= 1),
    sparseFactor: numberRule('0 or more', (factor) => factor >= 0),
  });
  const rule = numberRule('finite and not 0', (scale) => Number.isFinite(scale) && scale !== 0);
  for (const scale of Array.from(options.errorScales ?? []))
    checkOptions('the decomposition', { errorScales: scale }, { errorScales: rule });
}
