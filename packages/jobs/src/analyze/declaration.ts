import { InputError } from '@equiripple/core';
import { spread } from '@equiripple/design';
import { parseNumber } from '@equiripple/expressions';
import { defineJob, isNetworkFile, parseQuantity } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { analyze, analyzeTouchstone, type AnalysisOptions } from './analyze.js';

/** Evenly spaced frequencies, in place of a list of them. */
export interface SweepOptions {
  readonly from?: number;
  readonly to?: number;
  readonly points?: number;
  readonly log?: boolean;
}

type Typed = number | string;
type TypedOptions = Omit<AnalysisOptions & SweepOptions, 'frequencies' | 'from' | 'to'> & {
  readonly frequencies?: ArrayLike<Typed>;
  readonly from?: Typed;
  readonly to?: Typed;
};

const DEFAULT_POINTS = 201;

export const analyzeJob = defineJob({
  name: 'analyze',
  description: 'compute responses and their exact sensitivities',
  input: { name: 'file', description: 'a design file, a netlist or a Touchstone file' },
  options: {
    frequencies: {
      type: 'text',
      flag: 'at',
      placeholder: 'f,f',
      description: 'these frequencies, or times or swept values for a simulator’s response',
      parse: frequencyList,
    },
    from: {
      type: 'number',
      placeholder: 'f',
      description: 'the first frequency of a sweep',
      parse: parseQuantity,
    },
    to: {
      type: 'number',
      placeholder: 'f',
      description: 'its last frequency',
      parse: parseQuantity,
    },
    points: {
      type: 'integer',
      min: 1,
      max: 10_000_000,
      description: `its number of points (default: ${DEFAULT_POINTS})`,
    },
    log: { type: 'switch', description: 'space them logarithmically' },
    responses: {
      type: 'text',
      flag: 'response',
      placeholder: 'formula',
      repeatable: true,
      description: 'such as "db(S21)" (repeatable; default: every S-parameter)',
    },
    pairs: {
      type: 'text',
      placeholder: 'p:n,p:n',
      description: 'the ports of each mixed-mode port, for Sdd21 and the like',
      parse: (text) => text.split(',').map((pair) => pair.split(':').map(Number)),
    },
    wrt: {
      type: 'text',
      placeholder: 'name',
      repeatable: true,
      description: 'give sensitivities by this name or pattern (repeatable)',
    },
    state: {
      type: 'text',
      placeholder: 'name',
      description: 'in this state of the design (default: the first)',
    },
    set: {
      type: 'text',
      placeholder: 'name=value',
      description: 'change a value (repeatable)',
      parse: assignment,
    },
  },
  lacks: needs('frequencies'),
  run(project, options: AnalysisOptions & SweepOptions) {
    options.signal?.throwIfAborted();
    return analyze(project, swept(options));
  },
  dataFile: {
    accepts: ({ framework, file = '' }) => isNetworkFile(framework, file),
    run: ({ framework, file = '' }, options) => analyzeTouchstone(framework, file, swept(options)),
  },
});

function swept(options: TypedOptions): AnalysisOptions {
  const { frequencies: listed, points, log = false } = options;
  const numberOf = (value: Typed): number =>
    typeof value === 'string' ? parseNumber(value) : value;
  const given = Array.isArray(listed) ? (listed as Typed[]) : [];
  const typed = [...given, options.from, options.to].filter((value) => typeof value === 'string');
  const [from, to] = [options.from, options.to].map((end) =>
    end === undefined ? end : numberOf(end),
  );
  if (from === undefined && to === undefined && points === undefined && !log)
    return { ...options, typed, frequencies: listed && Float64Array.from(listed, numberOf) };
  if (listed)
    throw new InputError('`frequencies` cannot be used with `from`, `to`, `points` or `log`.');
  if (from === undefined || to === undefined)
    throw new InputError('A sweep needs both `from` and `to`.');
  if (from > to) throw new InputError(`\`from\`, ${from} Hz, is above \`to\`, ${to} Hz.`);
  if (log && from <= 0) throw new InputError('A logarithmic sweep cannot start at 0 Hz.');
  return { ...options, typed, frequencies: spread({ from, to, log }, points ?? DEFAULT_POINTS) };
}

function frequencyList(text: string, earlier: readonly Typed[] = []): Typed[] {
  const words = text.split(',');
  // "1,5GHz" may be one and a half gigahertz.
  const ambiguous = words.some(
    (word, i) => /^\d+$/.test(word) && word !== '0' && /^\d+[a-z]/i.test(words[i + 1] ?? ''),
  );
  if (ambiguous) {
    throw new InputError(
      'A comma separates frequencies. Write a decimal point, or give each frequency its unit.',
    );
  }
  return [...earlier, ...words.map(parseQuantity)];
}

function assignment(
  text: string,
  earlier: Readonly<Record<string, Typed>> = {},
): Record<string, Typed> {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined) throw new InputError('Write NAME=VALUE, as in R1=4.7k.');
  return { ...earlier, [name.trim()]: parseQuantity(value) };
}
