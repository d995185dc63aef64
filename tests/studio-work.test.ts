// The studio loses no work, and shows nothing that is out of date as if it held.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from '#support';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { button, fact, openExample, runJob, settled, slider } from '../apps/studio/drive.mjs';
import {
  answers,
  download,
  drop,
  openTab,
  read,
  serveDesign,
  tab,
  typeLine,
  valueBox,
  verdict,
  visit,
} from './studio.fixture.js';

const NETLIST = 'Load\nP1 a 0 port=1 z0=50\nR1 a 0 45\n';
const DESIGN = `netlist: load.cir
variables: { R1: { min: 10, max: 200, tolerance: 30% } }
specs:
  - { response: mag(S11), at: 1GHz, max: 0.1 }
`;
const LOAD = { 'load.yaml': DESIGN, 'load.cir': NETLIST };

const text = (page: Page) => page.locator('.cm-content').innerText();
const saved = (page: Page) => page.getByText('Saved in this browser').waitFor();
const storesRunUnderWay = (page: Page) =>
  page.evaluate(async () => {
    const answer = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open('equiripple-studio-1'));
    const all = await answer(database.transaction('work').objectStore('work').getAll());
    database.close();
    return all.some((run) => run.steps && !run.outcome);
  });
const ENDED = /^(converged|stalled)$/;
const status = (page: Page, words: string | RegExp) =>
  fact(page, 'Status').getByText(words, { exact: true }).waitFor();
const holds = (page: Page, value: string) =>
  expect.poll(() => valueBox(page, 'R1').inputValue(), { timeout: 30_000 }).toBe(value);
const report = async (page: Page) =>
  readFileSync(await download(page, 'Report', scratch()), 'utf8');

async function retype(page: Page, content: string) {
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(content);
}

async function projectNames(page: Page) {
  await button(page, 'Projects').click();
  await page.locator('.projects li').first().waitFor();
  const names = await page.locator('.projects li span').allTextContents();
  await page.keyboard.press('Escape');
  return names;
}

