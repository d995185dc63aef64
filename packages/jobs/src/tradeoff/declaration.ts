import { defineJob, parseQuantity, RUN_OPTIONS } from '@equiripple/project';
import { tradeoff } from './tradeoff.js';

const { stopAt: _, ...withoutTarget } = RUN_OPTIONS;

export const tradeoffJob = defineJob({
  name: 'tradeoff',
  description: 'move one limit in steps, and find the best goal at each',
  input: { name: 'design', description: 'a design file with "minimize" or "maximize"' },
  options: {
    spec: {
      type: 'text',
      placeholder: 'name',
      description: 'the spec to move, by its name or its response (default: the only one)',
    },
    from: {
      type: 'number',
      required: true,
      parse: parseQuantity,
      description: 'the first value of its limit',
    },
    to: {
      type: 'number',
      required: true,
      parse: parseQuantity,
      description: 'the last value of its limit',
    },
    points: { type: 'integer', min: 1, max: 1000, description: 'how many values (default: 5)' },
    limit: {
      type: 'text',
      placeholder: 'side',
      choices: ['min', 'max'],
      description: 'which limit to move, if the spec has two',
    },
    ...withoutTarget,
    maxAnalyses: { ...RUN_OPTIONS.maxAnalyses, description: 'the most analyses for each value' },
  },
  resumable: true,
  lacks: ({ goals, requirements }) =>
    goals?.length && requirements.length ? undefined : 'a goal and a limit',
  run: tradeoff,
});
