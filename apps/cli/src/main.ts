import { existsSync } from 'node:fs';
import { InputError } from '@equiripple/core';
import { builtInPlugins, isDesignFile, jobsOf, type Job } from '@equiripple/preset';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addInit } from './commands/init.js';
import { addJob } from './commands/job.js';
import { addList } from './commands/list.js';
import { addNew } from './commands/new.js';
import { addStudio } from './commands/studio.js';
import { addWorker } from './commands/worker.js';
import { explainFailure, EXIT } from './exit.js';
import { printable, showAsFlags } from './messages.js';
import { withPlugins } from './options.js';
import { print, printError, printingFault } from './terminal.js';
import { createWorkspace } from './workspace.js';

/** The subcommands that are not jobs. */
const TOOLS = new Map([
  ['init', addInit],
  ['new', addNew],
  ['list', addList],
  ['studio', addStudio],
  ['worker', addWorker],
]);

/** Runs the command, and sets the process's exit status. */
export async function main(args: readonly string[]): Promise<void> {
  const program = new Command('equiripple')
    .description('Optimizes a circuit against its specifications.')
    .version(manifest.version)
    .showSuggestionAfterError()
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      outputError: (text) => printError(printable(text)),
    })
    .exitOverride();

  // Once nothing is left to do, taking the heap apart would only waste time.
  process.once('beforeExit', () => process.exit());
  try {
    await addCommands(program, args);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError)
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    else process.exitCode = explainFailure(error);
  }
  const fault = printingFault();
  if (fault) process.exitCode = explainFailure(`The output cannot be written: ${fault.message}.`);
}

/** Only the help, a plugin's job and a mistyped name need them all, and the plugins loaded first. */
async function addCommands(program: Command, args: readonly string[]): Promise<void> {
  const builtIn = builtInPlugins.flatMap(({ jobs = [] }) => jobs as Job[]);
  builtIn.forEach(showAsFlags);
  const [job, addTool] = [builtIn.find(({ name }) => name === args[0]), TOOLS.get(args[0])];
  if (job) return addJob(program, job);
  if (addTool) return addTool(program);

  for (const one of await jobsNamedBy(args)) {
    if (TOOLS.has(one.name) || one.name === 'help')
      throw new InputError(`A plugin defines the job "${one.name}", which is a command already.`);
    if (one.name === args[0]) showAsFlags(one);
    addJob(program, one);
  }
  for (const add of TOOLS.values()) add(program);
  // The program's own option takes every --plugin, wherever it stands.
  withPlugins(program).hook('preAction', (_, command) => {
    const { plugin } = program.opts();
    if (plugin) command.setOptionValue('plugin', plugin);
  });
}

/** The built-in jobs, and those of the plugins that `--plugin` or a design file among the arguments names. */
async function jobsNamedBy(args: readonly string[]): Promise<Job[]> {
  const plugin = args.flatMap((arg, i) =>
    args[i - 1] === '--plugin' ? arg : (/^--plugin=(.*)/s.exec(arg)?.[1] ?? []),
  );
  const workspace = await createWorkspace({ plugin });
  // One that follows a flag may be that flag's value, and is the last choice.
  const files = args.filter((arg) => isDesignFile(arg) && existsSync(arg));
  const design = files.find((file) => !args[args.indexOf(file) - 1]?.startsWith('-')) ?? files[0];
  if (design !== undefined) await workspace.loadPluginsOf(design);
  return jobsOf(workspace.framework).all();
}
