import type { Circuit, Framework, Network } from '@equiripple/core';
import { withParameters } from '@equiripple/design';
import { networkWithChoices } from './choices/network.js';
import { prepareOnEngine } from './engine-choice.js';

/** A circuit as a function of some of its parameters, which may be choices of parts. */
export function prepareNetwork(
  framework: Framework,
  circuit: Circuit,
  variables: readonly string[],
  engine = 'auto',
): Network {
  const network = networkWithChoices(framework, circuit, variables, (plain) =>
    prepareOnEngine(framework, plain, variables, engine),
  );
  return withParameters(network, circuit, variables);
}
