import { defineJob, NORM_OPTION, RUN_OPTIONS } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { fit } from './fit.js';

export const fitJob = defineJob({
  name: 'fit',
  description: 'find the values with which a circuit best matches its measurements',
  input: { name: 'design', description: 'a design file with measurements' },
  options: {
    norm: NORM_OPTION,
    ...RUN_OPTIONS,
    stopAt: {
      ...RUN_OPTIONS.stopAt,
      description: 'end when the norm of the residuals is at or below this',
    },
  },
  resumable: true,
  lacks: needs('variables', 'measurements'),
  cannotUse: ['goal', 'nonlinearConstraints'],
  run: fit,
});
