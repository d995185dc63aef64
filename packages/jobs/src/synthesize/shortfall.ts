// What it would take to meet a mask that was missed: found by searching again with one thing eased.
import { formatNumber } from '@equiripple/expressions';
import type { StockEntry, SynthesisEntry } from '@equiripple/formats';
import { isDiscreteEntry } from './components.js';
import type { Candidate } from './orders.js';

interface Easing {
  applies(entry: SynthesisEntry): boolean;
  /** The greatest factor to try, if it can be eased by degrees. */
  most?(entry: SynthesisEntry): number;
  ease(entry: SynthesisEntry, factor: number): SynthesisEntry;
  /** The end of "The mask can be met…". */
  describe(eased: SynthesisEntry, met: Candidate): string;
}

const BISECTIONS = 6;

const rough = (value: number, unit = ''): string => formatNumber(value, unit, 2);

function withStocks(
  entry: SynthesisEntry,
  change: (stock: StockEntry) => StockEntry,
): SynthesisEntry {
  return {
    ...entry,
    inductors: entry.inductors && change(entry.inductors),
    capacitors: entry.capacitors && change(entry.capacitors),
  };
}

function withOrder(entry: SynthesisEntry, order?: number): SynthesisEntry {
  const { order: _, ...others } = entry.options;
  return { ...entry, options: order === undefined ? others : { ...others, order } };
}

function qualities({ inductors, capacitors, options }: SynthesisEntry): string[] {
  return Object.entries({
    inductors: inductors?.q,
    capacitors: capacitors?.q,
    resonators: options.q,
  }).flatMap(([parts, q]) => (q === undefined ? [] : [`${rough(Number(q))} for the ${parts}`]));
}

const EASINGS: readonly Easing[] = [
  {
    applies: ({ options }) => options.order !== undefined,
    ease: (entry) => withOrder(entry),
    describe: (_, { order }) => `at the order ${order}`,
  },
  {
    applies: (entry) => qualities(entry).length > 0,
    most: () => 1000,
    ease: (entry, factor) => ({
      ...withStocks(entry, ({ q, losses, ...rest }) =>
        q ? { ...rest, q: q * factor, losses: { ...losses, q: q * factor } } : rest,
      ),
      options: {
        ...entry.options,
        ...('q' in entry.options && { q: Number(entry.options.q) * factor }),
      },
    }),
    describe: (eased, { order }) =>
      `at the order ${order} with a Q of about ${qualities(eased).join(' and ')}`,
  },
  {
    applies: ({ smallestFeature = 0, board }) => smallestFeature > 0.1 * (board?.h ?? 0),
    most: ({ smallestFeature = 0, board }) => smallestFeature / (0.1 * (board?.h ?? 0)),
    ease: (entry, factor) => ({ ...entry, smallestFeature: (entry.smallestFeature ?? 0) / factor }),
    describe: ({ smallestFeature = 0 }, { order }) =>
      `at the order ${order} with features of about ${rough(smallestFeature, 'm')}`,
  },
  {
    applies: ({ board }) => Boolean(board?.tand || board?.rho),
    most: () => 1000,
    ease: (entry, factor) => {
      const { tand = 0, rho = 0 }: Record<string, number> = entry.board ?? {};
      return {
        ...entry,
        board: entry.board && { ...entry.board, tand: tand / factor, rho: rho / factor ** 2 },
      };
    },
    describe: ({ board }, { order }) =>
      `at the order ${order} on a board with less loss: tand ${rough(board?.tand ?? 0)}${board?.rho ? ` and rho ${rough(board.rho)}` : ''}`,
  },
  {
    applies: ({ lines }) => lines !== undefined,
    most: () => 30,
    ease: (entry, factor) => ({
      ...entry,
      lines: entry.lines && { min: entry.lines.min / factor, max: entry.lines.max * factor },
    }),
    describe: ({ lines }, { order }) =>
      `at the order ${order} with lines of ${rough(lines?.min ?? 0, 'Ω')} to ${rough(lines?.max ?? 0, 'Ω')}`,
  },
  {
    applies: (entry) =>
      isDiscreteEntry(entry) ||
      [entry.inductors, entry.capacitors].some((stock) => (stock?.min ?? stock?.max) !== undefined),
    ease: (entry) => withStocks(entry, ({ q, f0, losses }) => ({ q, f0, losses, variable: {} })),
    describe: (_, { order }) => `at the order ${order} with parts of any value`,
  },
  {
    applies: ({ board }) => board !== undefined,
    ease: (entry) => ({ ...entry, board: undefined, smallestFeature: undefined }),
    describe: (_, { order }) =>
      `at the order ${order} with ideal lines, but with none that this board can have`,
  },
];

/** A sentence on the first easing that meets the limits. `meet` searches, and gives a network only if it does. */
export async function whatItWouldTake(
  entry: SynthesisEntry,
  meet: (entry: SynthesisEntry) => Promise<Candidate | undefined>,
): Promise<string | undefined> {
  for (const easing of EASINGS.filter((one) => one.applies(entry))) {
    let [tooLittle, enough] = [1, easing.most?.(entry) ?? 1];
    const met = await meet(easing.ease(entry, enough));
    if (!met) continue;
    for (let step = 0; step < BISECTIONS && enough > 1.1 * tooLittle; step++) {
      const factor = Math.sqrt(tooLittle * enough);
      if (await meet(withOrder(easing.ease(entry, factor), met.order))) enough = factor;
      else tooLittle = factor;
    }
    return `${entry.name} can meet the limits ${easing.describe(easing.ease(entry, enough), met)}.`;
  }
  return undefined;
}
