// `npm run bench [name...]` runs the benchmarks of this folder, and prints their tables in Markdown.
// A benchmark is a module whose `measure()` gives rows of { work, peer, target, measured, met }.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';

const SHARED = ['run', 'timing'];
const names = readdirSync(new URL('.', import.meta.url))
  .flatMap((file) => /^(.+)\.mjs$/.exec(file)?.[1] ?? [])
  .filter((name) => !SHARED.includes(name))
  .sort();

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${names.join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
    `${type()} on ${process.arch}, Node ${process.versions.node}. Load at the start: ${loadavg()[0].toFixed(1)}.`,
);
for (const name of asked.length > 0 ? asked : names) {
  console.log(`\n### ${name}\n`);
  try {
    const { measure } = await import(`./${name}.mjs`);
    console.log(tableOf(await measure()));
  } catch (error) {
    console.log(`This benchmark failed: ${error.message}`);
    process.exitCode = 1;
  }
}

/** A row with no `met`, as when its peer is not installed, is neither a pass nor a miss. */
function tableOf(rows) {
  const heading = ['Work', 'Peer', 'Target', 'Measured', 'Met'];
  const body = rows.map(({ work, peer, target, measured, met }) => {
    const verdict = met === undefined ? 'not judged' : met ? 'yes' : '**no**';
    return [work, peer, target, measured, verdict];
  });
  const lines = [heading, heading.map(() => '---'), ...body];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
