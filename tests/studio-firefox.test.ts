// Playwright drives only its own build of Firefox. Puppeteer drives the stock one.
import { program } from '#support';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { gallery } from './studio.fixture.js';

test('in Firefox: an edit, a run, a marker and the history, over a reload', async (context) => {
  const executablePath = program(context, 'firefox-esr');
  const browser = await launch({ browser: 'firefox', executablePath, timeout: 100_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults: unknown[] = [];
  page.on('pageerror', (error) => faults.push(error));
  page.setDefaultTimeout(100_000);
  await page.setViewport({ width: 1366, height: 768 });
  const click = (name: string) => page.locator(`button::-p-text(${name})`).click();
  const shows = (selector: string, text: string) =>
    page.waitForSelector(`${selector}::-p-text(${text})`);
  const settled = () => page.waitForSelector('.results[aria-busy="false"]');
  const textOf = (selector: string) => page.$eval(selector, ({ textContent }) => textContent);

  await page.goto(gallery.url);
  await page.locator('.card ::-p-text(Two-section transformer)').click();
  await page.waitForSelector('.responses svg');
  await page.focus('.cm-content');
  await page.keyboard.type('# mine\n');
  await settled();
  await click('Run');
  await shows('.facts dd', 'converged');
  expect(Number(await textOf('.facts dd'))).toBeCloseTo(3 / 7, 5);
  await settled();
  await page.click('.responses figure');
  expect(await textOf('.er-markers')).toMatch(/^M1: [\d.]+ [MG]Hz/);
  await click('Reset');
  await shows('.saving', 'Saved in this browser');

  await page.reload();
  await shows('.facts dd', 'out of date');
  await click('History');
  await click('Restore');
  await shows('.facts dd', 'converged');
  expect([await textOf('.cm-line'), faults]).toEqual(['# mine', []]);
});
