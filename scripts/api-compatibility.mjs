// Fails if the committed API reports lack anything that those in released-api/ promise.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { removals } from './api-removals.mjs';
import { root } from './workspace.mjs';

const read = (names, pathOf) =>
  Object.fromEntries(
    names
      .filter((name) => existsSync(pathOf(name)))
      .map((name) => [name, readFileSync(pathOf(name), 'utf8').replaceAll('\r', '')]),
  );

const folder = join(root, 'scripts/released-api');
const released = read(
  readdirSync(folder).map((file) => file.replace('.api.md', '')),
  (name) => join(folder, `${name}.api.md`),
);
const current = read(readdirSync(join(root, 'packages')), (name) =>
  join(root, 'packages', name, `${name}.api.md`),
);
const faults = removals(released, current);
// One removal shows in every type that leads to it. The shortest paths are nearest to the cause.
for (const fault of faults.sort((a, b) => a.length - b.length).slice(0, 40)) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else
  console.log(`Nothing that ${Object.keys(released).length} packages released has been removed.`);
