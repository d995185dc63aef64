import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A worked problem with a checked answer, from `tests/cases`. */
export const casePath = (path: string) => join(root, 'tests/cases', path);

/** A file from the folder of third-party data beside the checkout. Skips the test without it. */
export function sharedPath(context: { skip(note: string): void }, path: string) {
  const full = join(root, '../shared', path);
  if (!existsSync(full)) skip(context, `../shared/${path} is absent`);
  return full;
}

/** The path of a system program. Without it the test is skipped, or fails when CI is set. */
export function program(context: { skip(note: string): void }, name: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
  if (found) return found;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI requires it.`);
  skip(context, `${name} is not installed`);
  return name;
}

/** An empty folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'equiripple-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function skip(context: { skip(note: string): void }, reason: string) {
  console.warn(`Skipped: ${reason}.`);
  context.skip(reason);
}
