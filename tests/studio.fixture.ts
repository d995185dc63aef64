import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { casePath, commandPath, program, root } from '#support';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, vi, type TestContext } from 'vitest';
import { button, fact, launch, serve, settled } from '../apps/studio/drive.mjs';

let browser: Browser | undefined;
export let gallery: Awaited<ReturnType<typeof serve>>;

/** Builds the site beside the command, or waits for the test file that does: Vite allows one build at a time. */
async function buildSite() {
  const [studio, site] = [join(root, 'apps/studio'), join(dirname(commandPath()), 'studio')];
  const draft = `${site}-draft`;
  // Of several calls, only the one that makes the folder returns its path.
  if (!mkdirSync(`${site}-claimed`, { recursive: true }))
    return vi.waitUntil(() => existsSync(join(site, 'built')), { timeout: 110_000 });
  const vite = [join(studio, 'node_modules/vite/bin/vite.js'), 'build', '--logLevel', 'error'];
  execFileSync(process.execPath, [...vite, '--emptyOutDir', '--outDir', draft], {
    cwd: studio,
    env: { ...process.env, NODE_ENV: 'production' },
  });
  writeFileSync(join(draft, 'built'), '');
  // The command's bundle may have brought the site of an earlier build.
  rmSync(site, { recursive: true, force: true });
  renameSync(draft, site);
  return true;
}

beforeAll(async () => {
  await buildSite();
  gallery = await serve(commandPath());
});
afterAll(async () => {
  await browser?.close();
  await gallery.end();
});

export async function serveDesign(path: string) {
  const server = await serve(commandPath(), [path]);
  onTestFinished(async () => {
    await server.end();
  });
  return server;
}

/** A page with storage of its own. The test fails on any console error or request to another origin. */
export async function visit(context: TestContext, url = gallery.url) {
  browser ??= await launch(program(context, 'chromium'));
  const session = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  const faults: string[] = [];
  session.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  session.on('weberror', (error) => faults.push(error.error().message));
  session.on(
    'request',
    (sent) => new URL(sent.url()).origin === new URL(url).origin || faults.push(sent.url()),
  );
  onTestFinished(async () => {
    await session.close();
    expect(faults).toEqual([]);
  });
  session.setDefaultTimeout(100_000);
  return openTab(session, url);
}

/** What is typed into the next prompts. */
export const answers: string[] = [];

export async function openTab(session: BrowserContext, url: string) {
  const page = await session.newPage();
  page.on(
    'dialog',
    (dialog) => void dialog.accept(dialog.type() === 'prompt' ? answers.shift() : undefined),
  );
  await page.goto(url);
  await page.getByRole('main').waitFor();
  return page;
}

export const read = (path: string) => readFileSync(casePath(path), 'utf8');
export const expected = (folder: string) => JSON.parse(read(`${folder}/expected.json`));
export const objective = async (page: Page) => Number(await fact(page, 'Objective').textContent());
export const verdict = (page: Page) => page.locator('.verdict').innerText();
export const plot = (page: Page) => page.locator('.responses figure').first();
export const valueBox = (page: Page, name: string) =>
  page.getByLabel(`Value of ${name}`, { exact: true });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

export async function drop(page: Page, files: Record<string, string | number[]>) {
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(given))
      transfer.items.add(new File([typeof text === 'string' ? text : new Uint8Array(text)], name));
    return transfer;
  }, files);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await page.getByRole('tab', { name: Object.keys(files)[0] }).waitFor();
  await settled(page);
}

export async function typeLine(page: Page, line: number, text: string) {
  await page
    .locator('.cm-line')
    .nth(line - 1)
    .click({ position: { x: 8, y: 8 } });
  await page.keyboard.press('Home');
  await page.keyboard.insertText(`${text}\n`);
  await settled(page);
}

export async function download(page: Page, item: string, folder: string) {
  await button(page, 'Download').click();
  const arriving = page.waitForEvent('download');
  await page.getByRole('button', { name: new RegExp(`^${item}`) }).click();
  const file = await arriving;
  await file.saveAs(join(folder, file.suggestedFilename()));
  return join(folder, file.suggestedFilename());
}
