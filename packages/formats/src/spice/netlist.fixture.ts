import { readFileSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { InputError, Registry, type ElementDefinition, type Files } from '@equiripple/core';
import { spiceElements } from '@equiripple/elements';

export function registryOf(more: readonly ElementDefinition[] = []) {
  const registry = new Registry<ElementDefinition>('element');
  for (const element of [...spiceElements, ...more]) registry.add(element, 'test');
  return registry;
}

export const disk: Files = {
  resolve: (path, from) => resolve(dirname(from), path),
  read: (path) => readFileSync(path),
};

export function memory(contents: Record<string, string | Uint8Array>): Files {
  return {
    resolve: (path, from) => posix.join(posix.dirname(from), path),
    read(path) {
      if (!Object.hasOwn(contents, path))
        throw new InputError('There is no such file.', { file: path });
      const content = contents[path];
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
  };
}
