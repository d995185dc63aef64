import { InputError, type Circuit, type Engine } from '@equiripple/core';
import { modelCircuit } from '../circuit/models.js';
import { costOf } from './cost.js';
import { createCascadeNetwork, type CascadeNetwork } from './network.js';
import { recognize } from './structure.js';

export interface CascadeEngine extends Engine {
  prepare(circuit: Circuit, variables: readonly string[]): CascadeNetwork;
}

/** Forward and reverse analysis of branched cascades (Zhang 1987, chapter 5). */
export const cascadeEngine: CascadeEngine = {
  name: 'cascade',
  description: 'Forward and reverse analysis of ladders, manifolds and other trees of two-ports',
  complexReferences: true,
  assess(circuit, variables) {
    const model = modelCircuit(circuit, variables);
    const cascade = recognize(model);
    return 'obstacle' in cascade ? cascade : { cost: costOf(model, cascade) };
  },
  prepare(circuit, variables) {
    const model = modelCircuit(circuit, variables);
    const cascade = recognize(model);
    if ('obstacle' in cascade)
      throw new InputError(`This circuit is not a branched cascade. ${cascade.obstacle}`);
    return createCascadeNetwork(model, cascade);
  },
};
