import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type Plugin } from '@equiripple/core';

/** Loads a plugin by path or package name, as a program in `folder` would find it. */
export async function loadPlugin(name: string, folder: string): Promise<Plugin> {
  let plugin: Partial<Plugin> | undefined;
  try {
    const path = createRequire(resolve(folder, 'design')).resolve(name);
    ({ default: plugin } = (await import(pathToFileURL(path).href)) as {
      default?: Partial<Plugin>;
    });
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split('\n');
    throw new InputError(`The plugin "${name}" cannot be loaded: ${cause}`);
  }
  if (typeof plugin?.name !== 'string')
    throw new InputError(`"${name}" is not a plugin: its default export has no name.`);
  return { ...plugin, name: plugin.name };
}
