import type { Size } from './axes.js';
import { drawBars } from './bars.js';
import { drawConvergence } from './convergence.js';
import { drawCouplings } from './couplings.js';
import { drawCurves } from './curves.js';
import type { Figure, FigureOptions } from './figure.js';
import { drawHeatMap } from './heat-map.js';
import { drawHistogram } from './histogram.js';
import { drawSchematic } from './schematic.js';
import { drawSmith } from './smith.js';
import { standalone, type Drawing } from './svg.js';
import { drawVariables } from './variables.js';

/** An SVG document that stands alone as a file and can also be put straight into a page. */
export function renderFigure(figure: Figure, options: FigureOptions = {}): string {
  // A panel that is hidden or being dragged shut measures next to nothing.
  const width = Math.max(320, options.width ?? 880);
  const size = options.height === undefined ? {} : { height: Math.max(80, options.height) };
  return standalone(figure.title, width, draw(figure, { ...size, width }));
}

function draw(figure: Figure, size: Size): Drawing {
  switch (figure.kind) {
    case 'curves':
      return drawCurves(figure, size);
    case 'convergence':
      return drawConvergence(figure, size);
    case 'smith':
      return drawSmith(figure, size);
    case 'bars':
      return drawBars(figure, size);
    case 'histogram':
      return drawHistogram(figure, size);
    case 'heatmap':
      return drawHeatMap(figure, size);
    case 'variables':
      return drawVariables(figure, size);
    case 'schematic':
      return drawSchematic(figure, size);
    case 'couplings':
      return drawCouplings(figure, size);
  }
}
