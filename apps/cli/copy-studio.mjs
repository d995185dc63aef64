import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Puts the studio beside the command, if it has been built. */
export function copyStudio(folder) {
  const site = fileURLToPath(new URL('../studio/dist', import.meta.url));
  if (!existsSync(site)) return;
  rmSync(join(folder, 'studio'), { recursive: true, force: true });
  cpSync(site, join(folder, 'studio'), { recursive: true });
}
