import { bisectLeft, bisectRight } from 'd3-array';
import type { Area } from '../axes.js';
import type { FigureOptions, Limit } from '../figure.js';
import { fileStemOf, layOut, type Layout } from '../render-figure.js';
import { quantity, valueOf } from '../scale.js';
import { clamp, line, path } from '../svg.js';
import { listen, type Pixel } from './gestures.js';
import { drawReadings, drawReadout, scalesOf } from './overlay.js';
import { patchMarkup } from './patch.js';
import { make, saveFile, toolbar, type MenuItem } from './tools.js';
import {
  csvOf,
  describe,
  readingsAt,
  touchstoneOf,
  tracesOf,
  type ReadableFigure,
  type Trace,
} from './traces.js';
import { viewed, zoomed, type Zoom } from './zoom.js';

export interface PlotOptions extends FigureOptions {
  /** For a limit that may be dragged: what to do with its new level. */
  readonly moverOf?: (limit: Limit) => ((level: number) => void) | undefined;
}

/** How near, in pixels, a pointer must be to a marker or a limit to take hold of it. */
const GRAB_DISTANCE = 7;
const KEYS =
  'Arrow keys move the readout, Enter sets a marker, plus and minus zoom, and 0 shows the whole.';

/** A plot in a page, with a readout, markers, zoom and export. Zoom and markers outlast a new figure. */
export class InteractivePlot {
  private figure!: ReadableFigure;
  private options: PlotOptions = {};
  private layout!: Layout;
  private traces: Trace[] = [];
  private zoom: Zoom | undefined;
  private readonly hidden = new Set<string>();
  /** Places along the traces, as the markers are. */
  private cursor: number | undefined;
  private markers: number[] = [];
  private held: { limit: Limit; move: (level: number) => void; level: number } | undefined;
  private readonly canvas = make('div', {});
  private readonly markerList = make('div', { className: 'er-markers' });
  private readonly spoken = make('div', { className: 'er-spoken', ariaLive: 'polite' });

  /** It takes the place of the element's children. */
  constructor(private readonly element: HTMLElement) {
    const tools = toolbar(
      (factor) => this.zoomBy(factor),
      () => this.menu(),
    );
    element.replaceChildren(this.canvas, tools, this.markerList, this.spoken);
    element.classList.add('er-plot');
    Object.assign(element, { tabIndex: 0, role: 'group', ariaDescription: KEYS });
    element.addEventListener('keydown', (event) => this.onKey(event));
    element.addEventListener('blur', () => this.point(undefined));
    listen(element, (event) => this.locate(event), {
      hover: (at) => {
        element.style.cursor = at && this.limitAt(at) ? 'ns-resize' : '';
        this.point(at && this.nearest(at));
      },
      press: (at) => (this.held = this.limitAt(at)),
      tap: (at) => this.toggleMarker(this.nearest(at)),
      drag: (from, to) => this.drag(from, to),
      release: (done) => {
        if (done) this.held?.move(this.held.level);
        this.held = undefined;
        this.drawOverlay();
      },
      zoom: (factor, about) => this.zoomBy(factor, about),
    });
  }

  show(figure: ReadableFigure, options: PlotOptions = {}): void {
    if (figure.name !== this.figure?.name) {
      [this.zoom, this.cursor, this.markers] = [undefined, undefined, []];
      this.hidden.clear();
    }
    [this.figure, this.options] = [figure, options];
    this.element.ariaLabel = figure.title;
    this.draw();
  }

  private draw(): void {
    this.layout = layOut(viewed(this.figure, this.hidden, this.zoom), this.options);
    this.traces = tracesOf(this.figure).filter(({ label }) => !this.hidden.has(label));
    this.element.classList.toggle('zoomed', !!this.zoom);
    patchMarkup(this.canvas, this.layout.svg.replace(/<\/svg>$/, '<g></g></svg>'));
    this.drawOverlay();
  }

