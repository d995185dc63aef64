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

/** A tarball holds no manual, so its README names the pages and cannot link to them. */
function* readmeFaults(readme, { files = [] }) {
  if (!readme) return yield 'It has no README.md.';
  const packed = [...files, 'README.md', 'LICENSE', 'package.json'];
  for (const [, path] of readme.matchAll(/\]\((?!https?:|#)(?:\.\/)?([^)#]+)/g))
    if (!packed.includes(path.split('/')[0]))
      yield `Its README links to ${path}, which is not in its tarball.`;
  for (const [, page] of readme.matchAll(/`(docs\/[^`]+)`/g))
    if (!existsSync(join(root, page))) yield `Its README names ${page}, which does not exist.`;
}

function* faultsOf({ folder, manifest }) {
  yield* readmeFaults(text(folder, 'README.md'), manifest);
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
