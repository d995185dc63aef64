import type { OutputFile } from '@equiripple/preset';
import { renderReport } from '@equiripple/report';
import { baseName, kindOf } from '../sources.js';
import { refusal } from './opening.js';
import { run } from './run.js';
import { circuitFiles } from './view.js';
import { files, outcome } from './work.js';

/** The circuit as the sliders have it. An included file comes too if a value in it changed. */
export async function downloadCircuit(kind: 'netlist' | 'touchstone'): Promise<void> {
  const wanted = (await circuitFiles()).filter(
    ({ name }) => (kindOf(name) === 'touchstone') === (kind === 'touchstone'),
  );
  refusal.value =
    wanted.length > 0 ? '' : 'There are no S-parameters: the circuit needs ports and frequencies.';
  wanted.forEach(save);
}

/** That of the last job, or else of an analysis. */
export async function downloadReport(): Promise<void> {
  if (!outcome.peek()) await run('analyze');
  const report = outcome.peek()?.report;
  if (report) save({ name: 'report.html', content: renderReport(report) });
}

export function downloadFile(path: string): void {
  save({ name: baseName(path), content: files.peek()[path] });
}

function save({ name, content }: OutputFile): void {
  const link = document.createElement('a');
  // With a type of text, a browser may add ".txt" to the name.
  const blob = new Blob([content as BlobPart], { type: 'application/octet-stream' });
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
