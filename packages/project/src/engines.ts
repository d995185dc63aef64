import type { Circuit, Framework, Network } from '@equiripple/core';
import { withParameters } from '@equiripple/design';
import { networkWithChoices } from './choices/network.js';
import { networkWithBlocks, type DataSource } from './costly/block-network.js';
import { prepareOnEngine } from './engine-choice.js';

/** A circuit as a function of some of its parameters, which may be choices of parts or reach blocks. */
export function prepareNetwork(
  framework: Framework,
  circuit: Circuit,
  variables: readonly string[],
  engine = 'auto',
  blockData?: DataSource,
): Network {
  const network = networkWithChoices(framework, circuit, variables, (plain) =>
    networkWithBlocks(
      plain,
      variables,
      (known) => prepareOnEngine(framework, known, variables, engine),
      blockData,
    ),
  );
  return withParameters(network, circuit, variables);
}
