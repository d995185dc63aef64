import type { Reading, Warning } from '@equiripple/core';
import type { Response } from '@equiripple/design';
import { formatNumber } from '@equiripple/expressions';
import type { Table } from '@equiripple/report';
import type { Presentation } from '../job.js';
import type { Subject } from '../jobs/analyze.js';

export interface FinishedAnalysis {
  readonly subject: Subject;
  readonly frequencies: Float64Array;
  readonly responses: readonly Response[];
  /** One for each response, with gradients by `subject.wrt`. */
  readonly readings: readonly Reading[];
  readonly warnings: readonly Warning[];
}

export async function presentAnalysis({
  subject,
  frequencies,
  responses,
  readings,
}: FinishedAnalysis): Promise<Presentation> {
  const table: Table = {
    columns: [{ heading: 'Frequency' }, ...responses.map(({ text }) => ({ heading: text }))],
    rows: Array.from(frequencies, (frequency, k) => ({
      cells: [formatNumber(frequency, 'Hz'), ...readings.map(({ re }) => formatNumber(re[k]))],
    })),
  };
  const verdict = { tone: 'neutral', headline: 'Analysis' } as const;
  return {
    report: {
      title: subject.title,
      verdict,
      sections: [{ heading: 'Responses', tables: [table] }],
    },
    summary: [table],
    files: [],
  };
}
