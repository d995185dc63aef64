// From a measurement or a mask to a design, with no YAML typed.
import { readFileSync } from 'node:fs';
import { scratch } from '#support';
import { expect, test } from 'vitest';
import { button, openExample, runJob, settled } from '../apps/studio/drive.mjs';
import { download, drop, plot, tab, verdict, visit } from './studio.fixture.js';

/** A synthetic antenna: 20 ohms in series with 1 nF. */
const antenna = [6, 6.5, 7, 7.5, 8].map((megahertz) => {
  return `${megahertz} 20 ${-1 / (2 * Math.PI * megahertz * 1e6 * 1e-9)}`;
});

test('a dropped one-port becomes a netlist, a bill of materials and a report', async (context) => {
  const page = await visit(context);
  await drop(page, { 'whip.s1p': `# MHz Z RI R 1\n${antenna.join('\n')}\n` });
  await page.getByLabel('Band', { exact: true }).fill('7MHz:7.3MHz');
  await page.getByLabel('Parts', { exact: true }).fill('2');
  await runJob(page, 'Match');
  const designs = page.getByLabel('Designs').locator('section');
  expect(await designs.count()).toBeGreaterThan(1);
  expect(await designs.last().locator('header').innerText()).toContain('Gt(XA)');
  const saved = async (item: string) => readFileSync(await download(page, item, scratch()), 'utf8');
  expect((await saved('bom.csv')).trim().split('\n')).toHaveLength(3);
  expect(await saved('Report')).toMatch(/XM: match, 2 parts.*<script nonce/s);

  await designs.first().getByRole('button', { name: 'Make this a project' }).click();
  await page.getByRole('tab', { name: 'design.yaml', selected: true }).waitFor();
  await settled(page);
  expect(await page.getByRole('slider').count()).toBe(2);
  expect(await saved('Netlist')).toMatch(/\.subckt.*whip\.s1p|whip\.s1p.*\.subckt/s);
});

test('a form takes a filter’s mask, and its limits can then be dragged', async (context) => {
  const page = await visit(context);
  await button(page, 'Design a filter').click();
  await page.getByLabel('Pass', { exact: true }).fill('1MHz:30MHz');
  await page.getByLabel('Stop', { exact: true }).fill('90MHz:120MHz@25');
  await runJob(page, 'Filter');
  await button(page, 'Make this a project').first().click();
  await plot(page).waitFor();
  await settled(page);
  expect(await verdict(page)).toContain('are met');

  // The limit is where the pointer turns into a handle.
  const { x, y, width } = (await plot(page).boundingBox())!;
  const across = x + 0.25 * width;
  let up = y + 60;
  for (; (await plot(page).evaluate(({ style }) => style.cursor)) === ''; up += 6) {
    expect(up).toBeLessThan(y + 400);
    await page.mouse.move(across, up);
  }
  await page.mouse.down();
  await page.mouse.move(across, up - 60, { steps: 3 });
  await page.mouse.up();
  const level = /Moved a limit to ([\d.]+)/.exec(await page.getByRole('alert').innerText())![1];
  await settled(page);
  await tab(page, 'Specifications');
  expect(await page.locator('tr.fail').innerText()).toContain(`≥ ${level} dB`);
  await button(page, 'Undo').click();
  await settled(page);
  expect(await verdict(page)).toContain('are met');
});

test('goals, prices, trade-offs, states and catalogue parts can be used', async (context) => {
  const page = await visit(context);
  await openExample(page, 'Most rejection');
  await runJob(page, 'Optimize');
  expect(await page.locator('.responses').innerText()).toContain('il(S21)');
  await tab(page, 'Specifications');
  expect(await page.locator('.table').innerText()).toMatch(/Prices.*\+1\.01 dB/s);
  await page.getByLabel('Job', { exact: true }).selectOption({ label: 'Tradeoff' });
  for (const [name, value] of Object.entries({ From: '20', To: '25', Points: '2' }))
    await page.getByLabel(name, { exact: true }).fill(value);
  await runJob(page, 'Tradeoff');
  expect(await page.locator('.purpose').innerText()).toContain('27.517 dB at a limit of 25 dB');

  for (const title of ['Tuned preselector', 'Filter from a catalogue']) {
    await button(page, 'Examples').click();
    await openExample(page, title);
    await runJob(page, 'Optimize');
    expect(await verdict(page), title).toMatch(/(are|is) met/);
  }
  await page.locator('.sliders select').first().selectOption({ index: 0 });
  await settled(page);
  expect(await verdict(page)).toContain('✗');
});
