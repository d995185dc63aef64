import type { NoteEvent, Warning } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import type { Table } from '@equiripple/report';
import type { Presentation } from '../job.js';
import type { Project } from '../project.js';
import type { DesignResult } from '../result.js';

export interface Optimization {
  readonly project: Project;
  readonly result: DesignResult;
  /** The best point, in the order of the project's variables. */
  readonly point: Float64Array;
  readonly notes: readonly NoteEvent[];
  readonly warnings: readonly Warning[];
}

export async function presentOptimization({
  project,
  result,
  point,
}: Optimization): Promise<Presentation> {
  const variables: Table = {
    columns: [
      { heading: 'Variable' },
      { heading: 'Start', align: 'right' },
      { heading: 'Result', align: 'right' },
    ],
    rows: project.variables.map(({ name, start, unit }, i) => ({
      cells: [name, formatNumber(start, unit), formatNumber(point[i], unit)],
    })),
  };
  const headline = result.specsMet ? 'Every limit is met' : 'A limit is not met';
  const verdict = {
    tone: result.specsMet ? 'pass' : 'fail',
    headline,
    detail: result.message,
  } as const;
  return {
    report: {
      title: project.title,
      verdict,
      sections: [{ heading: 'Variables', tables: [variables] }],
    },
    summary: [variables],
    files: [],
  };
}
