import { formatNumber } from '@equiripple/expressions';
import type { Table } from '@equiripple/report';
import { batch, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { download } from '../state/downloads.js';
import { forgetVersion, restoreVersions } from '../state/files.js';
import { endingOf, isCurrent, removeRun, runs, type Run } from '../state/history.js';
import { restoreRun } from '../state/projects.js';
import { reportedId, running, tab } from '../state/running.js';
import { opened, values } from '../state/view.js';
import { changeControls, files, main, work, type Version } from '../state/work.js';
import { baseName, contentOf, sameContent } from '../sources.js';
import { SIGNS, TableView } from './table.js';
import { timeOf } from './time.js';

/** The ids of the runs that are ticked for comparison. */
const ticked = signal<readonly string[]>([]);

export function History(): JSX.Element {
  const compared = runs.value.filter(({ id }) => ticked.value.includes(id));
  const { versions } = work.value;
  return (
    <div class="table history" tabIndex={0} role="tabpanel" aria-label="History">
      {runs.value.length === 0 && (
        <p class="aside">Each run is kept here, with the files and values that made it.</p>
      )}
      <ul aria-label="Runs">
        {runs.value.map((run) => (
          <RunRow key={run.id} run={run} />
        ))}
      </ul>
      {compared.length > 0 && (
        <>
          <h3>Comparison</h3>
          <TableView table={comparison(compared)} />
        </>
      )}
      {versions.length > 0 && <h3>Files that were replaced or removed</h3>}
      <ul aria-label="Earlier files">
        {versions.map((version) => (
          <VersionRow key={`${version.path} ${version.at}`} version={version} />
        ))}
      </ul>
    </div>
  );
}

function nameOf({ label, startedAt }: Run): string {
  return `${label}, ${timeOf(startedAt)}`;
}

function RunRow({ run }: { run: Run }): JSX.Element {
  const { id, outcome, sources, steps } = run;
  const underWay = running.value?.id === id;
  const here = sources.main === main.value;
  const { tone = 'neutral', headline = 'No report' } = outcome?.report.verdict ?? {};
  const state = underWay
    ? 'running'
    : `${endingOf(run)}, ${isCurrent(run) ? 'on screen' : 'out of date'}`;
  const tick = (): void => {
    const others = ticked.value.filter((one) => one !== id);
    ticked.value = others.length < ticked.value.length ? others : [...others, id];
  };
  const pin = (): void => {
    const figures = outcome?.figures ?? [];
    const label = `${nameOf(run)}. ${headline}.`;
    changeControls({ pin: { label, values: run.values, figures, job: run.choice, steps } });
    tab.value = 'responses';
  };
  const showReport = (): void =>
    batch(() => void ((reportedId.value = id), (tab.value = 'report')));
  return (
    <li class={tone}>
      <label>
        <input
          type="checkbox"
          aria-label={`Compare ${nameOf(run)}`}
          checked={ticked.value.includes(id)}
          onChange={tick}
        />
        <span>
          <strong>{nameOf(run)}</strong> <small>{here ? state : `${sources.main}, ${state}`}</small>
          <br />
          <span class="toned">{SIGNS[tone]}</span> {underWay ? '' : headline}
        </span>
      </label>
      <button
        class="quiet"
        title="Draw its curves beside the present ones"
        disabled={!outcome?.figures.length}
        onClick={pin}
      >
        Overlay
      </button>
      <button class="quiet" disabled={!outcome || !here} onClick={showReport}>
        Show report
      </button>
      <button
        class="quiet"
        title="Bring back its files and values"
        disabled={!!running.value}
        onClick={() => restoreRun(run)}
      >
        Restore
      </button>
      <button
        class="quiet"
        disabled={underWay}
        onClick={() => confirm(`Delete the run ${nameOf(run)}?`) && removeRun(run)}
      >
        Delete
      </button>
    </li>
  );
}

/** Some runs side by side, after what is on screen. */
function comparison(compared: readonly Run[]): Table {
  const variables = new Map(opened.value?.variables.map((one) => [one.name, one]));
  const all = [values.value, ...compared.map((run) => run.values)];
  const shown = (value: number | undefined, unit = ''): string =>
    value === undefined ? '–' : formatNumber(value, unit, 6);
  const partOrValue = (name: string, value: number): string => {
    const { unit, parts, values: numbers = [] } = variables.get(name) ?? {};
    return parts?.[numbers.indexOf(value)] ?? shown(value, unit);
  };
  const ofRuns = (heading: string, cell: (run: Run) => string): string[] => [
    heading,
    '',
    ...compared.map(cell),
  ];
  const differing = ({ sources }: Run): string =>
    Object.keys({ ...files.value, ...sources.files })
      .filter((path) => !sameContent(contentOf(files.value, path), contentOf(sources.files, path)))
      .join(', ') || 'none';
  const rows = [
    ofRuns('Objective', ({ steps }) => shown(steps.at(-1)?.objective)),
    ofRuns('Analyses', ({ steps }) => String(steps.at(-1)?.analyses ?? '–')),
    ofRuns('Files that differ', differing),
    ...[...new Set(all.flatMap(Object.keys))].map((name) => [
      name,
      ...all.map((one) => partOrValue(name, one[name])),
    ]),
  ];
  const headings = ['On screen', ...compared.map(nameOf)];
  return {
    columns: [
      { heading: '' },
      ...headings.map((heading) => ({ heading, align: 'right' as const })),
    ],
    rows: rows.map((cells) => ({ cells })),
  };
}

function VersionRow({ version }: { version: Version }): JSX.Element {
  const { path, content, at } = version;
  return (
    <li>
      <span>
        <strong>{path}</strong> <small>as it was until {timeOf(at)}</small>
      </span>
      <button class="quiet" onClick={() => download({ name: baseName(path), content })}>
        Save a copy
      </button>
      <button class="quiet" onClick={() => restoreVersions([version])}>
        Restore
      </button>
      <button
        class="quiet"
        onClick={() => confirm(`Delete this version of ${path}?`) && forgetVersion(version)}
      >
        Delete
      </button>
    </li>
  );
}
