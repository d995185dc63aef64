// What can be told from a netlist's text before ngspice runs it.
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Location, SimulatorNetlist } from '@equiripple/core';
import { decodeText } from '@equiripple/formats';

/** A card, or a command of a `.control` block: on one line, in lower case, without its comment. */
export interface Statement {
  readonly text: string;
  /** Its first word. Only a card's has a dot. */
  readonly keyword: string;
  readonly isCommand: boolean;
  /** The lines that it takes up, counted from 0 and without the last. */
  readonly lines: readonly [first: number, end: number];
}

export interface NetlistSource {
  /** All that ngspice reads, less folders and the title: a design that is moved has the same. */
  readonly text: string;
  /** Of the netlist and of every file that it includes. */
  readonly statements: readonly (Statement & { readonly location: Location })[];
}

export function sourceOf(netlist: SimulatorNetlist): NetlistSource {
  const { circuit, files, startupFile = [] } = netlist;
  const [{ name, bytes }] = netlist.rewrite(new Map(), { relocate: (path) => basename(path) });
  const main = {
    file: circuit.file ?? name,
    text: decodeText(bytes, name).text.replace(/^.*/, ''),
  };
  const others = files
    .concat(startupFile)
    .filter((file) => file !== circuit.file && existsSync(file))
    .map((file) => ({ file, text: readFileSync(file, 'utf8') }));
  // The lines of a netlist inside a design file are not those of that file.
  const numbered = (file: string): boolean => files.includes(file);
  return {
    text: [main, ...others].map(({ text }) => text).join('\n'),
    statements: [main, ...others.filter(({ file }) => file !== startupFile)].flatMap(
      ({ file, text }) =>
        statementsOf(text.split(LINE_END)).map((statement) => ({
          ...statement,
          location: { file, line: numbered(file) ? statement.lines[0] + 1 : undefined },
        })),
    ),
  };
}

export const LINE_END = /\r\n?|\n/;

export function statementsOf(lines: readonly string[]): Statement[] {
  const statements: Statement[] = [];
  let inControl = false;
  lines.forEach((line, k) => {
    const text = line
      .replace(/^\s*[*#].*|(;|\s\$\s|\s\/\/).*/, '')
      .trim()
      .toLowerCase();
    const last = statements.at(-1);
    if (last && text.startsWith('+')) {
      const joined = `${last.text} ${text.slice(1).trim()}`;
      statements[statements.length - 1] = { ...last, text: joined, lines: [last.lines[0], k + 1] };
    } else if (text) {
      const [keyword] = text.split(/[\s(]/, 1);
      inControl &&= keyword !== '.endc';
      statements.push({ text, keyword, isCommand: inControl, lines: [k, k + 1] });
      inControl ||= keyword === '.control';
    }
  });
  return statements;
}
