import {
  exactGradients,
  type Factory,
  type GradientProvider,
  type Options,
  type Plugin,
} from '@equiripple/core';
import { broyden, weightedBroyden } from './broyden.js';
import { perturbation } from './perturbation.js';

const DIFFERENCE_OPTIONS = {
  step: 'The perturbation, as a fraction of each variable; by default it suits the precision',
  sides: '1, or 2 for central differences',
  grouped: 'Whether variables that share no function are perturbed together',
};

const BROYDEN_OPTIONS = {
  ...DIFFERENCE_OPTIONS,
  interval: 'The most iterations from one correction by perturbations to the next',
  preciseInterval: "The same in an optimizer's final stage",
  special: "Whether Powell's special iterations are made",
};

function factory(
  create: (options: Options) => GradientProvider,
  options?: Readonly<Record<string, string>>,
): Factory<GradientProvider> {
  const { name, description } = create({});
  return { name, description, options, create };
}

export const gradientsPlugin: Plugin = {
  name: '@equiripple/gradients',
  gradients: [
    factory(() => exactGradients),
    factory(perturbation, DIFFERENCE_OPTIONS),
    factory(broyden, {
      ...BROYDEN_OPTIONS,
      curved: 'Whether the update models curvature; false gives the rank-one update',
    }),
    factory(weightedBroyden, BROYDEN_OPTIONS),
  ],
};
