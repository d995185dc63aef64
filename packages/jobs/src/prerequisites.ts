import { specFrequencies, type Project } from '@equiripple/project';
import { listed } from './report/wording.js';

const HAS = {
  variables: ({ variables }) => variables.some(({ fixed }) => !fixed),
  specs: ({ requirements }) => requirements.length > 0,
  'specs or a goal': ({ requirements, goals = [] }) => requirements.length + goals.length > 0,
  limits: ({ requirements }) => requirements.some(({ limits }) => limits.some(({ goal }) => !goal)),
  measurements: ({ design }) => design.measurements.length > 0,
  frequencies: (project) => specFrequencies(project) !== undefined,
  'a tolerance': ({ variables }) => variables.some(({ tolerance }) => tolerance),
  'a tuning range': ({ variables }) => variables.some(({ tune }) => tune),
} satisfies Record<string, (project: Project) => boolean>;

/** A job's `lacks`: all that it needs, in words, unless the project has it. */
export function needs(...all: (keyof typeof HAS)[]): (project: Project) => string | undefined {
  return (project) => (all.every((one) => HAS[one](project)) ? undefined : listed(all));
}
