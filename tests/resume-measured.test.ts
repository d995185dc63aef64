import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiripple, scratch } from '#support';

/** A stand-in simulator that logs its launches. */
const SOLVER = `values=$(tr -dc '0-9.,e-' < "$1")
echo "$values" >> launches
echo "$values" | awk -F, '{ printf "p,q\\n%.12g,%.12g\\n", $1 * $2, $1 / $2 }' > "$2"
`;

const DESIGN = `simulator: { command: [sh, solver.sh, "{variables}", "{output}"], output: out.csv }
variables:
  a: { start: 1, min: 0, tolerance: 20%, tune: 30% }
  b: { start: 1, min: 0, tolerance: 20% }
measurements: [{ at: 0, values: { meas(p): 1.21, meas(q): 1 } }]
specs: [{ response: meas(p), min: 0.99, max: 1.01 }]
`;

test.skipIf(process.platform === 'win32').for(['tune', 'diagnose'])(
  'a resumed %s repeats no run of its simulator',
  { timeout: 60_000 },
  async (job) => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'solver.sh'), SOLVER);
    writeFileSync(join(cwd, 'design.yaml'), DESIGN);
    const run = async (...args: string[]) =>
      JSON.parse((await equiripple([job, 'design.yaml', '--json', ...args], { cwd })).stdout);
    expect((await run('--out', 'out', '--max-analyses', '5')).status).toBe('budget-spent');
    expect((await run('--resume', 'out', '--max-analyses', '500')).status).toBe('converged');
    const launches = readFileSync(join(cwd, 'launches'), 'utf8').trim().split('\n');
    expect(launches.length).toBeGreaterThan(5);
    expect(new Set(launches).size).toBe(launches.length);
  },
);
