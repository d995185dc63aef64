// Drives the studio from outside, as its tests, its benchmark and its pictures all do.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Starts `equiripple studio` on a free port. */
export async function serve(command, args = [], cwd) {
  const child = spawn(process.execPath, [command, 'studio', ...args, '--port', '0'], { cwd });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close');
  const [first] = await Promise.race([once(child.stdout, 'data'), ended]);
  const url = /http:\S+/.exec(String(first))?.[0];
  if (!url) throw new Error(`The studio did not start. ${stderr}`);
  const end = async () => (child.kill('SIGINT'), { status: (await ended)[0], stderr });
  return { url, end };
}

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, 'chromium')).find((path) => existsSync(path));
}

export function launch(executablePath = findChromium()) {
  return chromium.launch({ executablePath });
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const slider = (page, name) => page.getByRole('slider', { name, exact: true });

/** The text under a heading of the run panel, such as `Objective`. */
export const fact = (page, name) => page.locator(`.facts dt:text-is("${name}") + dd`);

/** Waits until the plots, the verdict and the shading are all up to date. */
export async function settled(page) {
  await page.locator('.results[aria-busy="false"]').waitFor();
}

export async function openExample(page, title) {
  await page.getByRole('button', { name: new RegExp(`^${title}`) }).click();
  await page.locator('.responses svg').first().waitFor();
  await settled(page);
}

/** Runs a job, by its name in the menu, to its end. */
export async function runJob(page, label) {
  await page.getByLabel('Job', { exact: true }).selectOption({ label });
  await button(page, 'Run').click();
  await page.locator('.runs[aria-busy="false"]').waitFor();
  await settled(page);
}
