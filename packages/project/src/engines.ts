import type { Circuit, Framework, Network } from '@equiripple/core';
import { networkWithChoices } from './choices/network.js';
import { prepareOnEngine } from './engine-choice.js';

/** A circuit as a function of some of its parameters, which may be choices of parts. */
export function prepareNetwork(
  framework: Framework,
  circuit: Circuit,
  variables: readonly string[],
  engine = 'auto',
): Network {
  return networkWithChoices(framework, circuit, variables, (plain) =>
    prepareOnEngine(framework, plain, variables, engine),
  );
}
