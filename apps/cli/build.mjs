// Bundles the command from source with all that it needs: `node build.mjs [folder]`.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { copyStudio } from './copy-studio.mjs';
import { writeNotices } from './notices.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const locate = (name, user) => createRequire(here(`../../${user}/`)).resolve(name);
const folderOf = (name, user) => dirname(locate(`${name}/package.json`, user));
const outdir = resolve(process.argv[2] ?? here('dist'));
const piscina = locate('piscina', 'packages/executors');

/** What the program loads only on demand: each import, the file that it becomes, and its source. */
const APART = [
  ['piscina', 'piscina', piscina],
  ['@equiripple/executor-bullmq', 'queue', here('../../packages/executor-bullmq/src/index.ts')],
  ['import-meta-resolve', 'resolve', locate('import-meta-resolve', 'apps/cli')],
  ['./import-module.js', 'import-module', here('src/import-module.ts')],
];

const common = {
  outdir,
  absWorkingDir: here('../..'),
  tsconfig: here('../../tsconfig.json'),
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  // ES builds of the libraries, so that what is unused drops out.
  mainFields: ['module', 'main'],
  conditions: ['module'],
  alias: {
    rxjs: join(folderOf('rxjs', 'packages/core'), 'dist/esm/index.js'),
    yaml: join(folderOf('yaml', 'packages/formats'), 'browser/index.js'),
  },
  metafile: true,
  logLevel: 'error',
};

const keepApart = {
  name: 'keep-apart',
  setup(bundler) {
    for (const [name, file] of APART) {
      const filter = new RegExp(`^${name}$`);
      bundler.onResolve({ filter }, () => ({ path: `./${file}.js`, external: true }));
    }
  },
};

// V8 checks only the length of the source that a cache was made from.
rmSync(join(outdir, 'program.cache'), { force: true });
cpSync(here('launcher'), outdir, { recursive: true });
copyStudio(outdir);
const bundles = await Promise.all([
  // One function, for launcher/load.js to call.
  build({
    ...common,
    entryPoints: { program: here('src/program.ts') },
    write: false,
    plugins: [keepApart],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'launcherUrl', 'performance.now': 'launcherClock' },
    banner: { js: '(function (require, launcherUrl, launcherClock) { const module = {};' },
    footer: { js: 'return module.exports; })' },
  }),
  build({
    ...common,
    entryPoints: {
      ...Object.fromEntries(APART.map(([, file, source]) => [file, source])),
      // Piscina starts each thread from the file of this name beside itself.
      worker: join(dirname(piscina), 'worker.js'),
    },
    // Optional parts of piscina and bullmq, which we never ask for.
    external: ['@napi-rs/nice', '@valkey/valkey-glide', 'msgpackr-extract', 'pg'],
  }),
  build({
    ...common,
    entryPoints: [here('src/report-script.ts')],
    format: 'iife',
    platform: 'browser',
    target: 'es2023',
    minify: true,
  }),
]);
const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeNotices(outdir, common.absWorkingDir, inputs);

const [{ outputFiles }] = bundles;
// Plain ASCII loads as one byte a character, and esbuild leaves the rest in regular expressions.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(outputFiles[0].path, outputFiles[0].text.replace(/[\u0080-\uffff]/g, escape));
execFileSync(process.execPath, [here('warm-cache.cjs'), outdir], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
