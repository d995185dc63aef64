import { formatNumber } from '@equiripple/expressions';
import type { Role, Series } from '@equiripple/report';
import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { sameValues } from '../sources.js';
import { endingOf, isCurrent, isOfTheseFiles, type Run } from '../state/history.js';
import { cursor, goToStep, latest, running } from '../state/running.js';
import { opened, values } from '../state/view.js';
import { pin } from '../state/work.js';
import type { Step } from '../worker/runner.js';
import { Plot, useRoom } from './plot.js';
import { Range } from './range.js';

/** For the axis under the convergence plot, and a little above it. */
const AXIS_ROOM = 52;
const OUT_OF_DATE = 'out of date';

/** The steps of a run, with a slider that goes back through them. */
export function Convergence({ run }: { run: Run }): JSX.Element {
  const [element, { width, height }] = useRoom();
  const { steps } = run;
  const index = Math.min(cursor.value ?? Infinity, steps.length - 1);
  const pinned = pin.value?.job === run.choice ? pin.value.steps : undefined;
  const figure = useMemo(() => {
    const series = [
      seriesOf(steps.slice(0, index + 1), 'result'),
      ...(index < steps.length - 1 ? [seriesOf(steps, 'before')] : []),
      ...(pinned ? [seriesOf(pinned, 'pinned')] : []),
    ];
    return { kind: 'convergence', name: 'convergence', title: 'Convergence', series } as const;
  }, [steps, index, pinned]);
  const status = useComputed(statusNow).value;
  return (
    <>
      <dl class={status === OUT_OF_DATE ? 'facts outdated' : 'facts'}>
        <div>
          <dt>{opened.value?.hasGoal ? 'Goal' : 'Objective'}</dt>
          <dd>{formatNumber(steps[index].objective, '', 6)}</dd>
        </div>
        <div>
          <dt>Analyses</dt>
          <dd>{steps[index].analyses}</dd>
        </div>
        <div>
          <dt>Status</dt>
          <dd role="status">{status}</dd>
        </div>
      </dl>
      <div class="convergence" ref={element}>
        {width > 0 && <Plot figure={figure} width={width} height={height - AXIS_ROOM} />}
      </div>
      <div class="scrubber">
        <Range
          label="Iteration"
          text={`${index} of ${steps.length - 1}`}
          steps={steps.length - 1}
          position={index}
          move={goToStep}
        />
        <span>{`${index} / ${steps.length - 1}`}</span>
      </div>
    </>
  );
}

function statusNow(): string {
  const [run, now] = [latest.value, running.value];
  if (now) return now.phase === 'working' ? 'running' : now.phase;
  if (run && isCurrent(run)) return endingOf(run);
  const step = cursor.value === undefined ? undefined : run?.steps[cursor.value];
  const lookingBack = run && step && isOfTheseFiles(run) && sameValues(values.value, step.values);
  return lookingBack ? 'looking back' : OUT_OF_DATE;
}

function seriesOf(path: readonly Step[], role: Role): Series {
  const [x, y] = [path.map((step) => step.analyses), path.map((step) => step.objective)];
  return { label: 'Objective', role, x, y };
}
