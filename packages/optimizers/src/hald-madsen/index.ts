import {
  checkOptions,
  Rules,
  warnOfUnknownOptions,
  type Factory,
  type Optimizer,
} from '@equiripple/core';
import { isMinimax, oneSided, verified } from '../shared/index.js';
import { l1Planner, minimaxPlanner } from './first-stage.js';
import { TwoStageSearch } from './search.js';

export interface HaldMadsenOptions {
  /** The first bound on each scaled variable's step. 0.1. */
  readonly radius?: number;
  /** The run ends when a step in scaled variables would be no longer than this. 1e-9. */
  readonly tolerance?: number;
}

const name = 'hald-madsen';
const description = 'Two-stage minimax and l1: linear steps, then quasi-Newton (Hald and Madsen)';

/**
 * Hald and Madsen's minimax (1981) or l1 (1985) method, by the problem's norm. Linear programs find
 * which errors are active. Where those are too few to fix the point, the linear steps would crawl,
 * and a quasi-Newton method takes over.
 */
export function haldMadsen(options: HaldMadsenOptions = {}): Optimizer {
  warnOfUnknownOptions(name, options, ['radius', 'tolerance']);
  checkOptions(name, options, { radius: Rules.positive, tolerance: Rules.positive });
  const { radius = 0.1, tolerance = 1e-9 } = options;
  return {
    name,
    description,
    supports: (norm) => isMinimax(norm) || norm === 1,
    iterate: (given, { memory }) =>
      verified(oneSided(given), memory, async function* (problem, start) {
        const planner = problem.norm === 1 ? l1Planner() : minimaxPlanner();
        const search = new TwoStageSearch(problem, planner, { radius, tolerance }, start);
        for (;;) {
          const found = yield* search.firstStage();
          const outcome = 'status' in found ? found : yield* search.secondStage(found);
          if (outcome) return outcome;
        }
      }),
  };
}

export const haldMadsenFactory: Factory<Optimizer> = {
  name,
  description,
  options: {
    radius: 'The first bound on the step, in scaled variables (0.1)',
    tolerance: 'The step, in scaled variables, at which the run ends (1e-9)',
  },
  create: haldMadsen,
};
