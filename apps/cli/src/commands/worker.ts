import { InputError, Tokens } from '@equiripple/core';
import type { Command } from 'commander';
import { chooseExecutor } from '../executors.js';
import { fingerprintOf } from '../fingerprint.js';
import { printable, warn } from '../messages.js';
import {
  withEngineOptions,
  withExecutors,
  withThreads,
  type CommonOptions,
  type WorkOptions,
} from '../options.js';
import { printError } from '../terminal.js';
import { createWorkspace } from '../workspace.js';

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('do samples, starts and simulations of a design for jobs on other machines')
    .argument('<design>', 'this machine’s copy of the design file');
  withEngineOptions(withThreads(withExecutors(command, 'where the jobs post their work')))
    .option('--quiet', 'show no messages but errors')
    .action(serve);
}

async function serve(file: string, options: CommonOptions & WorkOptions): Promise<void> {
  const say = (message: string): void => {
    if (!options.quiet) printError(`${printable(message)}\n`);
  };
  const workspace = await createWorkspace(options);
  const project = await workspace.open({ file });
  warn(project.warnings, options);
  // Preparing the network finds any fault now.
  const { framework, scheduler, network } = project;
  const inputs = fingerprintOf(workspace.disk, project.design, options.plugin);
  const { definition, setup } = await chooseExecutor(project, { file, inputs }, options, say);
  if (!definition.serve)
    throw new InputError('A worker needs --redis, or an --executor that has workers to start.');

  const local = framework.get(Tokens.executors).get('threads').create(setup);
  framework.provide(Tokens.executor, () => local);
  // Analyses run on threads, so that this one is always free to answer the queue.
  const threads = scheduler ? undefined : await local.hire(setup.threads);
  try {
    const server = await definition.serve(setup, async (task, signal) =>
      threads ? threads.run(task, signal) : scheduler?.serve(task, signal),
    );
    const stopped = new Promise((resolve) =>
      process.once('SIGINT', resolve).once('SIGTERM', resolve),
    );
    say(
      `Serving ${file} (hash ${setup.design}, engine ${network.engine}) on ${definition.name} at ${server.address}, ${setup.threads} at a time. Ctrl-C stops.`,
    );
    await Promise.race([stopped, server.failed ?? stopped]).finally(() => server.stop());
  } finally {
    await threads?.dismiss();
  }
}
