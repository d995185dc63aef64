import { parseNumber } from '@equiripple/expressions';
import { defineJob, RUN_OPTIONS } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { diagnose } from './job.js';

export const diagnoseJob = defineJob({
  name: 'diagnose',
  description: 'find the parts that are out of tolerance, from measurements',
  input: { name: 'design', description: 'a design file with measurements' },
  options: {
    method: { type: 'text', placeholder: 'name', description: 'l1 (default), l2, qp or nonlinear' },
    model: {
      type: 'text',
      placeholder: 'name',
      description: 'auto (default), substitution or connection',
    },
    accuracy: {
      type: 'number',
      placeholder: 'share',
      description: 'the error of a measurement, such as 0.1%',
      parse: (text) =>
        text.endsWith('%') ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text),
    },
    maxAnalyses: RUN_OPTIONS.maxAnalyses,
  },
  resumable: true,
  lacks: needs('variables', 'measurements'),
  cannotUse: ['goal', 'nonlinearConstraints', 'states'],
  run: diagnose,
});