function folderOf(files: Record<string, string>) {
  const folder = scratch();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

describe('no work is lost', () => {
  test('to an example, and projects and files can be made, renamed and deleted', async (context) => {
    const page = await visit(context);
    await drop(page, LOAD);
    await typeLine(page, 1, '# mine');
    await button(page, 'Examples').click();
    await openExample(page, 'Two-section transformer');
    await page.goBack();
    await slider(page, 'R1').waitFor();
    expect(await text(page)).toContain('# mine');

    answers.push('notes.cir', 'more.cir', 'Dummy load');
    for (const name of ['New file', 'Rename file']) await button(page, name).click();
    await page.getByRole('tab', { name: 'more.cir', selected: true }).waitFor();
    await button(page, 'Remove file').click();
    await button(page, 'Projects').click();
    await button(page, 'Rename load').click();
    await button(page, 'Delete Two-section transformer').click();
    await button(page, 'Delete Two-section transformer').waitFor({ state: 'detached' });
    await page.getByRole('button', { name: /^New project/ }).click();
    await slider(page, 'L1').waitFor();
    await saved(page);
    await page.reload();
    expect(await projectNames(page)).toEqual(['Untitled', 'Dummy load']);
  });

  test('to a second tab', async (context) => {
    const first = await visit(context);
    await drop(first, LOAD);
    await saved(first);
    const second = await openTab(first.context(), first.url());
    for (const [page, line] of [
      [first, '# first'],
      [second, '# second'],
    ] as const) {
      await typeLine(page, 1, line);
      await saved(page);
    }
    for (const page of [first, second]) await page.reload();
    expect([await text(first), await text(second)]).toEqual([
      expect.stringContaining('# first'),
      expect.stringContaining('# second'),
    ]);
  });

  test('to a change on the disk, or to a dropped file', async (context) => {
    const folder = folderOf({
      'load.yaml': DESIGN.replace('load.cir', 'parts/load.cir'),
      'parts/load.cir': NETLIST,
    });
    const page = await visit(context, (await serveDesign(join(folder, 'load.yaml'))).url);
    await tab(page, 'load.cir');
    await retype(page, NETLIST.replace('45', '46'));
    await saved(page);
    writeFileSync(join(folder, 'parts/load.cir'), NETLIST.replace('45', '47'));
    await page.reload();
    await holds(page, '46 Ω');
    await button(page, 'Take the disk’s').click();
    await holds(page, '47 Ω');
    await button(page, 'Undo').click();
    await holds(page, '46 Ω');

    // It stands for the served file of its name, though that is in a folder.
    await drop(page, { 'load.cir': NETLIST.replace('45', '48') });
    await holds(page, '48 Ω');
    await saved(page);
    await page.reload();
    await tab(page, 'History');
    await page.getByLabel('Earlier files').getByRole('button', { name: 'Restore' }).first().click();
    await holds(page, '46 Ω');
  });

  test('of a file’s encoding and line ends', async (context) => {
    const page = await visit(context);
    const bytes = Buffer.from(
      NETLIST.replace('Load', 'Last für 5 µW').replaceAll('\n', '\r\n'),
      'latin1',
    );
    await drop(page, { 'load.cir': [...bytes] });
    await page.locator('.cm-line').nth(2).click();
    await page.keyboard.press('End');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('7');
    const copy = readFileSync(await download(page, 'File in the editor', scratch()));
    expect(copy.toString('latin1')).toBe(bytes.toString('latin1').replace('45', '47'));
  });

  test('to a typo in a served design, or to Ctrl+Enter', async (context) => {
    const folder = folderOf({
      ...LOAD,
      'load.yaml': DESIGN.replace('netlist: load', 'netlsit: laod'),
    });
    const page = await visit(context, (await serveDesign(join(folder, 'load.yaml'))).url);
    await page.getByText('This cannot be analysed').waitFor();
    // The run starts before the mended text has been read.
    await retype(page, DESIGN);
    await page.keyboard.press('Control+Enter');
    await status(page, ENDED);

    await valueBox(page, 'R1').fill('150');
    await page.keyboard.press('Control+Enter');
    await holds(page, '50 Ω');
    await status(page, ENDED);
    await slider(page, 'Iteration').press('Home');
    await holds(page, '150 Ω');
  });

  test('that the first release stored', async (context) => {
    const page = await visit(context);
    const studies = { 'load.yaml': { moves: { R1: { from: 45, to: 60 } }, steps: [] } };
    await page.evaluate(
      (slot) =>
        new Promise((resolve) => {
          const opening = indexedDB.open('equiripple-studio-1');
          opening.onsuccess = () =>
            (opening.result
              .transaction('work', 'readwrite')
              .objectStore('work')
              .put(slot, 'own').onsuccess = resolve);
        }),
      { files: LOAD, main: 'load.yaml', revision: 1, editing: 'load.yaml', studies },
    );
    await page.reload();
    await holds(page, '60 Ω');
  });
});

describe('what is shown is true of what is on screen', () => {
  test('a failed worst case outlasts a yield, and lapses with an edit', async (context) => {
    const page = await visit(context);
    await drop(page, LOAD);
    await valueBox(page, 'R1').fill('52');
    await runJob(page, 'Worst case');
    await runJob(page, 'Yield');
    expect(await report(page)).toMatch(/The yield is.*Nominal values.*R1/s);
    await tab(page, 'Specifications');
    expect(await verdict(page)).toMatch(/not met in the worst case/);
    expect([
      await page.locator('.table tr.fail').count(),
      await page.locator('.table tr.pass').count(),
    ]).toEqual([1, 0]);

    await page.getByLabel('Job', { exact: true }).selectOption({ label: 'Worst case' });
    await button(page, 'Reset').click();
    await status(page, 'out of date');
    await settled(page);
    expect(await verdict(page)).not.toContain('worst case');
    expect(await report(page)).toMatch(/Analysis of load.yaml.*45 Ω/s);
    await tab(page, 'Report');
    await page.getByText('Out of date: ').waitFor();

    await typeLine(page, 1, '# later');
    await tab(page, 'History');
    await page.getByRole('checkbox', { name: /^Compare Worst case/ }).check();
    expect(await page.locator('.history table').innerText()).toMatch(
      /differ\s+load.yaml.*R1\s+45 Ω\s+5\d/s,
    );
    await page
      .getByRole('listitem')
      .filter({ hasText: 'Worst case,' })
      .getByText('Restore')
      .click();
    await status(page, ENDED);
    expect(await text(page)).not.toContain('# later');
  });

  test('a stopped yield is partial, with the options that were typed', async (context) => {
    const page = await visit(context);
    await drop(page, LOAD);
    await page.getByLabel('Job', { exact: true }).selectOption({ label: 'Yield' });
    await button(page, 'Options').click();
    await page.getByLabel('Samples', { exact: true }).fill('0.5');
    await button(page, 'Run').click();
    await page.getByText('“Samples” is "0.5". It must be a whole number').waitFor();
    await button(page, 'Options (1)').click();
    await page.getByLabel('Samples', { exact: true }).fill('1e9');
    await button(page, 'Run').click();
    await page.locator('progress[value]').waitFor();
    await button(page, 'Stop').click();
    await page
      .locator('.purpose')
      .getByText(/partial: stopped after \d+ of 1000000000/)
      .waitFor();
  });

  test('a continued run has one report, and one that a reload ends says so', async (context) => {
    const page = await visit(context);
    await drop(page, {
      'lowpass.yaml': `${read('lowpass/lowpass.yaml')}optimizer: { starts: 5000, maxAnalyses: 1G }\n`,
      'lowpass.cir': read('lowpass/lowpass.cir'),
    });
    const analyses = async () => Number(await fact(page, 'Analyses').textContent());
    const leg = async (verb: string, least: number) => {
      await button(page, verb).click();
      await status(page, 'running');
      await expect.poll(analyses, { timeout: 60_000 }).toBeGreaterThan(least);
      await button(page, 'Stop').click();
      await status(page, 'stopped');
      return analyses();
    };
    const both = await leg('Continue', await leg('Run', 0));
    expect(await report(page)).toContain(`<dt>Analyses</dt><dd>${both}</dd>`);

    await button(page, 'Continue').click();
    await status(page, 'running');
    // Steps come faster than they are saved, so the page says "Saving…" until the run ends.
    await expect.poll(() => storesRunUnderWay(page), { timeout: 60_000 }).toBe(true);
    await page.reload();
    await status(page, 'cut short');
    await button(page, 'Run').waitFor();
  });
});

test('the editor completes, and each error in a spec marks its line', async (context) => {
  const page = await visit(context);
  await drop(page, LOAD);
  for (const [typed, offered] of [
    ['optimizer:\n  maxAn', 'maxAnalyses'],
    ['specs:\n  - { response: vsw', 'vswr'],
    ['variables:\n  R', 'R1'],
    ['circuit: |\n  X1 a b micros', 'microstrip'],
  ]) {
    await retype(page, typed.slice(0, -1));
    await page.keyboard.type(typed.slice(-1));
    await page.getByRole('option', { name: offered, exact: true }).waitFor();
  }
  for (const response of ['mag(S21)', 'mag(V(nowhere))', 'mag(I(V9))', 'dbb(S11)', 'NF']) {
    const spec = `- { response: ${response}, from: 1GHz, to: 2GHz, max: 1 }`;
    await retype(page, `${DESIGN}  ${spec}\n`);
    await settled(page);
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join(''), response).toBe(
      spec,
    );
  }
});

test('at a tablet’s width no value is clipped and no tab is out of view', async (context) => {
  const page = await visit(context);
  await page.setViewportSize({ width: 820, height: 1180 });
  await openExample(page, 'Varactor model');
  await runJob(page, 'Fit');
  await button(page, 'Pin').click();
  const clipped = await page.evaluate(() =>
    [...document.querySelectorAll('input.value, .tabs, .panel-head, .panel-foot, .bar')]
      .filter((one) => one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight)
      .map((one) => one.outerHTML.slice(0, 80)),
  );
  expect(clipped).toEqual([]);
});
