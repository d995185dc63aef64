import { defineJob, RUN_OPTIONS } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { assignTolerances } from './tolerance.js';

const { stopAt: _, ...withoutTarget } = RUN_OPTIONS;

export const toleranceJob = defineJob({
  name: 'tolerance',
  description: 'find the centers that allow the widest tolerances, and those tolerances',
  input: {
    name: 'design',
    description: 'a design file whose variables have tolerances to start from',
  },
  options: {
    ...withoutTarget,
    cost: { type: 'object', description: 'what a set of tolerances costs' },
  },
  resumable: true,
  lacks: needs('limits', 'a tolerance'),
  cannotUse: ['goal', 'nonlinearConstraints'],
  run: assignTolerances,
});
