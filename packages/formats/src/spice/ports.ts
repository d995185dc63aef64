import {
  InputError,
  type CircuitPort,
  type Formula,
  type Location,
  type NetworkData,
} from '@equiripple/core';
import { constant, formatNumber, J, unary } from '@equiripple/expressions';
import { looksLikePath } from '../text/paths.js';
import type { Statement } from './assembly.js';
import { findParameter } from './frames.js';
import { checkLimit } from './limits.js';
import type { Site } from './parameters.js';
import { readNetwork } from './plugins.js';
import { unquoted, type Word } from './words.js';

type Reference = Pick<CircuitPort, 'impedance' | 'reactance' | 'data'>;

const IMPEDANCE = { description: 'Reference impedance', unit: 'Ω', min: 0, typical: 50 };
const REACTANCE = { description: 'Reference reactance', unit: 'Ω', typical: 50 };

const SIZE = String.raw`[\d.]+(?:e[+-]?\d+)?(?:meg|[fpnumkgt])?`;
/** `10j`, `10i` or `j10`. */
const IMAGINARY = new RegExp(String.raw`(?<![\w.])(?:(${SIZE})[ji]|j(${SIZE}))(?![\w.])`, 'gi');

export function addPort(
  statement: Statement,
  [plus, minus]: readonly string[],
  numberWord: Word,
  z0: Word | undefined,
  source: Formula,
): void {
  const { table, ports } = statement.assembly;
  const number = statement.setting(numberWord);
  if (!Number.isInteger(number) || number < 1)
    throw statement.fault('needs a whole port number, from 1 up.', numberWord);
  const lead = numberWord.name === undefined ? ' z0 ' : ' z0=';
  const reference = z0
    ? readReference(statement, z0)
    : { impedance: statement.assumed('z0', 50, IMPEDANCE, lead) };
  if (table.valueOf(reference.impedance) <= 0) throw statement.fault('needs a z0 above zero.', z0);
  if (plus === minus) throw statement.fault('is a port with both ends on one node.');
  if (statement.frame.copies) throw statement.fault('is a port, and cannot be multiplied by m=.');
  const { name, card } = statement;
  ports.push({ number, name, nodes: [plus, minus], ...reference, source, location: card.location });
  checkLimit('ports', ports.length);
}

function readReference(statement: Statement, word: Word): Reference {
  const { assembly, frame, key } = statement;
  if (looksLikePath(unquoted(word.text)))
    return tabulatedReference(readNetwork(statement, word), word.location);
  const isParameter = (name: string): boolean => !!findParameter(frame, name.toLowerCase());
  const text = word.text.replace(IMAGINARY, (all, before?: string, after?: string) =>
    isParameter(all) ? all : `(j*${before ?? after})`,
  );
  if (!/\bj\b/i.test(text) || (text === word.text && isParameter('j')))
    return { impedance: statement.given('z0', word, IMPEDANCE) };

  const names = new Map([['j', J]]);
  const value = assembly.formulas.read({ ...word, text: `{${text}}` }, frame, { names });
  const write: Site['write'] = (valueOf) =>
    `${valueOf(`${key}.z0`)}+${valueOf(`${key}.x0`)}j`.replace('+-', '-');
  const site = { frame, card: word.card, start: word.start, end: word.end, write };
  return {
    impedance: statement.declare('z0', unary('re', value), IMPEDANCE, site, word),
    reactance: statement.declare('x0', unary('im', value), REACTANCE, site, word),
  };
}

/** A one-port as a port's reference. Power waves need it to have a resistance at every frequency. */
export function tabulatedReference(data: NetworkData, location?: Location): Reference {
  const { file, ports, frequencies, references, s } = data;
  if (ports !== 1)
    throw new InputError(`A z0 needs a one-port, but "${file}" has ${ports} ports.`, location);
  const active = frequencies.find((_, k) => Math.hypot(s.re[k], s.im[k]) >= 1);
  if (active !== undefined)
    throw new InputError(
      `A z0 needs a resistance above zero, but "${file}" reflects all that it gets at ${formatNumber(active, 'Hz')}.`,
      location,
    );
  return { impedance: constant(references[0]), data };
}
