// Takes in the changesets. The root package, which a git URL installs, follows the command's version.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pnpm, publishedPackages, root } from './workspace.mjs';

pnpm(['exec', 'changeset', 'version']);
const { version } = publishedPackages().find(({ manifest }) => manifest.bin).manifest;
const path = join(root, 'package.json');
const manifest = { ...JSON.parse(readFileSync(path, 'utf8')), version };
writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
