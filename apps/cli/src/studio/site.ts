import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, extname, join, sep } from 'node:path';
import { RunError } from '@equiripple/core';

export interface Resource {
  readonly type: string;
  readonly body: Uint8Array | string;
}

export type Answer = [status: number, resource: Resource];

export function plain(body: string): Resource {
  return { type: 'text/plain; charset=utf-8', body };
}

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/** The whole site by URL path. A request is only ever a key to this, and never a path on the disk. */
export function loadSite(): Map<string, Resource> {
  const folder = join(dirname(realpathSync(process.argv[1])), 'studio');
  if (!existsSync(join(folder, 'index.html')))
    throw new RunError(`The studio is not in ${folder}. In a checkout, run "npm run build".`);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    names
      .filter((name) => Object.hasOwn(TYPES, extname(name)))
      .map((name) => [
        name === 'index.html' ? '/' : `/${name.replaceAll(sep, '/')}`,
        { type: TYPES[extname(name)], body: readFileSync(join(folder, name)) },
      ]),
  );
}
