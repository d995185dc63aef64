import type { Plugin } from '@equiripple/core';
import { haldMadsenFactory } from './hald-madsen/index.js';
import { leastPthFactory } from './least-pth/index.js';
import { madsenFactory } from './madsen/index.js';
import { sqpFactory } from './sqp/index.js';
import { multiStartStrategy } from './strategies/multi-start.js';
import { refinementStrategy } from './strategies/refinement.js';
import { discreteStrategy } from './strategies/discrete/strategy.js';
import { roughStartStrategy } from './strategies/rough-start/strategy.js';
import { spaceMappingStrategy } from './strategies/space-mapping/strategy.js';
import { surrogateStrategy } from './strategies/surrogate/strategy.js';
import { zeroStartStrategy } from './strategies/zero-starts.js';

/** The built-in optimizers and strategies. The default method for a norm is the first here that supports it. */
export const optimizersPlugin: Plugin = {
  name: '@equiripple/optimizers',
  optimizers: [sqpFactory, madsenFactory, haldMadsenFactory, leastPthFactory],
  strategies: [
    refinementStrategy,
    zeroStartStrategy,
    roughStartStrategy,
    discreteStrategy,
    surrogateStrategy,
    multiStartStrategy,
    spaceMappingStrategy,
  ],
};
