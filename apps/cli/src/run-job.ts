import { closeSync, openSync, writeSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { InputError, located, type RunEvent, type Warning } from '@equiripple/core';
import {
  fileStem,
  type JobOptions,
  type JobOutput,
  type Presentation,
  type Project,
} from '@equiripple/preset';
import { renderTableText, reportFiles } from '@equiripple/report';
import type { Disk } from './disk.js';
import { EXIT, printable } from './exit.js';
import type { CommonOptions } from './options.js';
import { createProgress } from './progress.js';
import { isInput, prepareFolder, writeFiles } from './result-folder.js';
import { createWorkspace } from './workspace.js';

type Control = Pick<JobOptions, 'signal' | 'onEvent' | 'onProgress'>;

/** The action of a command that does one job on a design file. */
export function designAction<Options extends CommonOptions>(
  job: (project: Project, options: Options & Control) => Promise<JobOutput<unknown>>,
): (file: string, options: Options) => Promise<void> {
  return async (file, options) => {
    const workspace = await createWorkspace(options);
    const project = await workspace.open(file);
    warn(project.warnings, options);
    await runJob(workspace.disk, file, options, (control) =>
      job(project, { ...options, ...control }),
    );
  };
}

/** All that the commands have in common: progress, Ctrl-C, the printed answer and the result folder. */
export async function runJob(
  disk: Disk,
  file: string,
  options: CommonOptions,
  job: (control: Control) => Promise<JobOutput<unknown>>,
): Promise<void> {
  const folder = options.out ?? (options.json ? undefined : `${fileStem(file)}-result`);
  if (folder !== undefined) prepareFolder(disk, folder);
  const output = await supervise(disk, options, job);
  process.exitCode = EXIT[output.outcome];
  warn(output.warnings, options);
  const json = `${JSON.stringify(output.result)}\n`;
  if (options.json) process.stdout.write(json);
  if (folder === undefined) return;

  // The result goes first: it is what the run was paid for.
  writeFiles(disk, folder, [{ name: 'result.json', content: json }]);
  const presentation = await output.present({
    relocate: (path) => relative(folder, path).replaceAll(sep, '/'),
  });
  if (!options.json) process.stdout.write(printable(summarize(presentation)));
  const pages = reportFiles(presentation.report).map(({ name, text }) => ({ name, content: text }));
  writeFiles(disk, folder, [...presentation.files, ...pages]);
  if (!options.json)
    process.stdout.write(
      `\nThe results are in ${folder}. Open ${join(folder, 'report.html')} for the plots.\n`,
    );
}

async function supervise<T>(
  disk: Disk,
  options: CommonOptions,
  job: (control: Control) => Promise<T>,
): Promise<T> {
  const progress =
    options.quiet || (options.json && !process.stderr.isTTY)
      ? undefined
      : createProgress(process.stderr);
  const log = options.events === undefined ? undefined : openLog(disk, options.events);
  const controller = new AbortController();
  // A second Ctrl-C finds no handler, and ends the process at once.
  const interrupt = (): void => controller.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const onEvent = (event: RunEvent): void => {
    progress?.onEvent(event);
    if (log !== undefined) writeSync(log, `${JSON.stringify(event)}\n`);
  };
  try {
    return await job({ signal: controller.signal, onEvent, onProgress: progress?.onProgress });
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    progress?.clear();
    if (log !== undefined) closeSync(log);
  }
}

function openLog(disk: Disk, path: string): number {
  if (isInput(disk, path))
    throw new InputError(
      `"${path}" is an input, and is never overwritten. Give --events another file.`,
    );
  try {
    return openSync(path, 'w');
  } catch (error) {
    throw new InputError(`"${path}" cannot be written: ${(error as Error).message}.`);
  }
}

export function warn(warnings: readonly Warning[], { quiet }: CommonOptions): void {
  if (quiet) return;
  for (const { message, location } of warnings)
    process.stderr.write(`warning: ${printable(located(message, location))}\n`);
}

function summarize({ report, summary }: Presentation): string {
  const { title, verdict, facts = [] } = report;
  const head = [
    title,
    verdict.headline,
    verdict.detail,
    facts.map(({ label, value }) => `${label}: ${value}`).join('   '),
  ];
  return `${[head.filter(Boolean).join('\n'), ...summary.map((table) => renderTableText(table).trimEnd())].join('\n\n')}\n`;
}
