import type { Figure } from '@equiripple/report';
import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { closeUpsLast, enveloped, framed, heldStill, overlaid } from '../state/figures.js';
import { currentRun } from '../state/history.js';
import { moverOf } from '../state/limits.js';
import { holds, moving, opened, plotted } from '../state/view.js';
import { pin } from '../state/work.js';
import { Plot, useRoom } from './plot.js';

/** Of a plot's title, legend and frequency axis. */
const TRIMMINGS = 112;
const [LEAST_WIDTH, LEAST_HEIGHT] = [480, 235];

export function Responses(): JSX.Element {
  const [element, room] = useRoom();
  const frames = useRef<{ of: unknown; figures: readonly Figure[] }>();
  const still = useComputed(() => moving.value || holds.value > 0);

  const { value: figures } = useComputed(() => {
    const [of, now] = [opened.value, plotted.value];
    if (!of || !now) return [];
    const moved = of.variables.some(({ name, start }) => now.values[name] !== start);
    const worstCase = currentRun('worstCase')?.outcome?.report;
    const own = closeUpsLast(worstCase ? enveloped(now.answer, worstCase) : now.answer);
    const drawn = pin.value
      ? overlaid(own, pin.value.figures, 'pinned')
      : overlaid(own, moved ? of.figures : [], 'before');
    if (still.value && frames.current?.of === of) return heldStill(drawn, frames.current.figures);
    frames.current = { of, figures: framed(drawn) };
    return drawn;
  });

  const columns = room.width >= 2 * LEAST_WIDTH && figures.length > 2 ? 2 : 1;
  const fitting = Math.max(1, Math.floor(room.height / LEAST_HEIGHT));
  const rows = Math.min(Math.ceil(figures.length / columns), fitting);
  const height = Math.min(420, Math.max(120, Math.floor(room.height / rows) - TRIMMINGS));
  return (
    <div class="responses" ref={element} tabIndex={0} role="tabpanel" aria-label="Responses">
      {room.width > 0 &&
        figures.map((figure, k) => (
          <Plot
            key={`${figure.kind} ${k}`}
            moverOf={moverOf}
            figure={figure}
            hurried={still.value}
            width={Math.floor(room.width / columns)}
            height={figure.kind === 'smith' ? Math.max(height, 260) : height}
          />
        ))}
      {plotted.value && figures.length === 0 && !!opened.value?.vocabulary.parameters.length && (
        <p class="empty">
          {opened.value.specs.length > 0
            ? 'These responses are single numbers, with no curve. See them under Specifications.'
            : 'A plot needs a range of frequencies. Put an .ac line in the netlist, or specs in a design file.'}
        </p>
      )}
    </div>
  );
}
