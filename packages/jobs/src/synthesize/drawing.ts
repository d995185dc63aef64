// A network for people: as a schematic, as a sketch for a terminal, and as a table.
import type { SchematicBranch, SchematicPart, Table } from '@equiripple/report';
import { cell, columns } from '../report/wording.js';
import { branchesOf, type Component } from './components.js';

const UNITS: Readonly<Record<string, string>> = {
  z0: 'Ω',
  ze: 'Ω',
  zo: 'Ω',
  deg: 'deg',
  w: 'm',
  gap: 'm',
  len: 'm',
};

const SYMBOLS: Readonly<Record<Component['part']['kind'], SchematicPart['symbol']>> = {
  L: 'inductor',
  C: 'capacitor',
  line: 'line',
  'open stub': 'line',
  'shorted stub': 'line',
  'coupled lines': 'coupled lines',
  element: 'block',
};

const KINDS: Readonly<Record<string, string>> = { L: 'inductor', C: 'capacitor' };

/** A sketch wider than this would be wrapped by a terminal. */
const MOST_COLUMNS = 100;

function valuesOf({ part, values, choice }: Component, digits: number): string[] {
  if (part.kind === 'element') return [part.element];
  if (choice) return [choice.name.replace(/^.*\/|\.s\d+p$/gi, '')];
  if ('value' in part) return [cell(values.value, part.kind === 'L' ? 'H' : 'F', digits)];
  return Object.entries(values).map(([key, value]) => `${key} ${cell(value, UNITS[key], digits)}`);
}

export function schematicBranches(components: readonly Component[]): SchematicBranch[] {
  return branchesOf(components).map((branch) => ({
    place: branch[0].part.place,
    open: branch[0].part.kind === 'open stub',
    parts: branch.map((one) => ({
      symbol: SYMBOLS[one.part.kind],
      labels: [one.name, ...valuesOf(one, 4)],
    })),
  }));
}

/** `series L1 834 nH, shunt C2 168 pF` */
export function inWords(components: readonly Component[]): string {
  const branches = branchesOf(components).map((branch) => {
    const { place, kind } = branch[0].part;
    const values = branch.map((one) => valuesOf(one, 3).join(' '));
    return `${kind in KINDS ? place : kind} ${values.join(place === 'series' ? ' ∥ ' : ' + ')}`;
  });
  return branches.join(', ') || 'a plain connection';
}

export function partsTable(components: readonly Component[], title?: string): Table {
  const rows = branchesOf(components).flatMap((branch) =>
    branch.map((one, k) => {
      const { part, name } = one;
      const partner =
        branch.length > 1
          ? `, ${part.place === 'series' ? 'across' : 'in line with'} ${branch[1 - k].name}`
          : '';
      const lengthAt = 'deg' in one.values && 'f0' in part ? ` at ${cell(part.f0, 'Hz')}` : '';
      return {
        cells: [
          name,
          part.place + partner,
          KINDS[part.kind] ?? part.kind,
          valuesOf(one, 5).join(', ') + lengthAt,
        ],
      };
    }),
  );
  return { title, columns: columns(['Part', 'Place', 'Kind', 'Value'], []), rows };
}

/** The main path with its shunt branches under it, in lines of text. None, if it is too long. */
export function sketch(components: readonly Component[], [from, to]: readonly string[]): string[] {
  const lines = [`${from} ─`, '', '', ''];
  for (const branch of branchesOf(components)) {
    const names = branch.map(({ name }) => name);
    if (branch[0].part.place === 'series') {
      lines[0] += `─${names.join('∥')}─`;
      continue;
    }
    const at = lines[0].length + 1;
    const below = [...names, ...(branch[0].part.kind === 'open stub' ? [] : ['┴'])];
    below.forEach((text, k) => (lines[k + 1] = lines[k + 1].padEnd(at) + text));
    lines[0] += `─┬${'─'.repeat(names[0].length)}`;
  }
  lines[0] += `─ ${to}`;
  return lines[0].length > MOST_COLUMNS ? [] : lines.filter(Boolean);
}
