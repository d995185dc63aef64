import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { casePath, equiripple, scratch } from '#support';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { button, fact, openExample, runJob, settled, slider } from '../apps/studio/drive.mjs';
import {
  download,
  drop,
  expected,
  objective,
  plot,
  read,
  serveDesign,
  tab,
  typeLine,
  valueBox,
  verdict,
  visit,
} from './studio.fixture.js';

describe('in a browser', () => {
  test('examples reach their published objectives, and the downloads hold the result', async (context) => {
    const page = await visit(context);
    await openExample(page, 'Cavity filter');
    await runJob(page, 'Optimize');
    expect(await objective(page)).toBeCloseTo(expected('cavity-filter').filter.objective, 5);
    expect(await verdict(page)).toContain('All 3 specifications are met');

    await button(page, 'Examples').click();
    await openExample(page, 'Two-section transformer');
    await runJob(page, 'Optimize');
    expect(await objective(page)).toBeCloseTo(3 / 7, 5);

    const folder = scratch();
    for (const item of ['Netlist', 'Touchstone file']) {
      const file = await download(page, item, folder);
      const { stdout } = await equiripple([
        'analyze',
        file,
        '--at',
        '0.5GHz',
        '--response',
        'mag(S11)',
        '--json',
      ]);
      expect(JSON.parse(stdout).responses['mag(S11)'][0]).toBeCloseTo(3 / 7, 5);
    }
    expect(readFileSync(await download(page, 'Report', folder), 'utf8')).toMatch(/0\.42857.*<svg/s);

    await slider(page, 'Iteration').press('Home');
    await settled(page);
    expect(await valueBox(page, 'z2').inputValue()).toBe('3 Ω');
    expect(await objective(page)).toBeGreaterThan(0.7);
  });

  test('a slider moves the curve on still axes, and its shading is true', async (context) => {
    const page = await visit(context);
    await drop(page, {
      'lowpass.yaml': read('lowpass/lowpass.yaml').replace('C1: {', 'C1: { max: 4,'),
      'lowpass.cir': read('lowpass/lowpass.cir'),
    });
    await runJob(page, 'Optimize');
    const shade = await page.getByLabel(/^C1 is valid from/).getAttribute('aria-label');
    const high = Number(/to ([\d.]+) F/.exec(shade!)![1]);
    await button(page, 'Pin').click();
    await plot(page).getByText('Pinned').waitFor();

    const ticks = () => plot(page).locator('text[text-anchor="end"]').allTextContents();
    const [before, axis] = [await plot(page).innerHTML(), await ticks()];
    const box = (await slider(page, 'C1').boundingBox())!;
    await slider(page, 'C1').hover();
    await page.mouse.down();
    await page.mouse.move(box.x + box.width, box.y + box.height / 2, { steps: 5 });
    await settled(page);
    expect(await valueBox(page, 'C1').inputValue()).toBe('4');
    expect(await plot(page).innerHTML()).not.toBe(before);
    expect(await ticks()).toEqual(axis);
    await page.mouse.up();

    for (const [value, words] of [
      [0.999 * high, 'are met'],
      [1.001 * high, 'not met'],
    ]) {
      await valueBox(page, 'C1').fill(String(value));
      await page.keyboard.press('Enter');
      await settled(page);
      expect(await verdict(page)).toContain(words);
    }
    await valueBox(page, 'C1').fill('1k');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').textContent()).toBe('C1 must be at most 4 F.');
    await button(page, 'Return to pin').click();
    await settled(page);
    expect(await verdict(page)).toContain('are met');
  });

  test('dropped files are plotted, and join a design that lacks them', async (context) => {
    const page = await visit(context);
    await drop(page, { 'bias1.s2p': read('fet/bias1.s2p') });
    expect(await plot(page).textContent()).toContain('S(2,1)');

    const title = '<img src=x> & "gain"';
    await drop(page, {
      'amplifier.yaml': read('amplifier/amplifier.yaml').replace(/^title.*/, `title: '${title}'`),
      'amplifier.cir': read('amplifier/amplifier.cir'),
    });
    expect(await verdict(page)).toContain('There is no file "transistor.s2p"');
    await drop(page, { 'transistor.s2p': read('amplifier/transistor.s2p') });
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(title);
    expect(await plot(page).textContent()).toContain('db(S21)');

    for (const [name, text] of [
      ['spice', 'simulator: ngspice'],
      ['plugged', 'plugins: [./saw.js]'],
    ]) {
      await drop(page, { [`${name}.yaml`]: `netlist: amplifier.cir\n${text}\n` });
      expect(await verdict(page)).toContain('only the command line');
      expect(await button(page, 'Run').isDisabled()).toBe(true);
    }
  });

  test('a bare netlist gets a design, with a slider for each part', async (context) => {
    const page = await visit(context);
    await drop(page, { 'pad.cir': 'Pad\nP1 a 0 port=1 z0=50\nR1 a 0 75\n' });
    await button(page, 'Write a design for it').click();
    expect(await valueBox(page, 'R1').inputValue()).toBe('75 Ω');
    await page.getByText('It needs variables and specs').waitFor();
    await page.getByRole('tab', { name: 'pad.yaml', selected: true }).waitFor();
  });

  test('an error is marked on its line, in the design and in the netlist', async (context) => {
    const page = await visit(context);
    await openExample(page, 'Two-section transformer');
    for (const [file, line, text, words] of [
      ['two-section-a.yaml', 3, 'titel: x', /line 3.*"titel"/],
      ['two-section.cir', 5, 'R9 a 0 {z3}', /line 5.*z3/],
    ] as const) {
      await tab(page, file);
      await typeLine(page, line, text);
      expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toBe(text);
      expect(await page.locator('.remarks').textContent()).toMatch(words);
      await page.keyboard.press('ControlOrMeta+z');
      await settled(page);
      expect(await page.locator('.cm-lintRange-error, .remarks li').count()).toBe(0);
    }
  });

  test('a stopped run keeps its best point, survives a reload and continues', async (context) => {
    const folder = scratch();
    cpSync(casePath('multiplexer/mux5.cir'), join(folder, 'mux5.cir'));
    // With so many starts the run cannot end by itself.
    const design = `${read('multiplexer/mux5-sampled.yaml')}optimizer: { starts: 10000 }\n`;
    writeFileSync(join(folder, 'mux5.yaml'), design);
    const page = await visit(context, (await serveDesign(join(folder, 'mux5.yaml'))).url);
    const stopAfter = async (verb: string, analyses: number) => {
      await button(page, verb).click();
      await page.waitForFunction(
        (least) => Number(document.querySelectorAll('.facts dd')[1]?.textContent) > least,
        analyses,
      );
      await button(page, 'Stop').click();
      await button(page, 'Continue').waitFor();
      return [await objective(page), Number(await fact(page, 'Analyses').textContent())];
    };
    const [best, spent] = await stopAfter('Run', 3);
    expect(best).toBeLessThan(expected('multiplexer')['mux5-sampled'].startObjective / 2);

    // The command finds the same objective in the netlist as the studio has left it.
    const copy = await download(page, 'File in the editor', scratch());
    await download(page, 'Netlist', dirname(copy));
    const { stdout } = await equiripple(['optimize', copy, '--max-analyses', '1', '--json']);
    expect(JSON.parse(stdout).objective).toBeCloseTo(best, 3);

    const value = await valueBox(page, 'XF1.n1').inputValue();
    await page.getByText('Saved in this browser').waitFor();
    await page.reload();
    expect(await valueBox(page, 'XF1.n1').inputValue()).toBe(value);
    expect(await objective(page)).toBe(best);
    const [better, more] = await stopAfter('Continue', spent + 1);
    expect(better).toBeLessThanOrEqual(best);
    expect(more).toBeGreaterThan(spent);
  });

  test('the 16-channel multiplexer meets its limits while the page answers', async (context) => {
    const page = await visit(context);
    await openExample(page, '16-channel multiplexer');
    // Counts what the page draws between the start of the run and its end.
    const drawn = await page.evaluateHandle(() => {
      const during = new Set<string>();
      const look = () => {
        if (document.querySelector('.runs[aria-busy="true"]'))
          during.add(document.querySelector('.responses figure')!.innerHTML);
        requestAnimationFrame(look);
      };
      look();
      return during;
    });
    await runJob(page, 'Optimize');
    expect(await verdict(page)).toContain('All 17 specifications are met');
    expect(await drawn.evaluate((during) => during.size)).toBeGreaterThan(2);
  });

  test('worst case, yield and fit give the answers of their cases', async (context) => {
    const page = await visit(context);
    await openExample(page, 'Wideband amplifier');
    expect(await page.getByLabel('Job').inputValue()).toBe('worstCase');
    await runJob(page, 'Worst case');
    expect(await objective(page)).toBeCloseTo(-0.0875, 3);
    expect(await plot(page).textContent()).toContain('Envelope');
    await runJob(page, 'Yield');
    expect(await page.frameLocator('iframe').locator('.verdict').textContent()).toContain('100%');

    await button(page, 'Examples').click();
    await openExample(page, 'Varactor model');
    await runJob(page, 'Fit');
    // The value that the synthetic data were computed from.
    expect(parseFloat(await valueBox(page, 'cj@1V').inputValue())).toBeCloseTo(4.7, 1);
    // A second fit starts from each measurement's own values.
    const fitted = await objective(page);
    await runJob(page, 'Fit');
    await slider(page, 'Iteration').press('Home');
    expect(await objective(page)).toBeCloseTo(fitted, 4);
  });

  test('it works by keyboard alone, and keeps edits and the theme over a reload', async (context) => {
    const page = await visit(context);
    await page.setViewportSize({ width: 820, height: 1180 });
    const tabTo = async (target: ReturnType<Page['locator']>) => {
      for (
        let presses = 0;
        !(await target.evaluate((one) => one === document.activeElement));
        presses++
      ) {
        expect(presses).toBeLessThan(40);
        await page.keyboard.press('Tab');
      }
    };
    await tabTo(button(page, 'Switch to the dark theme'));
    await page.keyboard.press('Enter');
    await tabTo(page.getByRole('button', { name: /^Two-section/ }));
    await page.keyboard.press('Enter');
    await tabTo(page.getByRole('textbox', { name: 'two-section-a.yaml' }));
    await page.keyboard.type('# mine\n');
    await settled(page);
    await tabTo(slider(page, 'z1'));
    await page.keyboard.press('ArrowRight');
    expect(await valueBox(page, 'z1').inputValue()).toBe('1.001 Ω');
    await page.keyboard.press('Control+Enter');
    await fact(page, 'Status').getByText('converged').waitFor();
    await page.getByText('Saved in this browser').waitFor({ state: 'attached' });

    await page.reload();
    expect(await page.locator('.cm-line').first().textContent()).toBe('# mine');
    expect(await valueBox(page, 'z1').inputValue()).toMatch(/^2\.236/);
    await button(page, 'Switch to the light theme').waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(820);
  });
});

