// Asking the user at the terminal to allow what the page would run.
import { createInterface } from 'node:readline';
import { InputError } from '@equiripple/core';
import type { Runnable } from '../../../studio/src/simulation-protocol.js';
import { errorTerminal, printError } from '../terminal.js';

/** Resolves to whether the user agrees. */
export type Ask = (question: string, signal: AbortSignal) => Promise<boolean>;

/** More would scroll out of view, and be allowed unread. */
const MOST = { lines: 100, letters: 8000 };

/** How each runnable differs from the nearest of those on the disk. */
export function consentQuestion(wanted: readonly Runnable[], onDisk: readonly Runnable[]): string {
  const changes = wanted.map((runnable) => {
    const [nearest] = (onDisk.length > 0 ? onDisk.map(linesOf) : [[]])
      .map((lines) => difference(lines, linesOf(runnable)))
      .sort((a, b) => a.length - b.length);
    return nearest.map(visible).join('\n');
  });
  // The states of one netlist mostly share a change.
  const shown = [...new Set(changes)].join('\n\n');
  if (shown.length > MOST.letters || shown.split('\n').length > MOST.lines)
    throw new InputError('The change is too long to show in the terminal. Save it to the disk.');
  return `\nThe page asks to run this change to what is on the disk. It would have your rights.\n\n${shown}\n\nType "yes" to allow it: `;
}

function linesOf({ simulator, options, paths, texts }: Runnable): string[] {
  return [
    `simulator: ${simulator} ${JSON.stringify(options)}`,
    `files: ${JSON.stringify(paths)}`,
    ...texts.flatMap((text, k) => [`netlist file ${k + 1}:`, ...text.split(/\r\n?|\n/)]),
  ];
}

/** All from the first line that differs to the last, since a line's meaning depends on its place. */
function difference(before: readonly string[], after: readonly string[]): string[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const marked = (sign: string, lines: readonly string[]): string[] =>
    lines.slice(head, lines.length - tail).map((line) => `${sign} ${line}`);
  const changed = [...marked('-', before), ...marked('+', after)];
  return changed.length > 0 ? changed : ['Only the line ends differ.'];
}

/** Nothing in a line may move the cursor or hide from view. */
function visible(line: string): string {
  return line.replace(/(?!\t)\p{C}/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);
}

export const askInTerminal: Ask = async (question, signal) => {
  if (!errorTerminal() || !process.stdin.isTTY || process.stdin.readableEnded) {
    throw new InputError(
      'The studio has no terminal in which to ask. Save the change to the disk, or start "equiripple studio" in a terminal.',
    );
  }
  const lines = createInterface({ input: process.stdin, terminal: false, signal });
  printError(question);
  const answer = await new Promise<string>((resolve) =>
    lines.once('line', resolve).once('close', () => resolve('')),
  );
  lines.close();
  const allowed = answer.trim().toLowerCase() === 'yes';
  printError(allowed ? 'Allowed until the studio ends.\n' : '\nNot allowed.\n');
  return allowed;
};