  private drawOverlay(): void {
    const { cursor, held, markers } = this;
    const { areas, width } = this.layout;
    let markup = this.drawMarkers();
    if (held && this.figure.kind === 'curves') {
      const { box } = areas[0];
      const y = scalesOf(areas[0]).up(held.level);
      markup += path(line(box.left, y, box.right, y), { stroke: 'ink', width: 1.5, dash: '5 4' });
      markup += drawReadout(areas[0], width, box.left, [
        `Limit: ${quantity(held.level, this.figure.y.unit, 6)}`,
      ]);
    } else if (cursor !== undefined) {
      const [first] = readingsAt(this.traces, cursor);
      const x = first ? scalesOf(areas.at(-1)!).across(first.x) : 0;
      markup += this.drawPlace(cursor) + drawReadout(areas[0], width, x, this.linesAt(cursor));
    }
    patchMarkup(this.canvas.firstElementChild!.lastElementChild!, markup);
    this.markerList.textContent = markers
      .map((at, k) => `M${k + 1}: ${this.linesAt(at).join(' · ')}`)
      .join('\n');
  }

  private drawMarkers(): string {
    return this.markers.map((at, k) => this.drawPlace(at, `M${k + 1}`)).join('');
  }

  private drawPlace(at: number, name?: string): string {
    const readings = readingsAt(this.traces, at);
    return this.layout.areas
      .map((area) => drawReadings(area, readings, this.figure.kind === 'curves', name))
      .join('');
  }

  private linesAt(at: number): string[] {
    return describe(this.figure, at, readingsAt(this.traces, at));
  }

  private point(at: number | undefined): void {
    if (at === this.cursor) return;
    this.cursor = at;
    this.drawOverlay();
  }

  private locate({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top, width } = this.canvas.firstElementChild!.getBoundingClientRect();
    const ratio = this.layout.width / width;
    return [(clientX - left) * ratio, (clientY - top) * ratio];
  }

  private areaAt([x, y]: Pixel): Area | undefined {
    return this.layout.areas.find(
      ({ box }) =>
        x >= box.left - GRAB_DISTANCE &&
        x <= box.right + GRAB_DISTANCE &&
        y >= box.top &&
        y <= box.bottom,
    );
  }

  /** The place of a marker under a pixel, or else of the nearest sample. On curves only x counts. */
  private nearest(pixel: Pixel): number | undefined {
    const area = this.areaAt(pixel);
    if (!area) return undefined;
    const { across, up } = scalesOf(area);
    const distance = (x: number, y: number): number =>
      Math.hypot(across(x) - pixel[0], this.figure.kind === 'curves' ? 0 : up(y) - pixel[1]);
    const marker = this.markers.find((at) =>
      readingsAt(this.traces, at).some(({ x, y }) => distance(x, y) < GRAB_DISTANCE),
    );
    if (marker !== undefined) return marker;
    let [least, found]: [number, number | undefined] = [Infinity, undefined];
    for (const { along, x, y } of this.traces)
      for (let k = 0; k < along.length; k++) {
        const away = distance(x[k], y[k]);
        if (away < least) [least, found] = [away, along[k]];
      }
    return found;
  }

  private limitAt(pixel: Pixel): typeof this.held {
    const area = this.areaAt(pixel);
    if (!area || this.figure.kind !== 'curves') return undefined;
    const { across, up } = scalesOf(area);
    for (const limit of this.figure.limits ?? []) {
      const { x, y } = limit;
      const over =
        pixel[0] >= across(x[0]) - GRAB_DISTANCE &&
        pixel[0] <= across(x[x.length - 1]) + GRAB_DISTANCE;
      const move =
        over && Math.abs(up(y[0]) - pixel[1]) < GRAB_DISTANCE && this.options.moverOf?.(limit);
      if (move) return { limit, move, level: y[0] };
    }
    return undefined;
  }

