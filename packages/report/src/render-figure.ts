import type { Area, Chart, Size } from './axes.js';
import { drawBars } from './bars.js';
import { drawConvergence } from './convergence.js';
import { drawCouplings } from './couplings.js';
import { drawCurves } from './curves.js';
import type { Figure, FigureOptions } from './figure.js';
import { drawHeatMap } from './heat-map.js';
import { drawHistogram } from './histogram.js';
import { drawSchematic } from './schematic.js';
import { drawSmith } from './smith.js';
import { standalone, TITLE_HEIGHT } from './svg.js';
import { drawVariables } from './variables.js';

/** An SVG document that stands alone as a file and can also be put straight into a page. */
export function renderFigure(figure: Figure, options: FigureOptions = {}): string {
  return layOut(figure, options).svg;
}

export interface Layout {
  readonly svg: string;
  readonly width: number;
  /** In the pixels of the whole document. */
  readonly areas: readonly Area[];
}

export function layOut(figure: Figure, options: FigureOptions): Layout {
  // A panel that is hidden or being dragged shut measures next to nothing.
  const width = Math.max(320, options.width ?? 880);
  const size = options.height === undefined ? {} : { height: Math.max(80, options.height) };
  const chart = draw(figure, { ...size, width });
  const areas = (chart.areas ?? []).map(({ box, ...axes }) => ({
    ...axes,
    box: { ...box, top: box.top + TITLE_HEIGHT, bottom: box.bottom + TITLE_HEIGHT },
  }));
  return { svg: standalone(figure.title, width, chart), width, areas };
}

function draw(figure: Figure, size: Size): Chart {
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

/** A figure's name as the stem of a file's, safe on any system. */
export function fileStemOf(name: string): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? ['figure'];
  const stem = words.join('-').slice(0, 60).replace(/-$/, '');
  // Windows keeps these names for devices, whatever their extension.
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-figure` : stem;
}
