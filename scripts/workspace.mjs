// What the scripts share: the workspace's packages, and pnpm on a machine that has only npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Every package that is published, as `{ folder, manifest }`. */
export function publishedPackages() {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: manifestOf(folder) }))
    .filter(({ manifest }) => !manifest.private);
}

/** An npm that runs a script hands down its own options, such as --global and --omit=dev. */
const INHERITED = /^(npm_config_(global|location|prefix|omit|production|dry_run)|NODE_ENV)$/i;

export function cleanEnvironment() {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
}

/** Runs pnpm at the root, and ends the process if it fails. */
export function pnpm(args, { quiet = false } = {}) {
  // On Windows npx is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const words = ['-y', manifestOf(root).packageManager, ...args];
  const { status, stdout } = spawnSync('npx', shell ? words.map((word) => `"${word}"`) : words, {
    cwd: root,
    stdio: ['ignore', quiet ? 'pipe' : 'inherit', 'inherit'],
    shell,
    env: {
      ...cleanEnvironment(),
      EQUIRIPPLE_BUILDING: '1',
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
    },
  });
  if (status === 0) return;
  if (stdout) process.stderr.write(stdout);
  process.exit(status ?? 1);
}

export function install() {
  // npm may have made node_modules first, and nobody is there to agree that pnpm replace it.
  const unattended = ['--config.confirmModulesPurge=false', '--reporter=append-only'];
  pnpm(['install', '--frozen-lockfile', '--loglevel=error', ...unattended]);
}

/** Packs every published package, as it is built, and returns the paths of the tarballs. */
export function pack(destination) {
  const packages = publishedPackages();
  const filters = packages.map(({ manifest }) => `--filter=${manifest.name}`);
  pnpm([...filters, 'pack', '--pack-destination', destination], { quiet: true });
  return packages.map(({ manifest: { name, version } }) =>
    join(destination, `${name.slice(1).replace('/', '-')}-${version}.tgz`),
  );
}
