import { defineJob, RUN_OPTIONS } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { range } from './job.js';

export const rangeJob = defineJob({
  name: 'range',
  description: 'find every value of one variable that meets the specifications',
  options: {
    variable: {
      type: 'text',
      placeholder: 'name',
      description: 'a variable, or any parameter of the netlist',
    },
    center: {
      type: 'switch',
      description: 'first center all the free variables, one after another',
    },
    maxAnalyses: {
      ...RUN_OPTIONS.maxAnalyses,
      description: 'the most analyses to spend on a search',
    },
  },
  resumable: true,
  lacks: needs('variables', 'limits'),
  cannotUse: ['goal', 'nonlinearConstraints'],
  run: range,
});
