import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type RunRecord } from '@equiripple/core';
import { changeSince, digestOf, type Fingerprint } from './fingerprint.js';
import { flagOf } from './messages.js';
import { CHECKPOINT, writeAtomically } from './result-folder.js';

const VERSION = 1;

/** Options of the command line, by their names in camel case. */
export type Settings = Readonly<Record<string, unknown>>;

/** What `checkpoint.json` holds, beside its version and a digest of itself. */
export interface Saved {
  readonly command: string;
  readonly inputs: Fingerprint;
  readonly settings: Settings;
  readonly finished: boolean;
  readonly run?: RunRecord;
}

/** A checkpoint that a run goes on from, and where it was found. */
export interface Resumed extends Saved {
  readonly folder: string;
}

/** These say where and how fast the work is done, and not what it is. */
const INCIDENTAL = ['json', 'out', 'events', 'quiet', 'threads', 'redis', 'executor', 'resume'];
/** These say only when to stop, so a run may go on with others. */
const ADJUSTABLE = ['maxAnalyses', 'stopAt'];

export function settingsOf(options: object): Settings {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !INCIDENTAL.includes(key)));
}

export function writeCheckpoint(folder: string, saved: Saved): void {
  // JSON has no infinity, which is the minimax norm.
  const settings = Object.entries(saved.settings).map(([key, value]): [string, unknown] => [
    key,
    value === Infinity ? { infinite: true } : value,
  ]);
  const body = { version: VERSION, ...saved, settings: Object.fromEntries(settings) };
  const digest = digestOf(JSON.stringify(body));
  writeAtomically(join(folder, CHECKPOINT), `${JSON.stringify({ ...body, digest })}\n`);
}

export function readCheckpoint(folder: string): Saved | undefined {
  const file = join(folder, CHECKPOINT);
  if (!existsSync(file)) return undefined;
  let parsed: Saved & { version?: number; digest?: string };
  try {
    parsed = Object(JSON.parse(readFileSync(file, 'utf8'))) as typeof parsed;
  } catch (error) {
    throw new InputError(`The checkpoint cannot be read: ${(error as Error).message}.`, { file });
  }
  const { digest, ...body } = parsed;
  if (Number(body.version) > VERSION) {
    throw new InputError(
      `The checkpoint has version ${body.version}, and this release reads up to ${VERSION}. Use a newer equiripple.`,
      { file },
    );
  }
  if (digest !== digestOf(JSON.stringify(body)))
    throw new InputError('The checkpoint is damaged, or has been edited.', { file });
  const settings = Object.entries(body.settings).map(([key, value]): [string, unknown] => [
    key,
    (value as { infinite?: boolean } | null)?.infinite ? Infinity : value,
  ]);
  return { ...body, settings: Object.fromEntries(settings) };
}

/** The settings of a resumed run: those that it had, unless the given ones contradict them. */
export function resumedSettings(saved: Resumed, command: string, given: Settings): Settings {
  const { folder } = saved;
  if (saved.command !== command)
    throw refusal(folder, `it is of "${saved.command}", and not of "${command}"`);
  // A result folder must never decide what code is loaded.
  for (const key of new Set([...Object.keys(given), 'plugin'])) {
    const [then, now] = [saved.settings[key], given[key]].map((value) => asTyped(key, value));
    if (then !== now && !ADJUSTABLE.includes(key))
      throw refusal(folder, `its run had ${then}, and this one has ${now}`);
  }
  // Nor where anything is written or sent.
  return { ...settingsOf(saved.settings), ...given };
}

export function checkInputs(saved: Resumed, inputs: Fingerprint): void {
  const change = changeSince(saved.inputs, inputs);
  if (change) throw refusal(saved.folder, `the design is not the same: ${change}`);
}

function asTyped(key: string, value: unknown): string {
  const flag = flagOf(key);
  if (value === undefined) return `no ${flag}`;
  return value === true ? flag : `${flag} ${[value].flat().map(shown).join(' ')}`;
}

function shown(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : `${value as string | number}`;
}

function refusal(folder: string, reason: string): InputError {
  return new InputError(
    `The checkpoint in "${folder}" cannot be resumed, because ${reason}. Undo that, or run without --resume to start again.`,
  );
}
