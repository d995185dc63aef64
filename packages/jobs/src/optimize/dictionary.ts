import type { NoteEvent } from '@equiripple/core';
import type { ErrorSource } from '@equiripple/design';
import type { Section } from '@equiripple/report';
import { ascending } from '../report/sweep.js';
import { counted, frequencyRange } from '../report/wording.js';

/** The data of a note with the topic `dictionary`. */
interface DictionaryNote {
  readonly variableGroups: readonly (readonly string[])[];
  readonly errorGroups: readonly (readonly number[])[];
  /** A row for each group of variables. */
  readonly values: readonly (readonly number[])[];
}

/** The first dictionary of a decomposed run, which is its sparsest; nothing for any other run. */
export function dictionarySections(
  notes: readonly NoteEvent[],
  sourcesOf: () => readonly ErrorSource[],
): Section[] {
  const note = notes.find(({ topic }) => topic === 'dictionary');
  if (!note) return [];
  const { variableGroups, errorGroups, values } = note.data as unknown as DictionaryNote;
  const sources = sourcesOf();

  // In order of frequency, and of where they act, the groups of a multiplexer form a diagonal.
  const columns = errorGroups
    .map((group, index) => ({ index, ...describeErrors(group.map((error) => sources[error])) }))
    .sort((a, b) => a.middle - b.middle);
  const rows = variableGroups
    .map((names, row) => {
      const strongest = Math.max(...values[row]);
      const shares = columns.map(({ index }) => (100 * values[row][index]) / strongest);
      const total = shares.reduce((sum, share) => sum + share, 0);
      const centre = shares.reduce((sum, share, column) => sum + share * column, 0) / total;
      const label =
        names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(', ');
      return { label, shares, centre };
    })
    .sort((a, b) => a.centre - b.centre);

  const text =
    `The run began with ${counted(rows.length, 'group')} of variables (rows) and ` +
    `${counted(columns.length, 'group')} of errors (columns). It treated a blank as no effect, ` +
    'and so could work on a few groups at a time.';
  return [
    {
      heading: 'Decomposition',
      text,
      figures: [
        {
          kind: 'heatmap',
          name: 'dictionary',
          title: 'Which variables act on which errors',
          rows: rows.map(({ label }) => label),
          columns: columns.map(({ label }) => label),
          values: rows.map(({ shares }) => shares),
          value: { label: 'Effect, as a share of the strongest in its row', unit: '%' },
        },
      ],
    },
  ];
}

function describeErrors(sources: readonly ErrorSource[]): { label: string; middle: number } {
  const texts = [...new Set(sources.map(({ requirement }) => requirement.response.text))];
  const frequencies = ascending(sources.map(({ frequency }) => frequency).filter(Number.isFinite));
  if (frequencies.length === 0) return { label: texts.join(', '), middle: 0 };
  const [from, to] = [frequencies[0], frequencies[frequencies.length - 1]];
  const range = frequencyRange([from, to], 5);
  return { label: texts.length === 1 ? `${texts[0]}, ${range}` : range, middle: (from + to) / 2 };
}
