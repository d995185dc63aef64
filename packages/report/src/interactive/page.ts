import { InteractivePlot } from './plot.js';
import { make } from './tools.js';
import type { ReadableFigure } from './traces.js';

/** What the `script` of a report calls: each plot that has its data in the page becomes interactive. */
export function activatePlots(): void {
  for (const data of document.querySelectorAll('figure > script')) {
    const [drawn, holder] = [data.parentElement!.querySelector('svg')!, make('div', {})];
    const width = Number(drawn.getAttribute('width'));
    new InteractivePlot(holder).show(JSON.parse(data.textContent) as ReadableFigure, { width });
    drawn.replaceWith(holder);
  }
}
