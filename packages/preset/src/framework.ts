import { analysisPlugin } from '@equiripple/analysis';
import { createFramework, Tokens, type Files, type Framework, type Plugin } from '@equiripple/core';
import { decompositionPlugin } from '@equiripple/decomposition';
import { responsesPlugin } from '@equiripple/design';
import { elementsPlugin } from '@equiripple/elements';
import { formatsPlugin } from '@equiripple/formats';
import { gradientsPlugin } from '@equiripple/gradients';
import { jobsPlugin } from '@equiripple/jobs';
import { optimizersPlugin } from '@equiripple/optimizers';
import { reportWriterToken } from '@equiripple/project';
import { reportFiles } from '@equiripple/report';
import { synthesisPlugin } from '@equiripple/synthesis';
import { costlyPlugin } from '@equiripple/project';
import { rangePlugin } from '@equiripple/tolerance';

export const builtInPlugins: readonly Plugin[] = [
  elementsPlugin,
  formatsPlugin,
  analysisPlugin,
  responsesPlugin,
  gradientsPlugin,
  optimizersPlugin,
  decompositionPlugin,
  costlyPlugin,
  rangePlugin,
  synthesisPlugin,
  jobsPlugin,
];

export interface EquirippleOptions {
  /** Where designs, netlists and data are read from: see `memoryFiles`. */
  readonly files: Files;
  readonly plugins?: readonly Plugin[];
}

/** A framework with every built-in plugin, and any others. */
export function createEquiripple({ files, plugins = [] }: EquirippleOptions): Framework {
  return createFramework([...builtInPlugins, ...plugins])
    .provide(Tokens.files, () => files)
    .provide(reportWriterToken, () => reportFiles);
}
