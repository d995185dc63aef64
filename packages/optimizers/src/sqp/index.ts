import {
  checkOptions,
  Rules,
  warnOfUnknownOptions,
  type Factory,
  type Optimizer,
} from '@equiripple/core';
import { isMinimax, oneSided } from '../shared/index.js';
import { iterate } from './iterate.js';

export interface SqpOptions {
  /** The first trust radius, in scaled variables. 0.1. */
  readonly radius?: number;
  /** The run ends when no scaled variable would move by more than this. 1e-8. */
  readonly tolerance?: number;
}

const description = 'Sequential quadratic programming in a trust region, for minimax problems';

/** The default minimax method. */
export function sqp(options: SqpOptions = {}): Optimizer {
  warnOfUnknownOptions('sqp', options, ['radius', 'tolerance']);
  checkOptions('sqp', options, { radius: Rules.positive, tolerance: Rules.positive });
  const { radius = 0.1, tolerance = 1e-8 } = options;
  return {
    name: 'sqp',
    description,
    supports: isMinimax,
    iterate: (problem, { memory }) => iterate(oneSided(problem), memory, { radius, tolerance }),
  };
}

export const sqpFactory: Factory<Optimizer> = {
  name: 'sqp',
  description,
  options: {
    radius: 'The first trust radius, in scaled variables (0.1)',
    tolerance: 'The step, in scaled variables, at which the run ends (1e-8)',
  },
  create: sqp,
};
