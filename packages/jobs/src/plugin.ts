import type { Plugin } from '@equiripple/core';
import { synthesizeSection } from '@equiripple/formats';
import { analyzeJob } from './analyze/declaration.js';
import { diagnoseJob } from './diagnose/declaration.js';
import { filterJob } from './filter/declaration.js';
import { fitJob } from './fit/declaration.js';
import { matchJob } from './match/declaration.js';
import { optimizeJob } from './optimize/declaration.js';
import { rangeJob } from './range/declaration.js';
import { synthesizeJob } from './synthesize/declaration.js';
import { unknownElement } from './synthesize/unknowns.js';
import { toleranceJob } from './tolerance/declaration.js';
import { tradeoffJob } from './tradeoff/declaration.js';
import { tuneJob } from './tune/declaration.js';
import { yieldJob } from './yield/declaration.js';

/** The built-in jobs, in the order of the command's help. */
export const jobsPlugin: Plugin = {
  name: 'jobs',
  elements: [unknownElement],
  sections: [synthesizeSection],
  jobs: [
    matchJob,
    filterJob,
    synthesizeJob,
    optimizeJob,
    tradeoffJob,
    analyzeJob,
    fitJob,
    tuneJob,
    diagnoseJob,
    rangeJob,
    yieldJob,
    toleranceJob,
  ],
};
