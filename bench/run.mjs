// `npm run bench [name...]` runs the benchmarks of this folder, and prints their tables in Markdown.
// A benchmark is a module whose `measure()` gives rows of { work, peer, target, measured, met }.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';

const benchmarks = new Map();
for (const file of readdirSync(new URL('.', import.meta.url)).sort()) {
  if (!file.endsWith('.mjs') || file === 'run.mjs') continue;
  const { measure } = await import(`./${file}`);
  if (measure) benchmarks.set(file.replace('.mjs', ''), measure);
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !benchmarks.has(name));
if (unknown) {
  const names = [...benchmarks.keys()].join(', ');
  console.error(`There is no benchmark "${unknown}". Choose from ${names}.`);
  process.exit(2);
}

console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
    `${type()} on ${process.arch}, Node ${process.versions.node}. Load at the start: ${loadavg()[0].toFixed(1)}.`,
);
for (const name of asked.length > 0 ? asked : benchmarks.keys()) {
  console.log(`\n### ${name}\n`);
  try {
    console.log(tableOf(await benchmarks.get(name)()));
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
