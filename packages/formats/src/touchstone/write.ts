import type { NetworkData, NoiseData } from '@equiripple/core';
import type { Complex, OptionLine } from './options.js';

export interface TouchstoneOptions {
  /** The default, real and imaginary parts, reads back to the last bit. */
  readonly format?: 'ri' | 'ma' | 'db';
  /** By default 1 if that can hold the data. */
  readonly version?: 2;
  /** Heads the file. */
  readonly comment?: string;
}

const PAIRS_PER_LINE = 4;
/** Stands for a magnitude of zero in dB. */
const ZERO_IN_DB = -400;

/** Version 1 has one reference for all ports, and marks noise data only by a fall in frequency. */
function needsVersion2({ references, frequencies, noise }: NetworkData): boolean {
  return (
    references.some((reference) => reference !== references[0]) ||
    (noise !== undefined && noise.frequencies[0] >= frequencies[frequencies.length - 1])
  );
}

/** With its dot: `.s2p`, or `.ts` for version 2. */
export function touchstoneExtension(data: NetworkData, options: TouchstoneOptions = {}): string {
  return options.version === 2 || needsVersion2(data) ? '.ts' : `.s${data.ports}p`;
}

export function writeTouchstone(data: NetworkData, options: TouchstoneOptions = {}): string {
  const { ports, frequencies, references, noise } = data;
  const { format = 'ri', comment } = options;
  const version2 = touchstoneExtension(data, options) === '.ts';
  const keywords = (...lines: readonly (string | false | undefined)[]): string[] =>
    version2 ? lines.filter((line) => typeof line === 'string') : [];
  return [
    ...(comment?.split(/[\r\n]+/) ?? []).map((line) => `! ${line.replace(/\p{Cc}/gu, ' ')}`),
    ...keywords('[Version] 2.0'),
    `# Hz S ${format.toUpperCase()} R ${references[0]}`,
    ...keywords(
      `[Number of Ports] ${ports}`,
      ports === 2 && '[Two-Port Data Order] 21_12',
      `[Number of Frequencies] ${frequencies.length}`,
      noise && `[Number of Noise Frequencies] ${noise.frequencies.length}`,
      `[Reference] ${references.join(' ')}`,
      '[Network Data]',
    ),
    ...Array.from(frequencies, (frequency, k) => `${frequency} ${matrixText(data, k, format)}`),
    ...keywords(noise && '[Noise Data]'),
    ...(noise ? noiseLines(noise, version2 ? 1 : references[0]) : []),
    ...keywords('[End]'),
    '',
  ].join('\n');
}

function matrixText(
  { ports, s }: NetworkData,
  point: number,
  format: OptionLine['format'],
): string {
  const first = point * ports * ports;
  const pair = (entry: number): string =>
    pairText([s.re[first + entry], s.im[first + entry]], format);
  if (ports === 2) return [0, 2, 1, 3].map(pair).join(' ');
  let text = pair(0);
  for (let entry = 1; entry < ports * ports; entry++)
    text += ((entry % ports) % PAIRS_PER_LINE === 0 ? '\n  ' : ' ') + pair(entry);
  return text;
}

function pairText([re, im]: Complex, format: OptionLine['format']): string {
  if (format === 'ri') return `${re} ${im}`;
  const magnitude = Math.hypot(re, im);
  const size = format === 'ma' ? magnitude : Math.max(ZERO_IN_DB, 20 * Math.log10(magnitude));
  return `${size} ${(Math.atan2(im, re) * 180) / Math.PI}`;
}

function noiseLines(noise: NoiseData, ohmsPerUnit: number): string[] {
  const { frequencies, minimumFigure, optimumReflection, resistance } = noise;
  return Array.from(frequencies, (frequency, k) => {
    const reflection = pairText([optimumReflection.re[k], optimumReflection.im[k]], 'ma');
    return `${frequency} ${minimumFigure[k]} ${reflection} ${resistance[k] / ohmsPerUnit}`;
  });
}
