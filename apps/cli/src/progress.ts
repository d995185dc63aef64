import type { WorkEvent } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { printable } from './messages.js';
import { errorTerminal, printError } from './terminal.js';

export interface Progress {
  show(event: WorkEvent): void;
  /** Takes the live line away, so that other text can follow. */
  clear(): void;
}

/** One line that is redrawn on a terminal; in a log, a new line every few seconds. */
export function createProgress(): Progress {
  const terminal = errorTerminal();
  const interval = terminal ? 100 : 2000;
  const labels = new Map<number, string>();
  let shownAt = -Infinity;

  function draw(text: () => string): void {
    if (performance.now() - shownAt < interval) return;
    shownAt = performance.now();
    printError(
      terminal ? `\r\x1b[K${text().slice(0, (terminal.columns || 80) - 1)}` : `${text()}\n`,
    );
  }

  return {
    show(event) {
      if (event.type === 'progress') {
        const { done, total } = event;
        draw(() => `${Math.floor((100 * done) / total)}% done (${done} of ${total})`);
      }
      if (event.type === 'start' && event.parent !== null)
        labels.set(event.run, `${labels.get(event.parent) ?? ''}${event.label}, `);
      if (event.type === 'note' && ['prediction', 'costly run'].includes(event.topic)) {
        // These may be hours apart, so each stays on the screen.
        printError(`${terminal ? '\r\x1b[K' : ''}${printable(String(event.data.message))}\n`);
      }
      if (event.type !== 'iteration') return;
      const { run, iteration, analyses, objective, goal } = event;
      const name = goal === undefined ? 'objective' : 'goal';
      draw(
        () =>
          `${labels.get(run) ?? ''}iteration ${iteration}: ${name} ${formatNumber(goal ?? objective, '', 6)} after ${analyses} analyses`,
      );
    },
    clear() {
      if (terminal && shownAt > -Infinity) printError('\r\x1b[K');
    },
  };
}
