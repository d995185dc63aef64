// Packs the built packages into tarballs/, to be installed together: npm install tarballs/*.tgz
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pack, root } from './workspace.mjs';

const folder = join(root, 'tarballs');
rmSync(folder, { recursive: true, force: true });
console.log(`Packed ${pack(folder).length} packages into ${folder}.`);
