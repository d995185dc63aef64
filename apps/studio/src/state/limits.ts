// A limit that is dragged on a plot is rewritten in the design file.
import { isInputError, type Spec } from '@equiripple/core';
import { formatNumber, parseNumber } from '@equiripple/expressions';
import { decodeText, encodeText } from '@equiripple/formats';
import type { Limit } from '@equiripple/report';
import { replaceFiles } from './files.js';
import { notice } from './notice.js';
import { running } from './running.js';
import { isSound, opened } from './view.js';
import { files, main } from './work.js';

/** For a limit that is one level of one spec: a function that moves it. */
export function moverOf({ kind, x, y, series }: Limit): ((level: number) => void) | undefined {
  if (kind === 'target' || !isSound.peek() || running.peek()) return undefined;
  const key = kind === 'upper' ? 'max' : 'min';
  const specs = opened.peek()?.specs ?? [];
  const found = specs.filter(
    (spec) =>
      spec[key] === y[0] &&
      spec.min !== spec.max &&
      !spec.masks?.[key] &&
      startsAt(spec, x[0]) &&
      // A crowded plot shortens il(S21) to S21, and one of states adds their names.
      (series === undefined || series.includes(spec.response) || spec.response.includes(series)),
  );
  if (found.length !== 1) return undefined;
  const [first, next] = [found[0], specs[specs.indexOf(found[0]) + 1]].map(
    (spec) => spec?.location?.line,
  );
  return (level) => rewrite(key, y[0], level, first ?? 1, next);
}

function startsAt({ frequencies }: Spec, frequency: number): boolean {
  if (frequencies.kind === 'unstated') return true;
  const from =
    frequencies.kind === 'band'
      ? frequencies.from
      : frequencies.values.reduce((a, b) => Math.min(a, b));
  return Math.abs(from - frequency) <= 1e-9 * frequency;
}

/** Changes the one number, which stands between two lines, and keeps any "dB" after it. */
function rewrite(key: string, old: number, level: number, first: number, next = Infinity): void {
  const path = main.peek();
  const decoded = decodeText(files.peek()[path], path);
  const lines = decoded.text.split('\n');
  const pattern = new RegExp(`(^[^#]*?\\b${key}"?\\s*:\\s*["']?)([^,}#"']*[^,}#"'\\s])`);
  const index = lines.findIndex((line, k) => k >= first - 1 && k < next - 1 && pattern.test(line));
  const [, , typed = ''] = pattern.exec(lines[index] ?? '') ?? [];
  if (!isWritten(typed, old)) {
    notice.value = {
      text: `The ${key} of the spec on line ${first} is not written there by itself. Edit it in the text.`,
    };
    return;
  }
  const plain = Math.abs(level) >= 1e-3 && Math.abs(level) < 1e4;
  const written =
    (plain ? String(level) : level.toExponential()) + (/\s*db$/i.exec(typed)?.[0] ?? '');
  lines[index] = lines[index].replace(pattern, (_, head: string) => head + written);
  replaceFiles(
    { [path]: encodeText(lines.join('\n'), decoded) },
    `Moved a limit to ${formatNumber(level, '', 6)} in`,
  );
}

function isWritten(text: string, value: number): boolean {
  try {
    return parseNumber(text) === value;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}
