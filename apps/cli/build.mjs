// Bundles the command from source with all that it needs: `node build.mjs [folder]`.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { copyStudio } from './copy-studio.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

await build({
  entryPoints: {
    equiripple: here('src/main.ts'),
    thread: here('src/thread.ts'),
    // Piscina starts each thread from the file of this name beside itself.
    worker: join(
      dirname(createRequire(here('../../packages/executors/')).resolve('piscina')),
      'worker.js',
    ),
  },
  // What is imported only on demand, such as piscina and bullmq, stays out of the start-up.
  splitting: true,
  define: { __dirname: 'import.meta.dirname' },
  // Optional parts of those two, which we never ask for.
  external: ['@napi-rs/nice', '@valkey/valkey-glide', 'msgpackr-extract', 'pg'],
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
copyStudio(resolve(process.argv[2] ?? here('dist')));
