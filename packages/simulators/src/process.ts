import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@equiripple/core';
import { onExit } from './exit.js';

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  /** The working folder. */
  readonly folder: string;
  /** Where the program's log is written. */
  readonly scratch: string;
  /** Those of this process's own environment take precedence. */
  readonly environment?: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
  /** A file for its standard error, which would otherwise cut into the lines of its buffered output. */
  readonly errorLog?: string;
  /** What to do if the program is not there. */
  readonly advice: string;
}

export interface Exit {
  /** Null if the program did not end of its own accord. */
  readonly code: number | null;
  /** Completes a sentence that begins with the program's name. */
  readonly description: string;
  /** The file that holds what it printed. */
  readonly log: string;
}

/** Runs a program without a shell. None of the processes that it starts outlives it. */
export async function execute(invocation: Invocation): Promise<Exit> {
  const { program, args, folder, scratch, environment, signal, advice } = invocation;
  signal.throwIfAborted();
  // A file, unlike a pipe, neither fills our memory nor is held open by a stray child.
  const log = join(scratch, 'equiripple.log');
  const descriptors = [log, invocation.errorLog ?? log].map((path) => openSync(path, 'a'));
  let child: ChildProcess;
  try {
    child = spawn(program, args, {
      cwd: folder,
      env: { ...environment, ...process.env },
      stdio: ['ignore', ...descriptors],
      // As the leader of its own process group, it can be ended together with its children.
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
  } finally {
    descriptors.forEach(closeSync);
  }

  const end = (): void => endGroup(child);
  const forget = onExit(end);
  signal.addEventListener('abort', end);
  try {
    const [code, killer] = await new Promise<[number | null, string | null]>((resolve, reject) => {
      child.once('exit', (...how) => resolve(how));
      child.once('error', (error) => reject(launchError(error, program, advice)));
    });
    // At a time-out, the last lines of the log say where the program was.
    const reason: unknown = signal.reason;
    if (reason instanceof DOMException && reason.name === 'TimeoutError')
      return { code: null, description: reason.message, log };
    signal.throwIfAborted();
    const description = code === null ? `was ended by ${killer}` : `ended with status ${code}`;
    return { code, description, log };
  } finally {
    signal.removeEventListener('abort', end);
    end();
    forget();
  }
}

function endGroup({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') {
    if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The whole group has ended already.
  }
}

function launchError(error: NodeJS.ErrnoException, program: string, advice: string): Error {
  if (error.code === 'ENOENT')
    return new InputError(`The program "${program}" was not found. ${advice}`);
  if (error.code === 'EACCES') {
    return new InputError(
      `"${program}" cannot be run. Make it executable, or put its interpreter before it.`,
    );
  }
  return error;
}

const QUOTED_LINES = 8;
const QUOTED_BYTES = 1 << 12;

/** The last lines of a log, which is where most programs say what went wrong. */
export async function lastLines(log: string): Promise<string[]> {
  const file = await open(log);
  try {
    const position = Math.max(0, (await file.stat()).size - QUOTED_BYTES);
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(QUOTED_BYTES), position });
    const lines = buffer.toString('utf8', 0, bytesRead).split(/[\r\n]+/);
    return lines.filter((line) => line.trim()).slice(-QUOTED_LINES);
  } finally {
    await file.close();
  }
}
