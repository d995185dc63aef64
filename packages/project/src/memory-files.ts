import { InputError, suggestion, type Files } from '@equiripple/core';

/** Files held in memory, by paths with forward slashes. */
export function memoryFiles(contents: Readonly<Record<string, string | Uint8Array>>): Files {
  const held = new Map(
    Object.entries(contents).map(([path, content]) => [normalized(path), content]),
  );
  return {
    resolve: (path, from) => normalized(/^[\\/]/.test(path) ? path : `${from}/../${path}`),
    list(folder) {
      const prefix = normalized(folder).replace(/.$/, '$&/');
      const inside = [...held.keys()].filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/, '/')))];
    },
    read(path) {
      const content = held.get(normalized(path));
      if (content === undefined)
        throw new InputError(`There is no file "${path}".${suggestion(path, held.keys())}`);
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
  };
}

function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}
