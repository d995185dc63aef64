// The chosen networks and the next best, each as a design that other jobs can run on.
import type { DesignResult, JobOutput, PresentationOptions, Project } from '@equiripple/project';
import { designFiles } from './design-file.js';
import { drawingOf, titleOf, type Found } from './report.js';
import type { StockedEntry } from './stock.js';
import { projectOf, type Draft } from './trial.js';
import { variablesOf } from './variables.js';

type Proposal = Awaited<ReturnType<NonNullable<JobOutput<unknown>['proposals']>>>[number];

/** `orders` has one for each of `found`. */
export function proposalOf(
  project: Project,
  found: readonly Found[],
  entries: readonly StockedEntry[],
  draft: Draft & Pick<DesignResult, 'choices'> & { readonly orders: readonly number[] },
  placement?: PresentationOptions,
): Proposal {
  const shown = found.map((one, k): Found => {
    const components = draft.networks[k];
    return { ...one, order: draft.orders[k], components, description: one.describe(components) };
  });
  const added = Object.assign(
    {},
    ...draft.networks.map((parts, k) => variablesOf(parts, entries[k], true)),
  );
  return {
    title: shown.map(titleOf).join('; '),
    files: designFiles(project, projectOf(project, draft, entries), added, draft, placement),
    figures: shown.map((one) => drawingOf(one, titleOf(one))),
  };
}
