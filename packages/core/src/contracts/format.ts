import type { Warning } from '../errors.js';
import type { NetworkData } from './network-data.js';

/** Columns of numbers under headings, as an instrument or a spreadsheet saves them. */
export interface DataTable {
  /** With any unit in brackets: `Frequency (kHz)`. */
  readonly headings: readonly string[];
  /** Throws an `InputError`, with its line, for a cell that is not a number. */
  column(index: number): ArrayLike<number>;
  /** The line of each row, for messages. */
  readonly lines?: readonly number[];
}

/**
 * A kind of data file. A network serves wherever a Touchstone file does, and a table serves as a
 * measurement with `columns`. A reader throws an `InputError` with the file, the line and the cause.
 */
export interface FileFormat {
  readonly name: string;
  readonly description: string;
  /** `head` is the start of the file, as text. Of several formats that say yes, the last one added reads it. */
  recognizes(file: string, head: string): boolean;
  readNetwork?(
    bytes: Uint8Array,
    file: string,
  ): { readonly data: NetworkData; readonly warnings?: readonly Warning[] };
  readTable?(bytes: Uint8Array, file: string): DataTable;
}