  private drag(from: Pixel, to: Pixel): void {
    if (!this.held)
      return this.zoom
        ? this.zoomBy(1, to, [to[0] - from[0], to[1] - from[1]])
        : this.point(this.nearest(to));
    const { box, y } = this.layout.areas[0];
    const [level, next] = [0, 1].map((offset) => valueOf(y, box.bottom, box.top, to[1] - offset));
    // With no more digits than a pixel tells apart.
    const unit = 10 ** Math.round(Math.log10(next - level));
    this.held.level = Number((Math.round(level / unit) * unit).toPrecision(12));
    this.drawOverlay();
  }

  private toggleMarker(at: number | undefined): void {
    if (at === undefined) return;
    const others = this.markers.filter((one) => one !== at);
    this.markers = others.length < this.markers.length ? others : [...others, at];
    this.drawOverlay();
  }

  /** By default about the readout, the last marker or the middle. A factor of 0 shows the whole. */
  private zoomBy(factor: number, about?: Pixel, shift?: Pixel): void {
    const area = (about && this.areaAt(about)) ?? this.layout.areas[0];
    const { box } = area;
    const centre = about ??
      this.cursorPixel(area) ?? [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
    const [whole] = layOut(this.figure, this.options).areas;
    this.zoom = factor > 0 ? zoomed(area, whole, factor, centre, shift) : undefined;
    this.draw();
  }

  private cursorPixel(area: Area): Pixel | undefined {
    const at = this.cursor ?? this.markers.at(-1);
    const [reading] = at === undefined ? [] : readingsAt(this.traces, at);
    const { across, up } = scalesOf(area);
    return reading && [across(reading.x), up(reading.y) || area.box.top];
  }

  private onKey(event: KeyboardEvent): void {
    if (event.target !== this.element || event.ctrlKey || event.metaKey || event.altKey) return;
    const stride = event.shiftKey ? 10 : 1;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.step(-stride),
      ArrowRight: () => this.step(stride),
      Enter: () => this.toggleMarker(this.cursor),
      '+': () => this.zoomBy(2),
      '=': () => this.zoomBy(2),
      '-': () => this.zoomBy(0.5),
      '0': () => this.zoomBy(0),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  /** Moves the readout by some samples of the first trace, and the view after it. */
  private step(samples: number): void {
    const { along } = this.traces.find((trace) => trace.along.length > 0) ?? {};
    if (!along) return;
    const from = this.cursor ?? (samples > 0 ? -Infinity : Infinity);
    const index =
      samples > 0 ? bisectRight(along, from) + samples - 1 : bisectLeft(along, from) + samples;
    const at = along[clamp(index, 0, along.length - 1)];
    this.point(at);
    this.spoken.textContent = this.linesAt(at).join(', ');
    const [area] = this.layout.areas;
    const { left, right, top, bottom } = area.box;
    const [x, y] = this.cursorPixel(area) ?? [left, top];
    if (this.zoom) this.zoomBy(1, [x, y], [clamp(x, left, right) - x, clamp(y, top, bottom) - y]);
  }

  private menu(): MenuItem[] {
    const { figure, hidden, traces } = this;
    const stem = fileStemOf(figure.name);
    const switches = [...new Set(tracesOf(figure).map(({ label }) => label))].map((label) => ({
      label,
      checked: !hidden.has(label),
      act: (): void => (hidden.delete(label) || hidden.add(label), this.draw()),
    }));
    const onePorts = traces
      .filter(({ reference }) => reference)
      .map((trace) => ({
        label: `Save ${trace.name} as Touchstone`,
        act: () => saveFile(`${fileStemOf(trace.name)}.s1p`, touchstoneOf(trace)),
      }));
    const svg = (): string =>
      this.layout.svg.replace(/<\/svg>$/, () => `${this.drawMarkers()}</svg>\n`);
    return [
      { label: 'Save as CSV', act: () => saveFile(`${stem}.csv`, csvOf(figure, this.traces)) },
      { label: 'Save as SVG', act: () => saveFile(`${stem}.svg`, svg()) },
      ...onePorts,
      ...switches,
    ];
  }
}
