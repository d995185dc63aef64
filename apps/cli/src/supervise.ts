import { join, relative, sep } from 'node:path';
import type { Warning } from '@equiripple/core';
import {
  outputOf,
  writeResults,
  type JobEvent,
  type JobOutput,
  type OutputFile,
  type Presentation,
} from '@equiripple/preset';
import { renderTableText } from '@equiripple/report';
import { tap, type Observable } from 'rxjs';
import { openEventLog } from './event-log.js';
import { EXIT, explainFailure } from './exit.js';
import { jsonPieces } from './json-pieces.js';
import { printable, warn } from './messages.js';
import type { CommonOptions } from './options.js';
import { createProgress } from './progress.js';
import { earlierFiles, prepareFolder, RESULT, writeResultFile } from './result-folder.js';
import { errorTerminal, print } from './terminal.js';
import type { Workspace } from './workspace.js';

/** What the command gives to the work that it supervises. */
export interface Supervision {
  readonly signal: AbortSignal;
  readonly folder: string | undefined;
  /** Shows and logs a job's events, and resolves to its output. */
  readonly follow: (events: Observable<JobEvent>) => Promise<JobOutput<unknown>>;
  readonly say: (warning: string) => void;
  /** Ends the job as Ctrl-C does, and then fails with this error. */
  readonly halt: (error: Error) => void;
}

export type Work = (supervision: Supervision) => Promise<JobOutput<unknown>>;

const MOST_NAMED = 8;

/** Does some work with progress and Ctrl-C, prints its answer, and writes its result folder. */
export async function superviseJob(
  workspace: Workspace,
  folder: string | undefined,
  options: CommonOptions,
  work: Work,
): Promise<void> {
  const removeIfEmpty = folder === undefined ? undefined : prepareFolder(workspace.disk, folder);
  // A write that fails is told of at the end, after the answer has been printed.
  const faults: unknown[] = [];
  try {
    const output = await watch(workspace, folder, options, work, faults);
    process.exitCode = EXIT[output?.outcome ?? 'interrupted'];
    if (output && options.json) {
      for (const piece of jsonPieces(output.result)) print(piece);
      print('\n');
    }
    if (output && folder !== undefined)
      await writeFolder(workspace, folder, options, output, faults);
  } finally {
    removeIfEmpty?.();
    for (const fault of faults) process.exitCode = explainFailure(fault);
  }
}

/** Gives nothing for a job that was stopped and has nothing to show. */
async function watch(
  { disk }: Workspace,
  folder: string | undefined,
  options: CommonOptions,
  work: Work,
  faults: unknown[],
): Promise<JobOutput<unknown> | undefined> {
  const progress =
    options.quiet || (options.json && !errorTerminal()) ? undefined : createProgress();
  const log = options.events === undefined ? undefined : openEventLog(disk, options.events, faults);
  const controller = new AbortController();
  const { signal } = controller;
  // A second Ctrl-C finds no handler, and ends the process at once.
  const interrupt = (): void => controller.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const tell = (warning: Warning): void => {
    progress?.clear();
    warn([warning], options);
  };
  const take = (event: JobEvent): void => {
    if (event.type === 'warning') return tell(event);
    if (event.type === 'result') return;
    progress?.show(event);
    log?.write(event);
  };
  try {
    return await work({
      signal,
      folder,
      follow: (events) => outputOf(events.pipe(tap(take))),
      say: (message) => tell({ message }),
      halt(error) {
        if (!signal.aborted) faults.push(error);
        interrupt();
      },
    });
  } catch (error) {
    if (signal.aborted && (error as Error).name === 'AbortError') return undefined;
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    progress?.clear();
    log?.close();
  }
}

async function writeFolder(
  { framework, disk }: Workspace,
  folder: string,
  options: CommonOptions,
  output: JobOutput<unknown>,
  faults: unknown[],
): Promise<void> {
  const earlier = earlierFiles(folder, options.events);
  const written = new Set<string>();
  let writable = true;
  const { files, presentation, failure } = await writeResults(framework, output, {
    relocate: (path) => relative(folder, path).replaceAll(sep, '/'),
    write(file) {
      try {
        if (!writable) return;
        writeResultFile(disk, folder, file);
        written.add(file.name);
      } catch (error) {
        faults.push(error);
        writable = false;
      }
    },
  });

  if (!options.json) {
    if (presentation) print(printable(summarize(presentation)));
    // The tables are rounded and may be cut short, and there may be no other copy.
    if (!presentation || !written.has(RESULT)) print(`\n${JSON.stringify(output.result)}\n`);
    if (writable) print(printable(`\n${whereToLook(folder, files)}\n`));
  }
  if (failure) {
    const cause = failure instanceof Error ? failure.message : JSON.stringify(failure);
    warn([{ message: `The report could not be made, and the result stands: ${cause}` }]);
  }
  const stale = [...earlier].filter((name) => !written.has(name));
  if (written.size > 0 && stale.length > 0)
    warn([{ message: staleFilesMessage(folder, stale) }], options);
}

function whereToLook(folder: string, files: readonly OutputFile[]): string {
  const report = files.find(({ name }) => name === 'report.html');
  // That ending looks like TypeScript's.
  const touchstone = files.find(({ name }) => name.endsWith('.ts'));
  return [
    `The results are in ${folder}.`,
    report && `Open ${join(folder, report.name)} for the plots.`,
    touchstone && `${touchstone.name} is a Touchstone file of version 2.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function staleFilesMessage(folder: string, names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : '';
  return `"${folder}" also holds files that are not of this run: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`;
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
