import { defineJob, RUN_OPTIONS, SAMPLES_OPTION } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { estimateYield } from './yield.js';

export const yieldJob = defineJob({
  name: 'yield',
  description: 'estimate the share of built circuits that meet the specifications',
  input: { name: 'design', description: 'a design file whose variables have tolerances' },
  options: { samples: SAMPLES_OPTION, seed: RUN_OPTIONS.seed },
  resumable: true,
  lacks: needs('limits', 'a tolerance'),
  cannotUse: ['goal'],
  run: estimateYield,
});
