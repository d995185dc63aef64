// Checks each built package as it would be published: its files, its dependencies and publint.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import ts from 'typescript';
import { pack, publishedPackages, root } from './workspace.mjs';

const text = (...path) => existsSync(join(...path)) && readFileSync(join(...path), 'utf8');

/** The packages that a folder's source imports, leaving out its tests. */
function importsOf(folder) {
  const specifiers = readdirSync(join(folder, 'src'), { recursive: true })
    .filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file))
    .flatMap((file) => ts.preProcessFile(text(folder, 'src', file)).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((name) => !name.startsWith('.') && !isBuiltin(name));
  return new Set(specifiers.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]));
}

function* faultsOf({ folder, manifest }) {
  if (!text(folder, 'README.md')) yield 'It has no README.md.';
  if (manifest.license !== 'MIT' || text(folder, 'LICENSE') !== text(root, 'LICENSE'))
    yield 'It needs "license": "MIT", and a copy of LICENSE.';
  // The command is a bundle, which has no types and needs none of what it imports.
  if (manifest.bin) return;
  if (!manifest.exports?.['.']?.types) yield 'Its "exports" name no types.';
  const imported = importsOf(folder);
  const { dependencies = {}, peerDependencies = {} } = manifest;
  for (const name of imported)
    if (!dependencies[name] && !peerDependencies[name]) yield `It imports ${name}, undeclared.`;
  const peersOf = (name) =>
    JSON.parse(text(folder, 'node_modules', name, 'package.json')).peerDependencies ?? {};
  const peers = Object.keys(dependencies).flatMap((name) => Object.keys(peersOf(name)));
  for (const name of Object.keys(dependencies))
    if (!imported.has(name) && !peers.includes(name)) yield `It depends on ${name}, unused.`;
}

const packages = publishedPackages();
const scratch = mkdtempSync(join(tmpdir(), 'equiripple-packages-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
for (const [index, path] of pack(scratch).entries()) {
  const tarball = new Uint8Array(readFileSync(path)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
  const linted = messages.map((message) => formatMessage(message, pkg));
  for (const fault of [...faultsOf(packages[index]), ...linted]) {
    console.error(`${pkg.name}: ${fault}`);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`${packages.length} packages are fit to publish.`);
