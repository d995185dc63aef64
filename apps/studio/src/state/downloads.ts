import { formatNumber } from '@equiripple/expressions';
import type { OutputFile } from '@equiripple/preset';
import { renderReport, saveFile, type Report } from '@equiripple/report';
import { computed } from '@preact/signals';
import scriptUrl from '../report-script.js?worker&url';
import { baseName, kindOf } from '../sources.js';
import { isCurrent, ownRuns } from './history.js';
import { notice } from './notice.js';
import { reportedId } from './running.js';
import { circuitFiles, opened, snapshot } from './view.js';
import { files, main } from './work.js';

/** The run whose report is shown: the one asked for, or the latest that holds, or the latest. */
export const reportedRun = computed(() => {
  const ended = ownRuns.value.filter(({ outcome }) => outcome);
  return ended.find(({ id }) => id === reportedId.value) ?? ended.find(isCurrent) ?? ended[0];
});

/** The run whose files are those of the present values, if there is one. */
export const deliveringRun = computed(() =>
  [reportedRun.value, ...ownRuns.value].find((run) => run?.outcome && isCurrent(run)),
);

/** The circuit as the sliders have it. An included file comes too if a value in it changed. */
export async function downloadCircuit(kind: 'netlist' | 'touchstone'): Promise<void> {
  const wanted = (await circuitFiles()).filter(
    ({ name }) => (kindOf(name) === 'touchstone') === (kind === 'touchstone'),
  );
  if (wanted.length === 0)
    notice.value = { text: 'There are no S-parameters: the circuit needs ports and frequencies.' };
  wanted.forEach(download);
}

/** Always of the present files and values: that of a run if one holds, or else of what is on screen. */
export async function downloadReport(given?: Report): Promise<void> {
  const report = given ?? deliveringRun.peek()?.outcome?.report ?? (await presentReport());
  // Without its server, the page can still give a report whose plots are pictures.
  const script = await fetch(scriptUrl).then(
    (answer) => answer.text(),
    () => undefined,
  );
  download({ name: 'report.html', content: renderReport(report, { script }) });
}

async function presentReport(): Promise<Report> {
  const { title = main.peek(), variables = [] } = opened.peek() ?? {};
  const { values, standing, figures } = await snapshot();
  const rows = variables.map(({ name, unit }) => ({
    cells: [name, formatNumber(values[name], unit, 6)],
  }));
  const columns = [{ heading: 'Variable' }, { heading: 'Value', align: 'right' } as const];
  return {
    title,
    subtitle: `Analysis of ${main.peek()}`,
    verdict: standing?.verdict ?? {
      tone: 'neutral',
      headline: 'There are no specifications to meet',
    },
    sections: [
      ...(standing ? [{ heading: 'Specifications', tables: [standing.table] }] : []),
      { heading: 'Responses', figures },
      ...(rows.length > 0 ? [{ heading: 'Variables', tables: [{ columns, rows }] }] : []),
    ],
  };
}

export function downloadFile(path: string): void {
  download({ name: baseName(path), content: files.peek()[path] });
}

export function download({ name, content }: OutputFile): void {
  saveFile(name, content);
}
