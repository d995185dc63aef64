import type { Workers } from '@equiripple/core';
import type { Runner } from '@equiripple/simulators';
import type { Command } from 'commander';
import { queueFor, threadCount, threadsFor } from '../executors.js';
import { fingerprintOf } from '../fingerprint.js';
import { printable, warn } from '../messages.js';
import {
  REDIS,
  withEngineOptions,
  withThreads,
  type CommonOptions,
  type WorkOptions,
} from '../options.js';
import { printError } from '../terminal.js';
import { createWorkspace } from '../workspace.js';

type WorkerOptions = CommonOptions & WorkOptions & { readonly redis: string };

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('do samples, starts and simulations of a design for jobs on other machines')
    .argument('<design>', 'this machine’s copy of the design file')
    .requiredOption('--redis <url>', REDIS);
  withEngineOptions(withThreads(command))
    .option('--quiet', 'show no messages but errors')
    .action(serve);
}

async function serve(file: string, options: WorkerOptions): Promise<void> {
  const say = (message: string): void => {
    if (!options.quiet) printError(`${printable(message)}\n`);
  };
  const workspace = await createWorkspace(options);
  let simulate: Runner | undefined;
  const project = await workspace.open({ file }, () => ({
    concurrency: places,
    route: (here) => (simulate = here),
  }));
  warn(project.warnings, options);
  const inputs = fingerprintOf(workspace.disk, project.design, options.plugin);
  const places: number = threadCount(project, options);
  // Preparing the network finds any fault now, and gives `simulate` if there is a simulator.
  const { engine } = project.network;
  const queue = queueFor(project, inputs, options.redis, options, say);

  // Analyses run on threads, so that this one is always free to answer Redis.
  const workers = simulate
    ? simulations(simulate, project.variables.length)
    : await threadsFor(project, inputs, options).hire(places);
  try {
    const { serveQueue } = await import('@equiripple/executor-bullmq');
    const server = await serveQueue({
      ...queue,
      places,
      handle: (task, signal) => workers.run(task, signal),
    });
    const stopped = new Promise((resolve) =>
      process.once('SIGINT', resolve).once('SIGTERM', resolve),
    );
    say(
      `Serving ${file} (hash ${queue.design}, engine ${engine}) on Redis at ${server.address}, ${places} at a time. Ctrl-C stops.`,
    );
    await stopped;
    await server.stop();
  } finally {
    await workers.dismiss();
  }
}

/** For a design with an external simulator, a task is the values of its variables. */
function simulations(simulate: Runner, variables: number): Omit<Workers, 'places'> {
  return {
    async run(values, signal) {
      if (values.length === variables && values.every(Number.isFinite))
        return simulate(values, signal);
      throw new Error(`The task is not ${variables} finite values.`);
    },
    dismiss: async () => {},
  };
}
