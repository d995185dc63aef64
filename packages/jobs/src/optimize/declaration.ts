import { defineJob, RUN_OPTIONS, SAMPLES_OPTION } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { optimize } from './optimize.js';

export const optimizeJob = defineJob({
  name: 'optimize',
  description: 'find the values that meet the specifications by the widest margin',
  options: {
    worstCase: {
      type: 'switch',
      description: 'widen the margin of the worst outcome within the tolerances',
    },
    forYield: { type: 'switch', description: 'center the design for the highest yield' },
    samples: SAMPLES_OPTION,
    ...RUN_OPTIONS,
  },
  resumable: true,
  lacks: needs('variables', 'specs or a goal'),
  run: optimize,
});
