import type { Plugin } from '@equiripple/core';
import { decompose } from './decompose.js';

export const decompositionPlugin: Plugin = {
  name: '@equiripple/decomposition',
  strategies: [
    {
      name: 'decomposition',
      description: 'Solves small subproblems first, and last the whole problem',
      options: {
        rounds: 'The most dictionaries to work through (3)',
        guard: 'How many times the best objective other errors may rise to (1.2)',
        subproblemAnalyses: 'The analyses that one subproblem may take (8)',
        sparseFactor: 'How sparse the first dictionary is (as sparse as can be)',
        samples: 'At how many points the sensitivities are sampled',
        spread: 'How far from the start those points lie',
      },
      layer: 100,
      applies: ({ settings }) => settings.decompose === true,
      wrap: ({ method }, options, { variableGroups, errorGroups }) =>
        decompose(method, { ...options, variableGroups, errorGroups }),
    },
  ],
};
