// Bundles the command from source into one file: `node build.mjs [folder]`.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

await build({
  entryPoints: { equiripple: here('src/main.ts') },
  outdir: resolve(process.argv[2] ?? here('dist')),
  tsconfig: here('../../tsconfig.json'),
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // ES builds of the libraries, so that what is unused drops out.
  mainFields: ['module', 'main'],
  conditions: ['module', 'es2015'],
  banner: {
    js: "#!/usr/bin/env node\nimport { createRequire as bundleRequire } from 'node:module';\nconst require = bundleRequire(import.meta.url);",
  },
  logLevel: 'error',
});
if (process.argv[2])
  writeFileSync(resolve(process.argv[2], 'package.json'), '{ "type": "module" }\n');
