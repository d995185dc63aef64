// The menu of jobs, from their declarations.
import { InputError, isInputError, type JobOption } from '@equiripple/core';
import { jobsOf, parseOption, type Job, type JobInput, type Project } from '@equiripple/preset';
import { hasUnknowns } from './open.js';

/** Options of a job, as they are typed or switched on. */
export type Settings = Readonly<Record<string, string | boolean>>;

export interface Control extends Omit<JobOption, 'parse'> {
  readonly name: string;
  readonly label: string;
}

export interface Choice {
  /** The job's name, or that of a variant. */
  readonly key: string;
  readonly label: string;
  readonly description: string;
  readonly job: string;
  /** What makes it a variant. */
  readonly fixed: Settings;
  readonly controls: readonly Control[];
  /** What it needs, if it cannot run on these files. */
  readonly lacks?: string;
}

/** The first that lacks nothing is the one to offer. */
export function choicesFor(input: JobInput, project?: Project): Choice[] {
  const choices = jobsOf(input.framework)
    .all()
    .filter((job) => suits(job, input, project))
    // A job that also takes bare data needs least, and so is the last resort.
    .toSorted((a, b) => Number(!!a.dataFile) - Number(!!b.dataFile))
    .map((job) => choiceOf(job, project));
  return choices.flatMap((one) =>
    project && one.job === 'optimize' ? variants(one, project) : one,
  );
}

function suits(job: Job, input: JobInput, project?: Project): boolean {
  if (input.file === undefined || job.input === null) return !input.file && job.input === null;
  if (project && hasUnknowns(project)) return job.name === 'synthesize';
  if (job.name === 'synthesize') return false;
  return project ? !job.writeDesign : !!(job.writeDesign ?? job.dataFile?.accepts(input));
}

function choiceOf(job: Job, project?: Project): Choice {
  const controls = Object.entries(job.options ?? {})
    .filter(([, { type }]) => type !== 'object')
    .map(([name, option]): Control => {
      // A function cannot leave the worker.
      const data = { ...option, parse: undefined };
      const words = (option.flag ?? name).replace(/[A-Z]/g, ' $&').replaceAll('-', ' ');
      return { ...data, name, label: capitalized(words.toLowerCase().replace(/\bq\b/, 'Q')) };
    });
  return {
    key: job.name,
    label: capitalized(job.name),
    description: `${capitalized(job.description)}.`,
    job: job.name,
    fixed: {},
    controls,
    lacks: project && job.lacks?.(project),
  };
}

/** The worst case has an entry of its own, since its verdict stands beside that of exact parts. */
function variants(optimize: Choice, { variables, design }: Project): Choice[] {
  const option = optimize.controls.find(({ name }) => name === 'worstCase');
  const controls = optimize.controls.filter((one) => one !== option);
  const toleranced = !optimize.lacks && variables.some(({ tolerance }) => tolerance);
  const both: Choice[] = [
    { ...optimize, controls, fixed: { worstCase: false } },
    {
      ...optimize,
      key: 'worstCase',
      label: 'Worst case',
      description: `${capitalized(option?.description ?? '')}.`,
      controls: controls.filter(({ name }) => name !== 'forYield'),
      fixed: { worstCase: true },
      lacks: toleranced ? undefined : 'specs and a tolerance',
    },
  ];
  return design.optimizer.worstCase ? both.reverse() : both;
}

/** Reads what was typed, as the command reads its flags. A semicolon stands for repeating the flag. */
export function optionsOf({ options = {} }: Job, settings: Settings): Record<string, unknown> {
  const given = Object.entries(settings).filter(
    ([name, value]) => Object.hasOwn(options, name) && String(value).trim() !== '',
  );
  return Object.fromEntries(
    given.map(([name, value]) => [
      name,
      typeof value === 'string' ? read(name, options[name], value) : value,
    ]),
  );
}

function read(name: string, option: JobOption, typed: string): unknown {
  try {
    return typed
      .split(option.repeatable || option.parse ? ';' : '\n')
      .filter((text) => text.trim() !== '')
      .reduce<unknown>((earlier, text) => parseOption(option, text.trim(), earlier), undefined);
  } catch (error) {
    throw isInputError(error)
      ? new InputError(`\`${name}\` is "${typed}". ${error.reason}`)
      : error;
  }
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
