import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { equiripple, program, scratch } from '#support';
import type { Locator } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../apps/studio/drive.mjs';

// A series RL load, whose impedance is known at every frequency.
const DESIGN = `title: '</script><script>document.title = "ran"</script>'
circuit: |
  Load
  P1 a 0 port=1 z0=50
  R1 a b 30
  L1 b 0 5n
variables: { R1: { min: 10, max: 40 } }
specs: [{ response: mag(S11), from: 1GHz, to: 2GHz, max: 0.9 }]
`;
const reactance = (frequency: number) => 2 * Math.PI * frequency * 5e-9;
const modulus = (frequency: number) =>
  Math.hypot(10, reactance(frequency)) / Math.hypot(90, reactance(frequency));

test('a report’s plots can be read by mouse, keyboard and touch, and exported', async (context) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'load.yaml'), DESIGN);
  await equiripple(['optimize', 'load.yaml'], { cwd });
  const browser = await launch(program(context, 'chromium'));
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 940, height: 1400 }, hasTouch: true });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  await page.goto(pathToFileURL(join(cwd, 'load-result/report.html')).href);
  expect(await page.title()).toContain('</script>');

  const [curves, smith] = [/^mag/, /^S\(1,1\) over/].map((name) =>
    page.getByRole('group', { name }).first(),
  );
  const markers = (plot: Locator) => plot.locator('.er-markers').innerText();
  const saved = async (plot: Locator, name: string) => {
    await plot.getByText('Traces and export').click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      plot.getByRole('button', { name, exact: true }).click(),
    ]);
    return readFileSync(await file.path(), 'utf8');
  };

  await curves.hover({ position: { x: 500, y: 200 } });
  const [, gigahertz, value] = /([\d.]+) GHz[^:]*(?:before: [\d.]+)?.*?mag\(S11\): ([\d.]+)/s.exec(
    (await curves.locator('svg > g:last-child text').allTextContents()).join(' '),
  )!;
  expect(Number(value)).toBeCloseTo(modulus(Number(gigahertz) * 1e9), 4);
  await curves.tap({ position: { x: 500, y: 200 } });
  const marked = await markers(curves);
  expect(marked).toContain(`M1: ${gigahertz} GHz`);

  const ticks = () => curves.locator('text[text-anchor="middle"]').allTextContents();
  const whole = await ticks();
  for (const key of '+++') await curves.press(key);
  const close = await ticks();
  const box = (await curves.boundingBox())!;
  await page.mouse.move(box.x + 600, box.y + 200);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 200, { steps: 3 });
  await page.mouse.up();
  expect(new Set([whole, close, await ticks()].map(String)).size).toBe(3);
  await curves.press('0');
  expect([await ticks(), await markers(curves)]).toEqual([whole, marked]);

  const csv = (await saved(curves, 'Save as CSV')).replaceAll(', before', '');
  const [heading, row] = csv.split('\r\n').map((line) => line.split(','));
  const column = heading.indexOf('mag(S11)');
  expect(Number(row[column])).toBeCloseTo(modulus(Number(row[column - 1])), 9);
  expect(await saved(curves, 'Save as SVG')).toMatch(/^<svg.*>M1<.*<\/svg>\n$/s);
  await curves.getByText('Traces and export').click();
  await curves.getByRole('checkbox').uncheck();
  expect(await markers(curves)).not.toContain('mag(S11)');

  for (const key of ['ArrowRight', 'Enter']) await smith.press(key);
  expect(await markers(smith)).toMatch(/M1: 1 GHz.*S\(1,1\): Z = 40 \+ j31\.42 Ω/);
  const [options, first] = (await saved(smith, 'Save S(1,1) as Touchstone')).split('\n');
  const [frequency, re, im] = first.split(' ').map(Number);
  expect([options, Math.hypot(re, im)]).toEqual([
    '# Hz S RI R 50',
    expect.closeTo(modulus(frequency), 9),
  ]);
  for (const key of '++') await smith.press(key);
  expect(faults).toEqual([]);
});
