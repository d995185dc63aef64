import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root, scratch } from './environment.js';

let folder: string | undefined;
afterAll(() => folder && rmSync(folder, { recursive: true, force: true }));

/** The command, bundled from the source as it stands. */
export function commandPath() {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'equiripple-command-'));
    execFileSync(process.execPath, [join(root, 'apps/cli/build.mjs'), folder]);
  }
  return join(folder, 'equiripple.js');
}

interface Options {
  /** A new scratch folder by default. */
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  started?: (child: ChildProcess) => void;
}

/** Runs the command to its end. */
export function equiripple(args: string[], { cwd = scratch(), env, started }: Options = {}) {
  const child = spawn(process.execPath, [commandPath(), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  started?.(child);
  return new Promise<{ status: number | null; stdout: string; stderr: string; cwd: string }>(
    (resolve, reject) => {
      child.on('error', reject).on('close', (status) => resolve({ status, stdout, stderr, cwd }));
    },
  );
}
