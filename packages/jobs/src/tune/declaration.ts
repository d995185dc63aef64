import { defineJob, NORM_OPTION, RUN_OPTIONS, type JobContext } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { tune, type TuningOptions } from './tune.js';

export const tuneJob = defineJob({
  name: 'tune',
  description: 'find the adjustments that bring a built circuit within its specifications',
  input: {
    name: 'design',
    description: 'a design file with measurements, specs and tunable variables',
  },
  options: {
    step: {
      type: 'text',
      placeholder: 'kind',
      choices: ['minimax', 'least-squares'],
      description: 'of the functional method; minimax by default',
    },
    norm: {
      ...NORM_OPTION,
      description: 'of the identification: l1 (default), l2, minimax or a number',
    },
    ...RUN_OPTIONS,
    method: {
      ...RUN_OPTIONS.method,
      description: 'deterministic (default), functional, riccati or large-change',
    },
    measure: { type: 'object', description: 'adjusts the built circuit, and measures it' },
    maxMeasurements: { type: 'object', description: 'the most calls of measure (default: 10)' },
  },
  resumable: true,
  lacks: needs('specs', 'measurements', 'a tuning range'),
  cannotUse: ['goal', 'nonlinearConstraints', 'states'],
  run: (project, options: TuningOptions & JobContext) =>
    tune(project, { ...options, measure: withEvents(options) }),
});

function withEvents({ measure, emit }: TuningOptions & JobContext): TuningOptions['measure'] {
  if (!measure) return undefined;
  let count = 0;
  return async (adjustments) => {
    const measured = await measure(adjustments);
    emit({ type: 'measurement', measurement: ++count, adjustments });
    return measured;
  };
}
