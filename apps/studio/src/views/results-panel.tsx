import { renderReport, type Table, type Verdict } from '@equiripple/report';
import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { deliveringRun, downloadReport, reportedRun } from '../state/downloads.js';
import { currentRun, decidingRun, isCurrent } from '../state/history.js';
import { choice, latest, tab } from '../state/running.js';
import {
  busy,
  failure,
  isSound,
  moving,
  opened,
  plotted,
  setValues,
  standing,
  values,
} from '../state/view.js';
import { changeControls, main, pin } from '../state/work.js';
import { ConsentBanner } from './consent.js';
import { History } from './history.js';
import { Icon } from './icon.js';
import { Banner } from './notices.js';
import { useRoom } from './plot.js';
import { Proposals } from './proposals.js';
import { Responses } from './responses.js';
import { SIGNS, TableView } from './table.js';
import { Tabs } from './tabs.js';

type View = typeof tab.value;

export function ResultsPanel(): JSX.Element {
  const specified = useComputed(() => standing.value?.answer !== undefined).value;
  const proposals = useComputed(() => deliveringRun.value?.outcome?.proposals).value ?? [];
  const unsettled = useComputed(() => busy.value || moving.value);
  const tabs: [View, string][] = [
    ['responses', 'Responses'],
    ...(specified ? [['specifications', 'Specifications'] as [View, string]] : []),
    ...(proposals.length > 0 ? [['designs', 'Designs'] as [View, string]] : []),
    ['report', 'Report'],
    ['history', 'History'],
  ];
  const view = tabs.find(([key]) => key === tab.value)?.[0] ?? 'responses';
  return (
    <section class="panel results" aria-label="Results" aria-busy={unsettled}>
      <div class="panel-head">
        <Tabs label="Results" tabs={tabs} chosen={view} choose={(one) => (tab.value = one)} />
        <PinControls />
      </div>
      <ConsentBanner />
      {view === 'report' ? (
        <ReportPage />
      ) : view === 'designs' ? (
        <div class="view">
          <Proposals proposals={proposals} />
        </div>
      ) : view === 'history' ? (
        <div class="view">
          <History />
        </div>
      ) : (
        <>
          <VerdictLine />
          <div class={failure.value && !isSound.value ? 'view outdated' : 'view'}>
            {view === 'responses' ? <Responses /> : <Specifications />}
          </div>
        </>
      )}
    </section>
  );
}

function VerdictLine(): JSX.Element {
  const { tone, headline, detail } = verdictNow();
  const lagging =
    !failure.value && standing.value && (standing.value.values !== values.value || !isSound.value);
  return (
    <div class={`verdict ${tone}${lagging ? ' lagging' : ''}`}>
      <strong>{`${SIGNS[tone]} ${headline}`.trim()}</strong>
      <span>{detail}</span>
    </div>
  );
}

/** The jobs that make a circuit. */
const MAKERS = ['synthesize', 'match', 'filter'];

function verdictNow(): Verdict {
  if (failure.value)
    return { tone: 'fail', headline: 'This cannot be analysed', detail: failure.value.message };
  if (!opened.value || !standing.value) return { tone: 'neutral', headline: 'Analysing…' };
  const verdicts = [decidingRun.value?.outcome?.report.verdict, standing.value.answer?.verdict];
  const verdict = verdicts.find((one) => one?.tone === 'fail') ?? verdicts.find(Boolean);
  if (verdict) return verdict;
  const maker = choice.value;
  if (maker && MAKERS.includes(maker.key))
    return {
      tone: 'neutral',
      headline: 'No circuit yet',
      detail: deliveringRun.value?.outcome?.proposals.length
        ? 'Choose one under Designs, and make it a project.'
        : `Run ${maker.label} to find one.`,
    };
  return opened.value.choices.some(({ key, lacks }) => key === 'fit' && !lacks)
    ? {
        tone: 'neutral',
        headline: 'Model against measurements',
        detail: 'Fit it, or tune it by hand.',
      }
    : { tone: 'neutral', headline: main.value, detail: 'There are no specifications to meet.' };
}

function PinControls(): JSX.Element {
  const pinned = pin.value;
  const ready = useComputed(() => plotted.value !== undefined && isSound.value).value;
  const pinNow = (): void => {
    const now = plotted.peek();
    if (!now) return;
    const { headline, detail = '' } = verdictNow();
    const label = `${headline}. ${detail}`;
    const course = { job: latest.peek()?.choice, steps: latest.peek()?.steps ?? [] };
    changeControls({ pin: { label, values: now.values, figures: now.answer, ...course } });
  };
  return (
    <div class="pins">
      {pinned && (
        <>
          <button class="quiet" title={pinned.label} onClick={() => setValues(pinned.values)}>
            Return to pin
          </button>
          <button class="quiet" onClick={() => changeControls({ pin: undefined })}>
            Unpin
          </button>
        </>
      )}
      <button
        class="quiet"
        title="Keep these curves, to compare with the next"
        disabled={!ready}
        onClick={pinNow}
      >
        <Icon name="pin" /> Pin
      </button>
    </div>
  );
}

function Specifications(): JSX.Element {
  const nominal: Table = standing.value?.answer?.table ?? { columns: [], rows: [] };
  const { label, outcome } = decidingRun.value ?? {};
  const optimized = currentRun('optimize')?.outcome?.summary;
  const prices = optimized?.find(({ columns }) => columns[0]?.heading === 'Price of');
  // What holds with exact parts is no pass while a run shows that the built circuit fails.
  const overruled = outcome?.report.verdict.tone === 'fail';
  const rows = nominal.rows.map((row) =>
    overruled && row.status === 'pass' ? { cells: row.cells } : row,
  );
  return (
    <div class="table" tabIndex={0} role="tabpanel" aria-label="Specifications">
      {outcome?.summary[0] && (
        <>
          <h3>{label}</h3>
          <TableView table={outcome.summary[0]} />
          <h3>With exact parts</h3>
        </>
      )}
      <TableView table={{ ...nominal, rows }} />
      {prices && (
        <>
          <h3>Prices</h3>
          <TableView table={prices} />
        </>
      )}
      {pin.value && <p class="aside">Pinned: {pin.value.label}</p>}
    </div>
  );
}

/** The very page that the command writes. */
function ReportPage(): JSX.Element {
  const [element, room] = useRoom();
  const run = reportedRun.value;
  const report = run?.outcome?.report;
  const width = Math.min(880, room.width - 64);
  const page = useMemo(
    () => report && width > 0 && renderReport(report, { width }),
    [report, width],
  );
  return (
    <>
      {run && !isCurrent(run) && (
        <Banner
          text="Out of date: the values or the files have changed since this report was made."
          actions={{ 'Save it anyway': () => void downloadReport(report) }}
        />
      )}
      <div class="view" ref={element} role="tabpanel" aria-label="Report">
        {page && <iframe class="report" title="Report" sandbox="" srcdoc={page} />}
        {!report && <p class="empty">Run a job, and its report appears here.</p>}
      </div>
    </>
  );
}
