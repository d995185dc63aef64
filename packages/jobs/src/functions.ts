// Jobs as plain calls, for programs that want only the output.
import type { Framework } from '@equiripple/core';
import { asFunction, type JobOutput } from '@equiripple/project';
import type { AnalysisOptions, AnalysisResult } from './analyze/analyze.js';
import { analyzeJob } from './analyze/declaration.js';
import { diagnoseJob } from './diagnose/declaration.js';
import { fitJob } from './fit/declaration.js';
import { optimizeJob } from './optimize/declaration.js';
import { rangeJob } from './range/declaration.js';
import { synthesizeJob } from './synthesize/declaration.js';
import { toleranceJob } from './tolerance/declaration.js';
import { tradeoffJob } from './tradeoff/declaration.js';
import { tuneJob } from './tune/declaration.js';
import { yieldJob } from './yield/declaration.js';

/** Finds the values that meet a project's specifications by the widest margin. */
export const optimize = asFunction(optimizeJob);
/** Moves one limit in steps, and finds the best goal at each. */
export const tradeoff = asFunction(tradeoffJob);
/** A circuit's responses and their exact sensitivities. */
export const analyze = asFunction(analyzeJob);
/** Finds the values with which a circuit best matches its measurements. */
export const fit = asFunction(fitJob);
/** Finds the adjustments with which a circuit, as built and measured, meets its specifications. */
export const tune = asFunction(tuneJob);
/** Finds which parts of a built circuit are out of tolerance, from its measurements. */
export const diagnose = asFunction(diagnoseJob);
/** Finds every value of one variable that meets the specifications, and the best of them. */
export const range = asFunction(rangeJob);
/** The share of built circuits that meet a project's limits, by seeded Monte Carlo analysis. */
export const estimateYield = asFunction(yieldJob);
/** Finds the centers that allow the widest tolerances, and those tolerances. */
export const assignTolerances = asFunction(toleranceJob);
/** Finds the matching network or the filter for each `unknown` of a project's netlist. */
export const synthesize = asFunction(synthesizeJob);

/** The responses of a Touchstone file's data. */
export function analyzeTouchstone(
  framework: Framework,
  file: string,
  options?: AnalysisOptions,
): Promise<JobOutput<AnalysisResult>> {
  return analyze({ framework, file }, options);
}
