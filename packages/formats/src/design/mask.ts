import { InputError, locating, type Files, type Mask } from '@equiripple/core';
import { checkUnit, formatNumber, parseNumber } from '@equiripple/expressions';
import { quoted } from '../text/quoted.js';
import { checkSize, decodeText } from '../text/text.js';

const MAX_MEGABYTES = 4;
const STARTS_A_NUMBER = /^"?[+−-]?[.,]?\d/;
/** The unit in a heading: `Frequency (MHz)`, `freq_MHz`, `Limit/dB`, `Delay [ns]`. */
const HEADING_UNIT = /((?:[kmg])?hz|db)\b|[([]\s*([^()[\]]+?)\s*[)\]]/i;

/** Corners in order of frequency. Two at one frequency make a step. */
export function maskOf(corners: readonly (readonly number[])[]): Mask {
  if (corners.length < 2 || corners.some(({ length }) => length !== 2))
    throw new InputError('A mask needs two corners or more, each [frequency, level].');
  const back = corners.findIndex(([frequency], k) => k > 0 && frequency < corners[k - 1][0]);
  if (back > 0) {
    const [before, after] = [back - 1, back].map((k) => formatNumber(corners[k][0], 'Hz', 9));
    throw new InputError(
      `The corners of a mask must rise in frequency, but ${after} follows ${before}.`,
    );
  }
  if (corners[0][0] === corners[corners.length - 1][0])
    throw new InputError('The corners of a mask are all at one frequency.');
  return corners.map(([frequency, level]) => [frequency, level]);
}

/** A table of two columns, frequency and level. `levels` are those that have a unit, as typed. */
export function readMask(file: string, files: Files): { mask: Mask; levels: string[] } {
  const bytes = files.read(file);
  checkSize(bytes, file, MAX_MEGABYTES);
  const lines = decodeText(bytes, file)
    .text.normalize('NFKC')
    .split('\n')
    .map((text, i) => ({ text: text.trim(), line: i + 1 }))
    .filter(({ text }) => !/^(?:[#!`]|sep=.$|[\s,;"]*$)/i.test(text));
  // Where semicolons or tabs part the cells, a comma in one is a decimal comma.
  const separator = [/;/, /\t/, /,/].find((mark) => mark.test(lines.at(-1)?.text ?? '')) ?? /\s+/;
  let units = ['', ''];
  const corners: number[][] = [];
  const levels = new Map<string, string>();
  for (const [row, { text, line }] of lines.entries()) {
    const cells = text.split(separator).map((cell) =>
      cell
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .trim(),
    );
    while (cells.at(-1) === '') cells.pop();
    // A level just above the corners is that of a corner whose frequency is spoilt.
    const hasLevel =
      STARTS_A_NUMBER.test(cells[1] ?? '') && STARTS_A_NUMBER.test(lines[row + 1]?.text ?? '');
    if (corners.length === 0 && !STARTS_A_NUMBER.test(cells[0]) && !hasLevel) {
      units = [0, 1].map(
        (k) =>
          HEADING_UNIT.exec(cells[k] ?? '')
            ?.slice(1)
            .find(Boolean) ?? units[k],
      );
      continue;
    }
    locating({ file, line }, () => {
      if (cells.length !== 2)
        throw new InputError(
          `A row of a mask has a frequency and a level, but this is ${quoted(text)}.`,
        );
      const [frequency, level] = cells.map((cell, k) => {
        if (/^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(cell) && separator.source === '\\t')
          throw new InputError(
            `${quoted(cell)} is ambiguous. Write a decimal point, and no thousands separator.`,
          );
        return cell.replace(',', '.') + (/[\d.]$/.test(cell) ? units[k] : '');
      });
      checkUnit(frequency, 'Hz', 'a frequency');
      corners.push([parseNumber(frequency), parseNumber(level)]);
      levels.set(level.replace(/^[\d.+-]+/, ''), level);
    });
  }
  return { mask: locating({ file }, () => maskOf(corners)), levels: [...levels.values()] };
}
