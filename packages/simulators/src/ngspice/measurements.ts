// `meas(name)`: the results of `.meas` cards, and of `meas` and `print` commands.
import { InputError, suggestion, type ResultReader } from '@equiripple/core';
import { resolutionOf } from '../digits.js';
import type { Log } from './log.js';
import type { Statement } from './source.js';
import { windowFault } from './windows.js';

const FAILED = 'failed';

/** A result that the netlist defines. */
interface Definition {
  readonly name: string;
  readonly formula: string;
  readonly statement: Statement;
}

function definitionsOf(statements: readonly Statement[]): Definition[] {
  return statements.flatMap((statement) => {
    const { text, keyword, isCommand } = statement;
    if (!isCommand && !keyword.startsWith('.meas')) return [];
    const [, name, formula] = /^(?:\.?meas\w*\s+\w+|let)\s+([^\s=]+)\s*=?(.*)/.exec(text) ?? [];
    return name ? [{ name, formula, statement }] : [];
  });
}

/** Throws an `InputError` for a name that the netlist cannot print, or cannot measure as it says. */
export function checkMeasurement(name: string, statements: readonly Statement[]): void {
  checkWindows(name.toLowerCase(), statements);
  const printed = statements.flatMap(({ text, keyword }) =>
    keyword === 'print' ? text.split(/[\s,]+/).slice(1) : [],
  );
  const names = [...new Set([...definitionsOf(statements).map((one) => one.name), ...printed])];
  // A loop may compose names, and then only a run can tell.
  const open = names.some((one) => one.includes('$') || /^all[vi]?$/.test(one));
  if (open || names.includes(name.toLowerCase())) return;
  const listed = names.length > 0 ? ` It has: ${names.slice(0, 20).join(', ')}.` : '';
  throw new InputError(
    `The netlist has no .meas named "${name}".${suggestion(name, names) || listed}`,
  );
}

/** Those of a result, and of every result that it is made of. */
function checkWindows(name: string, statements: readonly Statement[]): void {
  const definitions = definitionsOf(statements);
  const used = new Set([name]);
  for (const one of used) {
    for (const { formula, statement } of definitions.filter(({ name }) => name === one)) {
      const fault = windowFault(statement, statements);
      if (fault) {
        throw new InputError(
          `The measurement "${one}" failed to fit within its analysis: ${fault}. Make the analysis longer or wider, or the window smaller.`,
        );
      }
      if (statement.keyword === 'let' || /^param\b/.test(formula))
        for (const word of formula.split(/[^\w#]+/)) used.add(word);
    }
  }
}

/** A line of `name = value` for each result: with `failed`, or with every value if they differ. */
export function measurementLines(log: Log, statements: readonly Statement[]): string[] {
  const definitions = definitionsOf(statements);
  const bare = (formula: string): string => formula.replace(/\s/g, '');
  const invalid = log.invalid.map(bare);
  const failed = new Set([
    ...log.failed,
    ...definitions.filter(({ formula }) => invalid.includes(bare(formula))).map(({ name }) => name),
  ]);
  const values = new Map<string, string[]>();
  for (const { name, numeral, rest } of log.printed) {
    const [first] = values.get(name) ?? [];
    if (first === undefined) values.set(name, [numeral]);
    else if (!agree(first, numeral)) values.get(name)?.push(numeral);
    if (Number(numeral) === 0 && isOfEmptyWindow(name, rest, definitions)) failed.add(name);
  }
  // A failure leaves the older vector of that name, and formulas go on to use it.
  for (const cause of failed) {
    for (const { name, formula } of definitions)
      if (formula.split(/[^\w#]+/).includes(cause)) failed.add(name);
  }
  for (const name of failed) values.set(name, [FAILED]);
  return [...values].map(([name, numerals]) => `${name} = ${numerals.join(' ')}`);
}

/** `meas` and then `print` show one value with different digits. */
function agree(first: string, second: string): boolean {
  const resolution = Math.max(resolutionOf([first]), resolutionOf([second]));
  return Math.abs(Number(first) - Number(second)) <= 2 * resolution * Math.abs(Number(first));
}

/** Over a window that the analysis never reaches, ngspice's `max`, `pp` and `avg` give 0. */
function isOfEmptyWindow(name: string, rest: string, definitions: readonly Definition[]): boolean {
  const isLate = definitions.some(
    (one) => one.name === name && /\bfrom\s*=\s*(?![0.]+(\s|$))/.test(one.formula),
  );
  return isLate && /\b(at=\s*0\.0+e|from=)/.test(rest);
}

export function readMeasurement(lines: readonly string[], name: string): ReturnType<ResultReader> {
  const start = `${name.toLowerCase()} = `;
  const line = lines.find((candidate) => candidate.startsWith(start));
  const numerals = line?.slice(start.length).split(' ') ?? [];
  if (numerals.length > 1) {
    throw new InputError(
      `"${name}" is printed more than once, with the values ${numerals.slice(0, 6).join(', ')}. Give each its own name, or make each case one of the design's "states".`,
    );
  }
  if (!line) {
    return {
      failure: `ngspice printed no real number for "${name}". Of several analysis cards it measures only the last that it runs: put them in a .control block.`,
    };
  }
  if (numerals[0] === FAILED) {
    return {
      failure: `The measurement "${name}" failed. If what it looks for lies outside the analysis, make that longer or wider, or start from other values.`,
    };
  }
  return { re: [Number(numerals[0])], precision: resolutionOf(numerals) };
}
