import { InputError } from '@equiripple/core';
import { spread } from '@equiripple/design';
import { checkUnit, parseNumber, unitOfNumber } from '@equiripple/expressions';
import { defineJob, isNetworkFile } from '@equiripple/project';
import { needs } from '../prerequisites.js';
import { analyze, analyzeTouchstone, type AnalysisOptions } from './analyze.js';

/** Evenly spaced frequencies, in place of a list of them. */
export interface SweepOptions {
  readonly from?: number;
  readonly to?: number;
  readonly points?: number;
  readonly log?: boolean;
}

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
      description: 'these frequencies',
      parse: frequencyList,
    },
    from: {
      type: 'number',
      placeholder: 'f',
      description: 'the first frequency of a sweep',
      parse: frequency,
    },
    to: { type: 'number', placeholder: 'f', description: 'its last frequency', parse: frequency },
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

function swept(options: AnalysisOptions & SweepOptions): AnalysisOptions {
  const { frequencies, from, to, points, log = false } = options;
  if (from === undefined && to === undefined && points === undefined && !log) return options;
  if (frequencies)
    throw new InputError('`frequencies` cannot be used with `from`, `to`, `points` or `log`.');
  if (from === undefined || to === undefined)
    throw new InputError('A sweep needs both `from` and `to`.');
  if (from > to) throw new InputError(`\`from\`, ${from} Hz, is above \`to\`, ${to} Hz.`);
  if (log && from === 0) throw new InputError('A logarithmic sweep cannot start at 0 Hz.');
  return { ...options, frequencies: spread({ from, to, log }, points ?? DEFAULT_POINTS) };
}

function frequency(text: string): number {
  checkUnit(text, 'Hz', 'a frequency');
  const value = parseNumber(text);
  if (value < 0) throw new InputError('A frequency cannot be negative.');
  return value;
}

function frequencyList(text: string, earlier: readonly number[] = []): number[] {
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
  return [...earlier, ...words.map(frequency)];
}

function assignment(
  text: string,
  earlier: Readonly<Record<string, number | string>> = {},
): Record<string, number | string> {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined) throw new InputError('Write NAME=VALUE, as in R1=4.7k.');
  const number = parseNumber(value);
  // A unit can be checked only once the netlist is read.
  return { ...earlier, [name.trim()]: unitOfNumber(value) ? value : number };
}
