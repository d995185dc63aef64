import { centred, drawPlane, USUAL_LEFT, type Chart, type Plane, type Size } from './axes.js';
import { drawChannelLabels, LABEL_ROW_HEIGHT, placeChannelLabels } from './channel-labels.js';
import type { CurvesFigure, Envelope, Marker } from './figure.js';
import { areaKey, drawLegend, roleKeys, seriesKeys, type Key } from './legend.js';
import { drawCrosses, drawMasks, findViolation, limitKeys, violationKey } from './limits.js';
import { extent, opened, rangeOf, responseRange } from './range.js';
import { padded, scaleOf, type Ruler } from './scale.js';
import { circle, clamp, clipped, path, rectangle, text } from './svg.js';
import { palette, SERIES_COLOURS, type Colour } from './theme.js';
import { cull, drawTrace, polyline, project, ROLES, thin, vertices, type Trace } from './trace.js';

const ENVELOPE_OPACITY = 0.2;
const INTERVAL_PAINT = { fill: 'pass', opacity: 0.12 } as const;

export function drawCurves(figure: CurvesFigure, size: Size): Chart {
  const { series, envelopes = [], limits = [], markers = [], intervals = [] } = figure;
  const { x, y } = axesOf(figure);
  const colourOf = palette();
  for (const { label } of [...series, ...envelopes]) colourOf(label);

  const results = series.filter(({ role = 'result' }) => role === 'result');
  const channels =
    results.length > SERIES_COLOURS.length
      ? placeChannelLabels(results, scaleOf(x, 0, size.width - 1.5 * USUAL_LEFT))
      : undefined;
  const legend = drawLegend(
    [
      ...(channels ? roleKeys(series, 'muted') : seriesKeys(series, colourOf)),
      ...envelopeKeys(figure, colourOf),
      ...[...new Set(intervals.flatMap(({ label }) => label ?? []))].map((label) =>
        areaKey(label, INTERVAL_PAINT),
      ),
      ...limitKeys(limits),
    ],
    // The key for violations has the corner to itself, so that the plot holds still as they go.
    size.width - (limits.length > 0 ? 100 : 0),
  );
  const labelRows = channels ? 1 + Math.max(...channels.map(({ row }) => row)) : 0;
  const top = legend.height + labelRows * LABEL_ROW_HEIGHT + (channels ? 6 : 2);
  const plane = drawPlane(x, y, top, size);
  const { box, across, up } = plane;

  const traces = series.map(({ label, role = 'result', x, y }) => {
    return { label, role, trace: project(x, y, across, up) };
  });
  const bands = envelopes.map((envelope) => projectEnvelope(envelope, plane));
  const masks = limits.map((limit) => ({
    ...limit,
    corners: project(limit.x, limit.y, across, up),
  }));
  const judged = [
    ...traces.filter(({ role }) => role === 'result'),
    ...bands.flatMap(({ label, edges }) => edges.map((trace) => ({ label, trace }))),
  ];
  const violations = masks.flatMap((mask) =>
    judged
      .filter(({ label }) => mask.series === undefined || mask.series === label)
      .flatMap(({ trace }) => findViolation(mask, trace) ?? []),
  );

  const shaded = intervals.map(({ range: [from, to] }) =>
    rectangle({
      ...box,
      left: across(clamp(from, ...x.range)) || box.left,
      right: across(clamp(to ?? Infinity, ...x.range)) || box.right,
    }),
  );
  const layers = [
    path(shaded.join(''), INTERVAL_PAINT),
    ...bands.map(({ label, edges }) => drawEnvelope(edges, colourOf(label))),
    drawMasks(masks),
    ...ROLES.flatMap((role) =>
      traces
        .filter((one) => one.role === role)
        .map(({ label, trace }) =>
          drawTrace(trace, cull(trace, thin(trace), box), role, colourOf(label)),
        ),
    ),
    path(violations.map(({ beyond }) => polyline(beyond)).join(''), { stroke: 'fail', width: 2.6 }),
  ];
  const crosses = violations
    .flatMap(({ marks }) => marks)
    .filter(([x]) => x >= box.left && x <= box.right)
    .map(([x, y]) => [x, clamp(y, box.top, box.bottom)] as const);
  const { label, sample } = violationKey();
  const markup = [
    legend.markup,
    violations.length > 0 ? sample(box.right - 64, 7) + text(box.right - 48, 7, label) : '',
    plane.markup,
    clipped(box, layers.join('')),
    drawCrosses(crosses),
    channels ? drawChannelLabels(channels, plane, colourOf) : '',
    ...markers.map((marker) => drawMarker(marker, plane)),
  ];
  return { height: plane.height, markup: markup.join(''), areas: [{ box, x, y }] };
}

