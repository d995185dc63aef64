import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { equiripple, program, scratch } from '#support';
import { memoryFiles, openProject } from '@equiripple/preset';
import { describe, expect, test, vi } from 'vitest';
import { listingFramework, type Bench } from '../apps/cli/src/studio/benches.js';
import { createSimulations } from '../apps/cli/src/studio/simulations.js';
import { button, runJob, settled } from '../apps/studio/drive.mjs';
import { download, objective, serveDesign, typeLine, verdict, visit } from './studio.fixture.js';

const DIVIDER = {
  'design.yaml': `netlist: divider.cir
simulator: ngspice
variables: { top: { min: 100, max: 10k } }
specs:
  - { response: op(V(out)), min: 0.24, max: 0.26 }
`,
  'divider.cir':
    'Divider\n.param top=1k\nV1 in 0 1\nR1 in out {top}\n.include load.inc\n.op\n.end\n',
  'load.inc': 'R2 out 0 1k\n',
};

/** Gives twice its variable, and above 5 it only notes its process and waits. */
const SOLVER = {
  'design.yaml': `simulator: { command: [node, solver.cjs, '{variables}', '{output}'], output: out.csv }
variables: { x: { start: 1, min: 0, max: 9 } }
specs: [{ response: meas(y), max: 1 }]
`,
  'solver.cjs': `const fs = require('fs');
const { x } = JSON.parse(fs.readFileSync(process.argv[2]));
if (x > 5) fs.writeFileSync('pid', String(process.pid)), setTimeout(() => {}, 60000);
else fs.writeFileSync(process.argv[3], 'y\\n' + 2 * x + '\\n');
`,
};

type Texts = Record<string, string>;

function saved(files: Texts) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return join(folder, 'design.yaml');
}

function edited(files: Texts, name: string, from: string, to: string) {
  return { ...files, [name]: files[name].replace(from, () => to) };
}

/** What the page sends to prepare the simulator of these files. */
function fromPage(texts: Texts) {
  const benches: Bench[] = [];
  openProject(listingFramework(memoryFiles(texts), benches), 'design.yaml');
  const [{ runnable, setup }] = benches;
  const files = Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, Buffer.from(text).toString('base64')]),
  );
  const variables = setup.variables.map(({ name, key }) => ({ name, key }));
  return { sources: { main: 'design.yaml', files }, runnable, variables, requests: setup.requests };
}

describe('consent', () => {
  const { signal } = new AbortController();
  function start(files: Texts, agrees = true) {
    const ask = vi.fn(async (_question: string) => agrees);
    return { ask, ...createSimulations(saved(files), ask) };
  }
  async function outputOf(calls, texts: Texts, top: number) {
    const given = fromPage(texts);
    const { id } = calls.prepare(given);
    const { output } = await calls.simulate({ id, values: { top } }, signal);
    return calls.read({ id, output, quantity: given.requests[0].quantities[0] }).re[0];
  }

  test('is not needed for other values and specs', async (context) => {
    program(context, 'ngspice');
    const { calls, ask } = start(DIVIDER);
    expect(await outputOf(calls, DIVIDER, 3000)).toBeCloseTo(0.25, 9);
    const other = edited(DIVIDER, 'design.yaml', 'V(out)', 'V(in)');
    expect(await outputOf(calls, other, 3000)).toBeCloseTo(1, 9);
    expect(ask).not.toHaveBeenCalled();
  });

  test('shows the change, and allows that text alone', async (context) => {
    program(context, 'ngspice');
    const { calls, ask } = start(DIVIDER);
    const doubled = edited(DIVIDER, 'divider.cir', 'in 0 1', 'in 0 2');
    expect(calls.prepare(fromPage(doubled))).toBe('needs consent');
    await calls.consent(fromPage(doubled), signal);
    expect(ask.mock.calls[0][0]).toContain('\n\n- V1 in 0 1\n+ V1 in 0 2\n\n');
    expect(await outputOf(calls, doubled, 3000)).toBeCloseTo(0.5, 9);
    const tripled = edited(DIVIDER, 'divider.cir', 'in 0 1', 'in 0 3');
    expect(calls.prepare(fromPage(tripled))).toBe('needs consent');
  });

  test.each([
    [DIVIDER, 'divider.cir', '.op', '.control\nshell echo hello\n.endc\n.op', '+ shell echo hello'],
    [DIVIDER, 'divider.cir', '.op', '* \u202Eunseen\n.op', '+ * \\u{202e}unseen'],
    [DIVIDER, 'design.yaml', ': ngspice', ': { ngspice: ./other }', './other'],
    [SOLVER, 'design.yaml', 'solver.cjs', 'other.cjs', 'other.cjs'],
  ])('can be withheld (%#)', async (files, name, from, to, shown) => {
    const { calls, ask } = start(files, false);
    const given = fromPage(edited(files, name, from, to));
    await expect(calls.consent(given, signal)).rejects.toThrow('not allowed');
    expect(ask.mock.calls[0][0]).toContain(shown);
    expect(calls.prepare(given)).toBe('needs consent');
  });

  test('cannot be given to what the terminal would not show, or ngspice not read', async () => {
    const { calls, ask } = start(DIVIDER);
    const long = edited(DIVIDER, 'divider.cir', '.op', `${'*\n'.repeat(101)}.op`);
    await expect(calls.consent(fromPage(long), signal)).rejects.toThrow('too long to show');
    const included = edited(DIVIDER, 'load.inc', '1k', '2k');
    expect(() => calls.prepare(fromPage(included))).toThrow('reads "load.inc" from the disk');
    const startup = { ...DIVIDER, '.spiceinit': 'echo hello\n' };
    expect(() => calls.prepare(fromPage(startup))).toThrow('reads ".spiceinit" from the disk');
    expect(ask).not.toHaveBeenCalled();
  });

  test('is not bypassed by text in place of a name or a number', async () => {
    const { calls } = start(DIVIDER);
    const given = fromPage(DIVIDER);
    const { id } = calls.prepare(given);
    const quantities = [{ kind: 'measured', analysis: 'op', name: 'v(out)\n.op' }];
    expect(() => calls.prepare({ ...given, requests: [{ quantities }] })).toThrow('for a command');
    expect(() => calls.forQuantities({ id, quantities })).toThrow('for a command');
    await expect(calls.simulate({ id, values: { top: '1k' } }, signal)).rejects.toThrow('finite');
  });
});

