import { isInputError, type JobOption } from '@equiripple/core';
import { parseOption } from '@equiripple/preset';
import { InvalidArgumentError, Option, type Command } from 'commander';

/** The options that every job has. */
export interface CommonOptions {
  readonly json?: boolean;
  readonly out?: string;
  readonly events?: string;
  readonly plugin?: readonly string[];
  readonly quiet?: boolean;
  readonly engine?: string;
}

/** Where a long job's work is done, and where it goes on from. */
export interface WorkOptions {
  readonly threads?: number;
  readonly redis?: string;
  readonly executor?: string;
  readonly resume?: string;
}

/** Where a job and its workers meet. */
export function withExecutors(command: Command, purpose: string): Command {
  return command
    .option('--redis <url>', `${purpose}: redis://[:password@]host[:port], or rediss:// for TLS`)
    .addOption(
      new Option('--executor <name[=address]>', 'the same by the executor of a plugin').conflicts(
        'redis',
      ),
    );
}

export function withPlugins(command: Command): Command {
  return command.option(
    '--plugin <name>',
    'load a plugin by package name or path (repeatable)',
    collect,
  );
}

export function withEngineOptions(command: Command): Command {
  return withPlugins(
    command.option('--engine <name>', 'auto (default), or an engine such as nodal or cascade'),
  );
}

export function withThreads(command: Command): Command {
  return command.option(
    '--threads <n>',
    'the most threads, or simulations, at a time (default: one for each processor)',
    integer(1, 1024),
  );
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function parserOf(option: JobOption): (text: string, earlier?: unknown) => unknown {
  return (text, earlier) => {
    try {
      return parseOption(option, text, earlier);
    } catch (error) {
      throw isInputError(error) ? new InvalidArgumentError(error.reason) : error;
    }
  };
}

export function integer(min: number, max: number): (text: string) => unknown {
  return parserOf({ type: 'integer', description: '', min, max });
}
