import { token, type Framework, type Token } from '@equiripple/core';
import type { Report } from '@equiripple/report';
import type { JobOutput, OutputFile, Presentation, PresentationOptions } from './job.js';

/** Turns a report into files: by default `report.html`, and each figure as SVG. */
export type ReportWriter = (report: Report) => readonly OutputFile[];

export const reportWriterToken: Token<ReportWriter> = token('reportWriter');

/** Where a job's results go. */
export interface ResultFolder extends PresentationOptions {
  write(file: OutputFile): unknown;
}

export interface WrittenResults {
  /** In the order that they were written. */
  readonly files: readonly OutputFile[];
  /** Absent if the report could not be made. */
  readonly presentation?: Presentation;
  /** Why the report, or a file, could not be made. */
  readonly failure?: unknown;
}

/**
 * Writes `result.json`, then the netlists and data, then the report, so that a failure costs only
 * what is worth less. An error of `folder.write` is thrown, and any other is returned.
 */
export async function writeResults(
  framework: Framework,
  output: JobOutput<unknown>,
  folder: ResultFolder,
): Promise<WrittenResults> {
  const files: OutputFile[] = [];
  let presentation: Presentation | undefined;
  const stages = [
    () => [{ name: 'result.json', content: `${JSON.stringify(output.result)}\n` }],
    () => output.files?.(folder) ?? [],
    async () => (presentation = await output.present(folder)).files,
    () => framework.get(reportWriterToken)(presentation!.report),
  ];
  for (const make of stages) {
    let made: readonly OutputFile[];
    try {
      made = await make();
    } catch (failure) {
      return { files, presentation, failure };
    }
    for (const file of made.filter((one) => !files.includes(one))) {
      await folder.write(file);
      files.push(file);
    }
  }
  return { files, presentation };
}
