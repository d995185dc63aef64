import {
  InputError,
  type DataTable,
  type FileFormat,
  type NetworkData,
  type Plugin,
  type Warning,
} from '@equiripple/core';
import { readColumns } from './table/read.js';
import { headOf, refuseOtherFormat } from './text/other-formats.js';
import { isTouchstoneFile, startsLikeTouchstone } from './touchstone/parse.js';
import { readTouchstone } from './touchstone/read.js';

const csv: FileFormat = {
  name: 'csv',
  description: 'Columns under headings, apart by commas, semicolons, tabs or spaces',
  recognizes: (file) => /\.(csv|tsv|txt|dat|prn)$/i.test(file),
  readTable: (bytes, file) => readColumns(bytes, file),
};

const frd: FileFormat = {
  name: 'frd',
  description:
    'Frequency, magnitude and phase, as audio tools write them: .frd in dB, .zma in ohms',
  recognizes: (file) => /\.(frd|zma)$/i.test(file),
  readTable(bytes, file) {
    const unit = /\.zma$/i.test(file) ? 'ohm' : 'dB';
    return readColumns(bytes, file, ['frequency (Hz)', `magnitude (${unit})`, 'phase (deg)']);
  },
};

const touchstone: FileFormat = {
  name: 'touchstone',
  description: 'Touchstone 1.0 to 2.1, whatever its extension',
  recognizes: (file, head) => isTouchstoneFile(file) || startsLikeTouchstone(head),
  readNetwork(bytes, file) {
    refuseOtherFormat(headOf(bytes, file), file);
    return readTouchstone(bytes, file);
  },
};

export const formatsPlugin: Plugin = {
  name: '@equiripple/formats',
  formats: [csv, frd, touchstone],
};

/** The format that reads a file as a network or as a table, if there is one. */
export function formatOf(
  formats: readonly FileFormat[],
  reader: 'readNetwork' | 'readTable',
  bytes: Uint8Array,
  file: string,
): FileFormat | undefined {
  const head = headOf(bytes, file);
  return formats.findLast((format) => format[reader] && format.recognizes(file, head));
}

/** A file that no format recognizes is taken for damaged Touchstone, whose reader says where it fails. */
export function readNetworkFile(
  formats: readonly FileFormat[],
  bytes: Uint8Array,
  file: string,
): { data: NetworkData; warnings: readonly Warning[] } {
  const known = formatOf(formats, 'readNetwork', bytes, file);
  if (!known && /\.(csv|tsv|frd|zma)$/i.test(file))
    throw new InputError('This is a table, which serves only as a measurement with "columns".', {
      file,
    });
  const format = known ?? touchstone;
  const { data, warnings = [] } = format.readNetwork?.(bytes, file) ?? {};
  const fault = data ? faultOf(data) : 'no data';
  if (fault || !data) throw new InputError(`The format "${format.name}" gave ${fault}.`, { file });
  return { data: { ...data, file }, warnings };
}

/** What a plugin's reader may get wrong, and the engines would not notice. */
function faultOf({ ports, frequencies, references, s }: NetworkData): string | undefined {
  if (references.length !== ports || !references.every((ohms) => ohms > 0))
    return 'no positive reference impedance for each port';
  if (!frequencies.length || !frequencies.every((f, k) => f >= 0 && !(f <= frequencies[k - 1])))
    return 'frequencies that do not rise';
  const size = frequencies.length * ports ** 2;
  return [s.re, s.im].every((part) => part.length === size && part.every(Number.isFinite))
    ? undefined
    : 'no finite matrix for each frequency';
}

export function readTableFile(
  formats: readonly FileFormat[],
  bytes: Uint8Array,
  file: string,
): DataTable {
  if (formatOf(formats, 'readNetwork', bytes, file) === touchstone)
    throw new InputError(
      'This is a Touchstone file, which takes "responses" in place of "columns".',
      { file },
    );
  const format = formatOf(formats, 'readTable', bytes, file) ?? csv;
  if (format === csv) refuseOtherFormat(headOf(bytes, file), file);
  return format.readTable?.(bytes, file) as DataTable;
}
