import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { guardPlugin, InputError, type Plugin } from '@equiripple/core';
import { importModule } from './import-module.js';

/** A module that is named twice gives one plugin, which a framework takes only once. */
const loaded = new WeakMap<object, Plugin>();

/** Loads a plugin by path or package name, as a program in `folder` would find it. */
export async function loadPlugin(name: string, folder: string): Promise<Plugin> {
  let exported: unknown;
  try {
    exported = await importModule(await locate(name.replaceAll('\\', '/'), resolve(folder)));
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split('\n');
    throw new InputError(`The plugin "${name}" cannot be loaded: ${cause}`);
  }
  // A module that was compiled to CommonJS has its default export one level further down.
  const outer: unknown = Object(exported).default;
  const plugin = Object(Object(outer).default ?? outer) as Plugin;
  if (typeof outer === 'function' || typeof plugin.name !== 'string' || plugin.name === '') {
    throw new InputError(
      `"${name}" is not a plugin: its default export must be an object such as { name, elements }.`,
    );
  }
  const guarded = loaded.get(plugin) ?? guardPlugin(plugin);
  loaded.set(plugin, guarded);
  return guarded;
}

/** Whether a name can only be a path. */
export function isPluginPath(name: string): boolean {
  return isAbsolute(name) || /^\.\.?([\\/]|$)/.test(name);
}

async function locate(name: string, folder: string): Promise<string> {
  const path = resolve(folder, name);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile() && (isPluginPath(name) || /\.[cm]?[jt]s$/.test(name)))
    return pathToFileURL(path).href;
  if (isPluginPath(name)) return locatePath(path);
  try {
    return await resolveImport(name, folder);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A package that exports only to `require`.
    if (code === 'ERR_PACKAGE_PATH_NOT_EXPORTED') return resolveRequire(name, folder);
    if (!message.startsWith('Cannot find package')) throw error;
    const hint = stats ? `For the folder of that name, write ./${name}.` : 'Install it there.';
    throw new Error(`no such package is installed in or above "${folder}". ${hint}`);
  }
}

/** A package's own folder, or a script without its extension. */
async function locatePath(path: string): Promise<string> {
  const manifest = join(path, 'package.json');
  const { name, exports } = existsSync(manifest)
    ? (JSON.parse(readFileSync(manifest, 'utf8')) as { name?: string; exports?: unknown })
    : {};
  try {
    // From inside, a package can be imported by its own name, and that honours its `exports`.
    return name && exports ? await resolveImport(name, path) : resolveRequire(path, path);
  } catch {
    throw new Error(
      existsSync(path)
        ? `the entry point of "${path}" is missing. Has it been built?`
        : `there is no file "${path}".`,
    );
  }
}

/** Node 20 resolves an import only from the calling module, unless it is given a flag. */
async function resolveImport(name: string, folder: string): Promise<string> {
  const { moduleResolve } = await import('import-meta-resolve');
  return moduleResolve(name, pathToFileURL(join(folder, '_')), new Set(['node', 'import'])).href;
}

function resolveRequire(name: string, folder: string): string {
  return pathToFileURL(createRequire(join(folder, '_')).resolve(name)).href;
}