/** The axes with the ranges that suit this figure. Give them to its successors to hold it still. */
export function axesOf(figure: CurvesFigure): { x: Ruler; y: Ruler } {
  const { x, y, series, envelopes = [], limits = [], markers = [] } = figure;
  const xRange = rangeOf(x, () => {
    const lists = [...series, ...envelopes, ...limits].map((one) => one.x);
    const range = opened(extent([...lists, markers.map((one) => one.x)], x.scale), x.scale);
    const pointed = limits.some((limit) => limit.discrete || limit.x.length === 1);
    return pointed ? padded(range, x.scale, 0.008) : range;
  });
  const yRange = rangeOf(y, () =>
    responseRange(
      y,
      [...series.map((one) => one.y), ...envelopes.flatMap(({ lower, upper }) => [lower, upper])],
      [...limits.map((one) => one.y), markers.map((one) => one.y)],
    ),
  );
  return { x: { ...x, range: xRange }, y: { ...y, range: yRange } };
}

/** An envelope of its own has a key of its own. Those around series share one, grey if they differ. */
function envelopeKeys(
  { series, envelopes = [] }: CurvesFigure,
  colourOf: (label: string) => Colour,
): Key[] {
  const key = (label: string, fill: Colour): Key =>
    areaKey(label, { fill, opacity: ENVELOPE_OPACITY });
  const labels = envelopes.map(({ label }) => label);
  const around = labels.filter((label) => series.some((one) => one.label === label));
  const keys = labels
    .filter((label) => !around.includes(label))
    .map((label) => key(label, colourOf(label)));
  if (around.length === 0) return keys;
  return [...keys, key('Envelope', around.length === 1 ? colourOf(around[0]) : 'muted')];
}

function projectEnvelope(
  { label, x, lower, upper }: Envelope,
  { across, up }: Plane,
): { label: string; edges: Trace[] } {
  const edges = [project(x, lower, across, up), project(x, upper, across, up)];
  // The edges must break at the same places to pair up.
  for (let index = 0; index < x.length; index++)
    if (Number.isNaN(edges[0].y[index] + edges[1].y[index]))
      edges[0].y[index] = edges[1].y[index] = NaN;
  return { label, edges };
}

function drawEnvelope([lower, upper]: readonly Trace[], colour: Colour): string {
  const [below, above] = [thin(lower), thin(upper)];
  const outline = below.map(
    (indices, index) =>
      `M${vertices(lower, indices)} ${vertices(upper, above[index].toReversed())}Z`,
  );
  return (
    path(outline.join(''), { fill: colour, opacity: ENVELOPE_OPACITY }) +
    path(polyline(lower, below) + polyline(upper, above), {
      stroke: colour,
      width: 0.8,
      opacity: 0.6,
    })
  );
}

function drawMarker({ label, status, ...at }: Marker, { box, across, up }: Plane): string {
  const x = across(at.x);
  const y = clamp(up(at.y), box.top, box.bottom);
  if (!(x >= box.left && x <= box.right) || Number.isNaN(y)) return '';
  const sign =
    status === 'fail'
      ? drawCrosses([[x, y]])
      : path(circle(x, y, 4), { fill: status ?? 'ink', stroke: 'paper', width: 1.2 });
  if (label === undefined) return sign;
  return (
    sign +
    text(centred(x, label, box.left, box.right), y + (y < box.top + 26 ? 15 : -14), label, {
      anchor: 'middle',
      halo: true,
      maxWidth: box.right - box.left,
    })
  );
}