describe('the server', () => {
  function post(address: string, name: string, given: object, headers = {}, signal?: AbortSignal) {
    const { origin, searchParams } = new URL(address);
    const all = { origin, 'x-equiripple-key': searchParams.get('key') ?? '', ...headers };
    return new Promise<{ status?: number; text: string }>((resolve, reject) => {
      const options = { method: 'POST', headers: all, signal, agent: false };
      request(`${origin}/simulator/${name}`, options, async (response) =>
        resolve({ status: response.statusCode, text: (await response.toArray()).join('') }),
      )
        .on('error', reject)
        .end(JSON.stringify(given));
    });
  }

  test('simulates for its own page alone, and ends a program that is not wanted', async () => {
    const design = saved(SOLVER);
    const { url, end } = await serveDesign(design);
    const given = fromPage(SOLVER);
    for (const [headers, status] of [
      [{ 'x-equiripple-key': '' }, 403],
      [{ 'x-equiripple-key': '0'.repeat(48) }, 403],
      [{ origin: 'http://example.test' }, 403],
      [{ origin: 'null' }, 403],
      [{ host: 'example.test', origin: 'http://example.test' }, 403],
      [{ 'content-length': 2 ** 27 }, 413],
      [{ 'transfer-encoding': 'chunked' }, 413],
    ] as const)
      expect((await post(url, 'prepare', given, headers)).status).toBe(status);
    const { origin, searchParams } = new URL(url);
    expect(await (await fetch(`${origin}/design.json`)).text()).not.toContain(
      searchParams.get('key'),
    );
    const changed = fromPage(edited(SOLVER, 'design.yaml', 'solver.cjs', 'other.cjs'));
    expect((await post(url, 'consent', changed)).text).toContain('no terminal');
    expect((await post(url, 'prepare', changed)).text).toContain('needs consent');

    const { id } = JSON.parse((await post(url, 'prepare', given)).text).value;
    const reply = await post(url, 'simulate', { id, values: { x: 2 } });
    expect(JSON.parse(reply.text).value.output).toBe('y\n4\n');

    const [wanted, noted] = [new AbortController(), join(design, '../pid')];
    const waiting = post(url, 'simulate', { id, values: { x: 6 } }, {}, wanted.signal);
    const pid = () => (existsSync(noted) ? Number(readFileSync(noted, 'utf8')) : 0);
    await expect.poll(pid, { timeout: 20_000 }).toBeGreaterThan(0);
    wanted.abort();
    await expect(waiting).rejects.toThrow('aborted');
    await vi.waitFor(() => expect(() => process.kill(pid(), 0)).toThrow('ESRCH'), 20_000);
    expect(await end()).toEqual({ status: 0, stderr: '' });
  });

  test('runs nothing for a design that had no simulator', async () => {
    const { url } = await serveDesign(saved({ ...DIVIDER, 'design.yaml': 'netlist: divider.cir' }));
    expect(new URL(url).search).toBe('');
    expect((await post(url, 'prepare', fromPage(DIVIDER))).status).toBe(403);
  });

  test('lets the page optimize with ngspice, as the command does', async (context) => {
    program(context, 'ngspice');
    const design = saved(DIVIDER);
    const page = await visit(context, (await serveDesign(design)).url);
    await settled(page);
    expect(page.url()).not.toContain('key');
    await runJob(page, 'Optimize');
    const { stdout } = await equiripple(['optimize', design, '--json']);
    expect(await objective(page)).toBeCloseTo(JSON.parse(stdout).objective, 6);
    const netlist = readFileSync(await download(page, 'Netlist', scratch()), 'utf8');
    expect(netlist).toMatch(/top=(3k|3\.0|2\.99)/);

    await page.getByRole('tab', { name: 'divider.cir' }).click();
    await typeLine(page, 3, 'R3 out 0 1k');
    expect(await verdict(page)).toContain('needs your consent');
    expect(await button(page, 'Run').isDisabled()).toBe(true);
    await button(page, 'Ask in the terminal').click();
    await page.getByText('no terminal in which to ask').waitFor();
  });
});
