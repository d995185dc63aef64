import type { Role } from './figure.js';
import { MARGIN, path, rectangle, text, textWidth, type Drawing, type Paint } from './svg.js';
import type { Colour } from './theme.js';
import { drawTrace, ROLES } from './trace.js';

export interface Key {
  readonly label: string;
  /** Draws a sample, about 20 pixels wide, around a point. */
  readonly sample: (x: number, y: number) => string;
}

const ROW_HEIGHT = 18;
const MOST_KEYS = 40;
const WIDEST_LABEL = 260;

const ROLE_NAMES: Readonly<Record<Role, string>> = {
  before: 'Before',
  pinned: 'Pinned',
  measured: 'Measured',
  result: 'Result',
};

/** Keys flow from left to right in as many rows as they need. */
export function drawLegend(keys: readonly Key[], width: number): Drawing {
  const more = { label: `and ${keys.length - MOST_KEYS + 1} more`, sample: () => '' };
  const shown = keys.length > MOST_KEYS ? [...keys.slice(0, MOST_KEYS - 1), more] : keys;
  let markup = '';
  let x = MARGIN;
  let y = ROW_HEIGHT / 2 - 2;
  for (const { label, sample } of shown) {
    const needed = 26 + Math.min(textWidth(label), WIDEST_LABEL);
    if (x > MARGIN && x + needed > width - MARGIN) [x, y] = [MARGIN, y + ROW_HEIGHT];
    markup += sample(x + 10, y) + text(x + 26, y, label, { maxWidth: WIDEST_LABEL });
    x += needed + 16;
  }
  return { markup, height: keys.length === 0 ? 0 : y + ROW_HEIGHT };
}

export function areaKey(label: string, paint: Paint): Key {
  return {
    label,
    sample: (x, y) =>
      path(rectangle({ left: x - 9, right: x + 9, top: y - 5, bottom: y + 5 }), paint),
  };
}

function traceKey(label: string, role: Role, colour: Colour): Key {
  return {
    label,
    sample: (x, y) => {
      const across = role === 'measured' ? Float64Array.of(x, x) : Float64Array.of(x - 10, x + 10);
      return drawTrace({ x: across, y: Float64Array.of(y, y) }, [[0, 1]], role, colour);
    },
  };
}

interface Labelled {
  readonly label: string;
  readonly role?: Role;
}

/** A key for each label, in the style of its foremost role. */
function labelKeys(series: readonly Labelled[], colourOf: (label: string) => Colour): Key[] {
  return [...new Set(series.map(({ label }) => label))].map((label) =>
    traceKey(label, rolesOf(series.filter((one) => one.label === label))[0], colourOf(label)),
  );
}

/** A key for each role, where a label is drawn in more than one. */
export function roleKeys(series: readonly Labelled[], colour: Colour): Key[] {
  const labels = new Set(series.map(({ label }) => label));
  const styles = new Set(series.map(({ label, role = 'result' }) => `${role} ${label}`));
  if (styles.size === labels.size) return [];
  return rolesOf(series).map((role) => traceKey(ROLE_NAMES[role], role, colour));
}

/** Keys for labels and roles. With a single label in several roles, the title names it. */
export function seriesKeys(
  series: readonly Labelled[],
  colourOf: (label: string) => Colour,
): Key[] {
  const labels = labelKeys(series, colourOf);
  if (labels.length !== 1) return [...labels, ...roleKeys(series, 'muted')];
  const roles = roleKeys(series, colourOf(labels[0].label));
  return roles.length > 0 ? roles : labels;
}

function rolesOf(series: readonly Labelled[]): Role[] {
  return ROLES.filter((role) => series.some((one) => (one.role ?? 'result') === role)).reverse();
}
