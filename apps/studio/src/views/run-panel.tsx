import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { currentRun, endingOf, isCurrent } from '../state/history.js';
import {
  canContinue,
  canRun,
  choice,
  choose,
  latest,
  runFailure,
  running,
  settings,
  start,
  stop,
} from '../state/running.js';
import { opened } from '../state/view.js';
import type { Choice } from '../worker/choices.js';
import { Convergence } from './convergence.js';
import { Icon } from './icon.js';
import { JobOptions } from './job-options.js';

export function RunPanel(): JSX.Element {
  const showingOptions = useSignal(false);
  const [now, chosen] = [running.value, choice.value];
  const [verb, act] = now
    ? [now.phase === 'stopping' ? 'Stop now' : 'Stop', stop]
    : [
        canContinue.value ? 'Continue' : 'Run',
        () => void ((showingOptions.value = false), start()),
      ];
  const given = Object.keys(settings.value).length;
  return (
    <section class="panel runs" aria-label="Run" aria-busy={!!now}>
      <div class="panel-head">
        <select
          aria-label="Job"
          value={chosen?.key}
          disabled={!!now || !chosen}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          {opened.value?.choices.map(({ key, label, lacks }) => (
            <option key={key} value={key} disabled={!!lacks}>
              {lacks && key !== chosen?.key ? `${label} (needs ${lacks})` : label}
            </option>
          ))}
        </select>
        <button
          aria-pressed={showingOptions}
          disabled={!chosen?.controls.length}
          onClick={() => (showingOptions.value = !showingOptions.value)}
        >
          Options{given > 0 && ` (${given})`}
        </button>
        <button class="primary" title="Ctrl+Enter" disabled={!now && !canRun.value} onClick={act}>
          <Icon name={now ? 'stop' : 'run'} /> {verb}
        </button>
      </div>
      <div class="run-body">
        {runFailure.value && (
          <p class="failure" role="alert">
            {runFailure.value.message}
          </p>
        )}
        {chosen && <Body chosen={chosen} showingOptions={showingOptions.value} />}
      </div>
    </section>
  );
}

function Body({
  chosen,
  showingOptions,
}: {
  chosen: Choice;
  showingOptions: boolean;
}): JSX.Element {
  const run = latest.value;
  if (showingOptions && !running.value) return <JobOptions controls={chosen.controls} />;
  if (run?.steps.length && !runFailure.value) return <Convergence run={run} />;

  const verdict = currentRun(chosen.key)?.outcome?.report.verdict;
  const asks = chosen.controls.some(({ required }) => required);
  return (
    <div class="purpose" role="status">
      <p>{chosen.description}</p>
      {chosen.lacks && <p>It needs {chosen.lacks} in a design file.</p>}
      {running.value ? (
        <progress aria-label="Progress" value={running.value.share} />
      ) : verdict ? (
        <>
          <strong>{verdict.headline}</strong>
          <p>{verdict.detail}</p>
        </>
      ) : run ? (
        <p>Its last run {isCurrent(run) ? `was ${endingOf(run)}` : 'is out of date'}.</p>
      ) : (
        canRun.value &&
        !asks && (
          <p>
            <kbd>Ctrl</kbd> <kbd>Enter</kbd> runs and stops.
          </p>
        )
      )}
      {asks && <JobOptions controls={chosen.controls} />}
    </div>
  );
}
