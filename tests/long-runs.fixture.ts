import type { ChildProcess } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { equiripple, scratch } from '#support';

/**
 * A stand-in engine with a bumpy response, which lets a test steer a run without a clock. It logs
 * each analysis as "main" or "thread". With DAWDLE the main thread is slow until a thread has worked.
 * With HOLD=n it stops before its nth analysis, until the file "release" exists.
 */
const PLUGIN = `
import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';
const at = (name) => new URL(name, import.meta.url);
let count = 0;
const sweep = (probes, by = [0, 1]) => ({
  async analyze([x = 1, y = 1], request) {
    if (++count === Number(process.env.HOLD)) {
      writeFileSync(at('holding'), '');
      while (!existsSync(at('release')) && !request?.signal?.aborted) await sleep(10);
    }
    if (!isMainThread) writeFileSync(at('threaded'), '');
    else if (process.env.DAWDLE && !existsSync(at('threaded'))) await sleep(20 + probes[0].frequencies.length);
    appendFileSync(at('analyses'), isMainThread ? 'main\\n' : 'thread\\n');
    const readings = probes.map(({ frequencies }) => {
      const valley = y - x * x;
      const re = frequencies.map((f) => 2 + Math.sin(3 * x + f / 9e9) + x / 9 + 9 * valley ** 2);
      const slopes = [...frequencies].flatMap((f) =>
        by.map((v) => (v ? 18 * valley : 3 * Math.cos(3 * x + f / 9e9) + 1 / 9 - 36 * x * valley)),
      );
      const gradient = { re: Float64Array.from(slopes), im: new Float64Array(slopes.length) };
      return { re, im: re.map(() => 0), gradient: request?.derivatives ? gradient : undefined };
    });
    return { readings };
  },
});
const prepare = () => ({ engine: 'bumpy', differentiable: true, sweep });
export default { name: 'bumpy', engines: [{ name: 'bumpy', description: '', assess: () => ({ cost: 0 }), prepare }] };
`;

const BUMPY = `
plugins: [./bumpy.mjs]
circuit: |
  stand-in
  P1 a 0 port=1 z0=50
  R1 a 0 1
  R2 a 0 1
variables:
  R1: { min: 0.1, max: 5, tolerance: 9% }
  R2: { min: 0.1, max: 25, tolerance: 9% }
specs:
  - { response: re(S11), at: [1GHz, 2GHz], max: 2.3 }
`;

/** A stand-in simulator that logs its launches. The one whose number is HOLD waits for "release". */
const SOLVER = `
values=$(tr -dc '0-9.,e-' < "$1")
echo "$values" >> launches
if [ "$(wc -l < launches)" -eq "\${HOLD:-0}" ]; then
  : > holding
  while [ ! -e release ] && [ -e launches ]; do sleep 0.02; done
fi
echo "$values" | awk -F, '{ printf "p,q\\n%.12g,%.12g\\n", ($1 - 2)^2 + $2, $1 / $2 }' > "$2"
`;

const SIMULATED = `
simulator: { command: [sh, solver.sh, "{variables}", "{output}"], output: out.csv }
variables:
  x: { start: 4, min: 0.5, max: 9, tolerance: 5% }
  y: { start: 3, min: 0.5, max: 9, tolerance: 5% }
specs:
  - { response: meas(p), max: 7 }
  - { response: meas(q), max: 6 }
`;

/** A folder that holds bumpy.yaml and simulated.yaml. */
export function bench() {
  const folder = scratch();
  const files = {
    'bumpy.mjs': PLUGIN,
    'bumpy.yaml': BUMPY,
    'solver.sh': SOLVER,
    'simulated.yaml': SIMULATED,
  };
  const path = (name: string) => join(folder, name);
  for (const [name, text] of Object.entries(files)) writeFileSync(path(name), text);
  const text = (name: string) => (existsSync(path(name)) ? readFileSync(path(name), 'utf8') : '');

  /** Starts the command in the folder. It is killed if the test ends first. */
  function start(args: string[], env?: NodeJS.ProcessEnv) {
    let child!: ChildProcess;
    let said = '';
    const ended = equiripple(args, { cwd: folder, env, started: (one) => (child = one) });
    child.stderr?.on('data', (more) => (said += more));
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, ended, said: () => said };
  }
  return {
    path,
    text,
    start,
    run: (args: string[], env?: NodeJS.ProcessEnv) => start(args, env).ended,
    lines: (name: string) => text(name).split('\n').filter(Boolean),
    has: (name: string) => existsSync(path(name)),
    write: (name: string, content = '') => writeFileSync(path(name), content),
  };
}

export function until(condition: () => unknown) {
  return vi.waitUntil(condition, { timeout: 100_000, interval: 5 });
}

/** What a command printed with --json, less its timing. */
export function answerOf({ stdout, stderr }: { stdout: string; stderr: string }) {
  expect(stdout, stderr).not.toBe('');
  return { ...JSON.parse(stdout), seconds: 0 };
}
