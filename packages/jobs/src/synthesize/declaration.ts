import { defineJob, RUN_OPTIONS } from '@equiripple/project';
import { synthesize } from './synthesize.js';
import { runTrial, type TrialTask } from './trial.js';
import { entriesOf } from './unknowns.js';

const { method, stopAt, maxAnalyses, seed } = RUN_OPTIONS;

export const SYNTHESIS_OPTIONS = { method, stopAt, maxAnalyses, seed };

export const synthesizeJob = defineJob({
  name: 'synthesize',
  description: 'find the matching network or the filter for each "unknown" of the netlist',
  options: SYNTHESIS_OPTIONS,
  lacks: (project) => (entriesOf(project).length > 0 ? undefined : 'synthesize'),
  run: synthesize,
  task: (project, data, signal) => runTrial(project, data as TrialTask, signal),
});
