import type { Formula } from '@equiripple/core';
import { formula, multiply } from '@equiripple/expressions';
import type { Statement } from './assembly.js';
import { startsLikeNumber } from './numbers.js';
import { siteAtEnd, type Site } from './parameters.js';
import { copiesOf, placeParasitics } from './parasitics.js';
import { addPort } from './ports.js';
import { followsDecimalComma, unexpectedWord, wordsOf, type Word } from './words.js';

/** How many values may follow each keyword. */
const KEYWORDS = new Map<string, number>([
  ['ac', 2],
  ...'dc acmag acphase portnum port z0 rser cpar m'.split(' ').map((name) => [name, 1] as const),
  // The rest shape other analyses.
  ...'pwr freq r td'.split(' ').map((name) => [name, 1] as const),
  ...'sin sine pulse pwl exp sffm am trnoise trrandom distof1 distof2'
    .split(' ')
    .map((name) => [name, Infinity] as const),
]);

/** A keyword of a source, and the values after it. */
interface Clause {
  readonly keyword: Word;
  readonly values: Word[];
}

function clausesOf(statement: Statement, words: readonly Word[]): Map<string, Clause> {
  const clauses = new Map<string, Clause>();
  let open: { values: Word[]; room: number } | undefined;
  for (const word of words) {
    const keyword = (word.name ?? word.text).toLowerCase();
    const room = KEYWORDS.get(keyword);
    if (room !== undefined) {
      // "0 dc 5" is common, and the keyword wins.
      if (clauses.has(keyword) && keyword !== 'dc')
        throw statement.fault(`gives ${keyword} twice.`, word);
      open = { values: word.name === undefined ? [] : [word], room };
      clauses.set(keyword, { keyword: word, values: open.values });
    } else if (word.name !== undefined) {
      throw unexpectedWord(word, statement.name, KEYWORDS.keys());
    } else if (!open) {
      open = { values: [word], room: 1 };
      clauses.set('dc', { keyword: word, values: open.values });
    } else if (open.values.length >= open.room || (open.room === 2 && followsDecimalComma(word))) {
      throw unexpectedWord(word, statement.name);
    } else {
      // A misspelt "ac" must not pass for a part of a waveform.
      if (open.room > 2 && !startsLikeNumber(word.text)) statement.read(word);
      open.values.push(word);
    }
  }
  return clauses;
}

/** V and I, and ports in the forms of ngspice (V with `portnum`) and Xyce (P). */
export function readSource(statement: Statement): void {
  const letter = statement.card.text[0].toLowerCase();
  const kind = letter === 'i' ? 'current_source' : 'voltage_source';
  const words = wordsOf(statement.card);
  const nodes = statement.nodes(words, 2);
  // LTspice writes a value that was left empty as "".
  const clauses = clausesOf(
    statement,
    words.slice(3).filter(({ text }) => text !== '""'),
  );
  const named = new Map<string, Word>();
  for (const [name, { keyword, values }] of clauses) {
    if (values.length > 0) named.set(name, values[0]);
    else if (name !== 'dc' && KEYWORDS.get(name) === 1)
      throw statement.fault(`has no value after ${name}.`, keyword);
  }

  // A source's name stands for what matters in it: the bias there, and the signal here.
  const { foreign } = statement.assembly;
  const bias = named.get('dc');
  if (bias)
    statement.given(foreign ? 'value' : 'dc', bias, {
      description: 'DC value',
      unit: letter === 'i' ? 'A' : 'V',
    });
  const { value, phase } = signalOf(statement, kind, foreign ? 'ac' : 'value', clauses);

  const number = named.get('portnum') ?? named.get('port');
  const isPort = number !== undefined || letter === 'p';
  const allowed = isPort ? ['z0'] : letter === 'i' ? ['m'] : ['rser', 'cpar'];
  const misplaced = ['z0', 'm', 'rser', 'cpar'].find(
    (name) => named.has(name) && !allowed.includes(name),
  );
  if (misplaced === 'z0') throw statement.fault('has a z0 but no portnum.');
  if (misplaced) throw statement.fault(`cannot take ${misplaced}.`, named.get(misplaced));
  if (isPort) {
    if (!number || letter === 'i')
      throw statement.fault('is no port: write V with portnum, or P with port=.');
    const source = formula`${value} * exp(j * pi / 180 * ${phase})`;
    addPort(statement, nodes, number, named.get('z0'), source);
    return;
  }
  const copies = copiesOf(statement, named.get('m'));
  const inner = placeParasitics(statement, nodes, named, copies);
  statement.place(kind, inner, { value: letter === 'i' ? multiply(value, copies) : value, phase });
}

/** The magnitude and the phase, each from the last clause that gives it. `AC` alone has a magnitude of 1. */
function signalOf(
  statement: Statement,
  kind: string,
  magnitudeName: string,
  clauses: ReadonlyMap<string, Clause>,
): { value: Formula; phase: Formula } {
  const { frame, card, key } = statement;
  const definitions = statement.parametersOf(kind);
  const [ac, acmag, acphase] = ['ac', 'acmag', 'acphase'].map((name) => clauses.get(name));
  const isLater = (clause?: Clause): boolean =>
    !!clause && clause.keyword.start > (ac?.keyword.start ?? 0);
  const magnitude = isLater(acmag) ? acmag?.values[0] : ac?.values[0];
  const angle = (isLater(acphase) ? undefined : ac?.values[1]) ?? acphase?.values[0];
  // Values go by position, so what is missing is written together, straight after what is there.
  const isPositional = !acmag && !acphase;
  const write: Site['write'] = (valueOf) =>
    (isPositional && !ac ? ' ac' : '') +
    (magnitude ? '' : ` ${isPositional ? '' : 'acmag '}${valueOf(`${key}.${magnitudeName}`)}`) +
    (angle ? '' : ` ${isPositional ? '' : 'acphase '}${valueOf(`${key}.phase`)}`);
  const end = isPositional ? (magnitude ?? ac?.keyword)?.end : undefined;
  const site =
    end === undefined ? siteAtEnd(frame, card, write) : { frame, card, start: end, end, write };
  return {
    value: magnitude
      ? statement.given(magnitudeName, magnitude, definitions.value)
      : statement.assumed(magnitudeName, ac || acphase ? 1 : 0, definitions.value, site),
    phase: angle
      ? statement.given('phase', angle, definitions.phase)
      : statement.assumed('phase', 0, definitions.phase, site),
  };
}
