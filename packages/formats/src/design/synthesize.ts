// The `synthesize` section: for each unknown network, its form and what it may be made of.
import {
  InputError,
  type Catalogue,
  type DesignSection,
  type Location,
  type Options,
  type PartStock,
  type ValueRange,
} from '@equiripple/core';
import { catalogueOf } from './choices.js';
import { VARIABLE_FIELDS } from './schema.js';
import { shapedSection } from './sections.js';
import { keys, named, type Read, type Shape } from './shapes.js';
import * as value from './values.js';

/** Inductors or capacitors. */
export interface StockEntry extends PartStock {
  /** The parameters of `inductor_q` or `capacitor_q`. Absent for lossless parts. */
  readonly losses?: Readonly<Record<string, number>>;
  readonly choose?: Catalogue;
  /** A variable's keys, as they were typed. */
  readonly variable: Readonly<Record<string, unknown>>;
}

export interface SynthesisEntry {
  /** Of the X line, as it was typed. */
  readonly name: string;
  readonly form: string;
  readonly inductors?: StockEntry;
  readonly capacitors?: StockEntry;
  readonly lines?: ValueRange;
  /** The parameters of `microstrip`. */
  readonly board?: Readonly<Record<string, number>> & { readonly h: number; readonly er: number };
  readonly smallestFeature?: number;
  /** The keys that only the form knows, such as `order`. */
  readonly options: Options;
  /** Every key that was given but `form`, with its line. */
  readonly keys: Readonly<Record<string, Location>>;
  readonly location: Location;
}

const positive = value.quantity('a number above 0', (x) => x > 0);
const nonNegative = value.quantity('a number of 0 or more', (x) => x >= 0);

const LOSS_FIELDS = {
  q: [positive, 'Quality factor at f0. Without it, the parts are lossless.'],
  f0: [positive, 'The frequency at which q is given.'],
  srf: [positive, 'Self-resonant frequency.'],
} as const;
const INDUCTOR_LOSS_FIELDS = { ...LOSS_FIELDS, rdc: [nonNegative, 'Resistance at 0 Hz.'] } as const;

/** Its catalogue is still as it was typed. */
type WrittenStock = Omit<StockEntry, 'choose'> & {
  readonly choose?: Parameters<typeof catalogueOf>[0];
};

function stock(lossFields: typeof LOSS_FIELDS): Shape<WrittenStock> {
  const shape = keys({ ...VARIABLE_FIELDS, ...lossFields });
  return {
    ...shape,
    read(input, path, document) {
      const read = shape.read(input, path, document);
      const fail = (reason: string): never => {
        throw new InputError(`In ${path.at(-1)}: ${reason}`, document.locate(path));
      };
      const isLoss = ([key]: [string, unknown]): boolean => key in lossFields;
      const losses = Object.entries(read).filter(isLoss) as [string, number][];
      const { min, max, q, f0, choose } = read;
      if (losses.length > 0 && (q === undefined || f0 === undefined))
        fail('Losses need both "q" and "f0".');
      if (losses.length > 0 && choose)
        fail('The parts that "choose" names bring their own losses.');
      if ('start' in read || 'fixed' in read)
        fail('The synthesis finds the values, so they take no "start" or "fixed".');
      if (!((min ?? 0) >= 0 && (min ?? 0) < (max ?? Infinity)))
        fail('"max" must be above "min", and both above 0.');
      const variable = Object.fromEntries(
        Object.entries(input as object).filter((entry) => !isLoss(entry)),
      );
      return {
        min,
        max,
        q,
        f0,
        choose,
        losses: q === undefined ? undefined : Object.fromEntries(losses),
        variable,
      };
    },
  };
}

const board = keys(
  {
    h: [positive, 'Height of the substrate.'],
    er: [value.quantity('a permittivity of 1 or more', (x) => x >= 1), 'Relative permittivity.'],
    t: [nonNegative, 'Thickness of the metal.'],
    tand: [nonNegative, 'Loss tangent.'],
    fref: [positive, 'The frequency at which er and tand are given.'],
    rho: [nonNegative, 'Resistivity of the metal.'],
    rough: [nonNegative, 'RMS roughness of the metal.'],
  },
  'h',
  'er',
);

const FIELDS = {
  form: [
    value.words(),
    'match, all-pole, elliptic, coupled-resonators, stubs, stepped-impedance, coupled-lines, cavity or that of a plugin.',
  ],
  inductors: [
    stock(INDUCTOR_LOSS_FIELDS),
    "A variable's keys for each inductor, and their losses.",
  ],
  capacitors: [stock(LOSS_FIELDS), "A variable's keys for each capacitor, and their losses."],
  lines: [
    keys({ min: [positive, 'In ohms.'], max: [positive, 'In ohms.'] }, 'min', 'max'),
    'The impedances that lines and stubs may have.',
  ],
  board: [board, 'Makes the lines microstrip.'],
  smallestFeature: [positive, 'The least width and gap on the board.'],
} as const;

const common = keys(FIELDS, 'form');
const formOptions = named(value.option());

/** Any other key is the form's own, and the form is not known here. */
const entry: Shape<Read<typeof common> & Pick<SynthesisEntry, 'options' | 'keys'>> = {
  suits: (input) => common.suits(input),
  published: { ...common.published, additionalProperties: value.option().published },
  read(input, path, document) {
    if (!common.suits(input)) common.read(input, path, document);
    const given = Object.entries(input as object);
    const some = (shared: boolean): object =>
      Object.fromEntries(given.filter(([key]) => key in FIELDS === shared));
    const read = common.read(some(true), path, document);
    const lines = given
      .filter(([key]) => key !== 'form')
      .map(([key]) => [key, document.locate([...path, key])]);
    const keyLines = Object.fromEntries(lines) as SynthesisEntry['keys'];
    if (read.lines && read.lines.min > read.lines.max)
      throw new InputError('In lines: "min" is above "max".', keyLines.lines);
    if (read.smallestFeature && !read.board)
      throw new InputError('"smallestFeature" needs a "board".', keyLines.smallestFeature);
    return { ...read, options: formOptions.read(some(false), path, document), keys: keyLines };
  },
};

export const synthesizeSection: DesignSection<SynthesisEntry[]> = shapedSection(
  {
    name: 'synthesize',
    description: 'For each "unknown" of the netlist, the form of the network to find.',
  },
  named(entry),
  (entries, context) => {
    const resolved = (written?: WrittenStock): StockEntry | undefined =>
      written && {
        ...written,
        choose: catalogueOf(written.choose, (path) => context.resolve(path)),
      };
    return Object.entries(entries).map(([name, read]) => ({
      ...read,
      name,
      inductors: resolved(read.inductors),
      capacitors: resolved(read.capacitors),
      location: context.locate([name]),
    }));
  },
);
