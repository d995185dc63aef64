import { availableParallelism } from 'node:os';
import {
  Tokens,
  type Executor,
  type ExecutorDefinition,
  type ExecutorSetup,
  type Workers,
} from '@equiripple/core';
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

/** The executor that the options name, or else threads. */
export async function chooseExecutor(
  { framework, design }: Project,
  recipe: Recipe,
  options: CommonOptions & WorkOptions,
  notify: ExecutorSetup['notify'],
): Promise<{ definition: ExecutorDefinition; setup: ExecutorSetup }> {
  const { redis, plugin, engine, threads } = options;
  const chosen = redis === undefined ? (options.executor ?? 'threads') : `redis=${redis}`;
  // A URL that was given without a name may hold a password, which no message must show.
  const [, name, address] = /^([^=:]*)(?:=(.*))?/s.exec(chosen) ?? [];
  // Its libraries take longer to load than most jobs take to run.
  if (name.toLowerCase() === 'redis')
    framework.use((await import('@equiripple/executor-bullmq')).redisPlugin);
  const setup: ExecutorSetup = {
    address,
    get design() {
      const identity = [
        manifest.version,
        (engine ?? design.optimizer.engine ?? 'auto').toLowerCase(),
        (plugin ?? []).filter((one) => !isPluginPath(one)),
        recipe.inputs.map(({ digest }) => digest),
      ];
      return digestOf(JSON.stringify(identity)).slice(0, 32);
    },
    threads: threads ?? design.optimizer.threads ?? availableParallelism(),
    thread: { module: new URL('thread.js', import.meta.url), data: { ...recipe, plugin, engine } },
    notify,
  };
  return { definition: framework.get(Tokens.executors).get(name), setup };
}

/** Lends the same workers to all who hire. Dismissing them only withdraws the borrower's own tasks. */
export function keptOpen(workers: Workers): Executor {
  return {
    async hire() {
      const loan = new AbortController();
      return {
        get places() {
          return workers.places;
        },
        run: (task, signal) =>
          workers.run(task, AbortSignal.any([loan.signal, ...(signal ? [signal] : [])])),
        dismiss: async () => loan.abort(new Error('The workers were dismissed.')),
      };
    },
  };
}