describe('the server', () => {
  /** Sends the path as it is written, which `fetch` would tidy. */
  function ask(url: string, path: string, options = {}) {
    return new Promise<number | undefined>((resolve, reject) => {
      request(url, { path, ...options }, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end();
    });
  }

  function project() {
    const folder = scratch();
    const files = {
      'work/design.yaml': 'netlist: ../circuits/pad.cir\nvariables: { R1: {} }\n',
      'work/private.txt': 'no part of the design',
      'circuits/pad.cir':
        'Pad\nP1 a 0 port=1 z0=50\n.include parts/load.inc\n.ac lin 5 1meg 2meg\n',
      'circuits/parts/load.inc': 'R1 a 0 75\n',
    };
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return folder;
  }

  test('gives the files that the design reads, and no other', async () => {
    const { url, end } = await serveDesign(join(project(), 'work/design.yaml'));
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const response = await fetch(`${url}design.json`);
    expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(Object.keys((await response.json()).files)).toEqual([
      'design.yaml',
      '../circuits/pad.cir',
      '../circuits/parts/load.inc',
    ]);
    for (const path of [
      '/private.txt',
      '/design.yaml',
      '/../equiripple.js',
      '/%2e%2e/package.json',
    ])
      expect(await ask(url, path)).toBe(404);
    expect(await ask(url, '/design.json', { headers: { host: 'example.test' } })).toBe(403);
    expect(await ask(url, '/', { method: 'POST' })).toBe(405);

    const taken = await equiripple(['studio', '--port', new URL(url).port]);
    expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining('another program')]);
    expect(await end()).toEqual({ status: 0, stderr: '' });
    expect((await equiripple(['studio', 'absent.yaml'])).status).toBe(2);
  });

  test('its address opens the design as it is on the disk, after other work too', async (context) => {
    const folder = project();
    const { url } = await serveDesign(join(folder, 'work/design.yaml'));
    const page = await visit(context, url);
    expect(await valueBox(page, 'R1').inputValue()).toBe('75 Ω');
    await button(page, 'Examples').click();
    await openExample(page, 'Two-section transformer');
    await page.getByText('Saved in this browser').waitFor();
    await page.reload();
    await slider(page, 'z1').waitFor();
    await page.goto(url);
    await slider(page, 'R1').waitFor();

    writeFileSync(join(folder, 'circuits/parts/load.inc'), 'R1 a 0 68\n');
    await page.reload();
    expect(await valueBox(page, 'R1').inputValue()).toBe('68 Ω');
  });
});
