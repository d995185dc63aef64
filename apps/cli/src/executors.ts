import { availableParallelism } from 'node:os';
import type { Executor } from '@equiripple/core';
import type { QueueOptions } from '@equiripple/executor-bullmq';
import { threadExecutor } from '@equiripple/executors';
import type { AnalysisOptions, DesignSource, Project } from '@equiripple/preset';
import manifest from '../package.json' with { type: 'json' };
import { digestOf, type Fingerprint } from './fingerprint.js';
import type { CommonOptions, WorkOptions } from './options.js';
import { isPluginPath } from './plugins.js';

/** What a thread needs to open the same design from the disk. */
export interface Recipe extends DesignSource, Pick<CommonOptions, 'plugin' | 'engine'> {
  readonly inputs: Fingerprint;
  readonly analysis?: AnalysisOptions;
}

type Options = CommonOptions & WorkOptions;

export function threadCount({ design }: Project, { threads }: Options): number {
  return threads ?? design.optimizer.threads ?? availableParallelism();
}

export function threadsFor(
  project: Project,
  inputs: Fingerprint,
  options: Options,
  extra?: Pick<Recipe, 'text' | 'analysis'>,
): Executor {
  const { plugin, engine } = options;
  const data: Recipe = { file: project.design.file, plugin, engine, inputs, ...extra };
  const module = new URL('thread.js', import.meta.url);
  return threadExecutor({ module, data, threads: threadCount(project, options) });
}

/** The design's hash covers all that could make a worker's answer differ, and no path. */
export function queueFor(
  { design }: Project,
  inputs: Fingerprint,
  url: string,
  { engine = design.optimizer.engine ?? 'auto', plugin = [] }: Options,
  notify: QueueOptions['notify'],
): QueueOptions {
  const plugins = plugin.filter((name) => !isPluginPath(name));
  const identity = [
    manifest.version,
    engine.toLowerCase(),
    plugins,
    inputs.map(({ digest }) => digest),
  ];
  const hash = digestOf(JSON.stringify(identity)).slice(0, 32);
  return { url, password: process.env.EQUIRIPPLE_REDIS_PASSWORD, design: hash, notify };
}
