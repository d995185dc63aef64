import { InputError, type JobOption } from '@equiripple/core';
import type { Job } from '@equiripple/preset';
import { Option, type Command } from 'commander';
import { designAction } from '../design-action.js';
import { flagOf } from '../messages.js';
import { parserOf, withEngineOptions, withExecutors, withThreads } from '../options.js';

const DESIGN = { name: 'design', description: 'a design file, in YAML or JSON' };
const PLACEHOLDERS = { number: 'x', integer: 'n', text: 'text' };

/** A job's subcommand, from its declaration. */
export function addJob(program: Command, job: Job): void {
  const { name, description, input = DESIGN, options = {} } = job;
  const command = program.command(name).description(description);
  if (input) command.argument(`<${input.name}>`, input.description);

  // Commander names a value after its flag, and the job after its option.
  const names = new Map<string, string>();
  for (const [key, declared] of Object.entries(options)) {
    const option = optionOf(key, declared);
    if (!option) continue;
    command.addOption(option);
    names.set(option.attributeName(), key);
  }
  try {
    addCommonOptions(command, job);
  } catch {
    throw new InputError(`The job "${name}" has an option that the command keeps for itself.`);
  }
  command.action(() => {
    const given = Object.entries(command.opts<Record<string, unknown>>());
    const named = given.map(([key, value]) => [names.get(key) ?? key, value]);
    return designAction(job, command.args[0], Object.fromEntries(named));
  });
}

function optionOf(key: string, declared: JobOption): Option | undefined {
  const { type, description, choices, required = false } = declared;
  if (type === 'object') return undefined;
  const flag = flagOf(key, declared);
  // Commander would take a flag that begins with "no-" for the negation of another.
  if (type === 'switch') return Object.assign(new Option(flag, description), { negate: false });
  const option = new Option(`${flag} <${declared.placeholder ?? PLACEHOLDERS[type]}>`, description);
  if (choices) option.choices(choices);
  return option.argParser(parserOf(declared)).makeOptionMandatory(required);
}

function addCommonOptions(command: Command, job: Job): void {
  withThreads(command);
  // A worker needs a design file of its own to open.
  if (job.resumable && !job.writeDesign)
    withExecutors(command, 'share the work among "equiripple worker" processes');
  if (job.resumable)
    command.option('--resume <folder>', 'go on from the checkpoint in a result folder');
  withEngineOptions(command)
    .option('--events <file>', 'write the events of the work to a file, as JSON Lines')
    .option('--json', 'print the result as JSON, and write files only with --out')
    .option('--out <folder>', 'where to write the results (default: <name>-result)')
    .option('--quiet', 'show no progress and no warnings');
}
