import type { Figure, Status } from './figure.js';

export interface Column {
  readonly heading: string;
  /** `left` by default. */
  readonly align?: 'left' | 'right';
}

export interface Row {
  readonly cells: readonly string[];
  readonly status?: Status;
}

export interface Table {
  readonly title?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

/** Shown in this order: heading, text, tables, figures. */
export interface Section {
  readonly heading: string;
  readonly text?: string;
  readonly tables?: readonly Table[];
  readonly figures?: readonly Figure[];
}

export interface Verdict {
  readonly tone: 'pass' | 'fail' | 'neutral';
  readonly headline: string;
  readonly detail?: string;
}

export interface Fact {
  readonly label: string;
  readonly value: string;
}

/** Every string in a report is plain text, never markup. */
export interface Report {
  readonly title: string;
  readonly subtitle?: string;
  readonly verdict: Verdict;
  readonly facts?: readonly Fact[];
  /** Warnings and caveats, shown under the verdict. */
  readonly notes?: readonly string[];
  readonly sections: readonly Section[];
}
