// Makes the README's pictures from the built command: `node scripts/pictures.mjs [command]`.
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch, openExample, runJob, serve } from '../apps/studio/drive.mjs';
import { fromRoot, inScratch } from '../bench/timing.mjs';

const command = resolve(process.argv[2] ?? fromRoot('apps/cli/dist/equiripple.js'));
const picture = (name) => ({ path: fromRoot(`docs/pictures/${name}.png`) });

async function report(browser, folder) {
  execFileSync(process.execPath, [command, 'optimize', 'lowpass.yaml', '--out', folder], {
    cwd: fromRoot('examples/optimize'),
    stdio: 'ignore',
  });
  const page = await browser.newPage({ viewport: { width: 940, height: 600 } });
  await page.goto(pathToFileURL(join(folder, 'report.html')).href);
  const { y, height } = await page.locator('figure').first().boundingBox();
  const clip = { x: 0, y: 0, width: 940, height: y + height + 16 };
  await page.screenshot({ ...picture('report'), fullPage: true, clip });
}

async function studio(browser) {
  const server = await serve(command);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 800 } });
    await page.goto(server.url);
    await openExample(page, '5-channel multiplexer');
    await runJob(page, 'Optimize');
    await page.mouse.move(0, 0);
    await page.screenshot(picture('studio'));
  } finally {
    await server.end();
  }
}

const browser = await launch();
try {
  await inScratch((folder) => report(browser, folder));
  await studio(browser);
} finally {
  await browser.close();
}
