import { InputError, suggestion, type Variable } from '@equiripple/core';

/** The values that a variable may take, numbered in rising order. */
export interface Grid {
  /** The lowest and highest positions within the bounds. Either may be infinite. */
  readonly first: number;
  readonly last: number;
  readonly value: (position: number) => number;
  /** The positions on either side of `x` that are within the bounds, the nearer first. */
  around(x: number): number[];
  /** The next position in a direction, past any listed values that are all but the same. */
  next(position: number, direction: number): number;
}

/** The grid of each discrete variable, by the variable's index. */
export type Grids = ReadonlyMap<number, Grid>;

/** Rising values, before the bounds cut them. */
interface Sequence {
  /** For a message: "No E24 value of". */
  readonly noun: string;
  /** Nearness is by ratio, and not by difference. */
  readonly geometric: boolean;
  /** The lowest value that is wanted, where that is not the variable's `min`. */
  readonly least?: number;
  readonly value: (position: number) => number;
  /** The last position whose value is not above `x`. */
  readonly below: (x: number) => number;
}

/** A catalogue may hold many parts of one value, in other sizes and grades. */
const ALIKE = 0.01;

export function gridOf(variable: Variable): Grid {
  const { name, min, max } = variable;
  const { noun, geometric, least = min, value, below } = sequenceOf(variable);
  // A bound such as 4.7 * 1e-12 may miss its own value by a rounding.
  const slack = (x: number): number => (Number.isFinite(x) && 1e-14 * Math.abs(x)) || 1e-300;
  const [first, last] = [below(least - slack(least)) + 1, below(max + slack(max))];
  if (!(first <= last))
    throw new InputError(`No ${noun} of ${name} lies between ${min} and ${max}.`);
  return {
    first,
    last,
    value: (position) => Math.min(max, Math.max(min, value(position))),
    next(position, direction) {
      let next = position + direction;
      const isAlike = (): boolean => Math.abs(value(next) / value(position) - 1) < ALIKE;
      while (variable.values && next >= first && next <= last && isAlike()) next += direction;
      return next;
    },
    around(x) {
      const k = below(x);
      if (k < first || x === value(first)) return [first];
      if (k >= last) return [last];
      const [low, high] = [value(k), value(k + 1)];
      const middle = geometric ? Math.sqrt(low * high) : (low + high) / 2;
      return x <= middle ? [k, k + 1] : [k + 1, k];
    },
  };
}

export function nearestValue(grid: Grid, x: number): number {
  return grid.value(grid.around(x)[0]);
}

export function isOnGrid({ first, last }: Grid, position: number): boolean {
  return position >= first && position <= last;
}

function sequenceOf(variable: Variable): Sequence {
  const { name, series, step, values } = variable;
  if ([series, step, values].filter((kind) => kind !== undefined).length > 1)
    throw new InputError(`${name} may have only one of "series", "step" and "values".`);
  if (values) return listed(name, values);
  return step === undefined ? preferredNumbers(variable) : stepped(variable, step);
}

function listed(name: string, given: readonly number[]): Sequence {
  if (!given.every(Number.isFinite))
    throw new InputError(`The values of ${name} must be finite numbers.`);
  const values = [...new Set(given)].sort((a, b) => a - b);
  return {
    noun: 'listed value',
    geometric: values[0] > 0,
    value: (position) => values[position],
    below: (x) => values.findLastIndex((value) => value <= x),
  };
}

function stepped({ name, min, stepFrom }: Variable, step: number): Sequence {
  if (!(step > 0 && step < Infinity))
    throw new InputError(`The step of ${name} must be a number above 0, not ${step}.`);
  const origin = stepFrom ?? (Number.isFinite(min) ? min : 0);
  const value = (position: number): number => {
    const sum = origin + position * step;
    // Through text, to get the very double that a user gets by typing 0.3.
    return Math.abs(sum) < 1e-9 * step ? 0 : Number(sum.toPrecision(14));
  };
  return {
    noun: 'step',
    geometric: false,
    value,
    below(x) {
      const position = Math.round((x - origin) / step);
      return value(position) > x ? position - 1 : position;
    },
  };
}

// IEC 60063. Up to E24 the values are historical, and follow no formula.
const E24 = [
  100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300, 330, 360, 390, 430, 470, 510, 560,
  620, 680, 750, 820, 910,
];
const SERIES = ['E3', 'E6', 'E12', 'E24', 'E48', 'E96', 'E192'];
/** No series has a zero, so a value that wants to vanish stops this far below its usual size. */
const SMALLEST = 1e-6;

/** The three digits of the k-th of a decade's `count` values. */
function digits(count: number, k: number): number {
  if (count <= 24) return E24[(k * 24) / count];
  const rounded = Math.round(100 * 10 ** (k / count));
  // The standard's one departure from its rule.
  return rounded === 919 ? 920 : rounded;
}

function preferredNumbers({ name, series = '', start, typical, min, max }: Variable): Sequence {
  if (!SERIES.includes(series.toUpperCase())) {
    const hint = suggestion(series, SERIES) || ` Choose from ${SERIES.join(', ')}.`;
    throw new InputError(`${name} has the series "${series}", which is not known.${hint}`);
  }
  const perDecade = Number(series.slice(1));
  const value = (position: number): number => {
    const decade = Math.floor(position / perDecade);
    return Number(`${digits(perDecade, position - decade * perDecade)}e${decade - 2}`);
  };
  const usual = start > 0 ? start : typical || 1;
  return {
    noun: `${series} value`,
    geometric: true,
    least: min > 0 ? min : SMALLEST * (max > 0 ? Math.min(max, usual) : usual),
    value,
    below(x) {
      if (x <= 0 || x === Infinity) return x > 0 ? x : -Infinity;
      let position = Math.floor(perDecade * Math.log10(x)) + 2;
      while (value(position) > x) position--;
      return position;
    },
  };
}
