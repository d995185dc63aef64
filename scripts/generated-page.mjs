import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

/** Writes a page of the manual or, with --check, fails if it is stale. */
export async function writePage(name, markdown) {
  const filepath = fileURLToPath(new URL(`../docs/${name}`, import.meta.url));
  const page = await format(markdown, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) writeFileSync(filepath, page);
  else if (readFileSync(filepath, 'utf8') !== page) {
    console.error(`docs/${name} is stale. Run: node ${process.argv[1]}`);
    process.exitCode = 1;
  }
}
